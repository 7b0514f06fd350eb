"""Demand that goes on after the last period: solve a longer horizon, and show its first periods."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace

import numpy as np

from lotsizing.errors import InputError
from lotsizing.model.arrays import Floats
from lotsizing.model.instance import MAX_HORIZON, Instance
from lotsizing.model.plan import Plan
from lotsizing.model.policy import Policy
from lotsizing.solvers.problem import usual_cycle

Solver = Callable[[Instance], Plan | Policy]

FIRST_CYCLES = 6  # how many usual cycles the first horizon adds
LONG_LOOK = 200  # periods; it adds no more, unless two cycles are longer
MOST_DOUBLINGS = 6


def settled(results: Iterator[Plan | Policy]) -> tuple[Plan | Policy, bool]:
    """The result at which `ever_further` stops changing, and whether it did stop."""
    result, unchanged = next(results), 0
    # A plan's dates can stay for one doubling by chance. Without limits, a second one is cheap.
    enough = 2 if isinstance(result, Plan) and not result.instance.limits else 1
    with suppress(InputError):  # the longer horizon is past a limit on size
        for further in results:
            result, unchanged = further, (unchanged + 1 if _same(result, further) else 0)
            if unchanged == enough:
                break
    return result, unchanged > 0


def ever_further(
    solver: Solver, instance: Instance, shown: int, furthest: float = np.inf
) -> Iterator[Plan | Policy]:
    """The first `shown` periods of horizons that add twice as many each time, up to `furthest`."""
    # Open orders and capacities can matter however late they come.
    known = shown if instance.receipts is None and instance.max_order is None else instance.horizon
    cycle = usual_cycle(instance) + 1
    ahead = int(min(FIRST_CYCLES * cycle, max(2 * cycle, LONG_LOOK)))
    first_periods = instance.head(shown)
    for doublings in range(MOST_DOUBLINGS + 1):
        added = int(min(ahead * 2**doublings, furthest))
        longer = extended(instance, known + (instance.lead_time or 0) + added)
        yield solver(_fading(longer, added // 2)).cut_to(first_periods)
        if added == furthest:
            return


def extended(instance: Instance, horizon: int) -> Instance:
    """Past the last period, demand and costs are the average ones, and `max_order` repeats."""
    if (added := horizon - instance.horizon) <= 0:
        return instance.head(horizon)
    if horizon > MAX_HORIZON:
        raise InputError(
            f"looking past the last period takes {horizon:,} periods, which is more than the limit "
            f"of {MAX_HORIZON:,}; merge periods, or plan without --continuing"
        )

    def with_average(values: Floats) -> Floats:
        return np.append(values, np.full(added, values.mean()))

    mean, variance = instance.demand_mean.mean(), np.mean(instance.demand_sd**2)
    count = np.arange(1, added + 1)
    total_mean = instance.cumulative_mean[-1] + count * mean
    total_sd = np.sqrt(instance.cumulative_sd[-1] ** 2 + count * variance)
    return replace(
        instance,
        periods=instance.periods + tuple(f"{instance.periods[-1]} + {k}" for k in count.tolist()),
        setup_cost=with_average(instance.setup_cost),
        holding_cost=with_average(instance.holding_cost),
        backlog_cost=with_average(instance.backlog_cost),
        demand_mean=with_average(instance.demand_mean),
        demand_sd=np.append(instance.demand_sd, np.full(added, np.sqrt(variance))),
        cumulative_mean=np.append(instance.cumulative_mean, total_mean),
        cumulative_sd=np.append(instance.cumulative_sd, total_sd),
        receipts=None if instance.receipts is None else np.pad(instance.receipts, (0, added)),
        max_order=None if instance.max_order is None else np.resize(instance.max_order, horizon),
    )


def _fading(instance: Instance, periods: int) -> Instance:
    """The costs of the last periods fall evenly towards 0.

    A horizon is rarely a whole number of cycles, so some cycle must be longer or shorter than is
    best. This makes it one of the last, where it costs least, and none of those that are shown.
    """
    weight = np.minimum(np.arange(instance.horizon, 0, -1) / (periods + 1), 1)
    lead_time = instance.lead_time or 0
    on_arrival = np.append(weight[lead_time:], np.full(lead_time, weight[-1]))
    return replace(
        instance,
        setup_cost=on_arrival * instance.setup_cost,
        holding_cost=weight * instance.holding_cost,
        backlog_cost=weight * instance.backlog_cost,
    )


def _same(first: Plan | Policy, second: Plan | Policy) -> bool:
    if isinstance(first, Policy) and isinstance(second, Policy):
        # Each horizon has its own grid.
        levels = [
            np.array(rule.order_up_to + (rule.reorder_point or []), dtype=float)
            for rule in (first, second)
        ]
        return np.allclose(levels[0], levels[1], 1e-9, first.step + second.step, equal_nan=True)
    assert isinstance(first, Plan) and isinstance(second, Plan)
    return np.allclose(first.placed, second.placed, rtol=1e-4 if first.gap else 1e-6, atol=0)
