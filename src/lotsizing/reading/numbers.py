"""Numbers as people write them, with either decimal mark and with thousands separators."""

import re
import unicodedata
import warnings
from typing import Any

from lotsizing.errors import InputError
from lotsizing.model.checks import PeriodError

_OTHER = {".": ",", ",": "."}
_CURRENCY = "$€£¥₹ "


def _pattern(mark: str) -> re.Pattern[str]:
    group = f"[{_OTHER[mark]} '’]"
    grouped = rf"[1-9]\d{{0,2}}(?:{group}\d{{3}})+|[1-9]\d?(?:{group}\d\d)+{group}\d{{3}}"
    return re.compile(rf"[+-]?(?:(?:\d+|{grouped})(?:[{mark}]\d*)?|[{mark}]\d+)(?:[eE][+-]?\d+)?")


_PATTERNS = {mark: _pattern(mark) for mark in _OTHER}


def parse_columns(
    columns: dict[str, list[Any]], decimal: str | None, comma_delimited: bool
) -> dict[str, list[float]]:
    """A number such as 1.234 is read as its column shows, or else as the whole file does."""
    if decimal not in (None, *_OTHER):
        raise InputError(f"the decimal mark must be '.' or ',', not {decimal!r}")
    readings = {
        name: [_readings(name, index, cell, decimal) for index, cell in enumerate(cells)]
        for name, cells in columns.items()
    }
    shown = {name: _marks_shown(name, columns[name], readings[name]) for name in columns}
    in_file = set().union(*shown.values())
    grouped: list[str] = []
    numbers: dict[str, list[float]] = {name: [] for name in columns}
    for name, cells in columns.items():
        marks = shown[name] or in_file
        mark = next(iter(marks)) if len(marks) == 1 else None
        for index, (cell, values) in enumerate(zip(cells, readings[name], strict=True)):
            if len(set(values.values())) == 1:
                numbers[name].append(next(iter(values.values())))
            elif mark:
                numbers[name].append(values[mark])
            elif comma_delimited:  # such files have a decimal point unless they show otherwise
                numbers[name].append(values["."])
                if "," in cell:
                    grouped.append(f"{cell!r} is read as {values['.']:g}")
            else:
                either = " or ".join(f"{value:g}" for value in values.values())
                cause = f"{cell!r} could be {either}; give the decimal mark with --decimal"
                raise PeriodError(name, index, cause)
    if grouped:
        warnings.warn(f"{grouped[0]}; for a decimal comma, give --decimal ,", stacklevel=3)
    return numbers


def _readings(column: str, index: int, cell: Any, decimal: str | None) -> dict[str, float]:
    """The cell's value under each decimal mark that fits it."""
    if not isinstance(cell, str):
        return dict.fromkeys(_OTHER, cell)
    text = unicodedata.normalize("NFKC", cell).replace("−", "-").strip(_CURRENCY)
    values = {
        mark: float(re.sub(f"[{_OTHER[mark]} '’]", "", text).replace(",", "."))
        for mark in decimal or _OTHER
        if _PATTERNS[mark].fullmatch(text)
    }
    if not values:
        under = f" with the decimal mark {decimal!r}" if decimal else ""
        cause = f"{cell[:40]!r} is not a number{under}" if cell else "the cell has no value"
        raise PeriodError(column, index, cause)
    return values


def _marks_shown(column: str, cells: list[Any], readings: list[dict[str, float]]) -> set[str]:
    first: dict[str, str] = {}
    for index, (cell, values) in enumerate(zip(cells, readings, strict=True)):
        if len(values) == 1:
            (mark,) = values
            if other := first.get(_OTHER[mark]):
                raise PeriodError(column, index, f"{cell!r} and {other!r} differ in decimal mark")
            first.setdefault(mark, cell)
    return set(first)
