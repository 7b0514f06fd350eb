"""The planner's rule of Silver and Meal, on expected cycle costs. Not in the paper.

It is no black-box search: it reads the cycle costs, and builds a single schedule.
"""

import numpy as np

from lotsizing.search.costs import Floats
from lotsizing.search.objective import Objective


def silver_meal_orders(cycles: Floats) -> list[int]:
    """Lengthen each cycle until its cost a period would rise."""
    horizon = len(cycles) - 1
    starts = [0]
    while starts[-1] < horizon:
        start = starts[-1]
        per_period = cycles[start, start + 1 :] / np.arange(1, horizon - start + 1)
        rises = np.append(np.diff(per_period) > 0, True)
        starts.append(start + 1 + int(rises.argmax()))
    return starts[:-1]


def silver_meal(objective: Objective, rng: np.random.Generator) -> None:
    periods = np.arange(1, objective.dimension + 1)
    objective(np.isin(periods, silver_meal_orders(objective.cycles)))
