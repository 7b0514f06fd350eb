"""Account for the columns that are not read, and for the options that a column overrules."""

import difflib

from lotsizing.reading.headers import (
    LABELS,
    MEANS,
    SPREADS,
    bound,
    is_kind,
    key,
    meaning,
    other_measure,
)
from lotsizing.reading.layout.table import Column
from lotsizing.reading.meaning.columns import free
from lotsizing.reading.meaning.records import Records
from lotsizing.reading.options import LONG, PERIODS_ACROSS, Options
from lotsizing.reading.receipt import Omission
from lotsizing.reading.remarks import listed, note, typed, warn
from lotsizing.reading.sheet.numbers import is_number

_REMARKS = ".*(?:comment|note|remark|descr|kommentar|bemerkung|bezeichnung).*|.*name|uom"
_COUNTERS = "|unnamed0|index|no|nr|row|line|id"


def unused_columns(records: Records, options: Options) -> list[Omission]:
    """With a warning for those that have numbers, unless we know what they are."""
    table, roles = records.table, records.roles
    used = {name: place for name, place in roles.places.items() if name != "item"}
    omissions, numeric = [], []
    for place in free(table, used):
        column = table.columns[place]
        if place in records.key_places:
            continue
        if not column.sample:
            _warn_of_misspelling(records, column)
            continue
        what = f"{'row' if column.place is None else 'column'} {column.header!r}"
        what = what if column.header else f"column {column.title}"
        found, why, remark = meaning(column.header), "not used", ""
        if table.sheet.is_frame and column.place == 0 and not column.header:
            what = "the index"
        elif column.title in options.skip:
            why = "--skip"
        elif column is records.flag:
            why = "it marks the history"
        elif found and found.name in LABELS:
            if found.name in ("period", "item") and roles.places.get(found.name, place) != place:
                chosen = records.header(found.name) or "across"
                remark = f"the {found.name} is {chosen!r}, and {column.header!r} is ignored"
        elif _needs_no_word(records, place, options) or _warn_of_misspelling(records, column):
            pass
        elif not column.has_numbers:
            if len(set(column.sample)) > 1 and not is_kind(_REMARKS, column.header):
                remark = f"the text in {column.title!r} is ignored"
        elif not _warn_of_shift(records, column):
            numeric.append(column)
        omissions.append(Omission(what, why, column.origins, remark))
    if numeric:
        titles = [column.header or int(column.title) for column in numeric]
        last = numeric[-1]
        may_be_period = last.number and last.header and not meaning(last.header)
        keep = f", and {typed('--keep', last.header)} plans it as a period"
        keep *= bool(table.layout == PERIODS_ACROSS and may_be_period)
        warn(
            f"the numbers in {listed(titles, 20)} are ignored; --column NAME=HEADER reads one{keep}"
        )
    return omissions


def _needs_no_word(records: Records, place: int, options: Options) -> bool:
    """A tool's by-product, a counter, zeros, or a column that the user knows about."""
    column = records.table.columns[place]
    if (found := meaning(column.header)) and found.name not in MEANS:
        return options.headers.get(found.name) == "" or bool(
            other_measure(column.header, found.name)
        )
    is_counter = column.place in (0, bool(column.header)) and is_kind(_COUNTERS, column.header)
    if is_counter or place in records.roles.by_products:
        return True
    return set(column.coded.texts) <= {"", "0"}


def _warn_of_misspelling(records: Records, column: Column) -> bool:
    absent = [name for name in ("holding_cost", "backlog_cost") if name not in records.numbers]
    if near := difflib.get_close_matches(key(column.header), absent, 1, 0.7):
        reads = typed("--column", f"{near[0]}={column.header}")
        warn(f"column {column.header!r} is ignored; did you mean {near[0]}? {reads} reads it")
    return bool(near)


def _warn_of_shift(records: Records, column: Column) -> bool:
    """An unquoted 1,250 pushes a number into a column that has few."""
    numbers = column.coded.where(is_number)
    table = records.table
    if (
        table.sheet.delimiter == ","
        and table.layout == LONG
        and column.place is not None
        and 2 * numbers.sum() <= len(numbers)
    ):
        row = table.row_numbers(numbers.argmax())
        warn(f"column {column.title!r} is ignored, but row {row} has a number there; shifted?")
        return True
    return False


def warn_of_idle_options(records: Records, options: Options) -> None:
    """And say which width of the bounds is assumed."""
    places, widths = records.roles.places, records.roles.widths
    unstated = [n for n in widths if not ((found := bound(records.header(n))) and found.width)]
    if widths:
        shown = " and ".join(dict.fromkeys(f"{width:g}%" for width in widths.values()))
        is_assumed = unstated and options.interval is None
        remark = " (assumed; --interval gives another width)" if is_assumed else ""
        note(f"demand_sd is from the bounds of the {shown} interval{remark}")
    if options.interval is not None and not unstated:
        warn("--interval has no effect: no bounds are read whose header lacks a width")
    spread = next((name for name in (*SPREADS, *widths) if name in places), "")
    for name, option in (
        ("setup_cost", "--setup-cost"),
        (spread, "--cv"),
        ("holding_cost", "--holding"),
        ("backlog_cost", "--backlog-ratio or --service-level"),
    ):
        if name in options.given and name in places:
            warn(f"column {records.header(name)} takes the place of the option given, {option}")
