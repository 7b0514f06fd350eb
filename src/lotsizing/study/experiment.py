"""Runs on request: for `lotsizing run`, and from Python."""

import os
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from lotsizing.errors import InputError
from lotsizing.model.checks import whole_number
from lotsizing.model.cycles import cycle_costs
from lotsizing.model.instance import Instance
from lotsizing.study.config import checked, load_config, merged
from lotsizing.study.instances import study_instance
from lotsizing.study.published import paper_budget
from lotsizing.study.runs import COLUMNS, Run, run_seeds

MAX_HORIZON = 1000  # populations grow with H²
Changes = Mapping[str, Any] | str | Path | None


def run_variants(
    variants: str | Iterable[str],
    horizons: int | Iterable[int] | None = None,
    seeds: int | Iterable[int] = 0,
    *,
    instance: Instance | str | Path | None = None,
    budget: int | None = None,
    config: Changes = None,
    plain: bool = False,
) -> pd.DataFrame:
    """Rows of the run table, one for each variant, horizon and seed. A number is one of them.

    A variant is a name such as `pso-lbest`, or `module:function`. The instance is Table 1 unless
    given, the horizon all its periods, and the budget Table 3's. `config` holds the settings that
    differ from the study's, as a mapping or a file. `plain` runs the algorithms in plain NumPy,
    which gives the same success, evaluations and best cost, slowly and without numba.

    >>> runs = run_variants("de2-f0.7-cr0.3", horizons=[12, 18], seeds=range(2))
    >>> runs[["horizon", "seed", "success", "evaluations", "best_cost"]]
       horizon  seed  success  evaluations    best_cost
    0       12     0     True          840  1106.454283
    1       12     1     True          240  1106.454283
    2       18     0     True         4320  1800.844821
    3       18     1     True         3780  1800.844821
    """
    names, lengths, numbers = map(_listed, (variants, horizons, seeds))
    numbers = [whole_number("a seed", seed) for seed in numbers]
    rows = [
        run[: len(COLUMNS)]
        for variant in names
        for horizon in lengths
        for run in requested_runs(variant, horizon, numbers, instance, budget, config, plain)
    ]
    return pd.DataFrame(rows, columns=COLUMNS).round({"best_cost": 6, "seconds": 6})


def requested_runs(
    variant: str,
    horizon: int | None,
    seeds: Iterable[int],
    source: Instance | str | Path | None,
    budget: int | None,
    changes: Changes,
    plain: bool = False,
) -> Iterator[Run]:
    if not isinstance(variant, str):
        raise InputError(
            f"a variant is a name, such as pso-lbest or module:function, not {variant!r}"
        )
    if isinstance(changes, str | os.PathLike):
        config = checked(load_config(Path(changes)))
    else:
        config = checked(merged(load_config(), dict(changes or {})))
    instance = study_instance(config["instance"] if source is None else source, config)
    horizon = whole_number("the horizon", instance.horizon if horizon is None else horizon)
    if not 2 <= horizon <= instance.horizon:
        raise InputError(
            f"the horizon must be at least 2 and at most the instance's {instance.horizon} "
            f"periods, not {horizon}"
        )
    if horizon > MAX_HORIZON:
        raise InputError(f"the heuristics take at most {MAX_HORIZON} periods, not {horizon}")
    if budget is None:
        budget = paper_budget(horizon, config["max_evaluations"])
    budget = whole_number("the budget", budget, 1, 10**18)
    return run_seeds(variant, cycle_costs(instance.head(horizon)), seeds, budget, config, plain)


def _listed(values: Any) -> list[Any]:
    return (
        list(values) if isinstance(values, Iterable) and not isinstance(values, str) else [values]
    )
