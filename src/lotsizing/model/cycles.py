"""The best level (Eq. 7) and the cost (Eq. 4, 37) of cycles: the periods from order to order."""

from itertools import pairwise

import numpy as np
from scipy.special import ndtri

from lotsizing.model.arrays import Floats, Indices, RangeSum, ranges
from lotsizing.model.instance import Instance

BATCH_TERMS = 30_000  # keeps a batch's arrays in the processor's cache
MAX_STEPS = 200


def cycle_levels(instance: Instance) -> Floats:
    """S*(i, j) of Eq. 8 at [i, j], for 0-based periods i < j <= H; infinite elsewhere."""
    start, stop = np.triu_indices(instance.horizon + 1, 1)
    return upper_triangle(instance.horizon + 1, Cycles(instance).best(start, stop)[0])


def cycle_costs(instance: Instance) -> Floats:
    """C_ij of Eq. 9, setup included, at [i, j] for 0-based i < j <= H; infinite elsewhere."""
    start, stop = np.triu_indices(instance.horizon + 1, 1)
    costs = instance.setup_cost[start] + Cycles(instance).best(start, stop)[1]
    return upper_triangle(instance.horizon + 1, costs)


def upper_triangle(size: int, values: Floats) -> Floats:
    matrix = np.full((size, size), np.inf)
    matrix[np.triu_indices(size, 1)] = values
    return matrix


class Cycles:
    """Works on many cycles at once; cycle k has the periods `range(start[k], stop[k])`.

    At a given level, a cycle's early periods are surely covered and its late ones surely short.
    Their costs are linear, and summed in constant time. Each period in doubt between them is a
    term, and periods that add no demand share the term of the period before.
    """

    def __init__(self, instance: Instance, floor: float = -np.inf) -> None:
        """No level lies below `floor`: stock cannot be disposed of."""
        self.instance, self.floor, self._demand = instance, floor, instance.demand
        self._mean, self._sd = instance.cumulative_mean, instance.cumulative_sd
        holding, backlog = instance.holding_cost, instance.backlog_cost
        self._holding, self._holding_mean = RangeSum(holding), RangeSum(holding * self._mean)
        self._backlog, self._backlog_mean = RangeSum(backlog), RangeSum(backlog * self._mean)
        self._weight = holding + backlog
        self._weights = RangeSum(self._weight)
        self._weight_so_far = np.concatenate([[0.0], np.cumsum(self._weight)])
        self._highest = np.maximum.accumulate(self._demand.highest)
        self._lowest = np.minimum.accumulate(self._demand.lowest[::-1])[::-1]
        adds_demand = (instance.demand_mean > 0) | (instance.demand_sd > 0)
        adds_demand[0] = True
        self._term_of = np.cumsum(adds_demand) - 1
        self._term_start = np.append(np.flatnonzero(adds_demand), instance.horizon)
        self._certain = self._mean[self._sd == 0]

    def best(self, start: Indices, stop: Indices) -> tuple[Floats, Floats]:
        """Each cycle's best level, and its expected holding and backlog cost at that level."""
        levels, costs = np.empty(len(start)), np.empty(len(start))
        work = np.cumsum(self.work(start, stop))
        cuts = np.flatnonzero(np.diff(work // BATCH_TERMS)) + 1
        for first, last in pairwise([0, *cuts, len(start)]):
            batch = slice(first, last)
            levels[batch] = np.maximum(self._level(start[batch], stop[batch]), self.floor)
            costs[batch] = self.cost(start[batch], stop[batch], levels[batch])
        return levels, costs

    def work(self, start: Indices, stop: Indices) -> Indices:
        """Roughly the effort for each cycle, in terms."""
        low, _ = self._in_doubt(start, stop, self._mean[stop - 1])
        terms = self._term_of[stop - 1] - self._term_of[low.clip(max=stop - 1)]
        return 3 + np.minimum(2 * terms, self._term_of[stop - 1] - self._term_of[start])

    def cost(self, start: Indices, stop: Indices, level: Floats) -> Floats:
        """Eq. 4 without the setup. For normal demand, a term is that of Eq. 37."""
        low, high = self._in_doubt(start, stop, level)
        cycle, period, weight = self._terms(low, high)
        shortfall = weight * self._demand.shortfall(period, level[cycle])
        held = level * self._holding(start, high) - self._holding_mean(start, high)
        short = self._backlog_mean(high, stop) - level * self._backlog(high, stop)
        return held + short + np.bincount(cycle, shortfall, len(start))

    def _saving(self, start: Indices, stop: Indices, level: Floats) -> tuple[Floats, Floats]:
        """What one more unit saves (Eq. 7's right side less its left), and how fast that falls."""
        low, high = self._in_doubt(start, stop, level)
        cycle, period, weight = self._terms(low, high)
        tail, density = self._demand.tail(period, level[cycle])
        sure = self._backlog(high, stop) - self._holding(start, high)
        saving = sure + np.bincount(cycle, weight * tail, len(start))
        return saving, np.bincount(cycle, weight * density, len(start)).astype(float)

    def _level(self, start: Indices, stop: Indices) -> Floats:
        """Eq. 7's root, by Newton's method, with bisection where a step leaves the bracket."""
        whole = self.instance.family.whole
        low, level, high = self._first_guess(start, stop)
        if whole:
            low, level = low - 1, np.round(level)
        # Newton's error is about the square of its last step, in deviations.
        least_sd = self._sd[np.maximum(start, len(self._certain)).clip(max=len(self._sd) - 1)]
        tolerance = np.zeros(len(start)) if whole else 1e-5 * least_sd
        resolution = whole + 4 * np.spacing(np.maximum(abs(low), abs(high)))
        roots, left = high.copy(), np.flatnonzero(high - low > resolution)
        level, low, high = level[left], low[left], high[left]
        for steps in range(MAX_STEPS):
            if not len(left):
                break
            saving, slope = self._saving(start[left], stop[left], level)
            low, high = np.where(saving > 0, level, low), np.where(saving > 0, high, level)
            with np.errstate(all="ignore"):
                step = saving / slope
            converged = abs(step) < tolerance[left]
            guess, middle = level + step, (low + high) / 2
            if whole:
                guess, middle = (
                    np.where(saving > 0, np.ceil(guess), np.ceil(guess) - 1),
                    middle // 1,
                )
            trusted = (low < guess) & (guess < high) & (steps < 20)
            roots[left] = np.where(converged, guess, high)
            going = ~converged & (high - low > resolution[left])
            level = np.where(trusted, guess, middle)
            left, level, low, high = left[going], level[going], low[going], high[going]
        return self._snap(roots, resolution) if len(self._certain) and not whole else roots

    def _first_guess(self, start: Indices, stop: Indices) -> tuple[Floats, Floats, Floats]:
        """A level near the root, between two that bracket it."""
        holding, backlog = self._holding(start, stop), self._backlog(start, stop)
        # Were demand certain, the best level would just cover this period.
        critical = np.searchsorted(self._weight_so_far, self._weight_so_far[start] + backlog) - 1
        critical = critical.clip(start, stop - 1)
        low, high = self._lowest[critical], self._highest[critical]
        z = ndtri((backlog / np.maximum(holding + backlog, 1e-300)).clip(1e-15, 1 - 1e-15))
        first, last = self._mean[start], self._mean[stop - 1]
        spread = np.sqrt(self._sd[critical] ** 2 + (last - first) ** 2 / 12)
        # The longer the cycle against a deviation, the nearer the root to the critical mean.
        sd = self._sd[critical]
        reach = (1 + abs(z)) * sd * np.minimum(1, 2 * sd / np.maximum(last - first, 1e-100))
        offset = ((first + last) / 2 + z * spread - self._mean[critical]).clip(-reach, reach)
        # With no backlog cost, nothing is worth ordering.
        nothing = np.minimum(low, self.floor if np.isfinite(self.floor) else 0.0)
        nothing = np.minimum(nothing, self._lowest[start])
        low, high = np.where(backlog > 0, low, nothing), np.where(backlog > 0, high, nothing)
        return low, (self._mean[critical] + offset).clip(low, high), high

    def _snap(self, levels: Floats, resolution: Floats) -> Floats:
        """Bisection ends a rounding error away from a root that is a certain demand."""
        index = np.searchsorted(self._certain, levels - 2 * resolution)
        nearest = self._certain[index.clip(max=len(self._certain) - 1)]
        return np.where(abs(nearest - levels) <= 2 * resolution, nearest, levels)

    def _in_doubt(self, start: Indices, stop: Indices, level: Floats) -> tuple[Indices, Indices]:
        """The range of periods that the level neither surely covers nor surely leaves short."""
        low = np.searchsorted(self._highest, level, "right").clip(start, stop)
        return low, np.searchsorted(self._lowest, level, "right").clip(low, stop)

    def _terms(self, low: Indices, high: Indices) -> tuple[Indices, Indices, Floats]:
        """For each term in the ranges: its range's index, its period, and its weight h + b."""
        if len(self._term_start) > self.instance.horizon:
            cycle, period = ranges(low, high)
            return cycle, period, self._weight[period]
        first = self._term_of[low.clip(max=self.instance.horizon - 1)]
        cycle, term = ranges(first, np.where(low < high, self._term_of[high - 1] + 1, first))
        begin = np.maximum(self._term_start[term], low[cycle])
        end = np.minimum(self._term_start[term + 1], high[cycle])
        return cycle, begin, self._weights(begin, end)
