"""Tell whether the periods run down or across. A wrong guess would spoil the whole plan."""

import re

from lotsizing.errors import InputError
from lotsizing.reading import vocabulary as known
from lotsizing.reading.headers import MEANS, bound, is_kind, meaning, time_unit
from lotsizing.reading.layout.figures import figure_place
from lotsizing.reading.layout.table import Column, SheetTable
from lotsizing.reading.options import ITEMS_ACROSS, LONG, PERIODS_ACROSS, MissingOptions, Options
from lotsizing.reading.remarks import listed
from lotsizing.reading.sheet.cells import as_text, error_in
from lotsizing.reading.sheet.labels import common_pattern, parse, weekdays_or_seasons
from lotsizing.reading.sheet.timeline import timeline
from lotsizing.reading.words import is_one_of, says_only_total, says_total


def find_layout(table: SheetTable, options: Options) -> str:
    columns, headers = table.columns, table.headers
    names = [options.name_of(column.title) for column in columns]
    has_demand = any(n in MEANS and c.has_numbers for n, c in zip(names, columns, strict=True))
    is_forecast = has_demand or any(map(bound, headers[:100]))
    if options.items and set(options.items) <= set(headers) and not {"item", *MEANS} & set(names):
        return ITEMS_ACROSS
    is_named = any((options.headers.get(name) or None) in headers for name in MEANS)
    if is_named or ("period" in names and has_demand):
        return LONG
    if cause := next(filter(None, map(error_in, headers)), None):
        raise InputError(f"{table.header_place}{cause}")
    across = period_places(table, options)
    outer = sorted(set(range(len(columns))) - set(across))
    has_figures = figure_place(table, outer if across else outer[:2], options) is not None
    down = next((p for p in outer[:20] if _holds_periods(columns[p], names[p])), None)
    unknown = unknown_places(table, options)
    if not across:  # no run of headers looks like periods
        if is_forecast:
            return LONG
        if has_figures and down is None:
            return PERIODS_ACROSS
        if down is not None or "period" in names:
            are_items = len(unknown) > 1 and all(_names_an_item(headers[p]) for p in unknown)
            return ITEMS_ACROSS if are_items and "item" not in names else LONG
        if len(unknown) < 2 or (table.sheet.is_frame and "item" not in names):
            return LONG
        raise _unclear(table, [place for place in unknown if place])
    are_times = _are_times(labels := [headers[place] for place in across])
    has_items = "item" in names and (are_times or _may_be_times(labels))
    if down is not None:  # both a run of headers and a column look like periods
        if is_forecast or not (are_times or has_figures):
            return LONG
        # A date beside the periods, such as a launch or the forecast's own date
        items = columns[names.index("item")].coded.texts if "item" in names else []
        is_aside = len(columns[down].coded.texts) == 1 or len(items) == len(table.anchors)
        if is_aside or has_figures or (down and names[down] != "period"):
            return PERIODS_ACROSS
    elif is_forecast and not are_times:
        return LONG
    elif has_figures or has_items or (are_times and not _may_be_periods(table, outer, across)):
        return PERIODS_ACROSS
    elif "period" in names:
        return LONG
    raise _unclear(table, across)


def unknown_places(table: SheetTable, options: Options) -> list[int]:
    """The columns of numbers whose headers are none of our names."""
    return [
        place
        for place, column in enumerate(table.columns)
        if column.header
        and not options.name_of(column.header)
        and not column.header.startswith("Unnamed: ")
        and (column.has_numbers or all(cell == "-" or error_in(cell) for cell in column.sample))
    ]


def period_places(table: SheetTable, options: Options) -> list[int]:
    """The columns whose headers share a pattern, those between, and later ones with numbers."""
    headers = table.headers
    unknown = [p for p in unknown_places(table, options) if not _is_no_period(headers[p])]
    if named := weekdays_or_seasons([headers[place] for place in unknown])[0]:
        fitting = numbered = [unknown[index] for index in named]
    else:
        numbered = [place for place in unknown if parse(headers[place]).fields]
        pattern, is_shared = common_pattern([headers[place] for place in numbered])
        fitting = [place for place in numbered if parse(headers[place]).pattern == pattern]
        if not is_shared:  # perhaps months in a language that we do not know, each with its year
            fitting = [place for place in numbered if parse(headers[place]).has_year]
        if len(fitting) < 2:
            return [p for p in numbered if parse(headers[p]).is_dated and len(numbered) == 1]
        if pattern == ("#month",):
            fitting = numbered = _with_foreign_months(headers, unknown, fitting)
    first, last = fitting[0], numbered[-1]
    if first - 1 in unknown and is_one_of(known.PAST_DUE, headers[first - 1]):
        first -= 1
    return [place for place in unknown if first <= place <= last or headers[place] in options.keep]


def _with_foreign_months(
    headers: tuple[str, ...], unknown: list[int], months: list[int]
) -> list[int]:
    """A language that we do not know may share only some of its months with one that we do."""
    forms = {(len(headers[place]), headers[place].istitle()) for place in months}
    words = [p for p in unknown if p and headers[p].isalpha() and not says_total(headers[p])]
    words = [p for p in words if not is_one_of(known.MAYBE_STATISTICS, headers[p])]
    alike = [p for p in words if forms == {(len(headers[p]), headers[p].istitle())}]
    has_gaps = timeline(tuple(headers[place] for place in months)).step > 1
    foreign = words if has_gaps and len(words) > 2 * len(months) else alike
    foreign = [p for p in foreign if len(months) < 12 and not says_only_total(headers[p])]
    later = [place for place in unknown if place > months[0] and parse(headers[place]).fields]
    return sorted({*months, *foreign, *later})


def _is_no_period(header: str) -> bool:
    """A quantile such as 0.9, a bound such as Lo 80, or a numbered item or place."""
    found = bound(header)
    is_bound = found is not None and not re.fullmatch(r"(?i)[pq] ?\d+", header)
    return is_bound or _names_an_item(header) or is_kind(rf"{known.LOCATION}\d+", header)


def _names_an_item(header: str) -> bool:
    """So for 'Product 1', 'SKU-17' and 'Item B'."""
    word = re.fullmatch(r"([^\W\d_]+)(?:[\W_]+\w.*|\d.*)", header)
    found = meaning(word[1]) if word and not meaning(header) else None
    is_code = bool(re.search(r"\d|[\W_]\w$", header))
    return found is not None and found.name == "item" and is_code and not parse(header).is_dated


def _are_times(labels: list[str]) -> bool:
    """Whether the labels say that they are times: 'Jan' and 'Week 3' do, but not 'Line 3'."""
    line = timeline(tuple(labels))
    label = parse(labels[line.fitting[0] if line.fitting else 0])
    if label.is_dated or weekdays_or_seasons(labels)[0]:
        return True
    if line.calendar.unit:  # 'tammi 2027' may be a month; 'Price 2027' and a long header are none
        words = [parse(text).words for text in labels if not line.patterned]
        return all(len(own) < 3 and not is_kind(known.NO_DEMAND, "".join(own)) for own in words)
    is_serial = label.fields > (30_000,)  # a spreadsheet's number for a date
    is_in_order = 0 < line.rising == len(line.fitting) and (line.step == 1 or is_serial)
    return is_in_order and (not label.words or any(map(_is_time, label.words)))


def _may_be_times(labels: list[str]) -> bool:
    """So for 'Hét 1, Hét 2' and for 'W1, W3', but not for 'Size 8, Size 10'."""
    line = timeline(tuple(labels))
    return line.patterned and (
        line.step == 1 or all(map(_is_time, parse(labels[line.fitting[0]]).words))
    )


def _is_time(word: str) -> bool:
    found = meaning(word)
    is_named = found is not None and found.name == "period"
    return is_named or bool(time_unit(word)) or is_one_of(known.PERIOD_PREFIXES, word)


def _holds_periods(column: Column, name: str | None) -> bool:
    if name == "period":
        numbered = sum(bool(parse(as_text(cell)).fields) for cell in column.sample)
        return 2 * numbered > len(column.sample) or column.has_dates
    return name is None and column.has_dates


def _may_be_periods(table: SheetTable, outer: list[int], across: list[int]) -> bool:
    """Whether the first column counts on, as W1, W2 do, beside headers that are no dates."""
    first = timeline(tuple(table.headers[place] for place in across))
    if not outer or first.calendar.unit or any(parse(label).is_dated for label in first.labels):
        return False
    labels = [as_text(cell) for cell in table.columns[outer[0]].sample]
    is_index = table.sheet.is_frame and len(outer) > 1
    return not is_index and timeline(tuple(labels)).patterned and _are_times(labels)


def _unclear(table: SheetTable, places: list[int]) -> MissingOptions:
    headers = [table.headers[place] for place in places]
    message = (
        f"{table.header_place}the columns {listed(headers, 4)} could be periods, items or "
        "something else; give --layout periods-across, --layout items-across or "
        "--column demand_mean=HEADER"
    )
    layouts = [["--layout", layout] for layout in (PERIODS_ACROSS, ITEMS_ACROSS)]
    if _are_times([as_text(cell) for cell in table.columns[0].sample] or [""]):
        layouts.reverse()  # the likelier first
    one_column = ["--layout", LONG, "--column", f"demand_mean={headers[0]}"]
    return MissingOptions(message, [*layouts, one_column])
