"""SciPy's dual annealing as an optimiser of the study: see docs/own-optimiser.md."""

import numpy as np
from scipy.optimize import dual_annealing

from lotsizing.search.objective import Objective


def anneal(objective: Objective, rng: np.random.Generator) -> None:
    bounds = [(0, 1)] * objective.dimension
    while True:  # the objective ends the run, at the optimum or the budget
        # The cost is flat between roundings, so SciPy's gradient steps would be wasted.
        dual_annealing(objective, bounds, maxiter=50, no_local_search=True, rng=rng)
