"""Columns of cells under their headers. Each cell remembers where in the sheet it stood."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple, Self

import numpy as np

from lotsizing.model.arrays import Flags, Indices
from lotsizing.reading.headers import key
from lotsizing.reading.options import LONG
from lotsizing.reading.receipt import Omission
from lotsizing.reading.remarks import listed
from lotsizing.reading.sheet.cells import Cells, Sheet, as_text
from lotsizing.reading.sheet.labels import parse, weekdays_or_seasons
from lotsizing.reading.sheet.numbers import is_number

SAMPLE = 200  # how many filled cells show what kind of column it is


class Coded(NamedTuple):
    """A text for each row, stored once each: row i has `texts[codes[i]]`."""

    texts: list[str]
    codes: Indices

    @classmethod
    def of(cls, cells: Sequence[Any]) -> Self:
        if not all(type(cell) is str for cell in set(cells)):
            cells = list(map(as_text, cells))
        index = {text: code for code, text in enumerate(dict.fromkeys(cells))}
        return cls(list(index), np.fromiter(map(index.__getitem__, cells), np.intp, len(cells)))

    def at(self, rows: Indices | Flags | slice = slice(None)) -> list[str]:
        return list(map(self.texts.__getitem__, self.codes[rows].tolist()))

    def where(self, test: Callable[[str], object]) -> Flags:
        """The rows whose text passes the test."""
        return np.array([bool(test(text)) for text in self.texts], bool)[self.codes]


@dataclass(frozen=True, eq=False)
class Column:
    header: str
    cells: Cells
    origins: Indices  # of the cells in the sheet; -1 where the sheet has no such cell
    place: int | None = None  # in the sheet, unless it was gathered from several columns
    role: str = ""  # our name for it, where the layout alone settles that

    @property
    def number(self) -> str:
        return "" if self.place is None else str(self.place + 1)

    @property
    def title(self) -> str:
        """`--column` takes either the header or the number."""
        return self.header or self.number

    @cached_property
    def coded(self) -> Coded:
        return Coded.of(self.cells.tolist())

    @cached_property
    def sample(self) -> list[Any]:
        first = [cell for cell in self.cells[:SAMPLE].tolist() if cell != ""]
        return first if len(first) == SAMPLE else self.cells[self.cells != ""][:SAMPLE].tolist()

    @cached_property
    def has_numbers(self) -> bool:
        return any(map(is_number, self.sample))

    @cached_property
    def has_dates(self) -> bool:
        """Whether most cells are dates, months, weekdays or seasons."""
        if all(map(is_number, self.sample)):
            return False
        texts = [as_text(cell) for cell in self.sample]
        dated = sum(parse(text).is_dated for text in texts)
        return 2 * dated > len(texts) or bool(weekdays_or_seasons(texts)[0])


@dataclass(frozen=True, eq=False)
class SheetTable:
    """Once it is tidy, it has a row for each item and period, whatever the sheet's layout."""

    sheet: Sheet
    header_row: int  # its index in the sheet
    structure: Indices  # the origins of the headers, and of other cells that only label
    headers: tuple[str, ...]  # of the sheet's columns
    columns: tuple[Column, ...]
    anchors: Indices  # for each row, the origin of the cell by which messages locate it
    omissions: tuple[Omission, ...]
    layout: str = LONG
    figure_column: str = ""  # the title of the column that says which figure a row holds

    @property
    def header_place(self) -> str:
        """How a message about the header starts."""
        return "" if self.sheet.is_frame else f"row {self.sheet.numbers[self.header_row]}: "

    def with_rows(self, rows: Indices) -> Self:
        columns = (replace(c, cells=c.cells[rows], origins=c.origins[rows]) for c in self.columns)
        return replace(self, columns=tuple(columns), anchors=self.anchors[rows])

    def row_numbers(self, rows: Any) -> Any:
        return self.sheet.numbers[self.anchors[rows] // self.sheet.width]

    def locate(self, row: int, column: Column | None, name: str) -> str:
        """Where a cell is in the file. `name` is our name for its column."""
        if column is None or column.origins[row] < 0:
            return f"row {self.row_numbers(row)}, {name}"
        index, place = divmod(int(column.origins[row]), self.sheet.width)
        header = self.headers[place]
        is_ours = name == "item" or key(header) in (key(name), "")
        return f"row {self.sheet.numbers[index]}, column {name if is_ours else repr(header)}"


def name_rows(numbers: Sequence[int] | Indices) -> str:
    """Such as 'row 3' or 'rows 1-4, 9'."""
    unique = np.unique(numbers)
    runs = np.split(unique, np.flatnonzero(np.diff(unique) > 1) + 1)
    spans = [f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs]
    return f"row{'s' * (len(unique) > 1)} {listed(spans, 3, str)}"
