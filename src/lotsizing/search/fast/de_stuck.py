"""Let the members of a DE population rest that provably cannot improve. No run changes.

Selection is strict (Eq. 27), so a member stays as it is until its trial is cheaper. If no trial in
its reach is, it rests. Once all members rest, nothing can ever change: the run is stuck. In a long
stall each other member gets pivots: decisions of which a cheaper trial must change at least one.
Its trial is then built only if the mutant changes a pivot. The proofs are in `de_proof`.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from lotsizing.search.fast.de_mutation import mutant, others
from lotsizing.search.fast.de_proof import (
    Paths,
    Reach,
    can_improve,
    changes,
    find_extremes,
    find_pivots,
    find_reach,
    is_outside,
)
from lotsizing.search.fast.engine.compiling import inlined, separate
from lotsizing.search.fast.engine.evaluation import Evaluator, Schedules
from lotsizing.search.fast.engine.lanes import blocks
from lotsizing.search.fast.engine.population import Indices, Population, Vectors, append_if

IDLE = 8  # generations without a winner, before a proof is tried. It affects the time alone.
AWAKE, RESTING, PIVOTED = range(3)


class Proofs(NamedTuple):
    states: NDArray[np.uint8]  # of each member
    pivots: Schedules  # of each member that is PIVOTED
    extremes: Vectors  # the proofs hold while the best member stays and all stay within these
    # Arrays that each proof overwrites
    reach: Reach
    allowed: Schedules
    paths: Paths


def no_proofs(evaluator: Evaluator, size: int) -> Proofs:
    words, cycles = len(evaluator.free), evaluator.cycles
    return Proofs(
        states=np.full(size, AWAKE, np.uint8),
        pivots=np.zeros((size, words), np.uint16),
        extremes=blocks(4, words),
        reach=Reach(np.zeros(words, np.uint16), blocks(words)),
        allowed=np.zeros(words, np.uint16),
        paths=Paths(cycles, np.zeros(len(cycles), np.uint32), np.zeros(len(cycles))),
    )


@inlined
def is_stuck(de: Any, parents: Population, g: int, idle: int, proofs: Proofs) -> bool:
    """Make the proofs that are due after `idle` generations, and say whether all members rest."""
    # Finding pivots takes H³ steps and a trial H, so they pay only after some H² idle generations.
    stalled = 4 * IDLE + len(proofs.paths.cycles) ** 2 // 256
    if idle == stalled and not de.in_place:
        give_pivots(de, parents, proofs)
    return bool(idle == IDLE and let_rest(de, parents, g, proofs) == de.size)


@separate
def hopeful(
    de: Any, parents: Population, g: int, r: Indices, proofs: Proofs, members: Indices
) -> int:
    """List and count the members whose trial could win in this generation."""
    x, pivots, count = parents.x, proofs.pivots, 0
    for i in range(np.uint64(de.size)):
        could_win = proofs.states[i] == AWAKE
        if proofs.states[i] == PIVOTED:
            chosen = others(r, i)
            for j in range(x.shape[1]):
                if pivots[i, j]:
                    v = mutant(de.operator, de.f, x, i, g, chosen, j)
                    could_win |= changes(de, parents.schedules[i, j], v) & pivots[i, j] != 0
        count = append_if(could_win, members, count, i)
    return count


@inlined
def wake(x: Vectors, winner: int, g: int, proofs: Proofs) -> None:
    """Wake a winner, and all members if it breaks what the proofs took for granted."""
    proofs.states[winner] = AWAKE
    if winner == g or is_outside(x[winner], proofs.extremes):
        proofs.states.fill(AWAKE)


@separate
def let_rest(de: Any, parents: Population, g: int, proofs: Proofs) -> int:
    """Mark the members that cannot improve, and count all that are marked."""
    states, _, extremes, reach, _, paths = proofs
    find_extremes(parents.x, g, extremes)
    awake = 0
    for i in range(de.size):
        pays = awake <= 4 + 0.8 * i  # stop proving once fewer than a fifth turn out to rest
        if pays and states[i] != RESTING:
            find_reach(de, parents, i, extremes, reach)
            if not can_improve(paths, parents.schedules[i], parents.costs[i], reach.decisions):
                states[i] = RESTING
        awake += states[i] != RESTING
    return int(de.size - awake)


@separate
def give_pivots(de: Any, parents: Population, proofs: Proofs) -> None:
    """Give pivots to the members that are awake. `let_rest` must have seen this population."""
    states, pivots, extremes, reach, allowed, paths = proofs
    last = 0
    for i in range(de.size):
        if states[i] == AWAKE:
            schedule, cost = parents.schedules[i], parents.costs[i]
            find_reach(de, parents, i, extremes, reach)
            # Stalled members are alike, so first try the pivots of the one before.
            for j in range(len(allowed)):
                pivots[i, j], allowed[j] = pivots[last, j], reach.decisions[j] & ~pivots[last, j]
            if cost != parents.costs[last] or can_improve(paths, schedule, cost, allowed):
                find_pivots(paths, schedule, cost, reach, allowed, pivots[i])
            states[i], last = PIVOTED, i
