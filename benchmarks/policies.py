"""Reacting policies at 48 periods, beside stockpyl's dynamic programme, and at a large mean."""

import timeit
from functools import partial

import numpy as np
import pandas as pd
from stockpyl.finite_horizon import finite_horizon_dp

from lotsizing import Instance, solve

PERIODS, SETUP, MEAN, LARGE_MEAN = 48, 100, 60, 100_000
SEASON = 1 + 0.4 * np.sin(np.arange(PERIODS) * np.pi / 6)
VARIABILITY = 0.2


def seconds_and_cost(mean: float, policy: str, distribution: str = "normal") -> tuple[float, float]:
    """The setup cost grows with the mean, so that cycles stay as long."""

    def call() -> float:
        instance = Instance.from_arrays(
            setup_cost=SETUP * mean / MEAN,
            demand_mean=mean * SEASON,
            demand_sd=VARIABILITY * mean * SEASON,
            distribution=distribution,
        )
        return solve(instance, policy=policy, continuing=False).expected_cost

    return min(timeit.repeat(call, number=1, repeat=9)), call()


def measure() -> dict[str, pd.DataFrame]:
    mean = MEAN * SEASON
    demand = {"demand_mean": mean.tolist(), "demand_sd": (VARIABILITY * mean).tolist()}
    peer = partial(finite_horizon_dp, PERIODS, 1, 9, 0, 0, 0, SETUP, **demand)
    start = timeit.default_timer()
    peer_cost = peer()[2]
    peer_seconds = timeit.default_timer() - start
    np.testing.assert_allclose(seconds_and_cost(MEAN, "reorder-point")[1], peer_cost, rtol=5e-3)
    rows = []
    for distribution in "normal", "gamma":
        for policy in "reorder-point", "order-up-to":
            small, large = (
                seconds_and_cost(m, policy, distribution)[0] for m in (MEAN, LARGE_MEAN)
            )
            ratio = peer_seconds / small if distribution == "normal" else np.nan
            rows.append((policy, distribution, small, ratio, large / small))
    columns = ["policy", "demand", "seconds", "stockpyl / ours", f"mean {LARGE_MEAN:,} / {MEAN}"]
    title = f"Policies, beside stockpyl's `finite_horizon_dp` ({peer_seconds:.0f} s)"
    return {title: pd.DataFrame(rows, columns=columns)}
