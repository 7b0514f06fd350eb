"""Local search that adds, drops or shifts an order, with restarts. A baseline: not in the paper."""

from typing import NamedTuple

import numpy as np

from lotsizing.compiled import inlined, kernel
from lotsizing.search.bits import flip, orders, randomise
from lotsizing.search.objective import Objective
from lotsizing.search.problem import Problem, Schedules, copy, evaluate, solved, spend
from lotsizing.search.stream import Stream, open_stream, scaled, word


class LocalSearch(NamedTuple):
    # A restart redraws this many periods in a row of the best schedule so far. All of them make it
    # a fresh start; fewer make it an iterated local search.
    window: int

    def __call__(self, objective: Objective, rng: np.random.Generator) -> None:
        _restart(self, objective.problem, open_stream(rng), objective.dimension)


@kernel
def _restart(search: LocalSearch, problem: Problem, stream: Stream, n: int) -> None:
    schedule, window = np.empty_like(problem.free), min(search.window, n)
    randomise(problem, stream, schedule)
    start = 0
    while _descend(problem, schedule, n, start):
        copy(problem.best, schedule)
        start = int(scaled(word(stream), n - window + 1))
        for j in range(start, start + window):
            if word(stream) & np.uint64(1):
                flip(schedule, j)


@inlined
def _descend(problem: Problem, schedule: Schedules, n: int, start: int) -> bool:
    """Take each move that helps, in turn, until none does. Return whether the run goes on."""
    if solved(problem) or not spend(problem, 1):
        return False
    cost = evaluate(problem, schedule)
    move, fruitless = 2 * start, 0
    while fruitless < 2 * n:
        j, shift = move // 2, move % 2 == 1
        move, fruitless = (move + 1) % (2 * n), fruitless + 1
        if shift and (j + 1 == n or orders(schedule, j) == orders(schedule, j + 1)):
            continue
        if solved(problem) or not spend(problem, 1):
            return False
        _toggle(schedule, j, shift)
        neighbour = evaluate(problem, schedule)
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
