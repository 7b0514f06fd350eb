"""Exhaustive search (Section 4.3): cost every schedule, by the heuristics' own look-up."""

import numpy as np

from lotsizing.search.fast.engine.compiling import kernel
from lotsizing.search.fast.engine.evaluation import Evaluator, evaluate, spend
from lotsizing.search.fast.engine.lanes import WIDTH
from lotsizing.search.fast.objective import CompiledObjective


def exhaustive(objective: CompiledObjective, most: int = 2**62) -> None:
    """Go on for at most `most` more schedules, within the budget, and past the optimum."""
    first = objective.evaluations
    _enumerate(
        objective.evaluator, first, min(2**objective.dimension, objective.budget, first + most)
    )


@kernel
def _enumerate(evaluator: Evaluator, first: int, stop: int) -> None:
    schedule = np.empty_like(evaluator.free)
    spend(evaluator, stop - first)
    for number in range(first, stop):
        for j in range(len(schedule)):
            schedule[j] = number >> min(WIDTH * j, 63)
        evaluate(evaluator, schedule)
