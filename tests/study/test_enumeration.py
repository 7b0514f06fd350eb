from itertools import product

import pytest

from lotsizing.study import enumeration
from lotsizing.study.enumeration import confirmed_optimum


@pytest.mark.parametrize("horizon", [2, 7, 12])
def test_the_optimum_is_that_of_brute_force(cycles_to, plain_cost, horizon):
    cycles = cycles_to(horizon)
    least = min(plain_cost(cycles, x) for x in product([0, 1], repeat=horizon - 1))
    assert confirmed_optimum(cycles) == pytest.approx(least, rel=1e-13)


@pytest.mark.parametrize("error", [-1e-9, 1e-9])
def test_a_wrong_shortest_path_is_not_confirmed(monkeypatch, cycles_to, error):
    optimum = confirmed_optimum(cycles_to(12))
    monkeypatch.setattr(enumeration, "shortest_path", lambda _: (optimum + error, []))
    with pytest.raises(AssertionError, match="differ at H = 12"):
        confirmed_optimum(cycles_to(12))


def test_a_search_that_leaves_out_one_schedule_confirms_nothing(monkeypatch, cycles_to):
    search = enumeration.exhaustive
    monkeypatch.setattr(enumeration, "exhaustive", lambda objective: search(objective, 2047))
    with pytest.raises(AssertionError, match="differ at H = 12"):
        confirmed_optimum(cycles_to(12))
