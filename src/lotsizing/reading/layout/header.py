"""Find the sheet and the header, and set apart the rows that are no part of the table."""

import re
from collections.abc import Sequence
from statistics import median_low
from typing import Any, NamedTuple

import numpy as np

from lotsizing.errors import InputError
from lotsizing.model.arrays import Indices
from lotsizing.reading.headers import MEANS, bound, key, meaning
from lotsizing.reading.layout.table import Column, SheetTable, name_rows
from lotsizing.reading.options import MissingOptions, Options
from lotsizing.reading.receipt import Omission
from lotsizing.reading.remarks import flag, listed, typed, warn
from lotsizing.reading.sheet.cells import Sheet, as_text, error_in
from lotsizing.reading.sheet.labels import parse, weekdays_or_seasons
from lotsizing.reading.sheet.numbers import is_number
from lotsizing.reading.sheet.timeline import timeline
from lotsizing.reading.words import mark

HEADER_ROWS = 100  # how far down the header may be
_FULL_HEADER = 6  # the score of three of our own names


class Candidate(NamedTuple):
    """A row that may be the header. The greatest is taken."""

    has_numbers_below: bool
    score: int  # for the names and dates in it
    is_wide: bool  # as wide as the rows of numbers
    earliness: int  # its index, negated
    has_demand: bool  # it names demand, or periods that run across
    has_names: bool  # of our columns


def find_table(sheets: Sequence[Sheet], options: Options) -> SheetTable:
    sheet = _chosen_sheet(sheets, options)
    if not sheet.filled.any():
        raise InputError("the file is empty" if len(sheets) == 1 else "the sheet is empty")
    best = _best_header(sheet, options)
    if best is None and not sheet.is_frame:
        raise InputError(
            "no header found; add a first row that names the columns, such as period,demand_mean"
        )
    header = -best.earliness if best and not sheet.is_frame else 0
    filled = np.flatnonzero(sheet.filled.any(axis=1))
    above, rows = filled[filled < header], filled[filled > header]
    names = [as_text(cell) for cell in sheet.cells[header]]
    header_rows = [header]
    if header - 1 in above and (joined := _with_band(names, sheet.cells[header - 1])):
        names, above, header_rows = joined, above[:-1], [header, header - 1]
    if len(rows) and not sheet.is_frame and _holds_units(units := sheet.cells[rows[0]]):
        pairs = zip(names, (unit.strip("()[]") for unit in units), strict=True)
        names = [f"{name} ({unit})" if name and unit else name or unit for name, unit in pairs]
        header_rows, rows = [*header_rows, rows[0]], rows[1:]
    aside = {
        "above the header": above,
        "the header again": _repeats(sheet, header, rows),
        "a comment": _comments(sheet, rows),
    }
    rows = np.setdiff1d(rows, np.concatenate(list(aside.values())), assume_unique=True)
    if not len(rows):
        raise InputError(f"no periods follow the header in row {sheet.numbers[header]}")
    _check_lengths(sheet, header, rows)
    omissions = [
        Omission(f"sheet {other.name!r}", "hidden" if other.is_hidden else "--sheet reads another")
        for other in sheets
        if other is not sheet and other.filled.any()
    ]
    omissions += [rows_left_out(sheet, own, why) for why, own in aside.items() if len(own)]
    cells, starts = sheet.cells[rows], rows * sheet.width
    columns = tuple(Column(name, cells[:, p], starts + p, p) for p, name in enumerate(names))
    structure = sheet.origins(header_rows)
    return SheetTable(sheet, header, structure, tuple(names), columns, starts, tuple(omissions))


def rows_left_out(sheet: Sheet, rows: Indices, why: str) -> Omission:
    return Omission(name_rows(sheet.numbers[rows]), why, sheet.origins(rows))


def _chosen_sheet(sheets: Sequence[Sheet], options: Options) -> Sheet:
    """The one asked for, or else the visible one whose header says the most."""
    if options.sheet is not None:
        for sheet in sheets:
            if sheet.name and sheet.name.casefold().strip() == options.sheet.casefold().strip():
                return sheet
        names = [sheet.name for sheet in sheets if sheet.name]
        found = f"found {listed(names, 20)}" if names else "only a workbook has sheets"
        raise InputError(f"there is no sheet {options.sheet!r}; {found}")
    visible = [sheet for sheet in sheets if not sheet.is_hidden]
    if not visible:
        raise InputError("the workbook has no visible sheet; name one with --sheet")
    tables = {s: own for s in visible if len(visible) > 1 and (own := _best_header(s, options))}
    tables = {s: own for s, own in tables.items() if own.has_numbers_below} or tables
    scores = {s: own.score for s, own in tables.items() if own.has_demand}
    scores = scores or dict.fromkeys(tables, 0)
    if not scores:
        return max(visible, key=lambda sheet: bool(sheet.filled.any()))
    best = max(scores, key=scores.__getitem__)
    needed = min(scores[best], _FULL_HEADER) if tables[best].has_names else 0
    rivals = [sheet.name for sheet in scores if scores[sheet] >= needed]
    if len(rivals) > 1:
        message = f"sheets {listed(rivals)} each hold an instance; choose one with --sheet"
        raise MissingOptions(message, [flag("--sheet", name) for name in rivals])
    if others := [sheet.name for sheet in scores if sheet is not best]:
        advice = f"{typed('--sheet', others[0])} reads that one"
        warn(f"sheet {best.name!r} is read, and not {listed(others)}; {advice}")
    return best


def _best_header(sheet: Sheet, options: Options) -> Candidate | None:
    indices = np.flatnonzero(sheet.filled.any(axis=1))[:HEADER_ROWS].tolist()
    rows = {i: [cell for cell in sheet.cells[i, :60].tolist() if cell != ""] for i in indices}
    numeric = [index for index, cells in rows.items() if any(map(is_number, cells))]
    usual = median_low([len(rows[index]) for index in numeric] or [0])
    candidates = []
    for index, cells in rows.items():
        has_corner = sheet.cells[index, 0] == "" or sheet.width == 1  # as above a table's index
        if (len(cells) < 2 and not has_corner) or 3 * (len(cells) + has_corner) < usual:
            continue
        words = [cell for cell in cells if not is_number(cell)]
        numbers = tuple(as_text(cell) for cell in cells if is_number(cell))
        points = _points(words, options)
        has_gaps = not sheet.filled[index, sheet.filled[index].argmax() :][: len(cells)].all()
        is_band = has_gaps and all(len(number) == 4 for number in numbers)  # years over months
        counts = _count_periods(numbers) and not is_band
        dates = sum(parse(word).is_dated for word in words)
        if dates == len(words) == len(numbers) == 1:  # a period and its demand
            continue
        if numbers:  # values, unless two signs make them periods or item codes
            is_top = len(rows.get(index - 1, ())) < max(len(numbers), 2)
            is_named = bool(points.keys() & {"period", "item"}) and (len(numbers) > 1 or index == 0)
            is_first = index == indices[0] and bool(has_corner or (words and options.layout))
            if not (words or has_corner) or is_top + is_named + counts + is_first < 2:
                continue
        is_dated = counts or dates > 1 or bool(weekdays_or_seasons(words[1:])[0])
        has_bounds = any(map(bound, words))
        score = sum(points.values()) + 3 * is_dated + has_bounds
        is_across = is_dated or (len(words) > 2 and timeline(tuple(words[-3:])).patterned)
        has_demand = is_across or has_bounds or bool(points.keys() & {"period", *MEANS})
        is_wide = len(cells) + has_corner >= usual
        is_above = bool(numeric) and index < numeric[-1]
        candidates.append(Candidate(is_above, score, is_wide, -index, has_demand, bool(points)))
    return max(candidates, default=None)


def _points(words: list[str], options: Options) -> dict[str, int]:
    """For each of our columns that is named: 2 for its own name or the user's, and else 1."""
    given = {key(header): name for name, header in options.headers.items() if header}
    points = {given[key(word)]: 2 for word in words if key(word) in given}
    for name, rank in filter(None, map(meaning, words)):
        is_own = rank == 0 or (name == "period" and rank <= 3)  # date, week and month stand in
        points[name] = max(points.get(name, 0), 1 + is_own)
    return points


def _count_periods(numbers: tuple[str, ...]) -> bool:
    """So for 1, 2, 3, for 202611, 202612, 202701, and for dates as a spreadsheet's numbers."""
    if len(numbers) < 2 or not all(map(str.isdecimal, numbers)):
        return False
    line = timeline(numbers)
    is_date = len(numbers[0]) in (5, 6, 8) and len(numbers) > 2 and line.step in (7, 28, 30, 31)
    return not line.fault and len(line.uneven) <= (len(numbers) > 4) and (line.step == 1 or is_date)


def _with_band(names: list[str], band: Sequence[Any]) -> list[str] | None:
    """The names joined with the row above, if that has years or words such as Actual."""
    texts = [as_text(cell) for cell in band]
    labels = [parse(name) for name in names]
    over = [text for text, label in zip(texts, labels, strict=True) if text and label.fields]
    is_years = all(re.fullmatch(r"(?:FY ?)?20\d\d", text) for text in over)
    if not over:
        return None
    if not is_years and not all(map(mark, over)):  # such as weeks above their dates
        if names[0] or not texts[0] or len(over) < 2:
            return None
        return [name or text for name, text in zip(names, texts, strict=True)]
    joined, current = [], ""
    for name, label, text in zip(names, labels, texts, strict=True):
        current = text or current if label.fields else ""  # a merged cell is filled only once
        if current and not (is_years and len(label.fields) > 1):
            joined.append(f"{name} {current}" if is_years else f"{name} ({current})")
        else:
            joined.append(name or text)
    return joined


def _holds_units(row: Sequence[Any]) -> bool:
    return as_text(row[0])[:1] in "([" and not any(map(_has_value, row))


def _repeats(sheet: Sheet, header: int, rows: Indices) -> Indices:
    """Of the header, as on each page of a report."""
    place = int(sheet.filled[header].argmax())
    alike = rows[sheet.cells[rows, place] == sheet.cells[header, place]]
    return alike[(sheet.cells[alike] == sheet.cells[header]).all(axis=1)]


def _comments(sheet: Sheet, rows: Indices) -> Indices:
    def is_comment(first: str, *rest: Any) -> bool:
        is_rule = not first.strip("#") and not any(cell != "" for cell in rest)
        return is_rule or not (error_in(first) or any(map(_has_value, rest)))

    marked = rows[sheet.cells[rows, 0].astype("U1") == "#"]
    return marked[[is_comment(*sheet.cells[row]) for row in marked]]


def _has_value(cell: Any) -> bool:
    return any(map(str.isdigit, str(cell))) or error_in(cell) is not None


def _check_lengths(sheet: Sheet, header: int, rows: Indices) -> None:
    """An unquoted 1,250 pushes cells past the header, or into a last column that is often empty."""
    width = sheet.lengths[header]
    longer = rows[sheet.lengths[rows] > width]
    if not sheet.delimiter or not len(longer):
        return
    shifted = sheet.filled[longer, width:].any(axis=1)
    last = sheet.cells[:, width - 1]
    regular = np.setdiff1d(rows, longer, assume_unique=True)
    if sheet.delimiter == "," and not all(map(is_number, set(last[regular]))):
        shifted |= np.fromiter(map(is_number, last[longer]), bool)
    if shifted.any():
        raise InputError(
            f"row {sheet.numbers[longer[shifted.argmax()]]} has more cells than the header; name "
            "every column, and quote any value that contains the delimiter"
        )
