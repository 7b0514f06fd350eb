"""Which rows belong to which item. An item's name may be made of several columns."""

from collections import Counter
from dataclasses import replace

import numpy as np

from lotsizing.errors import InputError
from lotsizing.model.arrays import Flags, Indices
from lotsizing.reading import vocabulary as known
from lotsizing.reading.headers import is_kind
from lotsizing.reading.layout.table import Coded
from lotsizing.reading.meaning.columns import find_column, free
from lotsizing.reading.meaning.records import Records
from lotsizing.reading.options import PERIODS_ACROSS, MissingOptions, Options
from lotsizing.reading.remarks import flag, listed, of_item, typed, warn
from lotsizing.reading.words import says_only_total, says_total

SEPARATOR = " / "


def with_items(records: Records, options: Options) -> Records:
    """By the item's column, and by a location too where an item has a period more than once."""
    table, places = records.table, records.roles.places
    key = [places["item"]] if "item" in places and not _is_counter(records, options) else []
    key += [find_column(table, header) for header in options.key_headers]
    key = list(dict.fromkeys(key))
    keyed = _keyed(records, key)
    for place in free(table, places) if not options.key_headers else ():
        if is_kind(known.LOCATION, table.columns[place].header):
            wider = _keyed(records, [*key, place])
            if _faults(wider, options) < _faults(keyed, options):
                key, keyed = [*key, place], wider
    if (repeated := _repeated(keyed, options)).any():
        _refuse_repeats(keyed, int(repeated.argmax()), options)
    return keyed


def _faults(records: Records, options: Options) -> int:
    """How many rows repeat a period, plus how many items have no name."""
    nameless = sum(not own[0] for own in records.key_parts)
    return int(_repeated(records, options).sum()) + nameless


def _is_counter(records: Records, options: Options) -> bool:
    """A column such as ID that differs in every row, while the periods run on."""
    column = records.table.columns[records.roles.places["item"]]
    names = column.coded.texts
    if column.role or options.key_headers or not 1 < len(names) == len(column.cells):
        return False
    counts = all(map(str.isdecimal, names)) and int(names[-1]) - int(names[0]) == len(names) - 1
    if len(records.labels.texts) < len(names):
        return counts and len(records.labels.texts) > 1
    if not counts:
        reads = typed("--column", f"item={column.header}")
        warn(f"column {column.header!r} differs in every period, and is no item without {reads}")
    return True


def _keyed(records: Records, key: list[int]) -> Records:
    if not key:
        return records
    columns = [records.table.columns[place].coded for place in key]
    is_across = records.table.layout == PERIODS_ACROSS
    later = np.zeros(len(records.kept), bool)  # the rows that have a later part of the key
    for index in reversed(range(len(key))):
        own = columns[index]
        if "" in own.texts:  # a pivot table shows each name once, in its first row
            named = own.where(bool)
            is_pivot = not is_across and len(own.texts) - 1 in (1, named.sum())
            above = np.maximum.accumulate(np.where(named, np.arange(len(named)), 0))
            filled = np.where(later | is_pivot, own.codes[above], own.codes)
            columns[index] = Coded(own.texts, filled)
        later |= own.where(bool)
    codes = _combined([column.codes for column in columns])
    firsts = np.unique(codes, return_index=True)[1]
    parts = list(zip(*(column.at(firsts) for column in columns), strict=True))
    # Totals may share a name, or have none. Each that starts its periods again is another one.
    shared = np.array([not any(own) or any(map(says_only_total, own)) for own in parts])[codes]
    periods = _periods(records)
    pairs = (codes * (periods.max() + 1) + periods)[~shared]
    if shared.any() and 0 < len(pairs) == len(np.unique(pairs)):
        seen: Counter[tuple[int, int]] = Counter()
        rounds = np.zeros_like(codes)
        for row in np.flatnonzero(shared):
            seen[codes[row], periods[row]] += 1
            rounds[row] = seen[codes[row], periods[row]]
        split = _combined([codes, rounds])
        parts = [parts[code] for code in codes[np.unique(split, return_index=True)[1]]]
        codes = split
    items = Coded([SEPARATOR.join(filter(None, own)) for own in parts], codes)
    return replace(records, items=items, key_places=tuple(key), key_parts=tuple(parts))


def _combined(columns: list[Indices]) -> Indices:
    """One code for each combination of codes, counted in the order in which they first come."""
    codes = columns[0]
    for column in columns[1:]:
        codes = np.unique(codes * (column.max() + 1) + column, return_inverse=True)[1]
    _, firsts, codes = np.unique(codes, return_index=True, return_inverse=True)
    return np.argsort(np.argsort(firsts))[codes]


def _periods(records: Records) -> Indices:
    """A code for each period. Where they run across, two columns named 'Jan' are two periods."""
    table = records.table
    if table.layout != PERIODS_ACROSS:
        return records.labels.codes
    return records.labels.codes * table.sheet.width + table.anchors % table.sheet.width


def _repeated(records: Records, options: Options) -> Flags:
    """The rows whose item has had their period before."""
    counts = records.kept & ~records.past
    counts &= records.items.where(lambda name: name not in options.skip)
    rows, periods = np.flatnonzero(counts), _periods(records)
    pairs = records.items.codes[rows] * (periods.max() + 1) + periods[rows]
    counts[rows[np.unique(pairs, return_index=True)[1]]] = False
    # Blank labels and totals may well come again.
    again = {text for text in set(records.labels.at(counts)) if text and not says_total(text)}
    return counts & records.labels.where(again.__contains__)


def _refuse_repeats(records: Records, row: int, options: Options) -> None:
    """With the columns that would tell the rows apart, if any would."""
    table, is_across = records.table, records.table.layout == PERIODS_ACROSS
    key, left = list(records.key_places), _repeated(records, options).sum()
    others = [p for p in free(table, records.roles.places) if table.columns[p].number][:20]
    repeats = {place: _repeated(_keyed(records, [*key, place]), options).sum() for place in others}
    for place in sorted(others, key=lambda p: (repeats[p], table.columns[p].has_numbers)):
        wider = _keyed(records, [*key, place])
        is_key = 2 * len(wider.items.texts) <= len(records.kept) or not records.labels.texts[1:]
        if is_key and (count := _repeated(wider, options).sum()) < left:  # a price is no key
            key, left = [*key, place], count
    start = f"{of_item(records.name(row))}row {table.row_numbers(row)}"
    if not left:
        added = [table.columns[place] for place in key[len(records.key_places) :]]
        titles = [table.columns[place].title for place in key]
        new = [title for title in titles if title and title not in options.key_headers]
        choices = [[word for title in new for word in ("--column", f"item={title}")]]
        values = [text for text in added[0].coded.texts if text]
        for value in values if len(added) == 1 and len(values) < 5 else ():
            choices.append([w for other in values if other != value for w in flag("--skip", other)])
        if len(added) == len(records.labels.texts) == 1:  # one date, such as the forecast's own
            choices.insert(0, ["--column", f"period={added[0].title}"])
        label = records.labels.texts[records.labels.codes[row]]
        raise MissingOptions(
            f"{start}: period {label!r} comes twice, in rows that differ in "
            f"{listed([own.title for own in added])}; give --column item=HEADER for each part of "
            "an item's name, or leave rows out with --skip",
            choices,
        )
    if is_across and not any(records.items.texts):
        raise InputError(
            f"{start} is a second row of demand, but no column names an item; "
            "add a column with the items' names, or put all periods in one row"
        )
    if is_across:
        skip = typed("--skip", records.name(row))
        raise InputError(
            f"{start}: the item comes twice; give it one row, or leave it out with {skip}"
        )
