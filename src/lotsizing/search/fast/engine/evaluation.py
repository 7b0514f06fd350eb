"""What a kernel sees of a run: the cost of a schedule, and the count of its evaluations.

A schedule is a row of 16-bit words. Bit j says whether to order in period j + 1, counting periods
from 0, because period 0 always orders.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from lotsizing.search.costs import Floats
from lotsizing.search.fast.engine.compiling import inlined
from lotsizing.search.fast.engine.lanes import WIDTH

Schedules = NDArray[np.uint16]

STRETCH = np.dtype([("cost", "f8", 256), ("first", "u4", 256), ("row", "u4", 256)], align=True)


class Evaluator(NamedTuple):
    cycles: Floats  # C_ij of Eq. 9
    stretches: NDArray[Any]  # see `tabulate_stretches`
    free: Schedules  # the bits that stand for a period; the rest pad the last word
    tally: NDArray[Any]  # one record of `objective.TALLY`
    best: Schedules
    trace: Floats  # (evaluations, best cost) at each improvement


def tabulate_stretches(cycles: Floats) -> NDArray[Any]:
    """For each 8 periods and each byte of decisions: its first and last order and the cost between.

    The last is given as the start of its `row` in the flat matrix of cycle costs.
    A schedule then costs two look-ups a byte, where a walk along its orders would have the
    processor guess at branches. The horizon's end counts as an order; `first` is 0 if none orders.
    """
    horizon = len(cycles) - 1
    table = np.zeros(2 * -(-horizon // WIDTH), STRETCH)
    byte = np.arange(256)
    for period in range(1, horizon + 1):
        index, bit = divmod(period - 1, 8)
        entry = table[index]
        orders = (byte >> bit & 1 == 1) | (period == horizon)
        entry["cost"] += np.where(
            orders & (entry["first"] > 0), cycles.flat[entry["row"] + period], 0
        )
        entry["first"][orders & (entry["first"] == 0)] = period
        entry["row"][orders] = period * len(cycles)
    return table


def pack_schedules(decisions: NDArray[np.bool_]) -> Schedules:
    padded = np.zeros((len(decisions), (decisions.shape[1] // WIDTH + 1) * WIDTH), bool)
    padded[:, : decisions.shape[1]] = decisions
    return np.packbits(padded, axis=1, bitorder="little").view("<u2")


def unpack_schedules(schedules: Schedules, dimension: int) -> NDArray[np.bool_]:
    bits = np.unpackbits(schedules.view(np.uint8), axis=-1, bitorder="little")
    return bits[..., :dimension].astype(bool)


@inlined
def cost_of(evaluator: Evaluator, schedule: Schedules) -> float:
    """G of Eq. 35: the sum of the schedule's cycle costs."""
    # A constant length lets the compiler unroll the sum. Two or three words hold H = 17 to 48.
    if len(schedule) == 3:
        return cost_so_far(evaluator, schedule, 3)[0]
    if len(schedule) == 2:
        return cost_so_far(evaluator, schedule, 2)[0]
    return cost_so_far(evaluator, schedule, len(schedule))[0]


@inlined
def cost_so_far(evaluator: Evaluator, schedule: Schedules, words: int) -> tuple[float, np.uint64]:
    """The cost up to the last order in the first words, and that order's row."""
    within, between, row = 0.0, 0.0, np.uint64(0)
    for j in range(words):
        for half in range(2):
            stretch, byte = evaluator.stretches[2 * j + half], np.uint8(schedule[j] >> 8 * half)
            if stretch.first[byte]:
                between += evaluator.cycles.flat[row + np.uint64(stretch.first[byte])]
                within += stretch.cost[byte]
                row = np.uint64(stretch.row[byte])
    return within + between, row


@inlined
def evaluate(evaluator: Evaluator, schedule: Schedules) -> float:
    """The schedule's cost. The best schedule so far is kept."""
    cost = cost_of(evaluator, schedule)
    keep_if_best(evaluator, schedule, cost)
    return cost


@inlined
def keep_if_best(evaluator: Evaluator, schedule: Schedules, cost: float) -> None:
    tally = evaluator.tally[0]
    if not cost < tally.best_cost:
        return
    tally.best_cost = cost
    copy(schedule, evaluator.best)
    tally.points = min(tally.points + 1, len(evaluator.trace))  # if full, overwrite the last point
    evaluator.trace[tally.points - 1, 0] = tally.evaluations
    evaluator.trace[tally.points - 1, 1] = cost


@inlined
def spend(evaluator: Evaluator, evaluations: int) -> bool:
    """Count a whole iteration, as Table 4 does, unless it would exceed the budget."""
    tally = evaluator.tally[0]
    if tally.evaluations + evaluations > tally.budget:
        return False
    tally.evaluations += evaluations
    return True


@inlined
def solved(evaluator: Evaluator) -> bool:
    """The stopping rule, and the only use of the known optimum."""
    return bool(evaluator.tally[0].best_cost <= evaluator.tally[0].target)


@inlined
def copy(source: NDArray[Any], target: NDArray[Any]) -> None:
    for j in range(len(source)):
        target[j] = source[j]
