"""Drop a schedule after its first periods, if no end could bring its cost below a bar.

Sums of costs are exact, so only schedules that the search would reject are dropped. It learns
nothing from this, and no run changes.
"""

from typing import NamedTuple

import numpy as np

from lotsizing.search.engine.compiling import separate
from lotsizing.search.engine.evaluation import Evaluator, Floats, Schedules, cost_so_far
from lotsizing.search.engine.lanes import WIDTH
from lotsizing.search.engine.population import Indices, append_if

STAGES = (1, 2)  # the numbers of words after which it pays to look


class Outlook(NamedTuple):
    ends: Floats  # [s, w]: the least cost from an order in s on, if it is the last in w words
    bounds: Floats  # room for a cost of each schedule


@separate
def find_ends(cycles: Floats, ends: Floats) -> None:
    """Column 0 is for an order after the first word, and any next one."""
    horizon = len(cycles) - 1
    ends[horizon, 0] = 0
    for s in range(horizon - 1, -1, -1):
        least = np.inf
        for t in range(horizon, max(s, WIDTH), -1):  # the next order
            least = min(least, cycles[s, t] + ends[t, 0])
            if t % WIDTH == 1:
                ends[s, t // WIDTH] = least
        ends[s, 0] = least


@separate
def promising(
    evaluator: Evaluator,
    outlook: Outlook,
    schedules: Schedules,
    words: int,
    bar: float,
    members: Indices,
) -> int:
    """Move to the front of the list those whose first words could end below the bar; count them."""
    ends, bounds = outlook
    for stage in STAGES:  # a constant length lets the compiler unroll the sum
        if stage == words:
            for k in range(len(members)):
                cost, row = cost_so_far(evaluator, schedules[members[k]], stage)
                bounds[k] = cost + ends.flat[row + np.uint64(stage)]
    count = 0
    for k in range(len(members)):
        count = append_if(bounds[k] < bar, members, count, members[k])
    return count
