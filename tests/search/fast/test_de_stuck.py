from itertools import permutations, product

import numpy as np
import pytest

from lotsizing.search.fast.de import DifferentialEvolution
from lotsizing.search.fast.de_stuck import RESTING, give_pivots, let_rest, no_proofs
from lotsizing.search.fast.engine.evaluation import pack_schedules, unpack_schedules
from lotsizing.search.fast.engine.population import CLAMP, empty_population
from lotsizing.search.fast.objective import CompiledObjective
from lotsizing.study.runs import run_seeds
from lotsizing.study.variants import build_optimiser


@pytest.mark.parametrize(
    ("operator", "bounds", "update"),
    [*product(range(1, 6), ["clamp", "resample", "none"], ["generational", "in-place"])],
)
def test_ending_stuck_runs_changes_no_result(cycles_to, config, operator, bounds, update):
    config |= {"bounds": bounds, "de_update": update, "population_factor": 1}  # these stick often
    ended = 0
    for f, cr in product([0.3, 0.5, 0.7], repeat=2):
        on, off = (
            list(
                run_seeds(
                    f"de{operator}-f{f}-cr{cr}",
                    cycles_to(30),
                    range(4),
                    30_000,
                    config | {"skip_hopeless_work": ends},
                )
            )
            for ends in (True, False)
        )
        assert [run[:6] for run in on] == [run[:6] for run in off]
        assert all(run.computed == run.evaluations for run in off)
        ended += sum(run.computed < run.evaluations for run in on)
    assert ended > 0 or (operator == 5 and bounds != "clamp")  # whose reach is the whole box


@pytest.mark.parametrize(
    "variant",
    ["de3-f0.3-cr0.7", "de3-f0.5-cr0.5", "de1-f0.3-cr0.3", "de4-f0.7-cr0.7", "de2-f0.7-cr0.7"],
)
@pytest.mark.parametrize(
    "settings", [{}, {"population_factor": 1}, {"population_factor": 1, "bounds": "resample"}]
)
def test_rest_changes_no_member_of_the_population(cycles_to, config, variant, settings):
    config |= settings
    for seed in range(10):
        on, off = (
            build_optimiser(variant, 36, config | {"skip_hopeless_work": ends})(
                CompiledObjective(cycles_to(36), 400_000, -np.inf), np.random.default_rng(seed)
            )
            for ends in (True, False)
        )
        assert on.x.tobytes() == off.x.tobytes()


@pytest.mark.parametrize("variant", ["de1-f0.5-cr0.5", "de3-f0.7-cr0.7", "de4-f0.3-cr0.5"])
def test_nor_at_the_papers_size_and_budget(cycles_to, config, variant):
    on, off = (
        list(
            run_seeds(
                variant, cycles_to(48), range(4), 5_000_000, config | {"skip_hopeless_work": e}
            )
        )
        for e in (True, False)
    )
    assert [run[:6] for run in on] == [run[:6] for run in off]
    assert sum(run.computed for run in on) < 0.8 * sum(run.computed for run in off)


def test_each_trial_that_improves_a_member_changes_a_pivot_and_none_improves_one_that_rests(
    cycles_to, plain_cost
):
    """Brute force over every index triple and crossover mask, on populations near 0.5."""
    cycles, rng, outcomes = cycles_to(5), np.random.default_rng(0), set()
    evaluator = CompiledObjective(cycles, 1, -np.inf).evaluator
    de = DifferentialEvolution(4, 2, 0.5, 0.5, CLAMP, False, True)
    for _ in range(60):
        x = (rng.uniform(0.2, 0.8, 4) + rng.uniform(-0.12, 0.12, (4, 4))).astype(np.float32)
        population, proofs = empty_population(evaluator, 4), no_proofs(evaluator, 4)
        population.x["lanes"][:, 0, :4] = x
        population.schedules[:] = pack_schedules(x > 0.5)
        population.costs[:] = [plain_cost(cycles, member) for member in x]
        let_rest(de, population, 0, proofs)
        give_pivots(de, population, proofs)
        for i, pivots in enumerate(unpack_schedules(proofs.pivots, 4)):
            for (a, b, c), mask in product(
                permutations(set(range(4)) - {i}), product([False, True], repeat=4)
            ):
                trial = np.where(mask, x[a] + 0.5 * (x[b] - x[c]), x[i])
                changed = (trial > 0.5) != (x[i] > 0.5)
                built = proofs.states[i] != RESTING and changed[pivots].any()
                assert built or plain_cost(cycles, trial) >= population.costs[i]
                if changed.any():
                    outcomes.add((proofs.states[i] == RESTING, built))
    assert outcomes == {(True, False), (False, False), (False, True)}
