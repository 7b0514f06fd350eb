"""Rows that are marked as the past: by a flag, by their label, or by what they lack."""

import re
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from lotsizing.model.arrays import Flags, Floats
from lotsizing.reading.headers import is_kind, meaning
from lotsizing.reading.layout.table import Coded, Column
from lotsizing.reading.meaning.columns import free
from lotsizing.reading.meaning.records import Records
from lotsizing.reading.options import LONG, Options
from lotsizing.reading.remarks import typed, warn
from lotsizing.reading.sheet.labels import parse
from lotsizing.reading.vocabulary import LOCATION
from lotsizing.reading.words import folded, mark, says_total, spaced

_YES, _NO = (
    {"true", "1", "yes", "y", "x", "wahr", "vrai"},
    {"false", "0", "no", "n", "", "falsch", "faux"},
)
_LETTERS = {"a": "history", "h": "history", "f": "future"}
_FLAG_HEADERS = ".*(?:type|typ|tipo|flag|status|kind|key|scenario|version|source)"
# As in 'Jan (terv)', '2027-01 enn.' and 'Dec*', but not the 'pm' of a time
_SUFFIX = re.compile(r"(?<=\()\D+(?=\)$)|(?<=\d\d )(?!(?i:[ap]m)$)[^\d(]+$|\*$")


def with_marks(records: Records, options: Options) -> Records:
    table = records.table
    places = {n: p for n, p in records.roles.places.items() if n != "item" or options.key_headers}
    columns = [table.columns[place] for place in free(table, places)]
    columns = [own for own in columns if table.layout == LONG or len(own.coded.texts) == 2]
    flag, past = None, _by_label(records.labels)
    for column in (own for own in columns if len(set(own.sample)) <= 6):
        if (marked := _by_flag(column, records.labels)) is not None and marked.any():
            flag, past = column, marked
            break
    past = past & records.labels.where(lambda label: label not in options.keep)
    if past.all():
        warn("all periods are marked as history, and are planned as if they were a forecast")
        return records
    if not past.any() and options.start is None:
        _warn_of_unknown_marks(records, columns)
    return replace(records, past=past, flag=flag)


def unforecast_rows(values: Mapping[str, Floats]) -> int:
    """How many first rows lack the forecast, or its bounds, that the later rows have."""
    if "demand_mean" not in values:
        return 0
    mean = values["demand_mean"]
    ends = [values[name] for name in ("lower", "upper") if name in values]
    unbounded = int(np.argmin(np.isnan(ends).all(axis=0))) if ends else 0
    if "history" not in values:
        return unbounded
    history, count = values["history"], int(np.argmax(~np.isnan(mean)))
    if np.isnan(history[:count]).all() and count:
        return 0
    # Excel repeats the last actual value as a forecast, to join the lines of its chart.
    joins = (count or ends) and all(own[count] == history[count] for own in (mean, *ends))
    return max(unbounded, count + bool(joins and count + 1 < len(mean)))


def _by_flag(column: Column, labels: Coded) -> Flags | None:
    """By words such as Actual and Forecast, or by yes and no under a header such as is_forecast."""
    coded, asked = column.coded, mark(spaced(column.header))
    answers = {folded(text) for text in coded.texts}
    if asked and answers <= _YES | _NO and answers & _YES and answers & _NO:
        return coded.where(lambda text: (folded(text) in _YES) == (asked == "history"))
    marks = {text: _mark_alone(text) for text in coded.texts if text and not says_total(text)}
    if len(marks) > 4 or not any(marks.values()):
        return None
    past = coded.where(lambda text: marks.get(text) == "history")
    future = coded.where(lambda text: marks.get(text) == "future")
    # Items may be named 'Plan B' and 'Actual size', and a class may be A or F.
    if past.any() and all(map(mark, marks)) and not (column.role or meaning(column.header)):
        return past
    # A weaker flag must also split the periods in two. Rows without a mark are of the other kind.
    others = labels.where(lambda label: label and not says_total(label)) & ~past & ~future
    past, future = (past if past.any() else others), (future if future.any() else others)
    if past.any() and future.sum() > 1 and labels.codes[past].max() < labels.codes[future].min():
        return past
    return None


def _mark_alone(text: str) -> str | None:
    """A longer text, such as the comment 'new plan for spring', is no flag."""
    words = spaced(text).split()
    return _LETTERS.get(folded(text)) or (mark(" ".join(words)) if len(words) <= 2 else None)


def _by_label(labels: Coded) -> Flags:
    """Those that say so, and those before a closing run of labels that say forecast."""
    is_marked = any(map(mark, labels.texts[:100] + labels.texts[-100:]))
    marks = {text: mark(text) for text in labels.texts if is_marked and parse(text).fields}
    past = {text for text, own in marks.items() if own == "history"}
    first = next((i for i, own in enumerate(marks.values()) if own == "future"), 0)
    if all(own == "future" for own in list(marks.values())[first:]):
        past |= set(list(marks)[:first])
    return labels.where(past.__contains__)


def _may_be_flag(column: Column) -> bool:
    """By its header, or because it has just two words, under a header that we do not know."""
    if is_kind(_FLAG_HEADERS, column.header):
        return True
    is_known = column.role or meaning(column.header) or is_kind(LOCATION, column.header)
    return not (is_known or column.has_dates) and len(set(column.sample)) == 2


def _warn_of_unknown_marks(records: Records, columns: list[Column]) -> None:
    """A flag or a suffix that changes once may well be 'actual' and 'forecast' in other words."""
    labels = records.labels
    suffixes = [found[0] if (found := _SUFFIX.search(text)) else "" for text in labels.texts]
    flags = {"the labels' suffix": Coded(suffixes, labels.codes)}
    flags |= {f"column {own.title!r}": own.coded for own in columns if _may_be_flag(own)}
    firsts = np.unique(labels.codes, return_index=True)[1]  # each period's first row
    for name, coded in flags.items():
        texts = coded.at(firsts)
        change = texts.index(texts[-1])
        is_worded = not (parse(texts[0]).fields or parse(texts[-1]).fields)
        if (
            is_worded
            and 0 < change < len(texts) - 1
            and texts == texts[:1] * change + texts[-1:] * (len(texts) - change)
        ):
            start = typed("--start", labels.texts[change])
            values = f"{texts[0]!r} to {texts[-1]!r}"
            warn(f"{name} changes from {values}; if the first periods are history, give {start}")
