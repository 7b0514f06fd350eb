"""Run a variant on a matrix of cycle costs, and write the rows of the run table."""

import csv
import sys
import time
import warnings
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cache
from typing import NamedTuple, TextIO

import numpy as np

from lotsizing.errors import InputError
from lotsizing.search.costs import Floats, exactly_summable
from lotsizing.search.objective import Objective, RunOver
from lotsizing.solvers.static.shortest_path import shortest_path
from lotsizing.study.config import Config
from lotsizing.study.published import paper_budget
from lotsizing.study.variants import PLUGIN, Optimiser, build_optimiser


class Run(NamedTuple):
    variant: str
    horizon: int
    seed: int
    success: bool
    evaluations: int  # as the paper counts: a failure is charged the whole budget
    best_cost: float
    seconds: float
    computed: int  # fewer than `evaluations` where a failing run ended early
    orders: list[int]  # of the best schedule, counting periods from 0
    trace: Floats


COLUMNS = Run._fields[:8]  # of the run table


def generator(variant: str, horizon: int, seed: int) -> np.random.Generator:
    """Each run has a stream of its own, whatever was run before it or beside it."""
    key = (horizon, *variant.encode())
    return np.random.default_rng(np.random.SeedSequence(seed, spawn_key=key))


def run_seeds(
    variant: str,
    cycles: Floats,
    seeds: Iterable[int],
    budget: int,
    config: Config,
    plain: bool = False,
) -> Iterator[Run]:
    """With `plain`, the same runs come from the plain NumPy code, and numba is not imported."""
    horizon = len(cycles) - 1
    cycles = exactly_summable(cycles)
    optimum, _ = shortest_path(cycles)
    objective = (Objective if plain else _compiled_objective())(cycles, budget, optimum)
    optimiser = build_optimiser(variant, horizon, config, plain)
    if not plain:
        _compile(variant, optimiser, objective)
    courses: dict[int, int] = {}
    for seed in seeds:
        objective.restart(target=optimum)
        rng = generator(variant, horizon, seed)
        start = time.process_time()
        with suppress(RunOver):
            optimiser(objective, rng)
        seconds = time.process_time() - start
        success = objective.best_cost <= optimum
        yield Run(
            variant=variant,
            horizon=horizon,
            seed=seed,
            success=success,
            evaluations=objective.evaluations if success else budget,
            best_cost=objective.best_cost,
            seconds=seconds,
            computed=objective.evaluations,
            orders=[0, *(np.flatnonzero(objective.best) + 1).tolist()],
            trace=objective.trace,
        )
        if PLUGIN.fullmatch(variant):
            courses[seed] = hash((objective.evaluations, objective.trace.tobytes()))
    if len(courses) > 1 and len(set(courses.values())) == 1:
        warnings.warn(
            f"optimiser {variant} makes the same run with all {len(courses)} seeds at horizon "
            f"{horizon}, so they are no independent sample; does it set a seed of its own?",
            stacklevel=2,
        )


def run_horizons(
    variant: str,
    cycles: Floats,
    horizons: Iterable[int],
    seeds: range,
    max_evaluations: int,
    config: Config,
) -> Iterator[Run]:
    for horizon in horizons:
        budget = paper_budget(horizon, max_evaluations)
        yield from run_seeds(variant, cycles[: horizon + 1, : horizon + 1], seeds, budget, config)


def _compiled_objective() -> type[Objective]:
    try:
        import numba  # noqa: F401
    except (ImportError, OSError) as error:  # the latter if LLVM's library cannot be loaded
        raise InputError(
            f"numba cannot be imported ({error}); `lotsizing run --plain` works without it"
        ) from None
    from lotsizing.search.fast.objective import CompiledObjective

    return CompiledObjective


def _compile(variant: str, optimiser: Optimiser, objective: Objective) -> None:
    """Keep compilation off the clock, with a run whose target any schedule meets."""
    objective.restart(target=sys.float_info.max)
    with suppress(RunOver):
        if PLUGIN.fullmatch(variant):
            objective(np.zeros(objective.dimension))
        else:
            optimiser(objective, np.random.default_rng(0))


def write_runs(runs: Iterable[Run], file: TextIO) -> list[Run]:
    """Write each row as its run ends."""
    writer = csv.writer(file, lineterminator="\n")
    written: list[Run] = []
    for run in runs:
        if not written:  # late, so that a refused run prints nothing
            writer.writerow(COLUMNS)
        writer.writerow([*run[:5], f"{run.best_cost:.6f}", f"{run.seconds:.6f}", run.computed])
        file.flush()
        written.append(run)
    return written


def trace_table(runs: Iterable[Run]) -> Floats:
    """Rows of horizon, seed, evaluations and best cost."""
    return np.array(
        [(run.horizon, run.seed, *point) for run in runs for point in run.trace.tolist()]
    )


def failure_ends(runs: Iterable[Run], cycles: Floats) -> Floats:
    """For each failed run: its horizon, and how far from the optimum it ends in cost and bits."""
    best = cache(lambda horizon: shortest_path(cycles[: horizon + 1, : horizon + 1]))
    rows = [
        (run.horizon, run.best_cost / optimum - 1, len(set(run.orders) ^ set(orders)))
        for run in runs
        if not run.success
        for optimum, orders in [best(run.horizon)]
        if optimum > 0
    ]
    return np.reshape(rows, (-1, 3))
