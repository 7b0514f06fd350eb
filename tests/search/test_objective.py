import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lotsizing.model.cycles import cycle_costs
from lotsizing.search.fast.exhaustive import exhaustive
from lotsizing.search.fast.objective import CompiledObjective
from lotsizing.search.objective import Objective, RunOver
from lotsizing.solvers.static.shortest_path import shortest_path
from lotsizing.study.instances import study_instance


@pytest.fixture(scope="module", params=[Objective, CompiledObjective])
def kind(request):
    return request.param


@settings(derandomize=True, deadline=None, max_examples=60)
@given(horizon=st.integers(2, 130), density=st.sampled_from([0, 0.05, 0.5, 1]))
def test_the_cost_equals_a_walk_along_the_orders(kind, cycles_to, plain_cost, horizon, density):
    cycles = cycles_to(horizon)
    x = np.random.default_rng(horizon).random((horizon + 9, horizon - 1)) < density
    assert kind(cycles, 999, -np.inf)(x).tolist() == [plain_cost(cycles, row) for row in x]


def test_rounding_the_costs_changes_next_to_nothing(cycles_to, config):
    upper = np.triu_indices(49, 1)
    exact = cycle_costs(study_instance("published", config))
    assert np.abs(cycles_to(48)[upper] - exact[upper]).max() < 1e-10


def test_a_half_is_no_order(kind, cycles_to):
    objective = kind(cycles_to(3), 99, -np.inf)
    assert objective([0.5, 0.51]) == objective([0, 1]) != objective([1, 1])


def test_a_batch_stops_at_the_optimum(kind, cycles_to):
    optimum, orders = shortest_path(cycles_to(12))
    batch = np.zeros((10, 11))
    batch[6, np.array(orders[1:]) - 1] = 1
    objective = kind(cycles_to(12), 99, optimum)
    for _ in range(2):  # a run that is over stays so
        with pytest.raises(RunOver):
            objective(batch)
        assert (objective.evaluations, objective.best_cost) == (7, optimum)


def test_a_batch_stops_at_the_budget(kind, cycles_to):
    objective = kind(cycles_to(12), 13, -np.inf)
    objective(np.zeros((10, 11)))
    with pytest.raises(RunOver):
        objective(np.zeros((10, 11)))
    assert objective.evaluations == 13


def test_a_changed_algorithm_cannot_evaluate_past_the_budget(cycles_to):
    objective = Objective(cycles_to(12), 13, -np.inf)
    objective.evaluate(np.zeros((10, 11)))
    with pytest.raises(RunOver):
        objective.evaluate(np.ones((4, 11)))
    assert objective.evaluations == 10


@pytest.mark.parametrize(
    ("candidate", "message"),
    [([0] * 12, "shape"), (0.5, "shape"), ([np.nan] * 11, "NaN"), (["1"] * 11, "real numbers")],
)
def test_nonsense_is_refused_and_not_counted(cycles_to, candidate, message):
    objective = Objective(cycles_to(12), 13, -np.inf)
    with pytest.raises((TypeError, ValueError), match=message):
        objective(candidate)
    assert objective.evaluations == 0


@pytest.mark.parametrize("horizon", [2, 12, 18, 24])
def test_exhaustive_search_finds_the_shortest_path(cycles_to, horizon):
    objective = CompiledObjective(cycles_to(horizon), 10**9, -np.inf)
    exhaustive(objective)
    optimum, orders = shortest_path(cycles_to(horizon))
    assert (objective.best_cost, objective.evaluations) == (optimum, 2 ** (horizon - 1))
    assert list(np.flatnonzero(objective.best) + 1) == orders[1:]
