"""Stochastic dynamic lot sizing: an exact solver, and a replication of Piperagkas et al. (2012)."""

__version__ = "1.0.0"
