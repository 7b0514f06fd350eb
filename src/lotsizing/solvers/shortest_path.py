"""The import path that the notebooks of release 1.0 use."""

from lotsizing.solvers.static.shortest_path import shortest_path

__all__ = ["shortest_path"]
