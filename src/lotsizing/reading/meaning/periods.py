"""What there is to say about the periods that are planned, and about those before them."""

import numpy as np

from lotsizing.model.arrays import Indices
from lotsizing.reading.meaning.records import Records
from lotsizing.reading.meaning.tools import tool_of
from lotsizing.reading.options import LONG, MissingOptions, Options
from lotsizing.reading.remarks import flag, listed, note, of_item, spanned, typed, warn
from lotsizing.reading.sheet.labels import parse, weekdays_or_seasons
from lotsizing.reading.sheet.timeline import Timeline, lacks_week_53


def without_past(records: Records, rows: Indices, options: Options) -> Records:
    if not len(rows):
        return records
    what = spanned(list(dict.fromkeys(records.labels.at(rows))), "period")
    if options.start is not None:
        return records.without(rows, what, "before --start")
    why = "history; --start names another first period"
    return records.without(rows, what, why, f"history is left out: {what}")


def warn_of_periods(records: Records, options: Options) -> None:
    lines = {records.name(rows[0, 0]): records.timeline(rows[0]) for rows in records.by_periods}
    fullest = max(lines, key=lambda name: len(lines[name].labels))
    for name, line in lines.items():
        _warn_of_steps(line, of_item(name) * (len(lines) > 1), options)
        # Exports often leave out the periods in which an item has no demand.
        pairs = zip(line.labels, lines[fullest].labels, strict=False)
        if differing := next((pair for pair in pairs if pair[0] != pair[1]), None):
            own, usual = differing
            warn(
                f"{of_item(name)}it has {own!r} where {fullest!r} has {usual!r}; each item is "
                "planned on its own rows, so give periods without demand a row with 0"
            )
    if options.start is None:
        _warn_of_unmarked_history(records, lines[fullest].labels[0])
    _warn_of_hidden(records)
    texts = (*lines[fullest].labels, *records.items.texts)
    if records.table.sheet.encoding_is_guessed and not all(map(str.isascii, texts)):
        warn("labels are read as Windows-1252; if they look wrong, give --encoding")


def _warn_of_steps(line: Timeline, item: str, options: Options) -> None:
    labels, advice = line.labels, "each row counts as one period"
    odd = [labels[index] for index in line.misfits if labels[index] not in options.keep]
    dates = {own.fields for index in line.fitting if odd and (own := parse(labels[index])).is_dated}
    twins = [label for label in odd if parse(label).is_dated and parse(label).fields in dates]
    if len(twins) > 1:  # such as 'Jan Qty' and 'Jan Value'
        groups = twins, [labels[index] for index in line.fitting]
        message = f"{item}{listed(twins, 3)} repeat other periods; leave one kind out with --skip"
        raise MissingOptions(
            message, [[w for own in g for w in flag("--skip", own)] for g in groups]
        )
    if line.patterned and odd and not weekdays_or_seasons(labels)[0]:
        kind = f"is not of the same kind as {labels[line.fitting[0]]!r}"
        skip = typed("--skip", *odd[:6])
        warn(f"{item}period {odd[0]!r} {kind}; {advice}, unless you give {skip}")
    elif line.patterned and line.uneven:
        before, after = (labels[index] for index in line.uneven[0])
        count = len(line.uneven)
        others = f", the first of {count:,} uneven steps" if count > 1 else ""
        warn(f"{item}period {after!r} follows {before!r}{others}; {advice}")
    elif not line.patterned and len(labels) > 2 and all(parse(text).fields for text in labels):
        note(f"{item}periods such as {labels[0]!r} cannot be checked for order or gaps")
    elif year := lacks_week_53(line.calendar):
        warn(f"{item}week 53 of {year} is missing, if these are ISO weeks; {advice}")


def _warn_of_unmarked_history(records: Records, first: str) -> None:
    advice = f"planning starts at {first!r}, unless --start names a later period"
    headers = records.table.headers
    if "history" in records.numbers and (records.numbers["history"][records.kept] > 0).any():
        warn(f"column {records.header('history')!r} looks like history; {advice}")
    elif len(records.roles.widths) == 2 and (count := _without_width(records)):
        start = typed("--start", records.labels.at(records.by_periods[0][0])[count])
        warn(f"the first periods' bounds are equal; if those periods are history, give {start}")
    elif (tool := tool_of(headers[:100])) and tool.past_sign and tool.past_sign in headers:
        warn(f"{tool.name}'s table usually begins with history; {advice}")


def _without_width(records: Records) -> int:
    """How many first periods have an interval of no width, for all items."""
    rows = records.by_periods[0]
    lower, upper = (records.numbers.get(name, records.demand)[rows] for name in ("lower", "upper"))
    return int(((lower == upper) & (lower > 0)).all(axis=0).argmin())


def _warn_of_hidden(records: Records) -> None:
    table, sheet = records.table, records.table.sheet
    advice = "leave them out with --start or --skip"
    if sheet.hidden_rows and (
        rows := sheet.hidden_rows & set(table.row_numbers(records.kept).tolist())
    ):
        warn(f"hidden rows are planned too: {listed(sorted(rows))}; {advice}")
    if table.layout != LONG and sheet.hidden_columns:
        places = np.unique(table.anchors[records.kept] % sheet.width).tolist()
        if hidden := [
            table.headers[p] for p in places if any(p in own for own in sheet.hidden_columns)
        ]:
            warn(f"hidden columns {listed(hidden)} are planned too; {advice}")
