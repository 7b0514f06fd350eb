"""What an empty cell, a dash and a repeated value mean in each of our columns."""

from dataclasses import replace

import numpy as np

from lotsizing.model.arrays import Flags, Floats, Indices
from lotsizing.model.checks import PeriodError, reject
from lotsizing.reading.headers import COSTS, MEANS, ONE_VALUE, SPREADS, is_kind, key
from lotsizing.reading.meaning.records import Records
from lotsizing.reading.options import LONG, PERIODS_ACROSS, Options
from lotsizing.reading.remarks import note, typed, warn
from lotsizing.reading.sheet.numbers import is_dash

BLANK_MEANS = {"receipts": 0.0, "max_order": np.inf}


def checked_columns(records: Records, options: Options) -> Records:
    """Without empty columns, and with an open order that has no date in the first period only."""
    numbers, rows = dict(records.numbers), np.flatnonzero(records.kept)
    for name, values in records.numbers.items():
        cells = records.cells(name)
        if (
            name not in (*MEANS, "history")
            and np.isnan(values[rows]).all()
            and (cells[rows] == "").all()
        ):
            warn(f"column {name} is empty, and is left out")
            del numbers[name]
        zeros = rows[values[rows] == 0]
        if dashes := set(filter(is_dash, set(cells[zeros]))):
            first = next(row for row in zeros if cells[row] in dashes)
            if name == "max_order":
                with records.locating(np.array([first])):
                    raise PeriodError(name, 0, "a dash is unclear; give 0, or nothing for no limit")
            note(f"a dash is read as 0, first in {records.locate(first, name)}")
    if (
        "receipts" in numbers
        and has_undated_receipts(records)
        and "receipts" not in options.headers
    ):
        warn(
            f"column {records.header('receipts')!r} gives no date, so its open orders arrive in "
            f"the first period; {typed('--column', 'receipts=')} leaves them out"
        )
    return replace(records, numbers=numbers)


def has_undated_receipts(records: Records) -> bool:
    """One amount for an item: beside periods that run across, or repeated in each of its rows."""
    column = records.column("receipts")
    if column is None or column.place is None or not np.nansum(records.numbers.get("receipts", 0)):
        return False
    if records.table.layout == PERIODS_ACROSS:
        return True
    groups = [np.nan_to_num(records.numbers["receipts"][rows]) for rows in records.by_periods]
    is_repeated = all((own == own[:, :1]).all() for own in groups) and groups[0].shape[1] > 1
    return is_repeated and not is_kind(".*receipts?", column.header)


def filled(records: Records, rows: Indices) -> dict[str, Floats]:
    """One item's columns, where each empty cell that has a meaning has its value."""
    values = {}
    for name, numbers in records.numbers.items():
        column = numbers[rows]
        blank = np.isnan(column)
        if has_gaps := blank.any():
            blank[blank] = records.cells(name)[rows[blank]] == ""
            if blank.all() and name not in MEANS:
                if name in (*COSTS, *SPREADS):
                    warn(f"there is no {name}, so the option or its default counts")
                continue
        if name in ONE_VALUE:
            column = _one_value(records.header(name), name, column, blank)
        elif has_gaps:
            column = _with_blanks(records, name, rows, blank)
        values[name] = column
    return values


def _with_blanks(records: Records, name: str, rows: Indices, blank: Flags) -> Floats:
    column = records.numbers[name][rows]
    is_named = bool(records.name(rows[0]))
    if name in BLANK_MEANS:
        return np.where(blank, BLANK_MEANS[name], column)
    if name in COSTS and is_named and blank[1:].all():
        return np.full_like(column, column[0])
    is_sparse = is_named or (records.table.figure_column and not blank.all())
    is_pivot = records.table.layout != LONG and is_sparse and "history" not in records.numbers
    if name == "demand_mean" and is_pivot and blank.any():
        if (planned := rows[blank & ~records.past[rows]]).size:
            warn(f"an empty cell is read as 0, first in {records.locate(planned[0], name)}")
        return np.where(blank, 0, column)
    return column


def _one_value(header: str, name: str, column: Floats, blank: Flags) -> Floats:
    """In the item's first row or in all. Cells that are no numbers stay, to be named later."""
    first = int(np.argmax(~blank))
    if (column == column[0]).all():
        return column
    others = ~blank & ~np.isnan(column) & (column != column[first])
    if name == "initial_inventory":
        if key(header) != key(name) and not blank.any() and column[1:].any():
            warn(f"column {header!r} counts only in the first period planned")
            return column  # a sheet's own opening stock for each period
        if first:
            warn("initial_inventory is not in the first row, but counts as the opening stock")
        others &= column[others].any()  # zeros below the opening stock are no other values
    if not np.isnan(column[first]):
        advice = f"give one value an item, or leave the column out with --column {name}="
        reject(others, name, column, f"differs from {column[first]:.15g} above; {advice}")
    return np.where(np.isnan(column) & ~blank, np.nan, column[first])
