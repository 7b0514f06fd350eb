"""The objective that every optimiser gets: it costs schedules, counts them and ends the run."""

import os
import warnings
from typing import NoReturn, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from lotsizing.errors import InputError
from lotsizing.search.costs import Floats
from lotsizing.search.fast.engine.compiling import kernel
from lotsizing.search.fast.engine.evaluation import (
    TALLY,
    Evaluator,
    Schedules,
    evaluate,
    pack_schedules,
    solved,
    spend,
    tabulate_stretches,
    unpack_schedules,
)

__all__ = ["Objective"]

TRACE_POINTS = 4096
ONE_PROCESS = (
    "the objective cannot be pickled or sent to another process, where its evaluations would not "
    "be counted; use one worker, as the workflow already runs a batch on each core"
)
TRANSPOSE = "if a candidate is a column, as with SciPy's vectorized=True, call objective(x.T)"


class RunOver(BaseException):
    """Ends an optimiser. Like KeyboardInterrupt, it passes through `except Exception`."""


class Objective:
    """The cost of a candidate, a vector of `dimension` numbers in which > 0.5 means "order".

    Call it with one candidate to get a float, or with one a row to get an array. Each candidate
    counts as one evaluation. At the optimum or the budget, the call ends the run.

    >>> never = np.inf  # two periods: one cycle costs 9, and two cost 3 and 4
    >>> cycles = np.array([[never, 3, 9], [never, never, 4], [never, never, never]])
    >>> Objective(cycles, budget=10, target=0)([[0.2], [0.8]])
    array([9., 7.])
    """

    refusal: Exception | None  # of the last use, which a library may hide

    def __init__(self, cycles: Floats, budget: int, target: float) -> None:
        """`cycles` must be `exactly_summable`."""
        self.dimension = len(cycles) - 2
        self.budget = budget
        free = pack_schedules(np.ones((1, self.dimension), bool))[0]
        self.evaluator = Evaluator(
            cycles=np.ascontiguousarray(cycles),
            stretches=tabulate_stretches(cycles),
            free=free,
            tally=np.zeros(1, TALLY),
            best=np.zeros_like(free),
            trace=np.zeros((TRACE_POINTS, 2)),
        )
        self._process = os.getpid()
        self.restart(target)

    def __call__(self, candidates: ArrayLike) -> float | Floats:
        try:
            if os.getpid() != self._process:  # a fork copies it without pickling
                raise RuntimeError(ONE_PROCESS)
            x = self.checked(candidates)
        except (RuntimeError, TypeError, ValueError) as error:
            self.refusal = error
            raise
        self.refusal = None
        schedules = pack_schedules(np.atleast_2d(x) > 0.5)  # Eq. 33–35
        costs = np.empty(len(schedules))
        if not _evaluate_in_turn(self.evaluator, schedules, costs):
            raise RunOver
        return costs if x.ndim == 2 else float(costs[0])

    def __copy__(self) -> Self:
        """Libraries such as pygmo copy their problem, and a copy's evaluations must count."""
        return self

    def __deepcopy__(self, memo: object) -> Self:
        return self

    def __reduce__(self) -> NoReturn:
        self.refusal = RuntimeError(ONE_PROCESS)
        raise self.refusal

    def restart(self, target: float) -> None:
        self.refusal = None
        self.evaluator.tally[0] = (0, self.budget, 0, np.inf, target)

    @property
    def over(self) -> bool:
        met = self.best_cost <= self.evaluator.tally["target"][0]
        return bool(met) or self.evaluations == self.budget

    @property
    def evaluations(self) -> int:
        return int(self.evaluator.tally["evaluations"][0])

    @property
    def best_cost(self) -> float:
        return float(self.evaluator.tally["best_cost"][0])

    @property
    def best(self) -> NDArray[np.bool_]:
        return unpack_schedules(self.evaluator.best, self.dimension)

    @property
    def trace(self) -> Floats:
        return self.evaluator.trace[: self.evaluator.tally["points"][0]].copy()

    def require_budget(self, least: int) -> None:
        if self.budget < least:
            raise InputError(
                f"a budget of {self.budget} evaluations is too small: "
                f"the first population and one iteration take {least}"
            )

    def checked(self, candidates: object) -> NDArray[np.generic]:
        x = np.asarray(candidates)
        if x.dtype.kind not in "biuf":
            raise TypeError(f"a candidate must hold real numbers, not {x.dtype.name}")
        if x.ndim not in (1, 2) or x.shape[-1] != self.dimension or not x.size:
            n = self.dimension
            hint = f"; {TRANSPOSE}" * (x.ndim == 2 and len(x) == n)
            raise ValueError(
                f"candidates must have shape ({n},) or (count, {n}), not {x.shape}{hint}"
            )
        if x.shape == (self.dimension, self.dimension) and self.dimension > 1:
            warnings.warn(
                f"a square batch is read as one candidate a row; {TRANSPOSE}", stacklevel=1
            )
        if np.isnan(x).any():
            raise ValueError("a candidate holds NaN")
        return x


@kernel
def _evaluate_in_turn(evaluator: Evaluator, schedules: Schedules, costs: Floats) -> bool:
    """Return whether the run goes on."""
    for i in range(len(schedules)):
        if solved(evaluator) or not spend(evaluator, 1):
            return False
        costs[i] = evaluate(evaluator, schedules[i])
    return not solved(evaluator) and evaluator.tally[0].evaluations < evaluator.tally[0].budget
