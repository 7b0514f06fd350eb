"""Drop a schedule after its first periods, if no end could bring its cost below a bar.

Sums of costs are exact, so only schedules that the search would reject are dropped. It learns
nothing from this, and no run changes.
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

STAGES = (1, 2)  # the numbers of words after which it pays to look


class Outlook(NamedTuple):
    openings: Floats  # for each first word, the least cost of a schedule that begins with it
    ends: Floats  # `_ends` after two words, laid out as the rows of the cycle costs


NO_OUTLOOK = Outlook(np.empty(0), np.empty(0))  # so that a plain run's time holds no tabulating


@lru_cache(maxsize=1)  # the runs of a batch share their objective
def outlook_of(objective: CompiledObjective) -> Outlook:
    cycles = objective.evaluator.cycles
    costs, last = np.zeros(1), np.zeros(1, int)
    for period in range(1, min(WIDTH, objective.dimension) + 1):  # without an order, then with
        costs = np.append(costs, costs + cycles[last, period])
        last = np.append(last, np.full_like(last, period))
    openings = np.resize(costs + _ends(cycles, WIDTH)[last], 2**WIDTH)
    return Outlook(openings, _ends(cycles, 2 * WIDTH).repeat(len(cycles)))


def _ends(cycles: Floats, decided: int) -> Floats:
    """The least cost from an order in each period on, with no further order among the decided."""
    horizon, ends = len(cycles) - 1, np.zeros(len(cycles))
    for s in reversed(range(horizon)):
        first = min(max(s, decided) + 1, horizon)
        ends[s] = np.min(cycles[s, first:] + ends[first:])
    return ends


@separate
def promising(
    evaluator: Evaluator,
    outlook: Outlook,
    schedules: Schedules,
    bounds: Floats,  # room for a cost of each
    words: int,
    bar: float,
    members: Indices,
) -> int:
    """Move to the front of the list those whose first words could end below the bar; count them."""
    for i in members:
        if words == 1:
            bounds[i] = outlook.openings[schedules[i, 0]]
        else:
            cost, row = cost_so_far(evaluator, schedules[i], 2)
            bounds[i] = cost + outlook.ends[row]
    count = 0
    for i in members:
        count = append_if(bounds[i] < bar, members, count, i)
    return count
