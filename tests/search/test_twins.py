"""Each plain algorithm against its compiled twin: the same last population, bit for bit."""

from contextlib import suppress
from itertools import product

import numpy as np
import pytest

from lotsizing.search.fast.engine.evaluation import unpack_schedules
from lotsizing.search.fast.objective import CompiledObjective
from lotsizing.search.objective import Objective, RunOver
from lotsizing.study.variants import build_optimiser

HORIZONS = [2, 3, 12, 16, 17, 18, 33, 48, 65, 70, 130]  # around the kernels' blocks of 16
BOUNDS = ["clamp", "resample", "none"]
UPDATES = ["generational", "in-place"]


@pytest.fixture
def compare(config):
    def run(kind, variant, cycles, budget, settings):
        objective, last = kind(cycles, budget, -np.inf), None
        optimiser = build_optimiser(variant, len(cycles) - 1, settings, plain=kind is Objective)
        with suppress(RunOver):
            last = optimiser(objective, np.random.default_rng(5))
        return objective, last

    def compare(variant, cycles, budget=2_500, **changes):
        n = len(cycles) - 2
        settings = config | {"population_factor": 3 if n < 5 else 1} | changes
        plain, population = run(Objective, variant, cycles, budget, settings)
        fast, state = run(CompiledObjective, variant, cycles, budget, settings)
        assert plain.best_cost == fast.best_cost
        assert plain.best.tolist() == fast.best.tolist()
        # In place, the plain code dates an improvement by its trial, the kernel by its generation.
        columns = [1] if settings["de_update"] == "in-place" else [0, 1]
        assert plain.trace[:, columns].tolist() == fast.trace[:, columns].tolist()
        if variant.startswith("de") and settings["skip_hopeless_work"]:
            assert plain.evaluations >= fast.evaluations
        else:
            assert plain.evaluations == fast.evaluations
        if variant.startswith("hs"):
            assert np.array_equal(population, unpack_schedules(state.schedules, n))
        elif variant != "comsoal":
            x = getattr(state, "now", state).x
            assert np.array_equal(population, x["lanes"].reshape(len(x), -1)[:, :n])

    return compare


@pytest.mark.parametrize(
    ("operator", "bounds", "update", "first"),
    list(product(range(1, 6), BOUNDS, UPDATES, ["real", "binary"])),
)
def test_de_under_every_setting(compare, cycles_to, operator, bounds, update, first):
    settings = {"bounds": bounds, "de_update": update, "de_first_population": first}
    budget = 250 if update == "in-place" else 2_500
    for horizon, skip in (18, True), (70, False):
        variant = f"de{operator}-f0.7-cr0.3"
        compare(variant, cycles_to(horizon), budget, **settings, skip_hopeless_work=skip)


@pytest.mark.parametrize(
    ("topology", "limit", "bounds", "first"),
    list(product(["lbest", "gbest"], [0.3, 1, "none"], BOUNDS, ["symmetric", "unit"])),
)
def test_pso_under_every_setting(compare, cycles_to, topology, limit, bounds, first):
    settings = {"bounds": bounds, "velocity_limit": limit, "first_velocities": first}
    for horizon in 18, 70:
        compare(f"pso-{topology}", cycles_to(horizon), **settings)


def test_pso_over_a_thousand_iterations(compare, cycles_to):
    compare("pso-gbest", cycles_to(18), 20_000)


@pytest.mark.parametrize(
    ("pressure", "w", "skip"), list(product([1, 1.3, 2], [0.5, 0.6, 1, 3], [True, False]))
)
def test_hs_under_every_setting(compare, cycles_to, pressure, w, skip):
    settings = {"ranking_pressure": pressure, "pitch_step": w, "skip_hopeless_work": skip}
    for horizon in 18, 70:
        compare("hs-ranking-m5", cycles_to(horizon), **settings)


VARIANTS = [
    "pso-lbest",
    "pso-gbest",
    "de1-f0.3-cr0.7",
    "de2-f0.7-cr0",
    "de5-f2-cr1",
    "hs-uniform-m2",
    "hs-ranking-m1",
    "comsoal",
]


@pytest.mark.parametrize(("variant", "horizon"), list(product(VARIANTS, HORIZONS)))
def test_any_horizon(compare, cycles_to, variant, horizon):
    compare(variant, cycles_to(horizon), 20 * horizon + 1)


@pytest.mark.parametrize("variant", VARIANTS)
def test_ties_are_broken_alike(compare, variant):
    lengths = np.arange(41) - np.arange(41)[:, None]  # all periods alike, so many schedules tie
    compare(variant, np.where(lengths > 0, 5.0 + lengths**2, np.inf))


@pytest.mark.parametrize("bounds", BOUNDS)
@pytest.mark.parametrize("operator", [1, 3, 4])
def test_de_runs_that_stall_for_long(compare, cycles_to, operator, bounds):
    compare(f"de{operator}-f0.3-cr0.7", cycles_to(36), 8_000, bounds=bounds)
