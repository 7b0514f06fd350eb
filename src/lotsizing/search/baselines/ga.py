"""A genetic algorithm with uniform crossover. A baseline: it is not in the paper.

Each generation replaces the last, but for its best member. Parents win tournaments of two.
"""

from typing import NamedTuple

import numpy as np

from lotsizing.search.costs import Floats
from lotsizing.search.fast.engine.bits import mutate, randomise, tabulate_gaps
from lotsizing.search.fast.engine.compiling import inlined, kernel
from lotsizing.search.fast.engine.evaluation import Evaluator, copy, evaluate, solved, spend
from lotsizing.search.fast.engine.stream import Stream, open_stream, scaled, word
from lotsizing.search.fast.objective import CompiledObjective


class GeneticAlgorithm(NamedTuple):
    size: int
    strength: float  # the expected number of flips in a child

    def __call__(self, objective: CompiledObjective, rng: np.random.Generator) -> None:
        objective.require_budget(2 * self.size)
        _breed(self, objective.evaluator, open_stream(rng), objective.dimension)


@kernel
def _breed(ga: GeneticAlgorithm, evaluator: Evaluator, stream: Stream, n: int) -> None:
    parents = np.empty((ga.size, len(evaluator.free)), np.uint16)
    children, costs = np.empty_like(parents), np.empty(ga.size)
    gaps = tabulate_gaps(n, ga.strength)
    spend(evaluator, ga.size)
    for i in range(ga.size):
        randomise(evaluator, stream, parents[i])
        costs[i] = evaluate(evaluator, parents[i])
    while spend(evaluator, ga.size):  # whole generations, as the paper counts
        copy(evaluator.best, children[0])
        for i in range(1, ga.size):
            mother, father = _tournament(stream, costs), _tournament(stream, costs)
            for j in range(len(evaluator.free)):
                hers = np.uint16(word(stream))
                children[i, j] = parents[mother, j] & hers | parents[father, j] & ~hers
            mutate(stream, children[i], n, gaps)
        parents, children = children, parents
        for i in range(ga.size):
            costs[i] = evaluate(evaluator, parents[i])
        if solved(evaluator):
            return


@inlined
def _tournament(stream: Stream, costs: Floats) -> np.uint32:
    first, second = scaled(word(stream), len(costs)), scaled(word(stream), len(costs))
    return second if costs[second] < costs[first] else first
