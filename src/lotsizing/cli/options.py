"""A short way to declare an option whose help gives its default."""

from typing import Any


def option(group: Any, name: str, kind: type, default: Any, metavar: str, text: str) -> None:
    text += "" if default is None else " (default: %(default)s)"
    group.add_argument(name, type=kind, default=default, metavar=metavar, help=text)
