"""The tidy table with its labels and numbers read, from which the later steps leave out rows."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np

from lotsizing.errors import InputError
from lotsizing.model.arrays import Flags, Floats, Indices
from lotsizing.model.checks import PeriodError
from lotsizing.reading.headers import LABELS, key, time_unit
from lotsizing.reading.layout.table import Coded, Column, SheetTable
from lotsizing.reading.meaning.columns import Roles
from lotsizing.reading.options import Options
from lotsizing.reading.receipt import Omission
from lotsizing.reading.remarks import of_item
from lotsizing.reading.sheet.labels import parse
from lotsizing.reading.sheet.numbers import parse_columns
from lotsizing.reading.sheet.timeline import Timeline, timeline


@dataclass(frozen=True, eq=False)
class Records:
    """Each array has a value for each of the table's rows, also for those that are left out."""

    table: SheetTable
    roles: Roles
    labels: Coded  # of the periods
    numbers: Mapping[str, Floats]  # by our name; NaN for a cell without a number
    items: Coded  # two totals may have one name, and are two items all the same
    kept: Flags
    past: Flags  # marked as history
    flag: Column | None = None  # the column that marks them, if one does
    key_places: tuple[int, ...] = ()  # the columns that make up an item's name
    key_parts: tuple[tuple[str, ...], ...] = ()  # each item's cells in them
    omissions: tuple[Omission, ...] = ()

    @classmethod
    def of(cls, table: SheetTable, roles: Roles, options: Options) -> Self:
        """With all rows as one item."""
        count = len(table.anchors)
        columns = {name: table.columns[place] for name, place in roles.places.items()}
        cells = {name: own.cells for name, own in columns.items() if name not in LABELS}
        try:
            numbers = parse_columns(cells, options.decimal, table.sheet.delimiter == ",")
        except PeriodError as error:
            place = table.locate(error.index, columns[error.column], error.column)
            raise InputError(f"{place}: {error.cause}") from None
        items = Coded([""], np.zeros(count, np.intp))
        labels = _labels(columns, count)
        return cls(
            table, roles, labels, numbers, items, np.ones(count, bool), np.zeros(count, bool)
        )

    @property
    def demand(self) -> Floats:
        return self.numbers["demand_mean" if "demand_mean" in self.numbers else "cumulative_mean"]

    @cached_property
    def by_item(self) -> dict[int, Indices]:
        """Each item's rows that are kept, by the item's code."""
        rows = np.flatnonzero(self.kept)
        rows = rows[np.argsort(self.items.codes[rows], kind="stable")]
        codes, starts = np.unique(self.items.codes[rows], return_index=True)
        return dict(zip(codes.tolist(), np.split(rows, starts[1:]), strict=False))

    @cached_property
    def by_periods(self) -> list[Indices]:
        """The rows of the items that have the same periods, as one array of items by periods."""
        groups: dict[bytes, list[Indices]] = {}
        for rows in self.by_item.values():
            groups.setdefault(self.labels.codes[rows].tobytes(), []).append(rows)
        return [np.stack(group) for group in groups.values()]

    def column(self, name: str) -> Column | None:
        return self.table.columns[self.roles.places[name]] if name in self.roles.places else None

    def header(self, name: str) -> str:
        return column.header if (column := self.column(name)) else ""

    def cells(self, name: str) -> np.ndarray:
        return self.table.columns[self.roles.places[name]].cells

    def name(self, row: int) -> str:
        return self.items.texts[self.items.codes[row]]

    def timeline(self, rows: Indices) -> Timeline:
        header = self.header("period") or self.table.figure_column
        return timeline(tuple(self.labels.at(rows)), header)

    def locate(self, row: int, name: str) -> str:
        return self.table.locate(row, self.column(name), name)

    @contextmanager
    def locating(self, rows: Indices) -> Iterator[None]:
        """Give an error in one of these periods its item and its place in the file."""
        try:
            yield
        except PeriodError as error:
            row = rows[error.index]
            place = self.locate(row, error.column)
            raise InputError(f"{of_item(self.name(row))}{place}: {error.cause}") from None

    def without(self, rows: Indices, what: str, why: str, remark: str = "") -> Self:
        """With these rows left out, and on the receipt."""
        return self.without_each([(rows, what, why, remark)])

    def without_each(self, parts: list[tuple[Indices, str, str, str]]) -> Self:
        kept, omissions = self.kept.copy(), list(self.omissions)
        for rows, what, why, remark in parts:
            if kept[rows].any():
                kept[rows] = False
                origins = np.concatenate([column.origins[rows] for column in self.table.columns])
                omissions.append(Omission(what, why, origins, remark))
        is_same = len(omissions) == len(self.omissions)
        return self if is_same else replace(self, kept=kept, omissions=tuple(omissions))


def _labels(columns: Mapping[str, Column], count: int) -> Coded:
    """With the year of its own column, where that changes and the labels lack it."""
    if "period" not in columns:
        return Coded([str(row + 1) for row in range(count)], np.arange(count))
    header, labels = columns["period"].header, columns["period"].coded
    if "year" not in columns:
        return labels
    years = columns["year"].coded
    counts_on = key(header) == "period" and len(labels.texts) == count
    if "month" not in columns and (sum(map(str.isdecimal, years.texts)) < 2 or counts_on):
        return labels
    is_dated = any(len(own.fields) > 1 and own.is_dated for own in map(parse, labels.texts))
    if is_dated or (years.texts[0] and all(map(str.__contains__, labels.at(), years.at()))):
        return labels
    letter = {"week": "W", "quarter": "Q"}.get(time_unit(header) or "", "")
    months = [columns["month"].coded.at()] if "month" in columns else []
    joined, year = [], ""
    for own_year, *parts in zip(years.at(), *months, labels.at(), strict=True):
        year = own_year or year  # a pivot table shows each year once
        if all(map(str.isdecimal, parts)):
            numbers = "-".join(part.zfill(1 if letter == "Q" else 2) for part in parts)
            joined.append(f"{year}-{letter}{numbers}")
        else:
            joined.append(" ".join([year, *parts]).strip() if any(parts) else own_year)
    return Coded.of(joined)
