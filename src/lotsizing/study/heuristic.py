"""One run of a heuristic with the study's settings, for `lotsizing solve --method`."""

from lotsizing.errors import InputError
from lotsizing.search.problem import Floats
from lotsizing.study.config import load_config
from lotsizing.study.published import paper_budget
from lotsizing.study.runs import run_seeds
from lotsizing.study.variants import build_optimiser

MAX_HORIZON = 1000  # populations grow with H², to some 120 MB here


def check_horizon(horizon: int) -> None:
    if horizon > MAX_HORIZON:
        raise InputError(f"the heuristics take at most {MAX_HORIZON} periods, not {horizon}")


def best_schedule(costs: Floats, variant: str, seed: int) -> tuple[list[int], int]:
    """The order periods of the best schedule found, and the evaluations made."""
    horizon, config = len(costs) - 1, load_config()
    check_horizon(horizon)
    if horizon < 2:
        build_optimiser(variant, 2, config)  # nothing to search, but a wrong name is still wrong
        return [0], 0
    budget = paper_budget(horizon, config["max_evaluations"])
    (run,) = run_seeds(variant, costs, [seed], budget, config)
    return run.orders, run.computed
