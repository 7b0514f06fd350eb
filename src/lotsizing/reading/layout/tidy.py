"""Turn a table of any layout into one with a row for each item and period."""

import re
from dataclasses import replace

import numpy as np

from lotsizing.errors import InputError
from lotsizing.model.arrays import Indices
from lotsizing.reading import vocabulary as known
from lotsizing.reading.headers import LABELS, MEANS, is_kind, meaning
from lotsizing.reading.layout import direction, figures
from lotsizing.reading.layout.header import rows_left_out
from lotsizing.reading.layout.table import Column, SheetTable
from lotsizing.reading.options import ITEMS_ACROSS, LONG, PERIODS_ACROSS, Options
from lotsizing.reading.receipt import Omission
from lotsizing.reading.sheet.cells import as_text
from lotsizing.reading.sheet.labels import parse
from lotsizing.reading.sheet.numbers import is_number
from lotsizing.reading.words import mark, says_only_total

MAX_ROWS = 2_000_000


def tidy(table: SheetTable, options: Options) -> SheetTable:
    if figures.figure_place(table, list(range(len(table.columns))), options) is None:
        table = _without_terms_below(table, options)
    layout = options.layout or direction.find_layout(table, options)
    arrange = {LONG: _long, PERIODS_ACROSS: _periods_across, ITEMS_ACROSS: _items_across}[layout]
    table = replace(arrange(table, options), layout=layout)
    if len(table.anchors) > MAX_ROWS:
        raise InputError(f"all items together have more than {MAX_ROWS:,} periods")
    return table


def _without_terms_below(table: SheetTable, options: Options) -> SheetTable:
    """Such as 'Holding cost, 2' in the last rows, after an empty one or in place of a period."""
    sheet, rows = table.sheet, table.anchors // table.sheet.width
    firsts = set((np.flatnonzero(np.diff(rows) > 1)[-3:] + 1).tolist())
    if options.name_of(table.headers[0]) == "period":
        firsts.update(range(max(1, len(rows) - 8), len(rows)))
    for first in sorted(firsts):
        cells = sheet.cells[rows[first:]][sheet.filled[rows[first:]]]
        labels = cells[: 1 + (rows[first] > rows[first - 1] + 1)]  # a heading may come first
        found = [meaning(as_text(cell).partition(":")[0]) for cell in labels]
        is_short = sheet.filled[rows[first:]].sum(axis=1).max() <= 3
        if is_short and any(own and own.name not in (*LABELS, *MEANS) for own in found):
            omission = rows_left_out(sheet, rows[first:], "below the table")
            return replace(
                table.with_rows(np.arange(first)), omissions=(*table.omissions, omission)
            )
    return table


def _long(table: SheetTable, options: Options) -> SheetTable:
    """It is tidy already, unless one column has the values of several figures."""
    names = [options.name_of(column.title) for column in table.columns]
    values = [
        p for p, own in enumerate(table.columns) if own.has_numbers and names[p] not in LABELS
    ]
    if len(values) != 1:
        return table
    others = [place for place in range(len(names)) if place not in values]
    figure = figures.figure_place(table, [p for p in others if names[p] not in LABELS], options)
    labels = [] if figure is None else table.columns[figure].coded.texts
    if figure is None or len(labels) < 2 or "history" in map(mark, labels):
        return table
    keys = [p for p in others if p != figure and not is_kind(known.UNIT_COLUMN, table.headers[p])]
    melted = _melted(table, values, "", figure, keys)
    return melted if len(melted.anchors) < len(table.anchors) else table


def _items_across(table: SheetTable, options: Options) -> SheetTable:
    unknown = direction.unknown_places(table, options)
    has_period = any(
        options.name_of(own.title) in ("period", "year") or own.has_dates for own in table.columns
    )
    places = [place for place in unknown if place or has_period]
    if not places:
        raise InputError(f"{table.header_place}no column of numbers can be an item's demand")
    if not has_period and "period" not in options.headers:
        table = _with_role(table, 0, "period")
    return _melted(table, places, "item")


def _periods_across(table: SheetTable, options: Options) -> SheetTable:
    headers = table.headers
    periods = direction.period_places(table, options)
    if not periods:  # any labels will do, after the column that names the rows
        first = figures.figure_place(table, [0, 1][: len(headers)], options) or 0
        periods = [place for place in direction.unknown_places(table, options) if place > first]
    if not periods:
        raise InputError(f"{table.header_place}no column of numbers can be a period")
    outer = sorted(set(range(len(headers))) - set(periods))
    names = {place: options.name_of(table.columns[place].title) for place in outer}
    figure = figures.figure_place(table, outer, options)
    if figure is None and "item" not in names.values() and names.get(0) == "period":
        figure = 0  # 'Month, Jan, Feb' above rows with names that we do not know
    totals = {
        place: why for place in outer if (why := _as_total(table, place, periods[0], names[place]))
    }
    outer = [place for place in outer if place not in (figure, *totals)]
    keys = [p for p in outer if names[p] == "item" or is_kind(known.LOCATION, headers[p])]
    if "item" not in map(names.get, outer) and options.headers.get("item") != "":
        unknown = [
            p for p in outer if not names[p] and p not in keys and (figure is None or p < figure)
        ]
        lacks_years = parse(headers[periods[0]]).pattern in (("#month",), ("qtr", "#"))
        if unknown == [0] and not headers[0] and lacks_years and _are_years(table.columns[0]):
            table = _with_role(table, 0, "year")  # R prints a series with a row for each year
        elif (item := _likely_item(table, unknown, figure is None)) is not None:
            table, keys = _with_role(table, item, "item"), [item, *keys]
        elif figure is not None:
            table = figures.with_item_headings(table, figure)
            keys += range(len(headers), len(table.columns))
    omissions = [
        Omission(what, why, table.columns[place].origins, f"{what} is {why}, and is left out")
        for place, why in totals.items()
        for what in [f"column {headers[place]!r}"]
    ]
    table = replace(table, omissions=(*table.omissions, *omissions))
    return _melted(table, periods, "period", figure, keys, list(totals))


def _as_total(table: SheetTable, place: int, first_period: int, name: str | None) -> str | None:
    """What kind of total a column is, by its word and its place outside the run of periods."""
    column = table.columns[place]
    if name == "year" and place > first_period and column.has_numbers:
        return None if _are_years(column) else "a year's total"
    return "a total" if not name and column.has_numbers and says_only_total(column.header) else None


def _are_years(column: Column) -> bool:
    return all(re.fullmatch(r"20\d\d", as_text(cell)) for cell in column.sample)


def _likely_item(table: SheetTable, unknown: list[int], may_count: bool) -> int | None:
    """The first column, unless it only counts the rows or is empty, and another is there."""
    filled = [place for place in unknown if table.columns[place].sample]
    for place in filled:
        column = table.columns[place]
        counts = column.coded.texts == [str(row + 1) for row in range(len(column.cells))]
        is_index = counts or (not column.header and all(map(is_number, column.sample)))
        if not (is_index or column.has_dates or is_kind(known.UNIT_COLUMN, column.header)):
            return place
    return filled[0] if filled and may_count else None


def _with_role(table: SheetTable, place: int, role: str) -> SheetTable:
    columns = list(table.columns)
    columns[place] = replace(columns[place], role=role)
    return replace(table, columns=tuple(columns))


def _melted(
    table: SheetTable,
    across: list[int],
    role: str,
    figure: int | None = None,
    keys: list[int] | None = None,
    dropped: list[int] | None = None,
) -> SheetTable:
    """Stack the columns `across`. Their headers become a column with this `role`, if there is one.

    With a `figure` column, the rows that share their `keys` merge, and each figure gets a column.
    """
    sheet = table.sheet
    rows = {"": np.arange(len(table.anchors))}
    if figure is not None:
        rows = figures.rows_by_figure(table, figure, keys or [])
    groups = np.stack(list(rows.values()))  # figures by groups
    first = np.where(groups < 0, len(table.anchors), groups).min(axis=0)
    columns, read = [], []
    if role:
        labels = np.array([table.headers[place] for place in across], object)
        origins = table.header_row * sheet.width + np.array(across)
        columns.append(
            Column("", np.tile(labels, len(first)), np.tile(origins, len(first)), role=role)
        )
    omissions = list(table.omissions)
    for place in sorted(set(range(len(table.columns))) - {figure, *across, *(dropped or ())}):
        column = table.columns[place]
        own, same, other = _first_filled(column, groups, first)
        read.append(same)
        if len(other):
            omissions.append(
                Omission(
                    f"column {column.title!r} below each item's first value", "not used", other
                )
            )
        own = np.repeat(own, len(across))
        columns.append(replace(column, cells=column.cells[own], origins=column.origins[own]))
    for label, own in rows.items():
        origins = np.where(own[:, None] < 0, -1, table.anchors[own][:, None] + across).ravel()
        cells = np.where(origins < 0, "", sheet.cells.ravel()[origins])
        columns.append(Column(label, cells, origins, role="demand_mean" if figure is None else ""))
    if figure is not None:
        read.append(table.columns[figure].origins)
    return replace(
        table,
        columns=tuple(columns),
        anchors=(table.anchors[first][:, None] + across).ravel(),
        omissions=tuple(omissions),
        figure_column="" if figure is None else table.columns[figure].title,
        structure=np.concatenate([table.structure, *read]),
    )


def _first_filled(
    column: Column, groups: Indices, first: Indices
) -> tuple[Indices, Indices, Indices]:
    """Each group's first row with a value; then the origins of its repeats, and of other values."""
    filled = (groups >= 0) & (column.cells[groups] != "")
    earliest = np.where(filled, groups, len(column.cells)).min(axis=0)
    own = np.where(filled.any(axis=0), earliest, first)
    later, same = filled & (groups != own), column.cells[groups] == column.cells[own]
    return own, column.origins[groups[later & same]], column.origins[groups[later & ~same]]
