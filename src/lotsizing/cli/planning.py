"""From an instance and the options of `lotsizing solve` to a result, for one item or many."""

import argparse
from collections.abc import Callable

import numpy as np

from lotsizing.cli.plan_output import Result
from lotsizing.errors import InputError
from lotsizing.model import checks, simulation
from lotsizing.model.instance import Instance
from lotsizing.progress import progress_bar
from lotsizing.reading.remarks import about, condensed, of_item, warn
from lotsizing.solvers.problem import Problem
from lotsizing.solvers.solve import solve
from lotsizing.solvers.static import search_matrix

TERMS = ("initial_inventory", "lead_time", "pack", "min_order", "max_order")


def check_options(arguments: argparse.Namespace) -> None:
    """What can be refused before the file is read."""
    checks.whole_number("--seed", arguments.seed, 0, 2**63 - 1)
    if arguments.method != "exact" and arguments.policy != "static":
        raise InputError(
            f"--method {arguments.method} searches for a static plan, so it does not combine with "
            f"--policy {arguments.policy}"
        )


def planned(instance: Instance, arguments: argparse.Namespace) -> Result:
    if arguments.horizon is not None:
        instance = instance.head(arguments.horizon)
    if arguments.simulate is not None:
        simulation.check_runs(arguments.simulate, instance.horizon)
    instance = _with_options(instance, arguments)
    first = arguments.require_first_order
    if arguments.method == "exact":
        result = Result(
            solve(instance, require_first_order=first, policy=arguments.policy), "exact"
        )
    else:
        result = _searched(instance, arguments)
    if arguments.service_level is not None:
        _warn_of_service(result, arguments.service_level)
    if arguments.simulate is not None:
        result.simulation = simulation.simulate(result.plan, arguments.simulate, arguments.seed)
    return result


def planned_items(
    instances: dict[str, Instance],
    arguments: argparse.Namespace,
    take: Callable[[str, Result], None],
) -> None:
    """Empties `instances`: a solved one holds tables of its demand, too large to keep for all."""
    with condensed(), progress_bar("Planning", len(instances), " items") as bar:
        for name in list(instances):
            try:
                with about(name):
                    take(name, planned(instances.pop(name), arguments))
            except InputError as error:
                raise InputError(f"{of_item(name)}{error}") from None
            bar.update()


def _with_options(instance: Instance, arguments: argparse.Namespace) -> Instance:
    """An option counts where the file gives the item no value."""
    options = {name: value for name in TERMS if (value := getattr(arguments, name)) is not None}
    instance.with_terms(**options)  # a bad option is bad even if it does not count
    for name, value in list(options.items()):
        if (own := getattr(instance, name)) is None:
            continue
        if name == "max_order":  # an empty cell leaves its period to the option
            options[name] = own = np.where(np.isinf(own), value, own)
        else:
            del options[name]
        if np.any(own != value):
            warn(f"column {name} takes the place of the option given, --{name.replace('_', '-')}")
    return instance.with_terms(**options)


def _searched(instance: Instance, arguments: argparse.Namespace) -> Result:
    from lotsizing.study.single_run import best_schedule

    if instance.limits:
        raise InputError(
            f"--method {arguments.method} does not combine with {' and '.join(instance.limits)}; "
            "use --method exact"
        )
    first = arguments.require_first_order
    problem = Problem(instance, require_first_order=first)
    costs = search_matrix.search_costs(problem)
    orders, evaluations = best_schedule(costs, arguments.method, arguments.seed)
    result = Result(search_matrix.searched_plan(problem, orders), arguments.method)
    result.compare(solve(instance, require_first_order=first).expected_cost, evaluations)
    return result


def _warn_of_service(result: Result, level: float) -> None:
    """The level only sets the backlog cost. Setups, limits or a lead time can outweigh that."""
    chance, allowed = float(np.mean(result.plan.stockout_chance)), 1 - level
    if chance > 1.5 * allowed + 0.005:
        cause = "setup costs, limits or the lead time outweigh the backlog cost that it sets"
    elif chance < allowed - 0.15:
        cause = "it only sets the backlog cost"
    else:
        return
    warn(
        f"the plan's chance of a stock-out averages {chance:.1%} a period, where --service-level "
        f"{level:g} means {allowed:.1%}; {cause}"
    )
