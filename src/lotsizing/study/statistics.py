"""Statistics on run tables: data frames in, data frames out."""

from collections.abc import Mapping
from itertools import combinations

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray
from scipy import stats

from lotsizing.study.variants import DE

__all__ = ["expected_running_time", "labelled", "pairwise_tests", "summarise"]

BOOTSTRAP_SAMPLES = 2000


def labelled(runs: pd.DataFrame, algorithms: Mapping[str, str]) -> pd.DataFrame:
    """The runs of the given variants, with their label as `algorithm`, in the labels' order.

    >>> runs = pd.DataFrame({"variant": ["pso-lbest", "ls"], "horizon": 12})
    >>> labelled(runs, {"PSO": "pso-lbest"})
         variant  horizon algorithm
    0  pso-lbest       12       PSO
    """
    parts = [runs[runs.variant == v].assign(algorithm=label) for label, v in algorithms.items()]
    return pd.concat(parts).sort_values("horizon", kind="stable", ignore_index=True)


def de_runs(runs: pd.DataFrame) -> pd.DataFrame:
    """The runs of DE, with the `operator`, `f` and `cr` that their names hold."""
    codes, names = runs.variant.factorize()
    operator, f, cr = names.str.extract(f"^{DE}$").to_numpy(float)[codes].T
    runs = runs.assign(operator=operator, f=f, cr=cr).dropna(subset="operator")
    return runs.astype({"operator": int})


def summarise(runs: pd.DataFrame, by: str = "variant") -> pd.DataFrame:
    """Table 4's statistics. Like the paper's, they cover the successful runs only.

    The deviation divides by n − 1; the paper's divides by n.

    >>> runs = pd.DataFrame({"evaluations": [100, 300, 2048], "success": [True, True, False]})
    >>> summarise(runs.assign(variant="ls", horizon=12, seconds=0.0)).iloc[:, :7].round()
       horizon variant  successes   mean     sd  min  max
    0       12      ls          2  200.0  141.0  100  300
    """
    masked = runs.assign(
        evaluations=runs.evaluations.where(runs.success), seconds=runs.seconds.where(runs.success)
    )
    summary = masked.groupby(["horizon", by], sort=False).agg(
        successes=("success", "sum"),
        mean=("evaluations", "mean"),
        sd=("evaluations", "std"),
        min=("evaluations", "min"),
        max=("evaluations", "max"),
        seconds=("seconds", "mean"),
        runs=("success", "size"),
    )
    return summary.astype({"min": "Int64", "max": "Int64"}).reset_index()


def is_best(summary: pd.DataFrame) -> pd.Series:
    """The paper's rule: the most successes, then the smallest mean, then the least time."""
    ranked = summary.sort_values(["successes", "mean", "seconds"], ascending=[False, True, True])
    return (~ranked.duplicated("horizon") & (ranked.successes > 0)).reindex(summary.index)


def ert(runs: pd.DataFrame, by: list[str]) -> pd.Series:
    """Expected running time: all evaluations spent, failures included, for each success."""
    totals = runs.groupby(by, sort=False)[["evaluations", "success"]].sum()
    return (totals.evaluations / totals.success).rename("ert")


def expected_running_time(runs: pd.DataFrame, by: str = "variant") -> pd.DataFrame:
    """`ert` with its 95% percentile-bootstrap interval. It is infinite where no run succeeds.

    >>> runs = pd.DataFrame({"evaluations": [100, 300, 2048], "success": [True, True, False]})
    >>> expected_running_time(runs.assign(variant="ls", horizon=12)).ert.item()  # 2448 / 2
    1224.0
    """
    rows = []
    for key, cell in runs.groupby(["horizon", by], sort=False):
        successes = cell.success.sum()
        estimate = cell.evaluations.sum() / successes if successes else np.inf
        resampled = _resampled_ert(cell, np.random.default_rng(0))
        low, high = np.quantile(resampled, [0.025, 0.975], method="inverted_cdf")
        rows.append((*key, successes, len(cell), estimate, low, high))
    return pd.DataFrame(rows, columns=["horizon", by, "successes", "runs", "ert", "low", "high"])


def compare_ert(first: pd.DataFrame, second: pd.DataFrame, alpha: float) -> str:
    """Whether the first's `ert` is lower or higher, by a two-sided bootstrap test, or undecided."""
    rng = np.random.default_rng(0)
    a, b = _resampled_ert(first, rng), _resampled_ert(second, rng)
    if np.mean(a < b) > 1 - alpha / 2:
        return "lower"
    return "higher" if np.mean(a > b) > 1 - alpha / 2 else "undecided"


def _resampled_ert(runs: pd.DataFrame, rng: np.random.Generator) -> NDArray[np.float64]:
    picks = rng.integers(len(runs), size=(BOOTSTRAP_SAMPLES, len(runs)))
    spent, successes = (runs[c].to_numpy()[picks].sum(axis=1) for c in ("evaluations", "success"))
    with np.errstate(divide="ignore"):
        return spent / successes


def rank_sum(first: ArrayLike, second: ArrayLike) -> tuple[float, float]:
    """The two-sided p-value, corrected for ties, and Vargha and Delaney's A.

    A is the chance that a value of `first` is below one of `second`, ties counting a half.
    """
    if np.ptp(np.concatenate([first, second])) == 0:
        return 1.0, 0.5
    test = stats.mannwhitneyu(second, first, method="asymptotic")
    return float(test.pvalue), float(test.statistic / (np.size(first) * np.size(second)))


def holm(p_values: ArrayLike) -> NDArray[np.float64]:
    p = np.asarray(p_values, float)
    order = np.argsort(p, kind="stable")
    adjusted = np.empty_like(p)
    adjusted[order] = np.maximum.accumulate(p[order] * np.arange(len(p), 0, -1)).clip(max=1)
    return adjusted


def pairwise_tests(runs: pd.DataFrame, by: str = "variant") -> pd.DataFrame:
    """Rank-sum tests with failures at the budget. Holm's correction is over the whole table.

    >>> runs = pd.DataFrame({"variant": list("aaaabbbb"), "evaluations": [1, 2, 3, 5, 4, 6, 7, 8]})
    >>> pairwise_tests(runs.assign(horizon=12)).round(3)
       horizon first second  p_value  effect_a  p_holm
    0       12     a      b    0.061     0.938   0.061
    """
    rows = [
        (horizon, first, second, *rank_sum(a, b))
        for horizon, block in runs.groupby("horizon")
        for (first, a), (second, b) in combinations(block.groupby(by, sort=False).evaluations, 2)
    ]
    tests = pd.DataFrame(rows, columns=["horizon", "first", "second", "p_value", "effect_a"])
    return tests.assign(p_holm=holm(tests.p_value))


def critical_difference(algorithms: int, instances: int, alpha: float) -> float:
    """Nemenyi's least significant difference of mean ranks, as in Demšar (2006)."""
    q = stats.studentized_range.ppf(1 - alpha, algorithms, np.inf) / np.sqrt(2)
    return float(q * np.sqrt(algorithms * (algorithms + 1) / (6 * instances)))
