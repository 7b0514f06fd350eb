"""What the searches on bits share: reading, flipping and mutating a schedule's decisions."""

import math
from typing import NamedTuple

import numba
import numpy as np
from numpy.typing import NDArray

from lotsizing.search.fast.engine.compiling import inlined
from lotsizing.search.fast.engine.evaluation import Evaluator, Schedules
from lotsizing.search.fast.engine.lanes import WIDTH
from lotsizing.search.fast.engine.stream import Stream, word

LEAD = 11  # a word's leading bits; mostly they give the gap to the next flip, with no logarithm
REST = np.uint64(64 - LEAD)


@inlined
def orders(schedule: Schedules, j: int) -> bool:
    block, bit = divmod(np.uint32(j), WIDTH)
    return schedule[block] >> bit & 1 == 1


@inlined
def flip(schedule: Schedules, j: int) -> None:
    block, bit = divmod(np.uint32(j), WIDTH)
    schedule[block] ^= 1 << bit


@inlined
def randomise(evaluator: Evaluator, stream: Stream, schedule: Schedules) -> None:
    for j in range(len(schedule)):
        schedule[j] = np.uint16(word(stream)) & evaluator.free[j]


class Gaps(NamedTuple):
    """The geometric gaps between the flips of `mutate`."""

    log_keep: float  # the logarithm of the chance that a bit stays
    by_lead: NDArray[np.int16]  # the gap that a word's leading bits imply, or else -1


@numba.njit(error_model="numpy")
def tabulate_gaps(n: int, strength: float) -> Gaps:
    """Each of n bits is to flip with chance strength / n, at most a half."""
    log_keep, by_lead = math.log1p(-min(strength / n, 0.5)), np.empty(2**LEAD, np.int16)
    for lead in range(len(by_lead)):
        lowest = np.uint64(lead) << REST
        longest = min(_gap(lowest, log_keep), n)
        shortest = min(_gap(lowest | ~np.uint64(0) >> np.uint64(LEAD), log_keep), n)
        by_lead[lead] = longest if longest == shortest else -1
    return Gaps(log_keep, by_lead)


@inlined
def _gap(bits: np.uint64, log_keep: float) -> int:
    return int(math.log(((bits >> np.uint64(11)) + 1.0) * 2.0**-53) / log_keep)


@inlined
def mutate(stream: Stream, schedule: Schedules, n: int, gaps: Gaps) -> int:
    """Flip some of the n bits, with one draw a flip and not one a bit, and count the flips."""
    flips, j = 0, -1
    while True:
        bits = word(stream)
        gap = gaps.by_lead[bits >> REST]
        j += 1 + (gap if gap >= 0 else _gap(bits, gaps.log_keep))
        if j >= n:
            return flips
        flip(schedule, j)
        flips += 1
