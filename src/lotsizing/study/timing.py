"""The times of Tables 2 and 4. At each horizon the methods take turns, a run or a slice each, so
that a slow spell of the machine hits them alike."""

import time
from collections.abc import Callable, Iterator
from functools import partial
from itertools import zip_longest

import numpy as np
import pandas as pd

from lotsizing.model.cycles import cycle_costs
from lotsizing.model.instance import Instance
from lotsizing.search.costs import exactly_summable
from lotsizing.search.fast.exhaustive import exhaustive
from lotsizing.search.fast.objective import CompiledObjective
from lotsizing.solvers.static.shortest_path import shortest_path
from lotsizing.study.config import Config
from lotsizing.study.published import REPORTED, paper_budget
from lotsizing.study.runs import run_seeds

PACE_SAMPLE = 2**24  # schedules timed to extrapolate a horizon that is too long
TURNS = 100  # of the shortest path, and at most of exhaustive search
LEAST_SLICE = 2**17  # schedules in a turn: enough to dwarf the cost of the call


def time_horizon(
    instance: Instance, runs: pd.DataFrame, config: Config
) -> tuple[Config, pd.DataFrame]:
    """A row of Table 2, and the successful ones of the runs, each with its time taken anew."""
    horizon, cycles = instance.horizon, exactly_summable(cycle_costs(instance))
    optimum, orders = shortest_path(cycles)
    sequences, extrapolated = 2 ** (horizon - 1), horizon > config["exhaustive_limit"]
    exhaustive(CompiledObjective(cycles, budget=1, target=-np.inf))  # compile off the clock
    objective = CompiledObjective(
        cycles, PACE_SAMPLE if extrapolated else sequences, target=-np.inf
    )
    budget = paper_budget(horizon, config["max_evaluations"])
    won = runs[runs.success & (runs.horizon == horizon) & runs.variant.isin(REPORTED.values())]
    config = config | {"skip_hopeless_work": False}  # so that the times are the methods' own
    methods = {
        variant: (run.seconds for run in run_seeds(variant, cycles, list(seeds), budget, config))
        for variant, seeds in won.groupby("variant").seed
    }
    each = max(LEAST_SLICE, objective.budget // TURNS + 1)
    seconds = _in_turns(
        exhaustive=_timed(partial(exhaustive, objective, each), -(-objective.budget // each)),
        shortest_path=_timed(partial(shortest_path, cycles), TURNS),
        cycle_costs=_timed(partial(cycle_costs, instance), 5),
        **methods,
    )
    row = {
        "horizon": horizon,
        "sequences": sequences,
        "seconds": seconds.exhaustive.sum() / objective.evaluations * sequences,
        "extrapolated": extrapolated,
        "shortest_path_seconds": seconds.shortest_path.mean(),
        "cycle_costs_seconds": seconds.cycle_costs.mean(),
        "optimum": f"{optimum:.6f}",
        "order_periods": " ".join(str(period + 1) for period in orders),
    }
    turns = zip(won.groupby("variant").cumcount(), won.variant, strict=True)
    return row, won.assign(seconds=[seconds.at[turn, variant] for turn, variant in turns])


def _in_turns(**methods: Iterator[float]) -> pd.DataFrame:
    return pd.DataFrame(zip_longest(*methods.values(), fillvalue=np.nan), columns=list(methods))


def _timed(call: Callable[[], object], turns: int) -> Iterator[float]:
    for _ in range(turns):
        start = time.process_time()
        call()
        yield time.process_time() - start
