"""Exhaustive search (Section 4.3): cost every schedule, by the heuristics' own look-up."""

import numpy as np

from lotsizing.compiled import kernel
from lotsizing.search.lanes import WIDTH
from lotsizing.search.objective import Objective
from lotsizing.search.problem import Problem, evaluate, spend


def exhaustive(objective: Objective) -> None:
    """Go on to the last schedule or the budget: this search does not stop at the optimum."""
    _enumerate(objective.problem, min(2**objective.dimension, objective.budget))


@kernel
def _enumerate(problem: Problem, count: int) -> None:
    schedule = np.empty_like(problem.free)
    spend(problem, count)
    for number in range(count):
        for j in range(len(schedule)):
            schedule[j] = number >> min(WIDTH * j, 63)
        evaluate(problem, schedule)
