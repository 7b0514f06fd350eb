"""Our kernels alone: the floor, longer horizons, other processors, two cores, compilation."""

import json
import os
import platform
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import cache

import numba
import numpy as np
import pandas as pd

from benchmarks.page import peak_megabytes
from lotsizing.model.cycles import cycle_costs
from lotsizing.search.costs import Floats, exactly_summable
from lotsizing.search.fast.engine.lanes import blocks
from lotsizing.search.fast.engine.population import Vectors
from lotsizing.search.fast.engine.stream import Stream, fill
from lotsizing.search.fast.objective import CompiledObjective
from lotsizing.study.config import load_config
from lotsizing.study.instances import from_table, regenerate, study_instance
from lotsizing.study.published import REPORTED
from lotsizing.study.variants import build_optimiser

EVALUATIONS = 96_000  # 200 generations at H = 48: before DE2 converges and look-ups get rare
REPEATS = 30  # the least time counts, since other loads only add to it
ROUNDS = 5  # the columns take turns too, since a slow spell can outlast one
Timer = Callable[[], float]  # runs, and returns nanoseconds an evaluation


@cache
def cycles_at(horizon: int) -> Floats:
    config = load_config()
    if horizon == 48:
        return exactly_summable(cycle_costs(study_instance("published", config)))
    return exactly_summable(cycle_costs(from_table(regenerate(0, horizon), config)))


def ours(algorithm: str, horizon: int = 48, runs: int = 1) -> Timer:
    config = load_config() | {"skip_hopeless_work": False}
    optimiser = build_optimiser(REPORTED[algorithm], horizon, config)
    objective = CompiledObjective(cycles_at(horizon), EVALUATIONS * horizon // 48, -np.inf)

    def timer() -> float:
        start = time.perf_counter_ns()
        for seed in range(runs):
            objective.restart(-np.inf)
            optimiser(objective, np.random.default_rng(seed))
        return (time.perf_counter_ns() - start) / (runs * objective.evaluations)

    return timer


def least(*timers: Timer, repeats: int = REPEATS) -> list[float]:
    """The timers take turns, so that a slow spell of the machine hits them alike."""
    return np.min([[timer() for timer in timers] for _ in range(repeats)], axis=0).tolist()


@numba.njit
def _draw_and_stream(stream: Stream, words: np.ndarray, x: Vectors, copy: Vectors) -> None:
    for _ in range(EVALUATIONS // len(x)):
        fill(stream, words)
        for i in range(len(x)):
            for j in range(x.shape[1]):
                copy[i, j] = x[i, j] + 1.0


def floor() -> float:
    """DE2's random numbers at H = 48 (15 words a member), and one pass over its population."""
    arrays = np.ones(1, np.uint64), np.zeros(480 * 15, np.uint64), blocks(480, 3), blocks(480, 3)
    start = time.perf_counter_ns()
    _draw_and_stream(*arrays)
    return (time.perf_counter_ns() - start) / EVALUATIONS


def worker() -> None:
    """Run in a process of its own: the first call's time, the pace after it, and peak memory."""
    results = {}
    for algorithm in sys.argv[2:]:
        timer, start = ours(algorithm), time.perf_counter()
        timer()
        first_call = time.perf_counter() - start
        paces = [timer() for _ in range(int(sys.argv[1]))]
        results[algorithm] = {"first": first_call, "least": min(paces), "median": np.median(paces)}
    print(json.dumps(results | {"MB": peak_megabytes()}))


def in_processes(count: int, repeats: int, *algorithms: str, **environment: str) -> list[dict]:
    command = [sys.executable, "-m", "benchmarks.kernels", str(repeats), *algorithms]
    jobs = [
        subprocess.Popen(command, env=os.environ | environment, stdout=subprocess.PIPE)
        for _ in range(count)
    ]
    return [json.loads(job.communicate()[0]) for job in jobs]


def round_of_paces(names: list[str]) -> pd.DataFrame:
    paces = pd.DataFrame({"algorithm": names})
    for horizon in 48, 480:
        paces[f"H = {horizon}"] = least(*(ours(name, horizon) for name in names))
    if platform.machine() == "x86_64":
        for title, cpu in ("AVX2 only", "haswell"), ("SSE2 only", "generic"):
            (run,) = in_processes(1, REPEATS, *names, NUMBA_CPU_NAME=cpu, NUMBA_CPU_FEATURES="")
            paces[f"H = 48, {title}"] = [run[name]["least"] for name in names]
    return paces


def measure() -> dict[str, pd.DataFrame]:
    names = ["DE2", "PSO", "HS", "COM"]
    rounds = pd.concat(round_of_paces(names) for _ in range(ROUNDS))
    paces = rounds.groupby("algorithm", sort=False, as_index=False).min()

    with tempfile.TemporaryDirectory() as empty:
        cold, warm = (in_processes(1, 1, *names, NUMBA_CACHE_DIR=empty)[0] for _ in range(2))
    compiling = pd.DataFrame(
        [(name, cold[name]["first"], warm[name]["first"]) for name in names],
        columns=["kernel", "first call, compiling (s)", "first call, from the cache (s)"],
    )
    lowest, de2 = least(floor, ours("DE2"))
    alone, together = (
        sum(1 / run["DE2"]["median"] for run in in_processes(count, 2000, "DE2"))
        for count in (1, 2)
    )
    others = {
        "Floor: DE2's random numbers and a pass over the population (ns an evaluation)": lowest,
        "DE2 over the floor": de2 / lowest,
        "Evaluations a second on two cores, over one core": together / alone,
        "Peak memory of a process that compiles (MB)": cold["MB"],
        "Peak memory of a process that loads from the cache (MB)": warm["MB"],
    }
    return {
        "Nanoseconds an evaluation, with N = 10 H": paces,
        "The floor, two cores and memory": pd.DataFrame(others.items(), columns=["", "value"]),
        "Compilation": compiling,
    }


if __name__ == "__main__":
    worker()
