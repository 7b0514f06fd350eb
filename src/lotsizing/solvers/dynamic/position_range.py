"""The inventory positions that a policy's recursion needs in each period of ordering."""

import numpy as np

from lotsizing.model.arrays import Floats
from lotsizing.solvers.problem import Problem


class PositionRange:
    """Below `low`, an order surely pays or the position is never reached. Above `high`, no order
    pays and the position is never reached.
    """

    def __init__(self, problem: Problem) -> None:
        instance, lead = problem.instance, problem.first
        periods = problem.horizon - lead
        self.start = problem.stock + instance.received[-1]
        # Part of the position, but not yet there at the end of each period.
        self.on_its_way = instance.received[-1] - instance.received
        self.support = instance.family.support(instance.demand_mean, instance.demand_sd)
        least, most = _demand_between(instance.demand_mean, *self.support)
        # At [t, u], the position in t that just meets demand until u's order has arrived.
        later = np.triu(np.ones((periods, periods), dtype=bool))
        arrival = np.s_[:periods, lead + 1 :]
        short = np.where(later, least[arrival] + self.on_its_way[lead:], np.inf)
        covered = np.where(later, most[arrival] + self.on_its_way[lead:], -np.inf)

        setup = instance.setup_cost[:periods]
        # So far below all demand, one period's backlog outweighs the setup.
        must_order = short.min(axis=1) - _ratio(setup, instance.backlog_cost[lead:])
        never_reached = min(self.start, 0) - most[0].max()
        self.low = np.maximum(must_order, never_reached)

        # So far above the demand until u, holding the rest outweighs the next period's setup.
        holding = np.cumsum(later * instance.holding_cost[lead:], axis=1)
        spare = np.triu(_ratio(np.append(setup[1:], 0), holding))
        spare[:, -1] = 0
        wanted = np.where(later, np.maximum.accumulate(covered, axis=1) + spare, np.inf).min(axis=1)
        wanted[0] = max(wanted[0], self.start)
        left_over = np.where(later, wanted[:, None] - least[:periods, :periods], -np.inf)
        self.high = left_over.max(axis=0)

        mean_needed = (least + most)[arrival] / 2 + self.on_its_way[lead:]
        self.periods_covered = 1 + (later & (mean_needed <= self.high[:, None])).sum(axis=1)


def _demand_between(mean: Floats, low: Floats, high: Floats) -> tuple[Floats, Floats]:
    """At [t, u], the least and the most demand of the periods `range(t, u)`.

    Tails add as deviations do, and no family's lower tail is longer than its upper one.
    """
    later = np.triu(np.ones((len(mean), len(mean) + 1)), 1)

    def between(values: Floats) -> Floats:
        return np.cumsum(later * np.append(0, values), axis=1)

    expected, tail = between(mean), np.sqrt(between((high - mean) ** 2))
    return np.maximum(between(low), expected - tail), expected + tail


def _ratio(setup: Floats, rate: Floats) -> Floats:
    """The units whose cost at this rate equals the setup."""
    return np.divide(setup, rate, out=np.full(rate.shape, np.inf), where=rate > 0)
