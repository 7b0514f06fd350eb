"""The plain algorithms against the paper's own words, and their random numbers against theory."""

from collections import Counter
from contextlib import suppress
from itertools import permutations

import numpy as np
import pytest
from scipy.stats import chisquare

from lotsizing.search.comsoal import comsoal
from lotsizing.search.draws import Draws
from lotsizing.search.hs import harmony_search
from lotsizing.search.objective import Objective, RunOver


def draws(n):
    return Draws(np.random.default_rng(5), n)


def test_des_random_members_are_any_three_others_with_equal_chances():
    draw = draws(1)
    r = np.hstack([draw.other_members(6, 3) for _ in range(1000)])
    counts = Counter(map(tuple, r.T.tolist()))
    assert set(counts) == set(permutations(range(6), 4))
    assert chisquare(list(counts.values())).pvalue > 0.01


def test_any_component_may_be_the_one_that_must_cross_over():
    _, forced = draws(19).crossover(5000)
    assert chisquare(np.bincount(forced.ravel()), [5000 / 19] * 19).pvalue > 0.01


def test_a_harmony_is_selected_by_its_weight_whatever_it_holds():
    memory = np.array([[0, 1, 0], [1, 1, 0], [0, 1, 0], [1, 1, 0]], np.float32)
    weights = np.array([4, 3, 2, 1], np.float32)
    _, s, y, _, q = draws(3).improvisation(5000, memory, weights)
    for column in s.T:
        assert chisquare(np.bincount(column), 500 * weights).pvalue > 0.01
    assert [y.mean(), q.mean(), q.min(), q.max()] == pytest.approx([0.5, 0, -1, 1], abs=0.02)


def test_the_best_new_harmonies_replace_the_worst_if_they_improve_them(cycles_to, plain_cost):
    class Recording(Objective):
        def evaluate(self, population):
            batches.append(super().evaluate(population))
            return batches[-1]

    batches, cycles = [], cycles_to(48)
    memory = harmony_search(Recording(cycles, 300, -np.inf), np.random.default_rng(5), 20, 1, 0.5)
    costs = sorted(batches[0])
    for batch in batches[1:]:
        assert len(batch) == 10
        for k, cost in enumerate(sorted(batch)[:4], 1):
            costs[-k] = min(costs[-k], cost)
        costs.sort()
    assert [plain_cost(cycles, harmony) for harmony in memory] == costs


def test_a_pitch_step_of_a_half_never_flips_a_bit(cycles_to):
    def memory(w):
        objective = Objective(cycles_to(48), 1000, -np.inf)
        return harmony_search(objective, np.random.default_rng(5), 120, 1, w).tolist()

    assert memory(0.01) == memory(0.5) != memory(0.6)


@pytest.mark.parametrize("horizon", [2, 17, 70])
def test_comsoal_is_the_papers_which_abandons_a_schedule_once_it_is_too_dear(cycles_to, horizon):
    cycles, best, improvements = cycles_to(horizon), np.inf, []
    for count, schedule in enumerate(draws(horizon - 1).coins(1500), 1):
        cost, last = 0.0, 0
        for period in [*(np.flatnonzero(schedule) + 1), horizon]:
            cost, last = cost + cycles[last, period], period
            if cost >= best:
                break
        else:
            best = cost
            improvements.append([count, cost])
    objective = Objective(cycles, 1500, -np.inf)
    with suppress(RunOver):
        comsoal(objective, np.random.default_rng(5))
    assert (objective.trace.tolist(), objective.evaluations) == (improvements, 1500)
