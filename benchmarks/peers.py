"""Our kernels beside genoxide, pygmo and SciPy, at H = 48 and N = 480, on one core.

Each peer gets a compiled objective, in batches where it can take them. pygmo's clock starts after
its first population is made; ours and genoxide's include that.
"""

import time

import genoxide
import numba
import numpy as np
import pandas as pd
import pygmo
from scipy.optimize import differential_evolution

from benchmarks.kernels import EVALUATIONS, Timer, cycles_at, least, ours
from lotsizing.search.costs import Floats

CYCLES, N, SIZE = cycles_at(48), 47, 480
GENERATIONS = EVALUATIONS // SIZE


@numba.njit
def cost(x: Floats) -> tuple[float]:
    total, last = 0.0, 0
    for j in range(N):
        order = x[j] > 0.5  # used as a number, so that no branch can be mispredicted
        total += order * CYCLES[last, j + 1]
        last += order * (j + 1 - last)
    return (total + CYCLES[last, N + 1],)


@numba.njit
def costs(population: Floats) -> Floats:
    return np.array([cost(x)[0] for x in population])


class LotSizing:
    def fitness(self, x: Floats) -> tuple[float]:
        return cost(x)

    def batch_fitness(self, flat: Floats) -> Floats:
        return costs(flat.reshape(-1, N))

    def get_bounds(self) -> tuple[list[int], list[int]]:
        return [0] * N, [1] * N


def with_genoxide(algorithm: type, **settings: object) -> Timer:
    def timer() -> float:
        box = genoxide.Real((0, 1), length=N)
        search = algorithm(box, population_size=SIZE, objective="minimize", seed=0, **settings)
        start = time.perf_counter_ns()
        result = search.run(costs, evaluations=EVALUATIONS, batch=True)
        return (time.perf_counter_ns() - start) / result.evaluations

    return timer


def with_pygmo(algorithm: object) -> Timer:
    def timer() -> float:
        population = pygmo.population(LotSizing(), SIZE, seed=0)
        start = time.perf_counter_ns()
        evolved = pygmo.algorithm(algorithm).evolve(population)
        return (time.perf_counter_ns() - start) / (evolved.problem.get_fevals() - SIZE)

    return timer


def with_scipy() -> float:
    rng, start = np.random.default_rng(0), time.perf_counter_ns()
    result = differential_evolution(
        lambda x: costs(x.T),
        [(0, 1)] * N,
        strategy="rand1bin",
        maxiter=GENERATIONS - 1,
        init=rng.random((SIZE, N)),
        mutation=0.7,
        recombination=0.3,
        vectorized=True,
        updating="deferred",
        polish=False,
        tol=0,
        rng=rng,
    )
    return (time.perf_counter_ns() - start) / ((result.nit + 1) * SIZE)


def measure() -> dict[str, pd.DataFrame]:
    de = pygmo.de(GENERATIONS, F=0.7, CR=0.3, variant=7, ftol=0, xtol=0, seed=0)
    pso = pygmo.pso_gen(GENERATIONS, omega=0.729, variant=5, neighb_type=2, neighb_param=2, seed=0)
    pso.set_bfe(pygmo.bfe(pygmo.member_bfe()))
    ihs = pygmo.ihs(EVALUATIONS, phmcr=0.9, seed=0)
    rand1 = {"strategy": "rand1", "control": {"f": 0.7, "cr": 0.3}, "restarts": "never"}
    pairs = [
        ("DE2", "genoxide `De`, rand/1/bin", with_genoxide(genoxide.De, **rand1)),
        ("PSO", "genoxide `Pso`, ring", with_genoxide(genoxide.Pso, ring=1)),
        ("DE2", "pygmo `de`, rand/1/bin", with_pygmo(de)),
        ("DE2", "SciPy `differential_evolution`, vectorized", with_scipy),
        ("PSO", "pygmo `pso_gen`, ring, batch evaluation", with_pygmo(pso)),
        ("HS", "pygmo `ihs` (a related algorithm, not the same)", with_pygmo(ihs)),
    ]
    # Our turn is many runs, so that it lasts about as long as a peer's and meets the same noise.
    rows = [
        (name, peer, *least(ours(name, runs=20), timer, repeats=9)) for name, peer, timer in pairs
    ]
    table = pd.DataFrame(rows, columns=["ours", "peer", "our ns", "peer's ns"])
    return {
        "An evaluation, beside the peers": table.assign(ratio=table["peer's ns"] / table["our ns"])
    }
