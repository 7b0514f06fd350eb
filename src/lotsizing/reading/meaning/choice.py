"""Leave out the rows that the user does not want, and those that have no numbers."""

import numpy as np

from lotsizing.errors import InputError
from lotsizing.model.arrays import Flags
from lotsizing.reading.layout.table import name_rows
from lotsizing.reading.meaning.columns import free
from lotsizing.reading.meaning.records import Records
from lotsizing.reading.options import PERIODS_ACROSS, Options
from lotsizing.reading.remarks import counted, listed
from lotsizing.reading.sheet.cells import error_in
from lotsizing.reading.sheet.timeline import timeline


def without_skipped_values(records: Records, options: Options) -> Records:
    """`--skip` may name a cell of an unused column, such as a scenario or a warehouse."""
    table, item = records.table, records.column("item")
    for label in options.skip:
        if label not in (*records.labels.texts, *(item.coded.texts if item else ())):
            for column in (table.columns[place] for place in free(table, records.roles.places)):
                if column.place is not None and label in column.coded.texts:
                    rows = np.flatnonzero(column.coded.where(label.__eq__))
                    what = f"the rows with {label!r} in column {column.title!r}"
                    records = records.without(rows, what, "--skip")
                    break
    return records


def without_bare_rows(records: Records) -> Records:
    """Footnotes and headings. A period without numbers stays, to be refused with its place."""
    if not np.isnan(records.demand).any():
        return records
    bare = np.all([records.cells(name) == "" for name in records.numbers], axis=0)
    bare &= ~records.labels.where(error_in) & ~records.items.where(error_in)
    if records.table.layout == PERIODS_ACROSS:
        bare &= ~np.isin(records.items.codes, records.items.codes[~bare])
    else:
        line = timeline(tuple(records.labels.texts))
        odd = {line.labels[index] for index in line.misfits if line.patterned}
        bare &= records.labels.where(lambda label: not label or label in odd)
    if not bare.any() or bare.all():
        return records
    what = name_rows(records.table.row_numbers(bare))
    return records.without(
        np.flatnonzero(bare), what, "no numbers", f"{what}: no numbers, so left out"
    )


def chosen(records: Records, options: Options) -> Records:
    """By `--skip` and `--item`."""
    table, names = records.table, records.items.texts
    for option, labels in ("--skip", options.skip), ("--keep", options.keep):
        for label in labels:
            is_cell = any(label == c.title or label in c.coded.texts for c in table.columns)
            if not (is_cell or label in (*table.headers, *names, *records.labels.texts)):
                items = f", the items {listed(names, 3)}" * any(names)
                found = f"the periods are {listed(records.labels.texts, 3)}{items}"
                raise InputError(f"{option}: there is no period or item {label!r}; {found}")
    for label in options.skip:
        rows = records.labels.where(label.__eq__) | _of_item(records, {label})
        records = records.without(np.flatnonzero(rows), repr(label), "--skip")
    if not options.items:
        return records
    if unknown := set(options.items).difference(names, (own[0] for own in records.key_parts)):
        found = f"found {listed(names)}" if any(names) else "no column names items"
        raise InputError(f"there is no item {min(unknown, key=options.items.index)!r}; {found}")
    others = np.flatnonzero(records.kept & ~_of_item(records, set(options.items)))
    what = counted(len(np.unique(records.items.codes[others])), "other item")
    return records.without(others, what, "--item")


def _of_item(records: Records, names: set[str]) -> Flags:
    """The rows of these items. 'bolt' stands for 'bolt / North' too, unless it is an item."""
    if not records.key_parts:
        return np.zeros(len(records.kept), bool)
    parts = names.difference(records.items.texts)
    pairs = zip(records.items.texts, records.key_parts, strict=True)
    return np.array([name in names or own[0] in parts for name, own in pairs])[records.items.codes]
