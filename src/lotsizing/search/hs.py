"""Harmony search (Section 3.3), on harmonies rounded to bits (Section 4.1)."""

from typing import NamedTuple

import numpy as np

from lotsizing.compiled import inlined, kernel, separate
from lotsizing.search.lanes import blocks, unpack, where
from lotsizing.search.objective import Objective
from lotsizing.search.population import Vectors, rounded
from lotsizing.search.problem import Floats, Problem, Schedules, copy, evaluate, solved, spend
from lotsizing.search.stream import (
    DRAW,
    Draws,
    Stream,
    at_most,
    fill,
    open_stream,
    symmetric,
    uniform,
)

HMCR, PAR = 0.9, 0.3  # Section 4.4


class Harmonies(NamedTuple):
    """Ordered by cost (Eq. 29); of equals, the older comes first."""

    schedules: Schedules
    costs: Floats


class HarmonySearch(NamedTuple):
    size: int  # N
    pressure: float  # the best harmony's chance over the average one's; 1 is uniform selection
    pitch_step: float  # w

    def __call__(self, objective: Objective, rng: np.random.Generator) -> Harmonies:
        produced, replaced = max(1, self.size // 2), max(1, self.size // 5)  # M_prod, M_rep
        objective.require_budget(self.size + produced)
        words = len(objective.problem.free)
        memory, finalists = (
            Harmonies(np.zeros((count, words), np.uint16), np.full(count, np.inf))
            for count in (self.size, replaced)
        )
        weights = np.linspace(self.pressure, 2 - self.pressure, self.size, dtype=np.float32)
        scratch = Scratch(
            draws=blocks(self.size, words, 4, dtype=DRAW),
            ones=blocks(words),
            new=np.zeros((produced, words), np.uint16),
            finalists=finalists,
        )
        _play(self, objective.problem, open_stream(rng), weights, memory, scratch)
        return memory


class Scratch(NamedTuple):
    draws: Draws
    ones: Vectors  # see `_chance_of_one`
    new: Schedules  # the M_prod new harmonies
    finalists: Harmonies  # the best M_rep of them


@kernel
def _play(
    hs: HarmonySearch,
    problem: Problem,
    stream: Stream,
    weights: Floats,
    memory: Harmonies,
    scratch: Scratch,
) -> None:
    draws, ones, new, finalists = scratch
    spend(problem, hs.size)
    fill(stream, draws)
    for i in range(hs.size):
        for j in range(len(ones)):
            new[0, j] = rounded(problem, uniform(draws[i, j, 0]), j)
        _insert(memory, new[0], evaluate(problem, new[0]))
    changed = True
    while spend(problem, len(new)):
        if changed:
            _chance_of_one(memory, weights, ones)
        fill(stream, draws[: len(new)])
        _improvise(hs, problem, draws, ones, new)
        # The best M_rep new harmonies replace the worst in memory, if they improve them.
        finalists.costs[:] = memory.costs[-1]
        for i in range(len(new)):
            _insert(finalists, new[i], evaluate(problem, new[i]))
        changed = finalists.costs[0] < memory.costs[-1]
        _merge(memory, finalists)
        if solved(problem):
            return


@separate
def _improvise(
    hs: HarmonySearch, problem: Problem, draws: Draws, ones: Vectors, new: Schedules
) -> None:
    for j in range(len(ones)):
        for i in range(len(new)):
            r, pick, big_r, q = draws[i, j, 0], draws[i, j, 1], draws[i, j, 2], draws[i, j, 3]
            # x_sj from memory or a random y: either is a bit, drawn by its chance of being 1.
            x = where(uniform(pick) < where(at_most(r, HMCR), ones[j], 0.5), 1.0, 0.0)  # Eq. 31
            x = where(at_most(big_r, PAR), x + symmetric(q) * hs.pitch_step, x)  # Eq. 32
            new[i, j] = rounded(problem, x, j)


@inlined
def _chance_of_one(memory: Harmonies, weights: Floats, ones: Vectors) -> None:
    """For each component, the chance that the selected harmony s holds a 1 there.

    Eq. 31 selects s anew for each component and takes one bit from it. To draw that bit by its
    chance is the same thing, and needs no look-up.
    """
    for j in range(len(ones)):
        held, total = where(unpack(0), 0.0, 0.0), np.float32(0)
        for s in range(len(weights)):
            held = held + where(unpack(memory.schedules[s, j]), weights[s], 0.0)
            total += weights[s]
        ones[j] = held / total


@inlined
def _insert(harmonies: Harmonies, schedule: Schedules, cost: float) -> None:
    """Put a harmony in its place and drop the worst, if it improves on that."""
    slot = len(harmonies.costs) - 1
    if cost < harmonies.costs[slot]:
        while slot and cost < harmonies.costs[slot - 1]:
            _put(harmonies, slot, harmonies.schedules[slot - 1], harmonies.costs[slot - 1])
            slot -= 1
        _put(harmonies, slot, schedule, cost)


@inlined
def _merge(memory: Harmonies, finalists: Harmonies) -> None:
    """Keep the best N of both, in one pass from the back."""
    old, new = len(memory.costs) - 1, len(finalists.costs) - 1
    while new >= 0:
        slot = old + new + 1
        if old >= 0 and finalists.costs[new] < memory.costs[old]:
            source, k, old = memory, old, old - 1
        else:
            source, k, new = finalists, new, new - 1
        if slot < len(memory.costs):
            _put(memory, slot, source.schedules[k], source.costs[k])


@inlined
def _put(harmonies: Harmonies, slot: int, schedule: Schedules, cost: float) -> None:
    copy(schedule, harmonies.schedules[slot])
    harmonies.costs[slot] = cost
