"""The compiled twin of `search/de.py`. Here j counts blocks of 16 components.

Most trials lose, so a trial is first built only as a schedule, and as a real vector if it wins.
Eq. 19–23 are in `de_mutation`, and `de_stuck` finds the members whose trials cannot win.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lotsizing.search.fast.de_mutation import draw_indices, mutant, others
from lotsizing.search.fast.de_stuck import IDLE, Proofs, hopeful, is_stuck, no_proofs, wake
from lotsizing.search.fast.engine.compiling import inlined, kernel, separate
from lotsizing.search.fast.engine.evaluation import Evaluator, solved, spend
from lotsizing.search.fast.engine.lanes import WIDTH, blocks, pack, where
from lotsizing.search.fast.engine.population import (
    NONE,
    RESAMPLE,
    Indices,
    Population,
    Vectors,
    append_if,
    bounded,
    cheapest,
    empty_population,
    replace,
    rounded,
    scatter,
    winners,
)
from lotsizing.search.fast.engine.stream import (
    DRAW,
    Draws,
    Stream,
    at_most,
    fill,
    fill_rows,
    open_stream,
    scaled,
)
from lotsizing.search.fast.objective import CompiledObjective


class DifferentialEvolution(NamedTuple):
    size: int  # N
    operator: int  # 1 to 5
    f: float
    cr: float
    bounds: int  # an index into population.BOUNDS
    in_place: bool  # a winner enters at once; Eq. 27 has it wait for the next generation
    end_when_stuck: bool
    binary_start: bool = False  # the first population lies in {0, 1}ⁿ, or else in [0, 1]ⁿ

    def __call__(self, objective: CompiledObjective, rng: np.random.Generator) -> Population:
        objective.require_budget(2 * self.size)
        population = empty_population(objective.evaluator, self.size)
        trials = empty_population(objective.evaluator, self.size)
        draws = blocks(2, *population.x.shape, dtype=DRAW)
        chance = Chance(np.zeros((7, self.size), np.uint32), np.zeros(self.size, np.uint64), *draws)
        proofs = no_proofs(objective.evaluator, self.size)
        _evolve(self, objective.evaluator, open_stream(rng), chance, population, trials, proofs)
        return population


class Chance(NamedTuple):
    """The random numbers of one generation."""

    r: Indices  # r[k, i] is r_k of member i
    forced: NDArray[np.uint64]  # the bits that give RI(i)
    crossover: Draws  # R_j
    redraw: Draws  # for components that leave [0, 1], if the rule is to resample


@kernel
def _evolve(
    de: DifferentialEvolution,
    evaluator: Evaluator,
    stream: Stream,
    chance: Chance,
    parents: Population,
    trials: Population,
    proofs: Proofs,
) -> None:
    scatter(evaluator, stream, de.binary_start, parents)
    g = cheapest(parents.costs)  # Eq. 24
    together = 1 if de.in_place else de.size
    everyone = chance.r[0]  # 0 … N − 1, once `draw_indices` has run
    some, shortlist = np.empty((2, de.size), np.uint32)
    idle, proving = 0, False
    while spend(evaluator, de.size):
        draw_indices(stream, de.operator, chance.r)
        members = everyone
        if proving and not de.in_place:  # in place, a winner may undo a proof at any time
            members = some[: hopeful(de, parents, g, chance.r, proofs, some)]
        _draw(de, evaluator, stream, chance, members)
        for first in range(0, len(members), together):
            group = members[first : first + together]
            changed = _round_trials(de, evaluator, chance, parents, g, group, trials, shortlist)
            won = shortlist[: winners(evaluator, trials, parents, shortlist[:changed])]
            _build_trials(de, chance, parents.x, g, won, trials.x)
            for i in won:
                replace(parents, trials, i)  # Eq. 27
                if (parents.costs[i], i) < (parents.costs[g], g):  # Eq. 24 still holds
                    g = i
                if proving:
                    wake(parents.x, i, g, proofs)
                idle = 0
        if solved(evaluator):
            return
        idle += 1  # generations since the last winner, counting its own
        proving |= de.end_when_stuck and idle == IDLE
        if proving and is_stuck(de, parents, g, idle, proofs):
            return


@inlined
def _draw(
    de: DifferentialEvolution,
    evaluator: Evaluator,
    stream: Stream,
    chance: Chance,
    members: Indices,
) -> None:
    fill_rows(stream, chance.crossover, members)
    fill(stream, chance.forced)
    for i in members:
        forced = scaled(chance.forced[i], len(evaluator.cycles) - 2)  # RI(i)
        chance.crossover[i, forced // WIDTH].k[forced % WIDTH] = 0  # so R_j <= CR holds there
    if de.bounds == RESAMPLE:
        fill_rows(stream, chance.redraw, members)


@separate
def _round_trials(
    de: DifferentialEvolution,
    evaluator: Evaluator,
    chance: Chance,
    parents: Population,
    g: int,
    members: Indices,
    trials: Population,
    shortlist: Indices,
) -> int:
    """Eq. 26 on the schedules alone. List and count the trials that differ from their parent."""
    x, count = parents.x, 0
    rule = RESAMPLE if de.bounds == RESAMPLE else NONE  # clamping changes no decision
    for i in members:
        r, changes = others(chance.r, i), 0
        for j in range(x.shape[1]):
            v = bounded(mutant(de.operator, de.f, x, i, g, r, j), rule, chance.redraw[i, j])
            crossed = pack(at_most(chance.crossover[i, j], de.cr))
            flips = (rounded(evaluator, v, j) ^ parents.schedules[i, j]) & crossed
            trials.schedules[i, j] = parents.schedules[i, j] ^ flips
            changes |= flips
        count = append_if(changes != 0, shortlist, count, i)
    return count


@inlined
def _build_trials(
    de: DifferentialEvolution, chance: Chance, x: Vectors, g: int, members: Indices, u: Vectors
) -> None:
    for i in members:
        r = others(chance.r, i)
        for j in range(x.shape[1]):
            v = bounded(mutant(de.operator, de.f, x, i, g, r, j), de.bounds, chance.redraw[i, j])
            u[i, j] = where(at_most(chance.crossover[i, j], de.cr), v, x[i, j])  # Eq. 26
