"""Find when to order and how much, for a forecast in a CSV, TSV or xlsx file."""

import argparse
from pathlib import Path

from lotsizing.cli import solve_input
from lotsizing.cli.options import option

FORMATS = ("table", "json", "csv")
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
    text = "sets the least ratio that serves this share of demand from stock"
    option(backlog, "--fill-rate", float, None, "F", text)
    option(model, "--cv", float, None, "RATIO", "demand's deviation over its mean; 0 is certain")
    families = "normal, gamma, poisson or negative-binomial"
    option(model, "--distribution", str, "normal", "NAME", families)
    option(model, "--horizon", int, None, "N", "plan only the first N periods")
    text = "demand goes on after the last period"
    model.add_argument("--continuing", action="store_true", help=text)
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
    output.add_argument("--format", choices=FORMATS, help="what is printed (default: table)")
    text = "a row for each order, in place of one for each period"
    output.add_argument("--orders", action="store_true", help=text)
    option(output, "--output", Path, None, "FILE", "write the result as .csv, .json or .xlsx")
    option(output, "--plot", Path, None, "FILE", "draw one item's plan as PNG, PDF or SVG")


def execute(arguments: argparse.Namespace) -> None:
    from lotsizing.cli.solve_run import run  # imports NumPy, for which --help need not wait

    run(arguments, add_arguments)
