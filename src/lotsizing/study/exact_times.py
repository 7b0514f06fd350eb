"""Table 2: time exhaustive search, check it against the shortest path, and time that too."""

import time
import timeit
from functools import partial

import numpy as np
import pandas as pd

from lotsizing.model.shortest_path import shortest_path
from lotsizing.search.exhaustive import exhaustive
from lotsizing.search.objective import Objective
from lotsizing.search.problem import Floats, exactly_summable

PACE_SAMPLE = 2**24  # schedules timed to extrapolate a horizon that is too long


def time_exact_methods(cycles: Floats, horizons: list[int], limit: int) -> pd.DataFrame:
    return pd.DataFrame([_time(cycles[: h + 1, : h + 1], h > limit) for h in horizons])


def _time(cycles: Floats, extrapolated: bool) -> dict[str, object]:
    horizon, cycles = len(cycles) - 1, exactly_summable(cycles)
    optimum, orders = shortest_path(cycles)
    sequences = 2 ** (horizon - 1)
    exhaustive(Objective(cycles, budget=1, target=-np.inf))  # compile off the clock
    objective = Objective(cycles, PACE_SAMPLE if extrapolated else sequences, target=-np.inf)
    start = time.process_time()
    exhaustive(objective)
    pace = (time.process_time() - start) / objective.evaluations
    if not extrapolated and (objective.best_cost, objective.evaluations) != (optimum, sequences):
        raise AssertionError(f"exhaustive search and the shortest path differ at H = {horizon}")
    timer = timeit.Timer(partial(shortest_path, cycles), timer=time.process_time)
    return {
        "horizon": horizon,
        "sequences": sequences,
        "seconds": pace * sequences,
        "extrapolated": extrapolated,
        "shortest_path_seconds": timer.timeit(200) / 200,
        "optimum": f"{optimum:.6f}",
        "order_periods": " ".join(str(period + 1) for period in orders),
    }
