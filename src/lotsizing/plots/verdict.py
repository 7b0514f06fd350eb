"""How our numbers agree with the paper's, and how that depends on the unsaid settings."""

from fractions import Fraction

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from lotsizing.plots.style import GREY, horizon_axis, legend_above, looks, panels

BAND = "#E8E8E8"
SETTINGS = {
    "holding_cost": "Holding cost $h$",
    "backlog_ratio": "Backlog ratio $p$",
    "bounds": "Outside [0, 1]",
    "de_update": "DE update",
    "velocity_limit": "Velocity limit",
    "pitch_step": "Pitch step $w$",
}


def agreement(cells: pd.DataFrame, margin: float) -> Figure:
    figure, (left, right) = panels(2.9, 1, 2)
    cells = cells.dropna(subset="low")
    styles = looks(cells.algorithm)
    right.axhspan(1 - margin, 1 + margin, color=BAND, zorder=0)
    right.axhline(1, color=GREY, linewidth=0.7)
    for k, (name, style) in enumerate(styles.items()):
        own = cells[cells.algorithm == name]
        left.plot(own.horizon, own["mean"], label=name, **style)
        left.plot(own.horizon, own.paper_mean, "--", mfc="none", linewidth=0.8, **style)
        x = own.horizon + 0.9 * (k - (len(styles) - 1) / 2)
        right.errorbar(x, own.ratio, _reach(own), linestyle="", linewidth=1, ms=3.5, **style)
    left.plot([], [], "--o", color=GREY, mfc="none", linewidth=0.8, label="The paper")
    left.set(ylabel="Mean evaluations to the optimum", yscale="log")
    right.set(ylabel="Our mean over the paper's")
    right.grid(False)
    for axes in left, right:
        horizon_axis(axes, cells.horizon)
    legend_above(figure, left)
    return figure


def sensitivity(fit: pd.DataFrame, margin: float) -> Figure:
    rows = fit.drop_duplicates(["setting", "value"]).reset_index(drop=True)
    rows["y"] = rows.index + 0.7 * (rows.setting != rows.setting.shift()).cumsum()
    fit = fit.merge(rows[["setting", "value", "y"]])
    figure, pair = panels(1.1 + 0.17 * rows.y.max(), 1, 2, sharex=True, sharey=True)
    styles = looks(fit.algorithm)
    titles = {"fit": "Fitted: short horizons", "held out": "Held out: long horizons"}
    for axes, (part, title) in zip(pair, titles.items(), strict=True):
        axes.axvspan(1 - margin, 1 + margin, color=BAND, zorder=0)
        axes.axvline(1, color=GREY, linewidth=0.7)
        for k, (name, style) in enumerate(styles.items()):
            own = fit[(fit.algorithm == name) & (fit.horizons == part)]
            y = own.y + 0.2 * (k - (len(styles) - 1) / 2)
            axes.errorbar(own.ratio, y, xerr=_reach(own), ls="", lw=1, ms=3, label=name, **style)
        axes.set(title=title, xlabel="Our mean over the paper's", xscale="log")
        axes.grid(False)
    low, high = pair[0].get_xlim()
    ticks = [tick for tick in 2.0 ** np.arange(-3, 5) if low <= tick <= high]
    pair[0].set_xticks(ticks, [str(Fraction(tick)) for tick in ticks])
    pair[0].set_xticks([], minor=True)
    _label_settings(pair[0], pair[1], rows)
    legend_above(figure, pair[0])
    return figure


def _label_settings(left: Axes, right: Axes, rows: pd.DataFrame) -> None:
    left.set_yticks(rows.y, rows.value + np.where(rows.ruled_out, " ✗", ""))
    left.set_ylim(rows.y.max() + 0.8, rows.y.min() - 0.8)
    for label, default in zip(left.get_yticklabels(), rows.default, strict=True):
        label.set_fontweight("bold" if default else "normal")
    for setting, values in rows.groupby("setting"):
        left_open = (~values.ruled_out).sum()
        status = "open" if left_open == len(values) else "narrowed"
        status = "pinned down" if left_open == 1 < len(values) else status
        text = f"{SETTINGS[setting]}:\n{status}"
        right.text(1.03, values.y.mean(), text, va="center", transform=right.get_yaxis_transform())
        for axes in left, right:
            axes.axhline(values.y.max() + 0.85, color="#BBBBBB", linewidth=0.5)


def _reach(cells: pd.DataFrame) -> list[pd.Series]:
    return [cells.ratio - cells.low, cells.high - cells.ratio]
