"""Find when to order and how much, for a forecast in a CSV, TSV or xlsx file."""

import argparse
import io
import sys
from pathlib import Path
from typing import TYPE_CHECKING

from lotsizing.cli import solve_input
from lotsizing.cli.options import option
from lotsizing.cli.plan_output import FORMATS, summary
from lotsizing.errors import InputError

if TYPE_CHECKING:
    from lotsizing.model.instance import Instance

PLOT_SUFFIXES = (".png", ".pdf", ".svg")
POLICIES = ("static", "order-up-to", "reorder-point")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file",
        metavar="FILE",
        help="a sheet with period, setup_cost, demand_mean and demand_sd, or a forecasting tool's "
        "export, for one item or many; a column takes the place of its option",
    )
    model = parser.add_argument_group("model")
    option(model, "--setup-cost", float, None, "COST", "cost of placing an order")
    option(model, "--holding", float, 1, "COST", "cost of holding a unit for a period")
    backlog = model.add_mutually_exclusive_group()
    option(backlog, "--backlog-ratio", float, 9, "P", "backlog cost over holding cost")
    option(backlog, "--service-level", float, None, "S", "sets the ratio to S / (1 - S)")
    option(model, "--cv", float, None, "RATIO", "demand's deviation over its mean; 0 is certain")
    families = "normal, gamma, poisson or negative-binomial"
    option(model, "--distribution", str, "normal", "NAME", families)
    option(model, "--horizon", int, None, "N", "plan only the first N periods")
    terms = parser.add_argument_group("ordering")
    option(terms, "--initial-inventory", float, None, "UNITS", "opening stock; below 0, a backlog")
    option(terms, "--lead-time", int, None, "PERIODS", "from order to arrival")
    option(terms, "--pack", float, None, "N", "each lot is a whole number of packs of N units")
    option(terms, "--min-order", float, None, "Q", "the least that may be ordered")
    option(terms, "--max-order", float, None, "Q", "the most that may be ordered in a period")
    terms.add_argument("--require-first-order", action="store_true", help="order in period 1")
    text = "fix all orders now (the default), only their dates, or neither"
    terms.add_argument("--policy", choices=POLICIES, default="static", help=text)
    method = parser.add_argument_group("method")
    option(method, "--method", str, "exact", "NAME", "exact, or a heuristic such as pso-lbest")
    option(method, "--seed", int, 0, "SEED", "for the heuristic and the simulation")
    option(method, "--simulate", int, None, "N", "check the cost on N draws of demand")
    solve_input.add_arguments(parser)
    output = parser.add_argument_group("output")
    output.add_argument("--format", choices=FORMATS, default="table", help="(default: table)")
    option(output, "--plot", Path, None, "FILE", "draw one item's plan as PNG, PDF or SVG")


def execute(arguments: argparse.Namespace) -> None:
    from lotsizing.cli.planning import check_options

    if arguments.plot:
        _check_plot_path(arguments.plot)
    check_options(arguments)
    instances = solve_input.read(arguments, add_arguments).instances
    pieces, aside = (_several if len(instances) > 1 else _single)(instances, arguments)
    if isinstance(sys.stdout, io.TextIOWrapper):  # a table suits the terminal; data is UTF-8
        encoding = None if arguments.format == "table" else "utf-8"
        sys.stdout.reconfigure(encoding=encoding, errors="backslashreplace")
    print(*pieces, sep="\n", flush=True)
    plain = (arguments.method, arguments.policy) == ("exact", "static") and not arguments.simulate
    if arguments.format == "csv" and not plain:
        print(aside, file=sys.stderr)


def _single(instances: dict[str, "Instance"], arguments: argparse.Namespace) -> tuple[list, str]:
    """The output, and the summary for which CSV has no place."""
    from lotsizing.cli.planning import planned

    result = planned(instances.popitem()[1], arguments)
    if arguments.plot:
        from lotsizing.plots.plan import save_plan_figure

        save_plan_figure(result.plan, arguments.plot)
    return [FORMATS[arguments.format](result)], summary(result)


def _several(instances: dict[str, "Instance"], arguments: argparse.Namespace) -> tuple[list, str]:
    from lotsizing.cli.items_output import Report
    from lotsizing.cli.planning import planned_items

    if arguments.plot:
        raise InputError(f"--plot draws one item, not {len(instances):,}; choose it with --item")
    with_receipts = any(instance.receipts is not None for instance in instances.values())
    report = Report(arguments.format, with_receipts)
    planned_items(instances, arguments, report.add)
    return report.pieces(), report.summary()


def _check_plot_path(path: Path) -> None:
    if path.suffix.lower() not in PLOT_SUFFIXES:
        raise InputError(f"--plot {path}: the name must end in one of {', '.join(PLOT_SUFFIXES)}")
    if not path.parent.is_dir():
        raise InputError(f"--plot {path}: there is no folder {path.parent}")
