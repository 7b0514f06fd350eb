"""A plan drawn over the band of its cumulative demand."""

from pathlib import Path

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

from lotsizing.files import replacing
from lotsizing.model.arrays import Floats
from lotsizing.model.instance import Instance
from lotsizing.model.plan import Plan

BLUE, SKY, VERMILION, GREY = "#0072B2", "#56B4E9", "#D55E00", "#555555"  # Okabe-Ito, and a grey
MOST_TICKS = 12
LONGEST_LABEL = 20


def plan_figure(plan: Plan) -> Figure:
    instance = plan.instance
    edges = np.arange(instance.horizon + 1) - 0.5
    figure = Figure(figsize=(8, 7), layout="constrained")
    totals, lots, risk = figure.subplots(3, sharex=True, height_ratios=(3, 1, 1))

    def steps(values: Floats) -> Floats:
        return np.append(values, values[-1])

    band = steps(_quantile(instance, 0.05)), steps(_quantile(instance, 0.95))
    area = {"step": "post", "linewidth": 0}
    totals.fill_between(edges, *band, color=SKY, alpha=0.5, label="Demand, 5% to 95%", **area)
    mean = steps(instance.cumulative_mean)
    totals.step(edges, mean, where="post", color=BLUE, linewidth=1, label="Mean demand")
    supply = "Opening stock and lots"
    totals.step(edges, steps(plan.levels), where="post", color=VERMILION, label=supply)
    totals.set(ylabel="Cumulative units", title=f"Expected cost {plan.expected_cost:,.2f}")
    totals.legend(frameon=False, loc="upper left")

    arrivals = np.flatnonzero(plan.lots)
    width = np.clip(300 / instance.horizon, 0.5, 24)
    lots.vlines(arrivals, 0, plan.lots[arrivals], color=VERMILION, linewidth=width)
    lots.set(ylabel="Lot arriving", ylim=(0, None))

    risk.fill_between(edges, steps(plan.stockout_chance), color=GREY, **area)
    risk.set(ylabel="Stock-out chance", xlabel="Period", xlim=edges[[0, -1]])
    risk.set_ylim(0, max(1.05 * plan.stockout_chance.max(), 0.05))
    risk.yaxis.set_major_formatter(PercentFormatter(1, decimals=0))
    ticks = range(0, instance.horizon, -(-instance.horizon // MOST_TICKS))
    labels = [_shortened(instance.periods[tick]) for tick in ticks]
    slant = {"rotation": 35, "ha": "right"} if max(map(len, labels)) > 5 else {}
    risk.set_xticks(ticks, labels, parse_math=False, usetex=False, **slant)
    for axes in figure.axes:
        axes.spines[["top", "right"]].set_visible(False)
    return figure


def save_plan_figure(plan: Plan, path: Path) -> None:
    with replacing(path) as scratch:
        plan_figure(plan).savefig(scratch, dpi=150)


def _quantile(instance: Instance, chance: float) -> Floats:
    """Of each period's cumulative demand, by bisection."""
    periods, low, high = (
        np.arange(instance.horizon),
        instance.demand.lowest,
        instance.demand.highest,
    )
    for _ in range(30):
        middle = (low + high) / 2
        below = instance.demand.tail(periods, middle)[0] > 1 - chance
        low, high = np.where(below, middle, low), np.where(below, high, middle)
    return high


def _shortened(label: str) -> str:
    label = "".join(char if char.isprintable() else " " for char in label)
    return label if len(label) <= LONGEST_LABEL else label[: LONGEST_LABEL - 1] + "…"
