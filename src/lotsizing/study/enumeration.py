"""Confirm the optimum as the paper found it: by trying every schedule."""

import numpy as np

from lotsizing.search.costs import Floats, exactly_summable
from lotsizing.search.fast.exhaustive import exhaustive
from lotsizing.search.fast.objective import CompiledObjective
from lotsizing.solvers.static.shortest_path import shortest_path


def confirmed_optimum(cycles: Floats) -> float:
    horizon, cycles = len(cycles) - 1, exactly_summable(cycles)
    optimum, _ = shortest_path(cycles)
    objective = CompiledObjective(cycles, budget=2 ** (horizon - 1), target=-np.inf)
    exhaustive(objective)
    if (objective.best_cost, objective.evaluations) != (optimum, objective.budget):
        raise AssertionError(f"exhaustive search and the shortest path differ at H = {horizon}")
    return optimum
