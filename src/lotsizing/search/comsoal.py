"""COMSOAL (Section 4.4): build random schedules, and keep the best.

The paper abandons a schedule as soon as it costs more than the best so far. Costs only add up, so
such a schedule could not have won. Finishing it, as here, changes no result and no count.
"""

import numpy as np

from lotsizing.search.draws import Draws
from lotsizing.search.objective import Objective

AT_ONCE = 1024  # schedules. The objective still counts them one by one.


def comsoal(objective: Objective, rng: np.random.Generator) -> None:
    draw = Draws(rng, objective.dimension)
    while True:
        x = draw.coins(AT_ONCE)  # Unsaid: each period orders with a chance of a half
        objective(x)  # keeps the best, and ends the run at the optimum or the budget
