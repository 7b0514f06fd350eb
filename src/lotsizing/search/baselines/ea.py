"""The (1+1) evolutionary algorithm on bits. A baseline: it is not in the paper."""

from typing import NamedTuple

import numpy as np

from lotsizing.search.fast.engine.bits import mutate, randomise, tabulate_gaps
from lotsizing.search.fast.engine.compiling import kernel
from lotsizing.search.fast.engine.evaluation import Evaluator, copy, evaluate, solved, spend
from lotsizing.search.fast.engine.stream import Stream, open_stream
from lotsizing.search.fast.objective import CompiledObjective


class OnePlusOne(NamedTuple):
    strength: float  # the expected number of flips

    def __call__(self, objective: CompiledObjective, rng: np.random.Generator) -> None:
        _climb(self, objective.evaluator, open_stream(rng), objective.dimension)


@kernel
def _climb(ea: OnePlusOne, evaluator: Evaluator, stream: Stream, n: int) -> None:
    parent, child = np.empty_like(evaluator.free), np.empty_like(evaluator.free)
    randomise(evaluator, stream, child)
    parent_cost, gaps = np.inf, tabulate_gaps(n, ea.strength)
    while not solved(evaluator) and spend(evaluator, 1):
        cost = evaluate(evaluator, child)
        if cost <= parent_cost:
            copy(child, parent)
            parent_cost = cost
        copy(parent, child)
        while not mutate(stream, child, n, gaps):  # a clone would waste an evaluation
            pass
