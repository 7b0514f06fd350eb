"""The exact static plan: the whole of Eq. 3, in which a lot is never negative."""

import numpy as np

from lotsizing.model.plan import Plan
from lotsizing.progress import progress_bar
from lotsizing.solvers.problem import Problem, usual_cycle
from lotsizing.solvers.static.monge import monge_schedule
from lotsizing.solvers.static.sweep import short_sweep, sweep
from lotsizing.solvers.static.sweep_work import check_work

LONG_CYCLE = 100  # with more starts open in the sweep, `monge_schedule` is the faster
PREPARED_CYCLES = 4_000  # up to so many are priced in one call before the sweep


def static_plan(problem: Problem) -> Plan:
    longest = int(min(1.3 * usual_cycle(problem.instance) + 3, problem.horizon))
    if longest * problem.horizon <= PREPARED_CYCLES:
        problem.cycles.prepare(longest)
    schedule = short_sweep(problem)
    return problem.plan(_best_schedule(problem) if schedule is None else schedule)


def _best_schedule(problem: Problem) -> list[int]:
    periods = np.arange(problem.first, problem.horizon)
    free = problem.pool(periods)  # the best plan, were setups free
    cuts = np.zeros(problem.horizon + 1, dtype=bool)
    cuts[free.arrivals] = cuts[-1] = True
    levels_rise = len(free.arrivals) == len(periods)
    if not levels_rise:
        check_work(problem, free)
    with progress_bar("Solving", len(periods), " periods") as bar:
        schedule = sweep(problem, cuts, bar.update, LONG_CYCLE if levels_rise else np.inf)
        if schedule is None:
            bar.n = 0
            schedule = monge_schedule(problem, bar.update)
    return schedule
