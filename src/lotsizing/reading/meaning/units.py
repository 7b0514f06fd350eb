"""Units in headers, labels and formats, and familiar headers that may mean something else."""

import re
from collections.abc import Mapping
from dataclasses import replace
from math import ceil, isclose

import numpy as np

from lotsizing.errors import InputError
from lotsizing.model.arrays import Floats, Indices
from lotsizing.model.checks import PeriodError, reject
from lotsizing.reading import vocabulary as known
from lotsizing.reading.headers import (
    CUMULATED,
    MEANS,
    is_cumulative,
    is_kind,
    is_percent,
    is_scaled,
    other_measure,
    time_unit,
    unknown_words,
)
from lotsizing.reading.meaning.records import Records
from lotsizing.reading.options import MissingOptions, Options
from lotsizing.reading.remarks import listed, note, typed, warn
from lotsizing.reading.sheet.calendars import DAYS
from lotsizing.reading.sheet.labels import parse

_RATES = ("holding_cost", "backlog_cost")
_YEAR_TO_DATE = re.compile("(?i)ytd|year.to.date")


def converted(records: Records, options: Options) -> Records:
    """With every number in the model's unit: by period, and not in percent."""
    units = {name: _unit(records, name) for name in records.numbers if name != "history"}
    _warn_of_units(records, units, options)
    numbers, places = dict(records.numbers), dict(records.roles.places)
    for name, unit in list(units.items()):
        if is_cumulative(unit) and name not in CUMULATED.values():
            header = records.header(name)
            if name not in CUMULATED or CUMULATED[name] in numbers:
                raise InputError(f"column {header!r} is cumulative; give it by period")
            note(f"column {header!r} is read as {CUMULATED[name]}, as its format says")
            new = CUMULATED[name]
            numbers[new], places[new], units[new] = (
                numbers.pop(name),
                places.pop(name),
                units.pop(name),
            )
    records = replace(records, numbers=numbers, roles=replace(records.roles, places=places))
    numbers = {name: _of_percent(records, name, units.get(name, "")).copy() for name in numbers}
    times = {n: time_unit(unit, n not in (*_RATES, "lead_time")) for n, unit in units.items()}
    if options.lead_time_unit and "lead_time" in numbers:
        times["lead_time"] = options.lead_time_unit
    said: dict[str, None] = {}
    for rows in records.by_periods:
        line = records.timeline(rows[0])
        with records.locating(rows[0]):
            for name, time in times.items():
                if time:
                    numbers[name][rows], remark = _per_period(
                        name, numbers[name][rows], time, line.days
                    )
                    said[remark] = None
        if "lead_time" in numbers and not times["lead_time"] and "lead_time" not in options.headers:
            _check_lead_time(records, rows, line.days)
        if "demand_mean" in numbers and all(map(is_cumulative, line.labels)):
            numbers["demand_mean"][rows] = _of_year_to_date(records, rows, options)
            said["the labels say that demand is cumulative, so each period has its rise"] = None
        elif "demand_mean" not in numbers and _YEAR_TO_DATE.search(units["cumulative_mean"]):
            numbers["cumulative_mean"][rows] = _of_year_to_date(records, rows, options).cumsum(1)
    for remark in filter(None, said):
        note(remark)
    _check_setup_costs(records, options)
    return replace(records, numbers=numbers)


def _unit(records: Records, name: str) -> str:
    """The header, and the words and signs that the cells' formats add."""
    cells = records.cells(name)[records.kept] if records.table.sheet.name else ()
    return " ".join(
        [records.header(name), *sorted({getattr(c, "unit", "") for c in cells})]
    ).strip()


def _warn_of_units(records: Records, units: Mapping[str, str], options: Options) -> None:
    demand = next(name for name in MEANS if name in units)
    if other_measure(units[demand], demand) and demand not in options.headers:
        confirm = typed("--column", f"{demand}={records.header(demand)}")
        warn(f"demand in {units[demand]!r} is money, and is planned as units; {confirm} says so")
    for name, unit in units.items():
        header = records.header(name)
        if is_scaled(unit) or (name == demand and unit.lower().endswith("(k)")):
            warn(f"column {header!r} is not scaled up: give the other columns in matching units")
        elif name in (*_RATES, "lead_time") and unknown_words(header) - unknown_words(
            units[demand]
        ):
            per = time_unit(unit) or "period"
            usual = f"in {per}s" if name == "lead_time" else f"per unit of demand and per {per}"
            warn(f"column {header!r} has a unit that we do not know, and is read as {usual}")
    measures = [
        own
        for own in records.table.columns
        if is_kind(known.UNIT_COLUMN, own.header) and not own.has_numbers
    ]
    texts = [text for own in measures for text in own.coded.texts]
    if scaled := [
        text
        for text in (*records.labels.texts[:1], *texts[:100])
        if is_scaled(text) or (text.startswith("1000") and text in texts)
    ]:
        warn(f"demand in {listed(scaled, 3)} is not scaled up: give the costs in matching units")
    for column in measures:
        for rows in records.by_item.values():
            if len(own := sorted(set(column.coded.at(rows)) - {""})) > 1:
                place = records.table.row_numbers(rows[0])
                warn(f"the item of row {place} has the units {listed(own)}; none is converted")


def _of_percent(records: Records, name: str, unit: str) -> Floats:
    """A deviation in percent is a share of its mean. Nothing else can be a percentage."""
    header, values, cells = records.header(name), records.numbers[name], records.cells(name)
    marked = np.zeros(len(cells), bool)
    if "%" in unit or "%" in "".join(map(str, cells.tolist())):
        marked = np.array([_is_percentage(cell) for cell in cells]) & records.kept
    in_header = is_percent(header) and name not in ("lower", "upper")
    if name == "history" or not (in_header or marked.any()):
        return values
    if name not in ("cv", "demand_sd", "cumulative_sd"):
        advice = "multiply it by the unit's value" if name in _RATES else "give it in units"
        place = records.locate(int(marked.argmax()), name)
        ignore = f"or leave it out with --column {name}="
        raise InputError(f"{place}: a percentage cannot be read here; {advice}, {ignore}")
    if not marked.any() and np.nanmax(values, initial=0) <= 1 and values.any():
        warn(f"column {header!r} is read in percent, so 0.2 is 0.2% and not 20%")
    if name == "cv":
        return np.where(marked | in_header, values / 100, values)
    mean = name.replace("_sd", "_mean")
    if mean not in records.numbers:
        raise InputError(f"column {header!r} is in percent, which takes a column {mean}")
    note(f"column {header!r} is read as a percentage of the mean")
    return np.where(marked | in_header, values / 100 * records.numbers[mean].clip(0), values)


def _is_percentage(cell: object) -> bool:
    return cell.endswith("%") if isinstance(cell, str) else "%" in getattr(cell, "unit", "")


def _per_period(name: str, values: Floats, unit: str, days: float | None) -> tuple[Floats, str]:
    """A cost or a lead time for periods of so many days, and what to say of it."""
    if days is None:
        if unit == "year":
            cause = "it is per year, but the labels show no single length of a period"
            raise PeriodError(name, 0, f"{cause}; give it per period")
        return values, f"{name} is given by the {unit}, so each period is taken to be one {unit}"
    # In a weekly plan a year has 52 periods.
    length = DAYS[unit] * (364 / 365 if days % 7 == 0 and DAYS[unit] > 7 else 1)
    if isclose(length, days):
        return values, ""
    if name in _RATES:
        remark = f"{name} is per {unit}, and is divided by {length / days:.4g} for a period"
        return values * days / length, remark
    if name != "lead_time":
        cause = (
            f"it is per {unit}, but a period has about {ceil(days - 0.5)} days; give it per period"
        )
        raise PeriodError(name, 0, cause)
    periods = values * length / days
    whole = np.ceil(np.where(periods > 1, periods - 0.05, periods))  # 31 days are one month
    return whole, f"lead_time is in {unit}s, and is rounded up to whole periods"


def _check_lead_time(records: Records, rows: Indices, days: float | None) -> None:
    """Without a unit it counts periods, but 30 beside months is more likely to be days."""
    longest = np.nan_to_num(records.numbers["lead_time"][rows]).max()
    is_beyond = longest >= max(rows.shape[1], 5)  # no order could arrive in time
    if days == 1 or not (
        is_beyond or (longest >= 7 and days and (days > 27 or 2 * longest > rows.shape[1]))
    ):
        return
    header = records.header("lead_time")
    choices = [["--column", f"{name}={header}"] for name in ("lead_time_days", "lead_time")]
    message = (
        f"column {header!r} has a lead time of {longest:g} periods, of {rows.shape[1]}; "
        f"if it is in days, give {typed(*choices[0])}, and else {typed(*choices[1])}"
    )
    if is_beyond and days and header != "lead_time":
        raise MissingOptions(message, choices)
    warn(message)


def _of_year_to_date(records: Records, rows: Indices, options: Options) -> Floats:
    """Each period's rise. A fall is a new year in January, or if all of several items show it."""
    values, labels = records.demand[rows], records.labels.at(rows[0])
    rise = np.diff(values, prepend=0)
    is_first = np.array([1 in parse(label).fields[:2] for label in labels])
    anew = (rise < 0).any(axis=0) & (is_first | ((rise < 0).all(axis=0) & (len(rows) > 2)))
    rise = np.where(anew, values, rise)
    name = next(name for name in MEANS if name in records.numbers)
    for own, own_rise in zip(rows, rise, strict=True):
        with records.locating(own):
            cause = "is below the period before; a cumulative cannot fall"
            reject(own_rise < 0, name, records.demand[own], cause)
    if not is_first[0] and len(labels) > 1 and options.start is None:
        start = typed("--start", labels[1])
        warn(f"{labels[0]!r} is cumulative, so it may include earlier periods; {start} skips it")
    return rise


def _check_setup_costs(records: Records, options: Options) -> None:
    """A worked solution shows the costs that its plan pays: 0 where it does not order or hold."""
    if "setup_cost" not in records.numbers or "setup_cost" in options.headers:
        return

    def has_gaps(name: str) -> bool:
        values = records.numbers.get(name, np.zeros(len(records.kept)))
        groups = (values[rows] for rows in records.by_periods)
        return any(((own == 0).any(axis=1) & (own > 0).any(axis=1)).any() for own in groups)

    header, is_twofold = records.header("setup_cost"), has_gaps("holding_cost")
    if not has_gaps("setup_cost") or (header == "setup_cost" and not is_twofold):
        return
    largest = np.nanmax(records.numbers["setup_cost"][records.kept])
    ignore = ["--column", "setup_cost=", *["--column", "holding_cost="] * is_twofold]
    ignore += ["--setup-cost", f"{largest:.15g}"] * (options.setup_cost is None)
    confirm = ["--column", f"setup_cost={header}"]
    message = (
        f"column {header!r} is 0 in some periods, as in a worked solution that does not order "
        f"there; if so, give {' '.join(ignore)}, and if a setup is free then, {typed(*confirm)}"
    )
    if is_twofold and header != "setup_cost":
        raise MissingOptions(message, [ignore, confirm])
    warn(message)
