"""The compiled twin of `search/comsoal.py`.

Few batches of schedules hold a new best one. Only those are gone through one by one.
"""

import numpy as np

from lotsizing.search.fast.engine.compiling import kernel, separate
from lotsizing.search.fast.engine.evaluation import (
    Evaluator,
    Schedules,
    cost_of,
    evaluate,
    solved,
    spend,
)
from lotsizing.search.fast.engine.population import Indices, list_all
from lotsizing.search.fast.engine.stream import Stream, fill, open_stream
from lotsizing.search.fast.lookahead import NO_BOUNDS, LowerBounds, lower_bounds, promising
from lotsizing.search.fast.objective import CompiledObjective

BULK = 256  # schedules whose coins are tossed at once


def comsoal(
    objective: CompiledObjective, rng: np.random.Generator, looks_ahead: bool = False
) -> None:
    schedules = np.zeros((BULK, len(objective.evaluator.free)), np.uint16)
    lower = lower_bounds(objective) if looks_ahead else NO_BOUNDS
    _sample(objective.evaluator, open_stream(rng), schedules, lower, looks_ahead)


@kernel
def _sample(
    evaluator: Evaluator,
    stream: Stream,
    schedules: Schedules,
    lower: LowerBounds,
    looks_ahead: bool,
) -> None:
    listed, bounds = np.empty(BULK, np.uint32), np.empty(BULK)
    while True:
        fill(stream, schedules)
        count, best = list_all(listed, BULK), evaluator.tally[0].best_cost
        if looks_ahead:
            count = promising(evaluator, lower, schedules, bounds, 1, best, listed)
        none_better = _least_cost(evaluator, schedules, listed[:count]) >= best
        if none_better and spend(evaluator, len(schedules)):
            continue
        for i in range(len(schedules)):
            if not spend(evaluator, 1):
                return
            evaluate(evaluator, schedules[i])
            if solved(evaluator):
                return


@separate
def _least_cost(evaluator: Evaluator, schedules: Schedules, listed: Indices) -> float:
    least = np.inf
    for i in listed:
        least = min(least, cost_of(evaluator, schedules[i]))
    return least
