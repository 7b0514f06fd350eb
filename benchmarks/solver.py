"""Time and memory of the exact solver."""

import subprocess
import sys
import timeit
import warnings
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.page import peak_megabytes
from lotsizing import Instance, solve

EXAMPLE = Path(__file__).parents[1] / "examples/forecast.csv"
CASES = ("normal demand", "certain demand", "costs by period")


def random_instance(horizon: int, case: str) -> Instance:
    """Drawn from the Gaussians that fit the first 12 periods of the paper's Table 1."""
    random = np.random.default_rng(0)
    by_period, certain = case == "costs by period", case == "certain demand"
    return Instance.from_arrays(
        setup_cost=random.normal(102.8, 10.5, horizon),
        demand_mean=random.normal(52.5, 17.8, horizon).clip(1),
        demand_sd=0 if certain else random.normal(5.8, 2.0, horizon).clip(0.1),
        holding_cost=random.uniform(0.5, 2, horizon) if by_period else 1,
        backlog_cost=random.uniform(2, 20, horizon) if by_period else None,
        backlog_ratio=1e6 if certain else 9,  # Wagner and Whitin allow no backlog
    )


def best_time(call: Callable[[], object]) -> float:
    return min(timeit.repeat(call, number=1, repeat=3))


def time_and_memory(horizon: int, case: str) -> tuple[float, float]:
    warnings.simplefilter("ignore", UserWarning)
    seconds = best_time(partial(solve, random_instance(horizon, case)))
    return seconds, peak_megabytes()


def long_horizons() -> pd.DataFrame:
    rows = []
    for case in CASES:
        for horizon in (10_000, 100_000):
            with ProcessPoolExecutor(max_tasks_per_child=1) as fresh:  # its own peak memory
                rows.append((case, horizon, *fresh.submit(time_and_memory, horizon, case).result()))
    return pd.DataFrame(rows, columns=["case", "periods", "seconds", "peak MB"])


def beside_stockpyl() -> pd.DataFrame:
    from stockpyl.wagner_whitin import wagner_whitin

    rows = []
    for horizon in (12, 48, 200, 500):
        instance = random_instance(horizon, "certain demand")
        lists = instance.setup_cost.tolist(), instance.demand_mean.tolist()
        ours, theirs = partial(solve, instance), partial(wagner_whitin, horizon, 1, *lists)
        np.testing.assert_allclose(ours().expected_cost, theirs()[1], rtol=1e-9)
        own, other = best_time(ours), best_time(theirs)
        rows.append((horizon, own, other, other / own))
    return pd.DataFrame(rows, columns=["periods", "seconds", "stockpyl seconds", "stockpyl / ours"])


def start_up() -> pd.DataFrame:
    program = Path(sys.executable).with_name("lotsizing")
    commands = {"--help": ["--help"], "solve examples/forecast.csv": ["solve", str(EXAMPLE)]}
    run = partial(subprocess.run, check=True, capture_output=True)
    rows = [
        (f"lotsizing {name}", best_time(partial(run, [program, *arguments])))
        for name, arguments in commands.items()
    ]
    return pd.DataFrame(rows, columns=["command", "seconds"])


def measure() -> dict[str, pd.DataFrame]:
    return {
        "The exact solver on long horizons": long_horizons(),
        "Certain demand, beside stockpyl's `wagner_whitin`": beside_stockpyl(),
        "Start-up": start_up(),
    }
