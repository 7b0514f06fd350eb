"""The committed runs of the default config, and how new runs compare with them."""

import numpy as np
import pandas as pd

from lotsizing.files import STUDY_ROOT
from lotsizing.study.config import load_config
from lotsizing.study.published import paper_budget

__all__ = ["reference_runs"]


def reference_runs() -> pd.DataFrame:
    """The run table of the default config, as committed.

    >>> reference_runs().query("variant == 'comsoal'").groupby("horizon").size().max().item()
    100
    """
    return pd.read_csv(STUDY_ROOT / "data/reference-runs.csv")


def equal_to_reference(runs: pd.DataFrame, reference: pd.DataFrame) -> pd.Series:
    """For each run that the reference also has: are its success, count and cost the same?"""
    both = runs.merge(reference, on=["variant", "horizon", "seed"], suffixes=("", "_reference"))
    return (
        (both.success == both.success_reference)
        & (both.evaluations == both.evaluations_reference)
        & np.isclose(both.best_cost, both.best_cost_reference, rtol=0, atol=2e-6)
    )


def reference_check(
    runs: pd.DataFrame, reference: pd.DataFrame, changed: list[str], max_evaluations: int
) -> str:
    if changed:
        return f"No run is compared with the reference: the config changes {', '.join(changed)}."
    usual = load_config()["max_evaluations"]
    same_budget = runs.horizon.map(
        lambda horizon: paper_budget(horizon, max_evaluations) == paper_budget(horizon, usual)
    )
    equal = equal_to_reference(runs[same_budget], reference)
    if equal.empty:
        return "No run is compared with the reference: it has other variants, horizons or budgets."
    outcome = f"{equal.sum():,} of {len(equal):,} runs equal the reference runs."
    others = len(runs) - len(equal)
    return outcome + f" The other {others:,} have no counterpart there." * (others > 0)
