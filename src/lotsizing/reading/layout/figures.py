"""Sheets with several rows an item, each for one figure: demand, receipts, stock and so on."""

import re
from collections import Counter
from dataclasses import replace

import numpy as np

from lotsizing.model.arrays import Indices
from lotsizing.reading import vocabulary as known
from lotsizing.reading.headers import LABELS, MEANS, bound, is_kind
from lotsizing.reading.layout.table import Column, SheetTable, name_rows
from lotsizing.reading.options import MissingOptions, Options
from lotsizing.reading.receipt import Omission
from lotsizing.reading.remarks import warn
from lotsizing.reading.sheet.numbers import is_number
from lotsizing.reading.words import is_one_of, spaced

MOST_FIGURES = 100


def figure_place(table: SheetTable, places: list[int], options: Options) -> int | None:
    """The column, among these, whose cells say which figure a row holds."""
    for column in table.columns[:20]:  # with a row for each item, there is just one figure
        if options.name_of(column.title) == "item" and not _names_figures(column, options):
            texts = column.coded.texts
            if len(texts) == len(column.cells) > 1 and "" not in texts:
                return None
    return next((p for p in places[:20] if _names_figures(table.columns[p], options)), None)


def _names_figures(column: Column, options: Options) -> bool:
    header, name = column.header, options.name_of(column.title)
    if column.title in options.key_headers or all(map(is_number, column.sample)):
        return False
    counts = Counter(
        dict(zip(column.coded.texts, np.bincount(column.coded.codes).tolist(), strict=True))
    )
    del counts[""]
    labels = [label for label, _ in counts.most_common(MOST_FIGURES)]
    if set(options.headers.values()) & set(labels) or is_kind(known.FIGURE_COLUMN, header):
        return True
    if is_kind(f"{known.UNIT_COLUMN}|{known.LOCATION}", header):
        return False
    names = {label: options.name_of(label) for label in labels}
    ours = [label for label in labels if names[label] not in (None, *LABELS) or bound(label)]
    # A product may be called Mean, and a unit of measure Units.
    demand = [
        label for label in ours if names[label] in MEANS and not is_one_of("mean|units", label)
    ]
    if name == "item":
        return bool(demand) and 2 * len(ours) > len(labels) > 1
    words = f"{known.DEMAND_WORDS}|{known.SCHEDULE_WORDS}"
    alike = [label for label in labels if label in ours or re.search(words, spaced(label))]
    is_schedule = len(alike) > 1 and 2 * sum(counts[label] for label in alike) >= counts.total()
    has_demand = any(
        re.search(rf"{known.DEMAND_WORDS}|^(mean|0 5)$", spaced(label)) for label in alike
    )
    are_quantiles = {label.lower() for label in labels} == {"p10", "p50", "p90"}
    return bool(demand) or are_quantiles or (is_schedule and has_demand)


def with_item_headings(table: SheetTable, figure: int) -> SheetTable:
    """Where each item's name heads its figures in the same column, give the names a column."""
    column, sheet = table.columns[figure], table.sheet
    labels = column.coded.at()
    counts = Counter(labels)
    first = next((label for label in labels if label and counts[label] > 1), None)
    starts = [row for row, label in enumerate(labels) if label == first]
    if not starts or any(counts[labels[row - 1]] > 1 for row in starts if row):
        return table
    headings = np.array([row - 1 for row in starts if row], np.intp)
    origins = column.origins[headings]
    lines, header = table.anchors[headings] // sheet.width, sheet.cells[table.header_row]
    are_headers = (
        len(lines) > 0 and (sheet.cells[lines] == header)[:, figure + 1 : figure + 3].all()
    )
    if starts[0] == 0:  # the first name stands above the header, or in it as the others do
        above = np.flatnonzero(sheet.filled[: table.header_row + are_headers, figure])
        if not len(above):
            return table
        origins = np.append(above[-1] * sheet.width + figure, origins)
    rows = np.delete(np.arange(len(labels)), headings)
    origins = origins[(np.searchsorted(starts, rows, side="right") - 1).clip(0)]
    beside = np.setdiff1d(sheet.origins(lines), origins)
    omissions = table.omissions
    if are_headers:
        omissions += (Omission(name_rows(sheet.numbers[lines]), "the header again", beside),)
    elif sheet.filled.ravel()[beside].any():
        place = name_rows(table.row_numbers(headings))
        omissions += (
            Omission(f"the cells beside the items' names in {place}", "not used", beside),
        )
        warn(
            f"the cells beside the items' names in {place} are ignored; if they hold the opening "
            "stock, give it a row of its own"
        )
    table = table.with_rows(rows)
    names = Column("", sheet.cells.ravel()[origins], origins, role="item")
    return replace(table, columns=(*table.columns, names), omissions=omissions)


def rows_by_figure(table: SheetTable, figure: int, keys: list[int]) -> dict[str, Indices]:
    """For each figure, its row in each group of rows with the same keys, or -1 if it has none.

    A key may stand only in its first row. A figure that comes again starts a new group.
    """
    groups: list[dict[str, int]] = []
    latest: dict[tuple[str, ...], dict[str, int]] = {}
    key = ("",) * len(keys)
    cells = zip(*(table.columns[place].coded.at() for place in (figure, *keys)), strict=True)
    for row, (label, *own) in enumerate(cells):
        key = tuple(cell or above for cell, above in zip(own, key, strict=True))
        if key not in latest or label in latest[key]:
            latest[key] = {}
            groups.append(latest[key])
        latest[key][label or f"row {table.row_numbers(row)}"] = row
    labels = dict.fromkeys(label for group in groups for label in group)
    if len(labels) > MOST_FIGURES:
        title = table.columns[figure].title
        message = (
            f"column {title!r} seems to name figures such as demand, but has {len(labels):,} names"
        )
        raise MissingOptions(
            f"{message}; if they are items, give --column", [["--column", f"item={title}"]]
        )
    return {label: np.array([group.get(label, -1) for group in groups]) for label in labels}
