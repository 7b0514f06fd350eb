"""Decide which of the table's columns is which of ours, and ask for what is missing."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from lotsizing.errors import InputError
from lotsizing.model.families import FAMILIES
from lotsizing.reading import vocabulary as known
from lotsizing.reading.headers import (
    LABELS,
    MEANS,
    SPREADS,
    bound,
    is_forecast,
    is_kind,
    key,
    meaning,
    other_measure,
    time_unit,
)
from lotsizing.reading.layout.table import SheetTable
from lotsizing.reading.meaning.tools import HISTORY_HEADERS, tool_of
from lotsizing.reading.options import ITEMS_ACROSS, LONG, MissingOptions, Options
from lotsizing.reading.remarks import listed, typed, warn
from lotsizing.reading.words import spaced

Places = Mapping[str, int]  # our name: the column's index in the table
Choices = list[list[str]]


@dataclass(frozen=True)
class Roles:
    places: Places
    widths: Mapping[str, float]  # of `lower` and `upper`, in percent
    by_products: frozenset[int]  # a tool's other bounds, models and components
    is_forecast: bool  # from a tool, so that it may go below 0 or follow history


def assign(table: SheetTable, options: Options) -> Roles:
    places = _with_known(table, _given(table, options), options)
    places = _with_period(table, places, options)
    places, from_tool = _with_demand(table, places, options)
    roles = _with_spread(table, _one_of_each_pair(table, places, options), from_tool, options)
    missing = {}
    is_implied = FAMILIES[options.distribution].implied_sd(np.ones(1))
    if not (roles.places.keys() & {*SPREADS, *roles.widths} or is_implied) and options.cv is None:
        name = "demand_sd" if "demand_mean" in places else "cumulative_sd"
        missing["--cv"] = f"column {name} is missing (--cv 0 is certain demand)", "0.2"
    if "setup_cost" not in places and options.setup_cost is None:
        missing["--setup-cost"] = "column setup_cost is missing", "100"
    if missing:
        causes = "; ".join(cause for cause, _ in missing.values())
        flags = [word for option, (_, value) in missing.items() for word in (option, value)]
        raise _refusal(table, causes, " and ".join(missing), [flags])
    return roles


def find_column(table: SheetTable, header: str) -> int:
    """The one that an option names: by its header, in any spelling, or else by its number."""
    columns = list(enumerate(table.columns))
    places = [place for place, own in columns if own.header == header]
    places = places or [p for p, own in columns if key(own.header) == key(header) != ""]
    places = places or [p for p, own in columns if own.number == header]
    if len(places) != 1:
        fault = "several columns are" if places else "no column is"
        found = listed([own.title for own in table.columns if own.title])
        raise InputError(f"--column: {fault} named {header!r}; found {found}")
    return places[0]


def free(table: SheetTable, places: Places) -> list[int]:
    return [place for place in range(len(table.columns)) if place not in places.values()]


def _refusal(table: SheetTable, cause: str, advice: str, choices: Choices) -> MissingOptions:
    found = listed([header for header in table.headers if header], 12)
    return MissingOptions(f"{table.header_place}{cause}; found {found}; give {advice}", choices)


def _given(table: SheetTable, options: Options) -> Places:
    """What the layout or the user has settled."""
    places = {own.role: place for place, own in enumerate(table.columns) if own.role}
    for name, header in options.headers.items():
        if header and name in MEANS and any(own.role in MEANS for own in table.columns):
            raise InputError(f"--column {name}: in the layout {table.layout}, demand has no header")
        if not header or name in places:
            continue
        if (place := find_column(table, header)) in places.values():
            raise InputError(f"--column: {header!r} is given for two of our columns")
        found = meaning(f"{name} ({header.replace('(', '').replace(')', '')})")  # cumulative?
        places[found.name if found else name] = place
    return places


def _with_known(table: SheetTable, given: Places, options: Options) -> Places:
    """For each other name, the header that ranks best in the vocabulary."""
    offers: dict[str, list[tuple[tuple[bool, bool, int], int]]] = {}
    for place in free(table, given):
        column = table.columns[place]
        found = meaning(column.header)
        if not found or found.name in given or options.headers.get(found.name) == "":
            continue
        name, measure = found.name, other_measure(column.header, found.name)
        is_aside = name in MEANS and table.layout != LONG and column.place is not None
        if is_aside or column.header in (*options.skip, *options.key_headers):
            continue
        if measure and name not in MEANS:
            reads = typed("--column", f"{name}={column.header}")
            warn(f"column {column.header!r} measures {measure}, and is ignored; {reads} reads it")
            continue
        # Text under a synonym, such as 'kg' under Units, is no bad number of ours.
        is_text = name not in LABELS and not column.has_numbers
        is_demand = name in MEANS and not is_kind(known.UNIT_COLUMN, column.header)
        if not is_text or not found.rank or is_demand:
            offers.setdefault(name, []).append(((is_text, bool(measure), found.rank), place))
    places = dict(given)
    for name, offered in offers.items():
        best, places[name] = min(offered)
        rivals = [table.columns[place] for rank, place in offered if rank == best]
        if len(rivals) > 1 and name != "year":
            headers = [column.header for column in rivals]
            numbers = [column.number for column in rivals if column.number]
            titles = headers if len(set(headers)) > 1 else numbers
            message = f"column {name} comes twice, as {listed(headers)}; choose with --column"
            choices = [["--column", f"{name}={title}"] for title in titles]
            raise MissingOptions(table.header_place + message, choices)
    return places


def _with_period(table: SheetTable, places: Places, options: Options) -> Places:
    columns, others = table.columns, free(table, places)
    if options.headers.get("period") == "" or any(own.role == "period" for own in columns):
        return places
    dated = [place for place in others if columns[place].has_dates]
    if "period" in places:
        period = columns[places["period"]]
        days = [place for place in others if is_kind("day|tag|jour|dia", columns[place].header)]
        if days and "year" in places and time_unit(period.header) == "month":
            return {**places, "month": places["period"], "period": days[0]}
        if "period" in options.headers or not _has_repeats(table, places):
            return places
        # A date that stays while another runs is the forecast's own, or a coarser period.
        named = [p for p in others if options.name_of(columns[p].header) == "period"]
        finer = [p for p in named if p in dated or time_unit(columns[p].header)]
        rivals = [places["period"], *finer, *dated * (len(period.coded.texts) == 1)]
        return {**places, "period": max(rivals, key=lambda p: len(columns[p].coded.texts))}
    unnamed = [p for p in others if p < 2 and columns[p].header in ("", "Unnamed: 0")]
    unnamed = [place for place in unnamed if columns[place].sample]
    unnamed += [0] * (table.sheet.is_frame and 0 in others)  # an index, whatever its name
    if dated:
        return {**places, "period": max(dated, key=lambda p: len(columns[p].coded.texts))}
    if "year" in places and len(columns[places["year"]].coded.texts) > 1:
        return {"period" if name == "year" else name: place for name, place in places.items()}
    if unnamed:
        return {**places, "period": unnamed[0]}
    if table.sheet.is_frame and places.get("item") == 0:  # an index named like an item
        return {"period" if name == "item" else name: place for name, place in places.items()}
    choices = [
        ["--column", f"period={columns[place].title}"]
        for place in others[:1]
        if place == 0 or not columns[place].has_numbers
    ]
    choices += [["--column", "period="]] * ("item" not in places)
    advice = "--column period=HEADER, or --column period= to number the rows"
    raise _refusal(table, "column period is missing", advice, choices)


def _has_repeats(table: SheetTable, places: Places) -> bool:
    """Whether an item has a period twice."""
    codes = [table.columns[places[name]].coded.codes for name in LABELS if name in places]
    combined = np.ravel_multi_index(codes, [own.max() + 1 for own in codes])
    return not np.diff(np.sort(combined)).all()


def _with_demand(table: SheetTable, places: Places, options: Options) -> tuple[Places, bool]:
    """And whether it is a tool's forecast.

    Without a name that we know, it is the one model, or the one column of numbers.
    """
    columns = table.columns
    if "demand_mean" in places:
        header = columns[places["demand_mean"]].header
        if is_forecast(header) or options.headers.get("demand_mean"):
            return places, True
        if not (found := meaning(header)) or not found.rank:
            return places, False
    elif "cumulative_mean" in places:
        return places, False
    bounds = {p: own for p in free(table, places) if (own := bound(columns[p].header))}
    unknown = [
        place
        for place in free(table, places)
        if place not in bounds
        and not is_kind("|unnamed0|index|modelid", columns[place].header)
        and options.name_of(columns[place].header) not in LABELS
        and columns[place].header not in (*options.skip, *options.key_headers)
        and (table.layout == LONG or columns[place].place is None)
        and columns[place].has_numbers
    ]
    owners = {own.of for own in bounds.values()}
    models = [place for place in unknown if key(columns[place].header) in owners]
    if "demand_mean" in places and not models:
        return places, False
    medians = [place for place, own in bounds.items() if own.width == 0]
    unknown = [place for place in unknown if key(columns[place].header) != "y"] or unknown
    candidates = models or medians or unknown
    headers = [columns[place].header for place in candidates]
    headers = [header for header in headers if not is_kind(known.NO_DEMAND, header)]
    if len(headers) == len(candidates) == 1:
        return {**places, "demand_mean": candidates[0]}, True
    if not headers:
        raise _refusal(table, "column demand_mean is missing", "--column demand_mean=HEADER", [])
    likely = [header for header in headers if re.search(known.DEMAND_WORDS, spaced(header))]
    choices = [["--column", f"demand_mean={header}"] for header in likely or headers]
    advice = "--column demand_mean=HEADER"
    if len(headers) > 1 and not models and "item" not in places:
        if table.figure_column:
            choices.insert(len(likely), ["--column", f"item={table.figure_column}"])
        elif not options.layout:
            # Periods that come again suggest that the items are in rows.
            rank = (
                len(choices) if "period" in places and _has_repeats(table, places) else len(likely)
            )
            choices.insert(rank, ["--layout", ITEMS_ACROSS])
            advice += f"; if they are items, give --layout {ITEMS_ACROSS} or name each with --item"
    message = f"{table.header_place}demand_mean could be {listed(headers)}; give {advice}"
    raise MissingOptions(message, choices)


def _one_of_each_pair(table: SheetTable, places: Places, options: Options) -> Places:
    """Demand by period and cumulated both stay only under our own names, and must then agree."""
    kept = dict(places)
    for pair in MEANS, SPREADS[:2], SPREADS[::2], SPREADS[1:]:
        if kept.keys() >= set(pair):
            first, second = (
                name in options.headers or key(table.columns[kept[name]].header) == key(name)
                for name in pair
            )
            if not (first and second) or "cv" in pair:
                del kept[pair[0] if second and not first else pair[1]]
    return kept


def _with_spread(table: SheetTable, found: Places, from_tool: bool, options: Options) -> Roles:
    """Without a deviation, the bounds of the forecast's interval that is nearest to 80%."""
    places, headers = dict(found), [column.header for column in table.columns]
    mean = headers[places["demand_mean" if "demand_mean" in places else "cumulative_mean"]]
    bounds = {p: edge for p in free(table, places) if (edge := bound(headers[p]))}
    own = {p: b for p, b in bounds.items() if b.of == key(mean)}
    if observed := {p: b for p, b in bounds.items() if b.of == "obsci"}:
        own = observed  # a regression's mean_se and mean_ci leave out the noise
        places.pop("demand_sd", None)
    others = {key(header) for header in headers if not bound(header)} - {""}
    own = own or {p: b for p, b in bounds.items() if b.of not in others}
    given = places.keys() & {"lower", "upper"}
    for name in SPREADS if given else ():
        if not options.headers.get(name):
            places.pop(name, None)
    widths = {}
    if places.keys() & set(SPREADS) or FAMILIES[options.distribution].implied_sd(np.ones(1)):
        if (own or given) and not places.keys() & set(SPREADS):
            warn(f"the bounds are ignored: the mean of {options.distribution} demand fixes them")
        places = {name: place for name, place in places.items() if name not in given}
    else:
        for name, side in ("lower", -1), ("upper", 1):
            offers = [p for p, b in own.items() if b.side == side and b.width != 0]
            if offers and name not in options.headers:
                places[name] = min(offers, key=lambda place: abs((own[place].width or 80) - 80))
            if name in places and (width := _width(table, headers[places[name]], options)):
                widths[name] = width
            else:
                places.pop(name, None)
    spare = set(own) if widths else set()
    if from_tool:
        tool, owners = tool_of(headers), {b.of for b in bounds.values()} - {""}
        spare |= bounds.keys() | {p for p, header in enumerate(headers) if key(header) in owners}
        spare |= {p for p, text in enumerate(headers) if tool and is_kind(tool.by_products, text)}
        source = re.search(r"\((.+)\)", mean)  # Excel's Forecast(Units) is that of the column Units
        for name in ([key(source[1])] if source else []) + list(HISTORY_HEADERS):
            for place in free(table, places):
                if key(headers[place]) == name and headers[place] not in options.skip:
                    places.setdefault("history", place)
    return Roles(places, widths, frozenset(spare), from_tool or bool(widths))


def _width(table: SheetTable, header: str, options: Options) -> float | None:
    """As the header says, the user says or the tool has by default. None if --cv stands in."""
    found, tool = bound(header), tool_of([header])
    width = (found and found.width) or options.interval or (tool and tool.width)
    if not width and options.cv is None:
        cause = "the bounds' headers do not give their width"
        raise _refusal(table, cause, "--interval", [["--interval", "80"]])
    return width or None
