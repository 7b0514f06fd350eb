"""make benchmark"""

from benchmarks import kernels, peers, solver
from benchmarks.page import hardware, publish

if __name__ == "__main__":
    tables = peers.measure() | kernels.measure() | solver.measure()
    publish("benchmark", hardware("numba", "pygmo", "scipy", "stockpyl"), tables)
