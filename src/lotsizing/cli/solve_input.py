"""The options of `lotsizing solve` that say how to read the file."""

import argparse
import shlex
from collections.abc import Callable
from typing import TYPE_CHECKING

from lotsizing.cli.options import option
from lotsizing.cli.text import printable
from lotsizing.errors import InputError

if TYPE_CHECKING:
    from lotsizing.reading.receipt import Forecast

Declare = Callable[[argparse.ArgumentParser], None]  # adds all of the command's options


def add_arguments(parser: argparse.ArgumentParser) -> None:
    reading = parser.add_argument_group("input")
    text = "the file's column HEADER is our column NAME; with no HEADER, none is"
    reading.add_argument("--column", action="append", metavar="NAME=HEADER", help=text)
    reading.add_argument("--item", action="append", metavar="NAME", help="plan only these items")
    option(reading, "--start", str, None, "PERIOD", "the first period to plan, by its label")
    option(reading, "--interval", float, None, "PERCENT", "the width of lower and upper bounds")
    option(
        reading, "--decimal", str, None, "MARK", "'.' or ',', where the file does not show which"
    )
    option(reading, "--encoding", str, None, "NAME", "the file's code page, such as cp1251")


def read(arguments: argparse.Namespace, declare: Declare) -> "Forecast":
    """Read the file. Showing the receipt on standard error is this function's job too."""
    from lotsizing.model.checks import number
    from lotsizing.reading import read_instances
    from lotsizing.reading.options import MissingOptions
    from lotsizing.reading.receipt import Forecast, Receipt

    ratio = number("--backlog-ratio", arguments.backlog_ratio)
    if (level := arguments.service_level) is not None:
        if not 0 < level < 1:
            raise InputError(
                f"--service-level must lie between 0 and 1, as 0.95 does, not {level:g}"
            )
        ratio = float(f"{level / (1 - level):.15g}")  # Eq. 8; 0.9 gives 9 exactly
    names = ("decimal", "encoding", "setup_cost", "cv", "interval", "start")
    try:
        instances = read_instances(
            arguments.file,
            number("--holding", arguments.holding),
            ratio,
            arguments.distribution,
            columns=_columns(arguments.column or []),
            items=arguments.item or (),
            **{name: getattr(arguments, name) for name in names},
        )
    except MissingOptions as error:
        if not error.flags:
            raise
        command = printable(shlex.join([*_command(arguments, declare), *error.flags]))
        raise InputError(f"{error}. With your own values:\n  {command}") from None
    periods = max((instance.periods for instance in instances.values()), key=len)
    total = sum(float(instance.demand_mean.sum()) for instance in instances.values())
    key = ("item",) if any(instances) else ()
    parts = {name: (name,) * len(key) for name in instances}
    return Forecast(instances, Receipt(len(instances), periods, total), key, parts)


def _columns(pairs: list[str]) -> dict[str, str]:
    columns: dict[str, str] = {}
    for pair in pairs:
        name, equals, header = pair.partition("=")
        if not equals:
            raise InputError(f"--column takes NAME=HEADER, such as demand_mean=Sales, not {pair!r}")
        if columns.setdefault(name.strip(), header.strip()) != header.strip():
            raise InputError(f"--column {name} is given twice")
    return columns


def _command(arguments: argparse.Namespace, declare: Declare) -> list[str]:
    """The words of the command that gave these arguments."""
    declare(parser := argparse.ArgumentParser())
    words = ["lotsizing", "solve", arguments.file]
    for name, default in vars(parser.parse_args(["FILE"])).items():
        given, flag = getattr(arguments, name), f"--{name.replace('_', '-')}"
        if name != "file" and given != default:
            for value in given if isinstance(given, list) else [given]:
                text = f"{value:.15g}" if isinstance(value, float) else str(value)
                is_signed = text.startswith("-")
                words += (
                    [flag] if value is True else [f"{flag}={text}"] if is_signed else [flag, text]
                )
    return words
