"""Local search that adds, drops or shifts an order, with restarts. A baseline: not in the paper."""

from typing import NamedTuple

import numpy as np

from lotsizing.search.fast.engine.bits import flip, orders, randomise
from lotsizing.search.fast.engine.compiling import inlined, kernel
from lotsizing.search.fast.engine.evaluation import (
    Evaluator,
    Schedules,
    copy,
    evaluate,
    solved,
    spend,
)
from lotsizing.search.fast.engine.stream import Stream, open_stream, scaled, word
from lotsizing.search.fast.objective import CompiledObjective


class LocalSearch(NamedTuple):
    # A restart redraws this many periods in a row of the best schedule so far. All of them make it
    # a fresh start; fewer make it an iterated local search.
    window: int

    def __call__(self, objective: CompiledObjective, rng: np.random.Generator) -> None:
        _restart(self, objective.evaluator, open_stream(rng), objective.dimension)


@kernel
def _restart(search: LocalSearch, evaluator: Evaluator, stream: Stream, n: int) -> None:
    schedule, window = np.empty_like(evaluator.free), min(search.window, n)
    randomise(evaluator, stream, schedule)
    start = 0
    while _descend(evaluator, schedule, n, start):
        copy(evaluator.best, schedule)
        start = int(scaled(word(stream), n - window + 1))
        for j in range(start, start + window):
            if word(stream) & np.uint64(1):
                flip(schedule, j)


@inlined
def _descend(evaluator: Evaluator, schedule: Schedules, n: int, start: int) -> bool:
    """Take each move that helps, in turn, until none does. Return whether the run goes on."""
    if solved(evaluator) or not spend(evaluator, 1):
        return False
    cost = evaluate(evaluator, schedule)
    move, fruitless = 2 * start, 0
    while fruitless < 2 * n:
        j, shift = move // 2, move % 2 == 1
        move, fruitless = (move + 1) % (2 * n), fruitless + 1
        if shift and (j + 1 == n or orders(schedule, j) == orders(schedule, j + 1)):
            continue
        if solved(evaluator) or not spend(evaluator, 1):
            return False
        _toggle(schedule, j, shift)
        neighbour = evaluate(evaluator, schedule)
        if neighbour < cost:
            cost, fruitless = neighbour, 1  # the same move again would only undo this one
        else:
            _toggle(schedule, j, shift)
    return True


@inlined
def _toggle(schedule: Schedules, j: int, shift: bool) -> None:
    """Add or drop the order at j, or shift an order between j and j + 1."""
    flip(schedule, j)
    if shift:
        flip(schedule, j + 1)
