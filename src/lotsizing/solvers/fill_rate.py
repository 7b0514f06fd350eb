"""About the least backlog ratio at which the best plan reaches a fill rate."""

from collections.abc import Callable
from functools import cache

from lotsizing.model.plan import Plan
from lotsizing.model.policy import Policy

LEAST_RATIO, MOST_RATIO = 1e-3, 1e8
PRECISION = 1.01  # the last ratio that fails is within this factor of the one that is returned
NEARLY = 1e-3  # if the target is out of reach, come this near to the highest rate


def least_ratio(solved: Callable[[float], Plan | Policy], target: float) -> float:
    """`solved(ratio)` has a fill rate that rises with the ratio, though in jumps."""

    @cache
    def rate(ratio: float) -> float | None:
        return solved(ratio).fill_rate

    def reaches(ratio: float) -> bool:
        return (rate(ratio) or 0) >= target

    low = high = first = _rounded(min(max(target / (1 - target), LEAST_RATIO), MOST_RATIO))
    if rate(first) is None:  # no demand that an order could serve
        return first
    while not reaches(high) and high < MOST_RATIO:
        low, high = high, _rounded(min(10 * high, MOST_RATIO))
    if not reaches(high):
        target, low = (rate(high) or 0) - NEARLY, first
    while reaches(low) and low > LEAST_RATIO:
        low, high = _rounded(max(low / 4, LEAST_RATIO)), low
    if reaches(low):
        return low
    while high > PRECISION * low and low < (middle := _rounded((low * high) ** 0.5)) < high:
        low, high = (low, middle) if reaches(middle) else (middle, high)
    return high


def _rounded(ratio: float) -> float:
    """To three digits, so that the ratio as printed gives the same plan."""
    return float(f"{ratio:.3g}")
