"""SciPy's differential evolution is the same algorithm, written by others."""

from contextlib import suppress

import numpy as np
import pytest
from scipy import optimize, stats

from lotsizing.search.objective import Objective, RunOver
from lotsizing.solvers.static.shortest_path import shortest_path
from lotsizing.study.runs import run_seeds

HORIZON, SIZE, BUDGET, SEEDS = 24, 240, 72_000, 60


def scipy_evaluations(cycles, strategy, seed):
    objective = Objective(cycles, BUDGET, shortest_path(cycles)[0])
    rng = np.random.default_rng(seed)

    def cost(x):
        # SciPy accepts ties, which Eq. 27 does not. A penalty that grows with time breaks them
        # for the parent, and is too small to change any other comparison.
        return objective(x.T) + 1e-12 * objective.evaluations

    with suppress(RunOver):
        optimize.differential_evolution(
            cost,
            [(0, 1)] * objective.dimension,
            strategy=strategy,
            init=rng.random((SIZE, objective.dimension)),
            mutation=0.7,
            recombination=0.3,
            vectorized=True,
            updating="deferred",
            polish=False,
            tol=0,
            atol=-1,
            rng=rng,
        )
    return (
        max(2, -(-objective.evaluations // SIZE)) * SIZE
    )  # whole generations, as the paper counts


@pytest.mark.parametrize(
    ("operator", "strategy"), [(1, "best1bin"), (2, "rand1bin"), (5, "rand2bin")]
)
def test_evaluations_to_the_optimum_agree_in_distribution(cycles_to, config, operator, strategy):
    cycles, variant = cycles_to(HORIZON), f"de{operator}-f0.7-cr0.3"
    theirs = [scipy_evaluations(cycles, strategy, seed) for seed in range(SEEDS)]
    ours = {
        bounds: [
            run.evaluations
            for run in run_seeds(variant, cycles, range(500), BUDGET, config | {"bounds": bounds})
        ]
        for bounds in ("resample", "clamp")
    }
    print(strategy, np.mean(theirs), {bounds: np.mean(counts) for bounds, counts in ours.items()})
    assert stats.ks_2samp(theirs, ours["resample"]).pvalue > 0.01
    assert np.median(ours["resample"]) == pytest.approx(np.median(theirs), rel=0.15)
    assert stats.ks_2samp(theirs, ours["clamp"]).pvalue < 0.01  # so the test can tell rules apart
