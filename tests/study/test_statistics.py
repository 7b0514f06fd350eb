import numpy as np
import pandas as pd
import pytest
from scipy import stats

from lotsizing.study import statistics
from lotsizing.verdict.comparison import against_table4, equivalence


def runs_of(evaluations, success=True, variant="a", seconds=1.0, horizon=12):
    columns = {"success": success, "variant": variant, "seconds": seconds, "horizon": horizon}
    return pd.DataFrame({"evaluations": evaluations} | columns)


def test_table_4_covers_successful_runs_only():
    runs = runs_of([10, 20, 60, 1000], [True, True, True, False], seconds=[1, 2, 3, 99])
    row = statistics.summarise(runs).iloc[0]
    assert row[["successes", "mean", "min", "max", "seconds", "runs"]].tolist() == [
        3,
        30,
        10,
        60,
        2,
        4,
    ]
    assert row.sd == pytest.approx(700**0.5)


def test_the_best_has_most_successes_then_least_mean_then_least_time():
    summary = pd.DataFrame(
        [
            (12, 99, 5, 1),
            (12, 100, 8, 1),
            (12, 100, 7, 9),
            (18, 5, 3, 2),
            (18, 5, 3, 1),
            (24, 0, None, None),
        ],
        columns=["horizon", "successes", "mean", "seconds"],
    )
    assert statistics.is_best(summary).tolist() == [False, False, True, False, True, False]


def test_rank_sum_with_ties_worked_by_hand():
    # Ranks of the first: 1, 3, 3, 5.5, so U = 2.5 against a mean of 10. Ties of 3 and 2 give
    # the variance 20/12 * (10 - 30/72) = 15.972, and z = (7.5 - 0.5) / 3.9965 = 1.7515.
    p, a = statistics.rank_sum([1, 2, 2, 3], [2, 3, 4, 5, 6])
    assert p == pytest.approx(0.07986, abs=1e-5)
    assert a == 17.5 / 20


@pytest.mark.parametrize("values", [3, 30, 10**6])
def test_rank_sum_agrees_with_scipy(values):
    rng = np.random.default_rng(values)
    for sizes in rng.integers(5, 200, (30, 2)):
        first, second = (rng.integers(values, size=size) for size in sizes)
        u, p = stats.mannwhitneyu(second, first, method="asymptotic")
        assert statistics.rank_sum(first, second) == pytest.approx((p, u / sizes.prod()), rel=1e-12)


def test_samples_that_all_fail_at_the_budget_do_not_differ():
    assert statistics.rank_sum([9, 9], [9, 9, 9]) == (1, 0.5)


def test_holm_worked_by_hand():
    assert statistics.holm([0.01, 0.04, 0.03, 0.005]) == pytest.approx([0.03, 0.06, 0.06, 0.02])


def test_expected_running_time_counts_failures():
    runs = pd.concat([runs_of([100, 300, 1000], [True, True, False]), runs_of([9], False, "b")])
    assert statistics.expected_running_time(runs).ert.tolist() == [700, np.inf]


def test_the_bootstrap_interval_is_near_the_normal_one():
    sample = np.random.default_rng(0).normal(1000, 100, 400)
    row = statistics.expected_running_time(runs_of(sample)).iloc[0]
    assert (row.high - row.low) / 2 == pytest.approx(1.96 * sample.std() / 20, rel=0.08)


def test_the_critical_difference_uses_nemenyis_tabulated_value():
    assert statistics.critical_difference(5, 30, 0.05) == pytest.approx(2.728 / 6**0.5, abs=1e-3)


def test_equivalence_needs_the_whole_interval():
    low, high = np.array([[0.8, 0.7, 1.3, 0.5, np.nan], [1.2, 1.0, 1.6, 0.7, np.nan]])
    expected = ["equivalent", "undecided", "different", "different", "too few successes"]
    assert equivalence(low, high, 0.25).tolist() == expected


def test_the_ratios_interval_takes_in_both_deviations():
    # The paper's DE2 at H = 48 has mean 130032 and deviation 21837.47, from 100 runs.
    sample = 143035 + np.array([-1, 1] * 50) * 28464  # 1.1 times that, with a deviation of 20%
    cell = against_table4(runs_of(sample, variant="de2-f0.7-cr0.3", horizon=48)).iloc[0]
    reach = np.exp(1.6528 * np.hypot(0.2, 21837.47 / 130032) / 10)  # t at 95% and 192 degrees
    assert [cell.ratio, cell.low, cell.high] == pytest.approx([1.1, 1.1 / reach, 1.1 * reach], 1e-5)


def test_expected_running_times_differ_only_beyond_their_noise():
    sample = np.random.default_rng(0).exponential(1000, 100)
    outcomes = [
        statistics.compare_ert(runs_of(k * sample), runs_of(sample), 0.05) for k in (0.5, 0.9, 2)
    ]
    assert outcomes == ["lower", "undecided", "higher"]
