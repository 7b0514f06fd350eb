"""Differential evolution (Section 3.2).

The symbols are the paper's, and each row of an array is a member. "Unsaid" marks what the paper
leaves open; config/README.md gives our default for each such setting.
"""

import numpy as np

from lotsizing.search.bounds import confine
from lotsizing.search.draws import Draws, Indices, Reals
from lotsizing.search.objective import Objective

RANDOM_MEMBERS = {1: 2, 2: 3, 3: 2, 4: 4, 5: 5}  # how many of r1 … r5 each operator takes


def differential_evolution(
    objective: Objective,
    rng: np.random.Generator,
    N: int,
    operator: int,
    F: float,
    CR: float,
    first_population: str,
    update: str,
    bounds: str,
) -> Reals:
    objective.require_budget(2 * N)
    draw = Draws(rng, objective.dimension)
    j = np.arange(objective.dimension)

    x = draw.uniform(N)
    if first_population == "binary":  # Unsaid: Section 4.1 has both [0, 1]ⁿ and {0, 1}ⁿ
        x = x.round()
    G_x = objective.evaluate(x)

    # Unsaid: whether all members compete at once, as Eq. 27 reads, or one after another, so that
    # a winner already takes part in the next mutation.
    turns = [np.arange(N)] if update == "generational" else np.arange(N).reshape(N, 1)

    for _ in objective.iterations(N):
        r = draw.other_members(N, RANDOM_MEMBERS[operator])
        R, RI = draw.crossover(N)
        for i in turns:
            g = int(G_x.argmin())  # Eq. 24; of equals, the first

            v = mutate(operator, F, x, i, g, r[:, i])
            v = confine(v, bounds, draw)  # Unsaid: what happens outside [0, 1]

            u = np.where((R[i] <= CR) | (j == RI[i]), v, x[i])  # Eq. 26

            G_u = objective.evaluate(u)
            wins = G_u < G_x[i]
            x[i[wins]], G_x[i[wins]] = u[wins], G_u[wins]  # Eq. 27

    return x


def mutate(operator: int, F: float, x: Reals, i: Indices, g: int, r: Indices) -> Reals:
    """The mutants of the members i. The best member is g, and r[1], r[2], … are random ones."""
    match operator:
        case 1:
            return x[g] + F * (x[r[1]] - x[r[2]])  # Eq. 19
        case 2:
            return x[r[1]] + F * (x[r[2]] - x[r[3]])  # Eq. 20
        case 3:
            return x[i] + F * (x[g] - x[i] + x[r[1]] - x[r[2]])  # Eq. 21
        case 4:
            return x[g] + F * (x[r[1]] - x[r[2]] + x[r[3]] - x[r[4]])  # Eq. 22
        case _:
            return x[r[1]] + F * (x[r[2]] - x[r[3]] + x[r[4]] - x[r[5]])  # Eq. 23
