"""The matrix of cycle costs, which is all that a search sees of an instance."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]


def exactly_summable(cycles: Floats) -> Floats:
    """Round the costs to the last bit of the dearest schedule's, which makes every sum exact.

    A schedule then has one cost, whatever the order of addition, so "cheaper" and "optimal" need no
    tolerance. On Table 1 a cycle's cost moves by less than 1e-10.
    """
    dearest = np.zeros(len(cycles))
    for j in range(1, len(cycles)):
        dearest[j] = np.max(dearest[:j] + cycles[:j, j])
    last_bit = np.spacing(2 * dearest.max() + 1)
    return np.round(cycles / last_bit) * last_bit


def schedule_costs(cycles: Floats, decisions: NDArray[np.bool_]) -> Floats:
    """G of Eq. 35 for each row of decisions: the sum of the costs from one order to the next.

    Decision j says whether period j + 1 orders, counting periods from 0. Period 0 always orders.

    >>> never = np.inf  # two periods: one cycle costs 9, and two cost 3 and 4
    >>> cycles = np.array([[never, 3, 9], [never, never, 4], [never, never, never]])
    >>> schedule_costs(cycles, np.array([[False], [True]]))
    array([9., 7.])
    """
    horizon = len(cycles) - 1
    orders = np.ones((len(decisions), horizon), bool)
    orders[:, 1:] = decisions
    schedule, start = np.divmod(np.flatnonzero(orders), horizon)  # of every cycle, row after row
    end = np.append(start[1:], 0)
    end[end == 0] = horizon  # where the next row begins, this one ends
    return np.bincount(schedule, weights=cycles[start, end]).astype(float)
