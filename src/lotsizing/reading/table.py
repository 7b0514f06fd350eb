"""Find the header among the rows, and the columns below it."""

import difflib
import re
import unicodedata
import warnings
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import islice
from typing import Any

from lotsizing.errors import InputError
from lotsizing.model.instance import MAX_HORIZON
from lotsizing.reading.cells import Row

DEMAND = ("demand_mean", "demand_sd")
CUMULATIVE = ("cumulative_mean", "cumulative_sd")
COSTS = ("holding_cost", "backlog_cost")
COLUMNS = ("period", "setup_cost", *DEMAND, *CUMULATIVE, *COSTS)
HEADER_ROWS = 100  # how far down the header may be
_BY_KEY = {name.replace("_", ""): name for name in COLUMNS}
_PERIOD_KEYS = ("date", "week", "month")  # in the absence of a period column
_TOTALS = ("total", "totals", "grandtotal", "sum")


@dataclass
class Table:
    rows: list[int]  # each period's row number
    columns: dict[str, list[Any]]


def column_names(cells: list[Any]) -> list[str | None]:
    """What each cell names, whatever its case, spacing and unit in brackets."""
    keys = [_key(cell) for cell in cells]
    period = next((key for key in _PERIOD_KEYS if key in keys and "period" not in keys), None)
    return ["period" if key == period else _BY_KEY.get(key) for key in keys]


def header_score(rows: Iterable[Row]) -> int:
    """The most known columns that one of the first rows names."""
    return max(map(_score, islice(rows, HEADER_ROWS)), default=0)


def find_table(all_rows: Iterable[Row]) -> Table:
    filled = (row for row in all_rows if any(cell != "" for cell in row.cells))
    rows = list(islice(filled, MAX_HORIZON + 2 * HEADER_ROWS))
    if not rows:
        raise InputError("the file is empty")
    if len(rows) == MAX_HORIZON + 2 * HEADER_ROWS:
        raise InputError(f"there are more rows than the limit of {MAX_HORIZON:,} periods")
    header = max(rows[:HEADER_ROWS], key=_score)
    places = _places(header)
    body = [row for row in rows if row.number > header.number and not _is_comment(row)]
    if body and _key(_cell(body[-1], places["period"])) in _TOTALS:
        warnings.warn(f"row {body.pop().number} is a total, and is left out", stacklevel=2)
    if not body:
        raise InputError(f"no periods follow the header in row {header.number}")
    for row in body:
        if any(cell != "" for cell in row.cells[len(header.cells) :]):
            raise InputError(
                f"row {row.number} has more cells than the header; name every column, and quote "
                "any value that contains the delimiter"
            )
    columns = {name: [_cell(row, place) for row in body] for name, place in places.items()}
    for name in (*COSTS, "demand_sd", "cumulative_sd"):
        if name in columns and set(columns[name]) == {""}:
            warnings.warn(f"column {name} is empty, and is left out", stacklevel=2)
            del columns[name]
    return Table([row.number for row in body], columns)


def _places(header: Row) -> dict[str, int]:
    names = column_names(header.cells)
    places = {name: place for place, name in enumerate(names) if name}
    if not places:
        raise InputError(
            "no header found; a row must name period, setup_cost, and either "
            f"{' and '.join(DEMAND)} or {' and '.join(CUMULATIVE)}"
        )
    for name in places:
        if names.count(name) > 1:
            raise InputError(f"row {header.number}: column {name} comes twice")
    cumulated = DEMAND[0] not in places and any(name in places for name in CUMULATIVE)
    for name in ("period", "setup_cost", (CUMULATIVE if cumulated else DEMAND)[0]):
        if name not in places:
            found = ", ".join(repr(cell) for cell in header.cells[:12] if cell != "")
            raise InputError(f"row {header.number}: column {name} is missing; found {found}")
    absent = [key for key, name in _BY_KEY.items() if name in COSTS and name not in places]
    for cell, known in zip(header.cells, names, strict=True):
        if not known and (near := difflib.get_close_matches(_key(cell), absent, 1, 0.7)):
            message = f"column {cell!r} is ignored; did you mean {_BY_KEY[near[0]]}?"
            warnings.warn(message, stacklevel=2)
    return places


def _key(cell: Any) -> str:
    text = unicodedata.normalize("NFKC", str(cell)).casefold()
    return re.sub(r"\([^()]*\)|\[[^\[\]]*\]|[\W_]", "", text)


def _score(row: Row) -> int:
    return len(set(column_names(row.cells)) - {None})


def _cell(row: Row, place: int) -> Any:
    return row.cells[place] if place < len(row.cells) else ""


def _is_comment(row: Row) -> bool:
    first, *others = row.cells
    return str(first).startswith("#") and not any(re.search(r"\d", str(cell)) for cell in others)
