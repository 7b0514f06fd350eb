"""A rule's levels as points of a lattice, and the positions that following it leads to."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from lotsizing.model.arrays import Floats
from lotsizing.solvers.dynamic.lattice import NO_MOVE, Chances, Lattice

CLOSE_ENOUGH = 1e-7  # relative; costs so near are equal
MAX_ROUNDS = 20


class Order(NamedTuple):
    """At or below the point, order up to the level."""

    point: int  # s
    level: int  # S


class Rule(NamedTuple):
    orders: list[Order | None]  # by period
    cost: float  # without that of the periods before the first lot can arrive


class Positions(NamedTuple):
    """The inventory position's distribution in each period of ordering."""

    before: list[Chances]
    after: list[Chances]
    order_chance: Floats


def improved(
    lattice: Lattice, rule: Rule, bound: float, best_for: Callable[[Lattice, list[Chances]], Rule]
) -> Rule:
    """Fit a rule to the positions that the last one leads to, until the bound or no more gain."""
    for _ in range(MAX_ROUNDS):
        if rule.cost <= bound * (1 + CLOSE_ENOUGH):
            break
        better = best_for(lattice, follow(lattice, rule.orders).before)
        if better.cost >= rule.cost * (1 - CLOSE_ENOUGH):
            break
        rule = better
    return rule


def follow(lattice: Lattice, orders: list[Order | None]) -> Positions:
    positions, now = Positions([], [], np.zeros(lattice.periods)), NO_MOVE
    for period, order in enumerate(orders):
        positions.before.append(now)
        if order and order.point >= now.first:
            now, positions.order_chance[period] = _raised(now, order)
        positions.after.append(now)
        now = now.plus(lattice.moves[period])
    return positions


def _raised(before: Chances, order: Order) -> tuple[Chances, float]:
    """The positions after the order, and its chance."""
    ordering, kept = np.split(before.mass, [order.point + 1 - before.first])
    first = order.point + 1 if len(kept) else order.level
    mass = np.zeros(max(len(kept), order.level + 1 - first))
    mass[: len(kept)] = kept
    mass[order.level - first] += ordering.sum()
    return Chances(first, mass), min(ordering.sum(), 1.0)


def weights(lattice: Lattice, period: int, positions: Chances) -> Floats:
    """The chance of each of the period's points; an end has that of all beyond it."""
    low, high = lattice.low[period], lattice.high[period]
    points = positions.points.clip(low, high) - low
    return np.bincount(points, positions.mass, high - low + 1).astype(float)
