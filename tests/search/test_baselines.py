import numpy as np
import pytest
from scipy import stats

from lotsizing.search.baselines.silver_meal import silver_meal_orders
from lotsizing.solvers.static.shortest_path import shortest_path
from lotsizing.study.runs import run_seeds

HORIZON, BUDGET = 12, 1000


def flipped(x, rng, strength):
    return x ^ (rng.random(len(x)) < strength / len(x))


def plain_ea(cost, n, rng):
    parent = rng.random(n) < 0.5
    yield [parent]
    while True:
        if ((child := flipped(parent, rng, 2)) != parent).any():
            yield [child]
            parent = child if cost(child) <= cost(parent) else parent


def plain_ga(cost, n, rng):
    population = list(rng.random((10, n)) < 0.5)
    while True:
        yield population
        costs = [cost(member) for member in population]
        winners = [min(pair, key=costs.__getitem__) for pair in rng.integers(10, size=(18, 2))]
        population = [population[np.argmin(costs)]] + [
            flipped(np.where(rng.random(n) < 0.5, population[a], population[b]), rng, 1)
            for a, b in zip(winners[::2], winners[1::2], strict=True)
        ]


def plain_local_search(cost, n, rng):
    moves = [move for j in range(n) for move in ([j], [j, j + 1])][:-1]
    while True:
        x = rng.random(n) < 0.5
        yield [x]
        waiting = list(range(len(moves)))
        while waiting:
            move = moves[k := waiting.pop(0)]
            if len(move) == 1 or x[move].sum() == 1:
                neighbour = x ^ np.isin(range(n), move)
                yield [neighbour]
                if cost(neighbour) < cost(x):
                    x, waiting = neighbour, [*range(k + 1, len(moves)), *range(k)]


@pytest.mark.parametrize(
    ("variant", "plain"), [("ea-c2", plain_ea), ("ga-n10-c1", plain_ga), ("ls", plain_local_search)]
)
def test_a_baseline_agrees_in_distribution_with_a_plain_one(cycles_to, plain_cost, variant, plain):
    cycles, rng, theirs = cycles_to(HORIZON), np.random.default_rng(0), []
    optimum, _ = shortest_path(cycles)
    for _ in range(200):
        count = 0
        for batch in plain(lambda x: plain_cost(cycles, x), HORIZON - 1, rng):
            count += len(batch)
            if count >= BUDGET or any(plain_cost(cycles, x) == optimum for x in batch):
                break
        theirs.append(count)
    ours = [run.evaluations for run in run_seeds(variant, cycles, range(2000), BUDGET, {})]
    assert stats.ks_2samp(ours, theirs).pvalue > 0.01


@pytest.mark.parametrize("variant", ["ea-c2", "ga-n10-c1", "ls", "ils-w8", "silver-meal"])
@pytest.mark.parametrize("horizon", [2, 17, 130])
def test_a_baseline_reports_a_real_schedule_within_budget(cycles_to, variant, horizon):
    cycles = cycles_to(horizon)
    (run,) = run_seeds(variant, cycles, [0], 3001, {})
    assert cycles[run.orders, [*run.orders[1:], horizon]].sum() == run.best_cost
    assert run.computed <= run.evaluations <= 3001


def test_silver_meal_on_an_example_worked_by_hand():
    # Setup 80, holding 2. Costs a period from period 1: 80, 70, 102.7; from 3: 80, 45, 56.7.
    demand = [18, 30, 42, 5, 20]
    cycles = np.full((6, 6), np.inf)
    for i, j in zip(*np.triu_indices(6, 1), strict=True):
        cycles[i, j] = 80 + 2 * sum((t - i) * demand[t] for t in range(i, j))
    assert silver_meal_orders(cycles) == [0, 2, 4]
