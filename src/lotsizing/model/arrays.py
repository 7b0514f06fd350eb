"""Array types, and sums over ranges of periods."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
Flags = NDArray[np.bool_]


class RangeSum:
    """Sums of `values[start:stop]` in constant time, as precise late in the horizon as early."""

    def __init__(self, values: Floats) -> None:
        self._total = np.concatenate([[0.0], np.cumsum(values)])
        # What each addition lost to rounding, by Knuth's two-sum.
        added = np.diff(self._total)
        lost = (self._total[:-1] - (self._total[1:] - added)) + (values - added)
        self._lost = np.concatenate([[0.0], np.cumsum(lost)])

    def __call__(self, start: Indices, stop: Indices) -> Floats:
        return (self._total[stop] - self._total[start]) + (self._lost[stop] - self._lost[start])


def ranges(start: Indices, stop: Indices) -> tuple[Indices, Indices]:
    """Each member of each `range(start[k], stop[k])`, as a pair of arrays: k, and the member."""
    lengths = stop - start
    owner = np.repeat(np.arange(len(start)), lengths)
    return owner, np.arange(len(owner)) + np.repeat(stop - np.cumsum(lengths), lengths)


def least_above(costs: Floats) -> Floats:
    """At each level x, the least cost of any level y >= x."""
    return np.minimum.accumulate(costs[..., ::-1], axis=-1)[..., ::-1]
