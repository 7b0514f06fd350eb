"""Spare HS and COMSOAL the work of finishing a schedule that is sure to be rejected.

They accept a schedule only if it costs less than a bar: the worst in memory, or the best so far.
The first 16 or 32 decisions give a lower bound on its cost. If that reaches the bar, the schedule
is counted but not finished. Sums of costs are exact and the search never sees a bound, so no run
changes.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from lotsizing.search.costs import Floats
from lotsizing.search.fast.engine.compiling import separate
from lotsizing.search.fast.engine.evaluation import Evaluator, Schedules, cost_so_far
from lotsizing.search.fast.engine.lanes import WIDTH
from lotsizing.search.fast.engine.population import Indices, append_if
from lotsizing.search.fast.objective import CompiledObjective

STAGES = (1, 2)  # look after the first word of 16 decisions, and after the second


class LowerBounds(NamedTuple):
    openings: Floats  # for each first word, the least cost of a schedule that begins with it
    ends: Floats  # `_ends` after two words, at the `row` that `cost_so_far` gives


NO_BOUNDS = LowerBounds(np.empty(0), np.empty(0))  # for runs that do not look ahead


@lru_cache(maxsize=1)  # the runs of a batch share their objective
def lower_bounds(objective: CompiledObjective) -> LowerBounds:
    cycles = objective.evaluator.cycles
    costs, last = np.zeros(1), np.zeros(1, int)
    for period in range(1, min(WIDTH, objective.dimension) + 1):  # without an order, then with
        costs = np.append(costs, costs + cycles[last, period])
        last = np.append(last, np.full_like(last, period))
    openings = np.resize(costs + _ends(cycles, WIDTH)[last], 2**WIDTH)
    return LowerBounds(openings, _ends(cycles, 2 * WIDTH).repeat(len(cycles)))


def _ends(cycles: Floats, decided: int) -> Floats:
    """The least cost from an order in each period on, if the next comes after period `decided`."""
    horizon, ends = len(cycles) - 1, np.zeros(len(cycles))
    for s in reversed(range(horizon)):
        first = min(max(s, decided) + 1, horizon)
        ends[s] = np.min(cycles[s, first:] + ends[first:])
    return ends


@separate
def promising(
    evaluator: Evaluator,
    lower: LowerBounds,
    schedules: Schedules,
    bounds: Floats,  # overwritten: the bound of each schedule
    words: int,
    bar: float,
    members: Indices,
) -> int:
    """Move the members whose lower bound is below the bar to the front, and count them."""
    for i in members:
        if words == 1:
            bounds[i] = lower.openings[schedules[i, 0]]
        else:
            cost, row = cost_so_far(evaluator, schedules[i], 2)
            bounds[i] = cost + lower.ends[row]
    count = 0
    for i in members:
        count = append_if(bounds[i] < bar, members, count, i)
    return count
