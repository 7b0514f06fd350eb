"""The (1+1) evolutionary algorithm on bits. A baseline: it is not in the paper."""

from typing import NamedTuple

import numpy as np

from lotsizing.compiled import kernel
from lotsizing.search.bits import mutate, randomise
from lotsizing.search.objective import Objective
from lotsizing.search.problem import Problem, copy, evaluate, solved, spend
from lotsizing.search.stream import Stream, open_stream


class OnePlusOne(NamedTuple):
    strength: float  # the expected number of flips

    def __call__(self, objective: Objective, rng: np.random.Generator) -> None:
        _climb(self, objective.problem, open_stream(rng), objective.dimension)


@kernel
def _climb(ea: OnePlusOne, problem: Problem, stream: Stream, n: int) -> None:
    parent, child = np.empty_like(problem.free), np.empty_like(problem.free)
    randomise(problem, stream, child)
    parent_cost = np.inf
    while not solved(problem) and spend(problem, 1):
        cost = evaluate(problem, child)
        if cost <= parent_cost:
            copy(child, parent)
            parent_cost = cost
        copy(parent, child)
        while not mutate(stream, child, n, ea.strength):  # a clone would waste an evaluation
            pass
