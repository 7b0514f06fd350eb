"""The one way in to the exact solvers."""

import warnings
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtr

from lotsizing.errors import InputError
from lotsizing.model.instance import Instance
from lotsizing.model.plan import Plan
from lotsizing.model.policy import ORDER_UP_TO, REORDER_POINT, Policy
from lotsizing.solvers.dynamic.limited import limited_plan
from lotsizing.solvers.dynamic.policies import reacting_policy
from lotsizing.solvers.problem import Problem
from lotsizing.solvers.static.plan import static_plan

POLICIES = ("static", ORDER_UP_TO, REORDER_POINT)
NEGATIVE_CHANCE = 0.01


def solve(
    instance: Instance,
    *,
    initial_inventory: float | None = None,
    lead_time: int | None = None,
    require_first_order: bool = False,
    pack: float | None = None,
    min_order: float | None = None,
    max_order: ArrayLike | None = None,
    policy: str = "static",
) -> Any:
    """The `Plan` of least expected cost, or a `Policy` that reacts to demand.

    The plan solves Eq. 3: it minimises, over cumulative supplies S_1 <= ... <= S_H, the sum of

        A_{t-L} [a lot arrives in t] + h_t E(S_t - D_t)⁺ + b_t E(D_t - S_t)⁺,

    where D_t is the demand up to period t, and A, h and b are the instance's costs.

    initial_inventory     the opening stock; a negative one is a backlog
    lead_time             L, the periods from an order to its arrival
    require_first_order   pay the first period's setup in any case, as the paper does
    pack, min_order, max_order
                          with any of them, a lot is a whole number of packs within these limits;
                          the pack is 1 unless given, and `max_order` may differ by period
    policy                "static": dates and quantities are fixed at the start
                          "order-up-to": on fixed dates, order up to a level (R, S)
                          "reorder-point": at or below a point, order up to a level (s, S)

    An argument left at None is the instance's, if it has one.

    >>> instance = Instance.from_arrays(
    ...     setup_cost=100, demand_mean=[20, 40, 60, 40], backlog_ratio=10, distribution="poisson"
    ... )
    >>> solve(instance).lots
    array([ 67.,   0., 104.,   0.])
    >>> solve(instance, pack=24).lots
    array([72.,  0., 96.,  0.])
    >>> rule = solve(instance, policy="reorder-point")
    >>> rule.reorder_point, rule.order_up_to
    ([15.0, 28.0, 55.0, 28.0], [67.0, 49.0, 109.0, 49.0])
    >>> round(rule.expected_cost, 2)
    332.18
    """
    instance = instance.with_terms(pack=pack, min_order=min_order, max_order=max_order)
    _check_policy(policy, instance.limits + ["require_first_order"] * bool(require_first_order))
    problem = Problem(instance, initial_inventory, lead_time, require_first_order)
    result: Plan | Policy
    if policy != "static":
        result = reacting_policy(problem, policy)
    else:
        result = limited_plan(problem) if instance.limits else static_plan(problem)
    _warn_of_negative_demand(instance)
    _warn_of_zero_costs(result)
    return result


def _check_policy(policy: str, static_only: list[str]) -> None:
    if policy not in POLICIES:
        raise InputError(f"unknown policy {policy!r}; choose from {', '.join(POLICIES)}")
    if policy != "static" and static_only:
        raise InputError(
            f"the {policy} policy does not combine with {' and '.join(static_only)}; "
            "only the static policy does"
        )


def _warn_of_negative_demand(instance: Instance) -> None:
    if instance.distribution != "normal":
        return
    with np.errstate(divide="ignore", invalid="ignore"):
        chance = np.nan_to_num(ndtr(-instance.demand_mean / instance.demand_sd))
    if count := np.count_nonzero(chance > NEGATIVE_CHANCE):
        others = f" (and over {NEGATIVE_CHANCE:.0%} in {count - 1:,} more)" if count > 1 else ""
        warnings.warn(
            f"normal demand has a {chance.max():.1%} chance of being negative in period "
            f"{instance.periods[chance.argmax()]}{others}; gamma demand is never negative",
            stacklevel=3,
        )


def _warn_of_zero_costs(result: Plan | Policy) -> None:
    instance = result.instance
    if isinstance(result, Plan):
        arrivals = np.flatnonzero(result.lots)
    else:
        arrivals = np.flatnonzero(result.order_chance) + result.lead_time
    if not instance.backlog_cost.any():
        warnings.warn("the backlog cost is 0 in every period, so no order pays", stacklevel=3)
    if len(arrivals) and instance.cumulative_sd[-1] > 0:
        last = arrivals[-1]
        if not instance.holding_cost[last:].any():
            warnings.warn(
                f"holding is free from period {instance.periods[last]} on, so no lot is too large "
                "there; the last one covers practically any demand",
                stacklevel=3,
            )
