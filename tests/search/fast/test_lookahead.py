import numpy as np
import pytest

from lotsizing.search.costs import exactly_summable
from lotsizing.search.fast.engine.evaluation import pack_schedules
from lotsizing.search.fast.lookahead import lower_bounds, promising
from lotsizing.search.fast.objective import CompiledObjective
from lotsizing.study.runs import run_seeds
from lotsizing.study.variants import build_optimiser


@pytest.mark.parametrize(("horizon", "words"), [(17, 1), (18, 1), (23, 1), (33, 2), (39, 2)])
def test_a_start_is_kept_just_if_one_of_all_its_ends_is_below_the_bar(plain_cost, horizon, words):
    rng, rest = np.random.default_rng(horizon), horizon - 1 - 16 * words
    cycles = exactly_summable(rng.uniform(1, 9, (horizon + 1, horizon + 1)))
    starts = rng.random((30, 16 * words)) < np.linspace(0, 0.6, 30)[:, None]
    ends = np.arange(2**rest)[:, None] >> np.arange(rest) & 1
    least = np.array([min(plain_cost(cycles, np.r_[s, end]) for end in ends) for s in starts])
    objective, schedules, room = (
        CompiledObjective(cycles, 1, 0),
        pack_schedules(starts),
        np.zeros(30),
    )
    evaluator, lower = objective.evaluator, lower_bounds(objective)
    for bar in least:
        listed = np.arange(30, dtype=np.uint32)
        count = promising(evaluator, lower, schedules, room, words, bar, listed)
        assert listed[:count].tolist() == np.flatnonzero(least < bar).tolist()


@pytest.mark.parametrize("horizon", [16, 17, 32, 33, 48, 70])
@pytest.mark.parametrize(("variant", "w"), [("hs-uniform-m10", 0.5), ("hs-ranking-m2", 0.75)])
def test_looking_ahead_changes_no_harmony(cycles_to, config, horizon, variant, w):
    def play(seed, looks_ahead):
        settings = config | {"pitch_step": w, "skip_hopeless_work": looks_ahead}
        optimiser = build_optimiser(variant, horizon, settings)
        objective = CompiledObjective(cycles_to(horizon), 200_000, -np.inf)
        assert optimiser.looks_ahead == looks_ahead
        memory = optimiser(objective, np.random.default_rng(seed))
        return memory.schedules.tolist(), objective.trace.tolist(), objective.evaluations

    assert all(play(seed, True) == play(seed, False) for seed in range(5))


@pytest.mark.parametrize("horizon", [2, 9, 16, 17, 18, 33, 48])
def test_looking_ahead_changes_no_comsoal_run(cycles_to, config, horizon):
    def sample(seed, looks_ahead):
        optimiser = build_optimiser(
            "comsoal", horizon, config | {"skip_hopeless_work": looks_ahead}
        )
        objective = CompiledObjective(cycles_to(horizon), 200_001, -np.inf)
        assert optimiser.keywords == {"looks_ahead": looks_ahead}
        optimiser(objective, np.random.default_rng(seed))
        return objective.best.tolist(), objective.trace.tolist(), objective.evaluations

    assert all(sample(seed, True) == sample(seed, False) for seed in range(5))


@pytest.mark.parametrize("variant", ["comsoal", "hs-uniform-m10"])
@pytest.mark.parametrize(("looks_ahead", "tables"), [(False, 0), (True, 1)])
def test_a_batch_tabulates_once_and_a_timed_one_never(
    cycles_to, config, variant, looks_ahead, tables
):
    lower_bounds.cache_clear()
    settings = config | {"skip_hopeless_work": looks_ahead}
    list(run_seeds(variant, cycles_to(18), range(3), 2048, settings))
    assert lower_bounds.cache_info().misses == tables
