"""The exact static plan whose lots are whole packs, between a least and a largest order.

A level is the opening stock plus a number of packs. As in Eq. 2 it counts all that has arrived, so
demand does not move it.
"""

import numpy as np

from lotsizing.errors import InputError
from lotsizing.model.arrays import Floats, least_above
from lotsizing.model.instance import Instance
from lotsizing.model.plan import Plan
from lotsizing.solvers.dynamic.recursion import MAX_STATES, backward
from lotsizing.solvers.problem import Problem

ROUNDING = 1e-12  # relative; 0.3 is three packs of 0.1


class Levels:
    """The same rising levels in each period, priced by Eq. 2 from period `first` on."""

    def __init__(self, instance: Instance, levels: Floats, first: int = 0) -> None:
        self.periods = instance.horizon - first
        self._instance, self._levels, self._first = instance, levels, first
        self._mean = instance.net_mean

    def cost(self, period: int) -> Floats:
        instance, t = self._instance, self._first + period
        demand, excess = instance.net_demand, self._levels - self._mean[t]
        backlog = np.maximum(-excess, 0)
        doubt = slice(*np.searchsorted(self._levels, [demand.lowest[t], demand.highest[t]]))
        backlog[doubt] = demand.shortfall(np.array([t]), self._levels[doubt])
        return instance.holding_cost[t] * (excess + backlog) + instance.backlog_cost[t] * backlog

    def expected(self, period: int, later: Floats) -> Floats:
        return later


def limited_plan(problem: Problem) -> Plan:
    instance, first = problem.instance, problem.first
    pack = _pack(instance)
    fewest, most = _packs_allowed(problem, pack)
    count = _level_count(problem, pack, fewest, most)
    most = most.clip(max=count).astype(np.intp)
    setups = problem.setup[first:]
    after: dict[int, Floats] = {}  # G_t

    def choose(period: int, costs: Floats) -> Floats:
        after[period] = costs
        return np.minimum(costs, setups[period] + _least_within(costs, fewest, most[period]))

    if first < problem.horizon:
        backward(Levels(instance, problem.stock + pack * np.arange(count), first), choose)
    packs, level = np.zeros(problem.horizon), 0
    for period, costs in sorted(after.items()):
        options = costs[level + fewest : level + most[period] + 1]
        if len(options) and setups[period] + options.min() < costs[level]:
            level += fewest + int(options.argmin())
        packs[first + period] = level
    return problem.plan_of(problem.stock + pack * packs, np.diff(packs, prepend=0) > 0)


def _least_within(costs: Floats, fewest: int, most: int) -> Floats:
    """At each level, the least cost of those from `fewest` to `most` packs higher."""
    least, width = np.full(len(costs), np.inf), most - fewest + 1
    if width < 1:
        return least
    least[:-fewest] = costs[fewest:]
    if most >= len(costs):
        return least_above(least)
    covered = 1
    while covered < width:  # doubling
        shift = min(covered, width - covered)
        least[:-shift] = np.minimum(least[:-shift], least[shift:])
        covered += shift
    return least


def _pack(instance: Instance) -> float:
    pack = instance.pack or 1.0
    if instance.family.whole and pack % 1:
        raise InputError(f"{instance.distribution} demand needs a whole pack, not {pack:g}")
    return pack


def _packs_allowed(problem: Problem, pack: float) -> tuple[int, Floats]:
    """The fewest packs in an order, and the most in each period from which a lot can arrive."""
    instance, periods = problem.instance, problem.horizon - problem.first
    least = instance.min_order or 0.0
    largest = np.full(periods, np.inf) if instance.max_order is None else instance.max_order
    fewest = max(1, int(np.ceil(least / pack * (1 - ROUNDING))))
    most = np.floor(largest[:periods] / pack * (1 + ROUNDING))
    if problem.require_first_order and most[0] < fewest:
        scope, largest = "in the first period, which require_first_order asks for", largest[:1]
    elif periods and most.max() < fewest:
        scope = "in any period" + " from which it could arrive" * (problem.first > 0)
    else:
        return fewest, most
    lower = f"a min_order of {least:g} and " * (least > 0)
    raise InputError(
        f"the limits allow no order {scope}: with {lower}a pack of {pack:g} the smallest is "
        f"{fewest * pack:g}, but max_order is at most {largest[:periods].max():g}"
    )


def _level_count(problem: Problem, pack: float, fewest: int, most: Floats) -> int:
    """A last order can be cut or dropped unless it leaves less than a least order to spare."""
    need = max(problem.instance.net_demand.highest.max() - problem.stock, 0)
    count = min(np.ceil(need / pack) + fewest, most.sum()) + 1
    if count * len(most) > MAX_STATES:
        raise InputError(
            f"{count:,.0f} levels, a pack of {pack:g} apart, in {len(most):,} periods are more "
            f"than the limit of {MAX_STATES:,} states; give a larger pack, or plan fewer periods"
        )
    return int(count)
