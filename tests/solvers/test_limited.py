"""Plans with packs, order limits and open orders, against every plan that the limits allow."""

import itertools

import numpy as np
import pytest

from lotsizing import InputError, Instance, price, simulate, solve
from lotsizing.solvers.dynamic import narrowing
from lotsizing.solvers.dynamic.limited import limited_plan
from lotsizing.solvers.problem import Problem

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning", "error::RuntimeWarning")
FAMILIES = ["normal", "gamma", "poisson", "negative-binomial"]


def drawn(distribution, seed):
    random = np.random.default_rng(seed)
    mean = random.choice([0, 3, 7, 11], 4).astype(float)
    return Instance.from_arrays(
        setup_cost=random.choice([0, 5, 30], 4),
        holding_cost=random.uniform(0.3, 2, 4),
        backlog_cost=random.uniform(0.5, 20, 4),
        demand_mean=mean,
        demand_sd=None if distribution == "poisson" else np.sqrt(1.5 * mean),
        distribution=distribution,
        lead_time=int(random.integers(2)),
        initial_inventory=random.choice([0, -4, 9]),
        receipts=random.choice([0, 0, 6], 4),
    )


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("distribution", FAMILIES)
def test_against_enumeration(distribution, seed):
    instance, random = drawn(distribution, seed), np.random.default_rng(seed)
    pack, least, lead = random.choice([6, 8]), random.choice([0, 10, 16]), instance.lead_time
    most = np.array([30, *random.choice([0, 12, 20, 30], 3)])
    allowed = [[0, *(q for q in range(pack, top + 1, pack) if q >= least)] for top in most]
    plans = list(itertools.product(*[[0]] * lead, *allowed[: 4 - lead]))
    plan = solve(instance, pack=pack, min_order=least, max_order=most, continuing=False)
    assert tuple(plan.lots) in plans
    best = min(price(instance, lots).expected_cost for lots in plans)
    assert plan.expected_cost == pytest.approx(best, rel=1e-9)
    _, mean, error = simulate(plan, 50_000, seed)
    assert abs(mean - plan.expected_cost) <= 4 * error + 1e-9


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("distribution", FAMILIES)
def test_the_free_plan_with_open_orders_is_the_limit_of_small_packs(distribution, seed):
    instance = drawn(distribution, seed)
    packed = solve(instance, pack=1 if instance.family.whole else 0.002, continuing=False)
    assert solve(instance, continuing=False).expected_cost == pytest.approx(
        packed.expected_cost, rel=1e-4
    )


@pytest.mark.parametrize(
    ("limits", "message"),
    [
        (
            {"pack": 24, "max_order": 20},
            "pack of 24 the smallest is 24, but max_order is at most 20",
        ),
        ({"min_order": 50, "max_order": 40}, "min_order of 50"),
        ({"max_order": [0, 9], "lead_time": 1}, "from which it could arrive"),
        ({"max_order": 0.5}, "give a smaller --pack"),
        ({"pack": 1e-6, "initial_inventory": -1e10}, "give a larger pack"),
        ({"max_order": [0, 9], "require_first_order": True}, "in the first period"),
    ],
)
def test_refusals(limits, message):
    instance = Instance.from_arrays(setup_cost=9, demand_mean=[60, 40], demand_sd=5)
    with pytest.raises(InputError, match=message):
        solve(instance, **limits)


def assert_within_limits(plan):
    instance, lots = plan.instance, plan.placed
    assert lots / (instance.pack or 1) == pytest.approx(np.round(lots / (instance.pack or 1)))
    assert (lots[lots > 0] >= (instance.min_order or 0)).all()
    assert instance.max_order is None or (lots <= instance.max_order).all()


@pytest.mark.parametrize("cells", [24, 800])
@pytest.mark.parametrize("seed", range(10))
def test_narrowing_brackets_the_exact_optimum(seed, cells, monkeypatch):
    """With few cells it drops the best plan's now and then, and its bound must still hold."""
    random = np.random.default_rng(seed)
    mean, least = random.uniform(50, 400, 12), random.choice([0, 333, 701])
    instance = Instance.from_arrays(
        setup_cost=random.choice([0, 200, 2000], 12),
        demand_mean=mean,
        demand_sd=mean * random.choice([0, 0.2]),
        backlog_cost=random.uniform(2, 20, 12),
        lead_time=seed % 3,
        initial_inventory=random.choice([-90.5, 0, 700]),
        min_order=least,
        max_order=[np.inf, *random.choice([0, max(least, 290), 950, np.inf], 11)],
    )
    problem = Problem(instance, require_first_order=seed % 2)
    monkeypatch.setattr(narrowing, "FEWEST_CELLS", cells)
    monkeypatch.setattr(narrowing, "MOST_CELLS", cells)
    best, plan = limited_plan(problem).expected_cost, limited_plan(problem, most_states=0)
    assert_within_limits(plan)
    assert plan.lower_bound - 1e-7 <= best <= plan.expected_cost + 1e-7
    if cells > 24:
        assert plan.expected_cost == pytest.approx(best, rel=1e-6)
        assert plan.gap < 1e-3 * best


def test_narrowing_reaches_every_level_of_a_cell(monkeypatch):
    """Certain demand has its best levels at known places, here at each place within a cell."""
    mean = 4000 + np.arange(1, 17)
    instance = Instance.from_arrays(setup_cost=0, demand_mean=[0, *mean], demand_sd=0)
    tight = instance.with_terms(max_order=[0, *(mean[:-1] + 1), mean[-1] - 15])
    monkeypatch.setattr(narrowing, "MOST_CELLS", 16)
    monkeypatch.setattr(narrowing, "FEWEST_CELLS", 16)
    best, plan = (limited_plan(Problem(tight), most_states=most) for most in (10**7, 0))
    assert plan.lower_bound <= best.expected_cost == pytest.approx(plan.expected_cost)


def seasonal(mean, periods):
    mean = mean * (1 + 0.3 * np.sin(np.arange(periods)))
    return Instance.from_arrays(setup_cost=2 * mean[0], demand_mean=mean, demand_sd=0.2 * mean)


@pytest.mark.parametrize(("mean", "periods"), [(300, 365), (1e6, 12)])
def test_limits_that_hardly_bind_cost_next_to_nothing_at_any_size(mean, periods):
    instance = seasonal(mean, periods)
    plan = solve(instance, min_order=mean / 10, max_order=50 * mean, continuing=False)
    free = solve(instance, continuing=False).expected_cost
    assert_within_limits(plan)
    assert free <= plan.lower_bound + 1e-6 <= plan.expected_cost + 1e-6 < 1.0001 * free


def test_a_fixed_lot_of_millions_is_planned_as_one_pack_of_that_size_is():
    instance, lot = seasonal(1e6, 12), 2_345_677
    plan = solve(instance, min_order=lot, max_order=lot, continuing=False)
    exact = solve(instance, pack=lot, max_order=lot, continuing=False)
    assert plan.lots.tolist() == exact.lots.tolist()
    assert plan.gap < 1e-4 * plan.expected_cost


def test_too_many_periods_are_refused_only_if_limits_bind(monkeypatch):
    monkeypatch.setattr(narrowing, "MAX_PERIODS", 11)
    solve(seasonal(1e6, 12), min_order=5, continuing=False)
    with pytest.raises(InputError, match="at most 11 periods, not 12"):
        solve(seasonal(1e6, 12), min_order=5e6)


def test_limits_in_tenths_are_not_lost_to_rounding():
    instance = Instance.from_arrays(setup_cost=0, demand_mean=[0.3, 0.6], demand_sd=0)
    assert solve(instance, pack=0.1, max_order=[0.3, 0.6]).expected_cost == pytest.approx(0)
    assert solve(instance, pack=0.3, min_order=2.1, max_order=2.1).lots.sum() == pytest.approx(2.1)
