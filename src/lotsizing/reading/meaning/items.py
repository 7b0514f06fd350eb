"""Make each item's rows an instance."""

from typing import Any

import numpy as np

from lotsizing.errors import InputError
from lotsizing.model.arrays import Floats, Indices
from lotsizing.model.checks import PeriodError, reject
from lotsizing.model.instance import Instance
from lotsizing.progress import progress_bar
from lotsizing.reading.headers import COSTS, ONE_VALUE, SPREADS
from lotsizing.reading.meaning import blanks, demand, history, periods
from lotsizing.reading.meaning.records import Records
from lotsizing.reading.options import Options
from lotsizing.reading.remarks import about, note, of_item, typed, warn
from lotsizing.reading.sheet.cells import error_in
from lotsizing.reading.sheet.numbers import why_not_a_number
from lotsizing.reading.sheet.timeline import find_label

MOST_FAULTS = 10  # how many bad items a refusal describes


def build_all(records: Records, options: Options) -> tuple[dict[str, Instance], Records]:
    """The instances, and the records without the past. One bad item refuses the file."""
    if not records.by_item:
        raise InputError("no periods are left to plan, apart from totals and what --skip names")
    instances, faults = {}, []
    past, is_undated = records.kept.copy(), blanks.has_undated_receipts(records)
    with progress_bar("Checking", len(records.by_item), " items") as bar:
        for code, rows in records.by_item.items():
            name = records.items.texts[code]
            if options.start is None and records.past[rows].all():
                note(f"{of_item(name)}it has only history, and is left out")
                continue
            try:
                if name in instances:
                    place = f"row {records.table.row_numbers(rows[0])}"
                    raise InputError(f"{of_item(name)}{place}: the item comes twice")
                with about(name):
                    instances[name], planned = _build(records, rows, is_undated, options)
                past[planned] = False
            except InputError as error:
                faults.append(str(error))
            bar.update()
    if len(faults) > 1:
        more = [f"and {len(faults) - MOST_FAULTS:,} more"] * (len(faults) > MOST_FAULTS)
        title = f"{len(faults):,} of {len(records.by_item):,} items cannot be read"
        raise InputError("\n  ".join([title, *faults[:MOST_FAULTS], *more]))
    if faults or not instances:
        raise InputError(faults[0] if faults else "only history is left to plan")
    order = {name: place for place, name in enumerate(options.items)}
    instances = dict(sorted(instances.items(), key=lambda pair: order.get(pair[0], len(order))))
    return instances, periods.without_past(records, np.flatnonzero(past), options)


def _build(
    records: Records, rows: Indices, is_undated: bool, options: Options
) -> tuple[Instance, Indices]:
    """The instance, and the rows that are its periods."""
    name = records.name(rows[0])
    with records.locating(rows):
        if cause := error_in(name):
            raise PeriodError("item", 0, cause)
        if not name and len(records.by_item) > 1:
            raise PeriodError("item", 0, "the cell has no value")
        values = blanks.filled(records, rows)
        planned = _planned(records, rows, values, options)
    if len(planned) < len(rows):
        if not is_undated and np.any(values.get("receipts", np.zeros(1))[: planned[0]]):
            warn("receipts before the first period are left out; count them in the opening stock")
        if planned[0] and "initial_inventory" in values:
            label = records.labels.at(rows[planned[:1]])[0]
            warn(f"initial_inventory counts as the stock at the start of {label!r}")
        rows, values = rows[planned], demand.only(values, planned)
    if is_undated and "receipts" in values:
        values["receipts"] = np.where(np.arange(len(rows)), 0, values["receipts"])
    with records.locating(rows):
        line = records.timeline(rows)
        if line.fault:
            raise PeriodError("period", *line.fault)
        for column, numbers in values.items():
            if column != "history" and (missing := np.isnan(numbers)).any():
                cell = records.cells(column)[rows[index := int(missing.argmax())]]
                cause = why_not_a_number(cell, options.decimal)
                if column in SPREADS and (first := int(missing.argmin())):
                    start = typed("--start", line.labels[first])
                    cause += f"; if the first periods are history, give {start}"
                raise PeriodError(column, index, cause)
        try:
            return _instance(records, line.labels, values, options), rows
        except PeriodError:
            raise
        except InputError as error:
            place = f"row {records.table.row_numbers(rows[0])}: " * bool(name)
            raise InputError(f"{of_item(name)}{place}{error}") from None


def _planned(
    records: Records, rows: Indices, values: dict[str, Floats], options: Options
) -> Indices:
    """Which of the item's rows are planned: those from --start on, or else those after history."""
    past, codes = records.past[rows], records.labels.codes[rows]
    if options.start is None:
        past[: history.unforecast_rows(values)] = True
        if options.keep:
            past &= ~np.isin(records.labels.at(rows), options.keep)
        if past.all():
            raise PeriodError("period", 0, "all periods are history; --start plans them")
        return np.flatnonzero(~past)
    planned = np.flatnonzero(~past | ~np.isin(codes, codes[~past]) if past.any() else ~past)
    labels = tuple(records.labels.at(rows[planned]))
    if (first := find_label(labels, str(options.start))) is None:
        span = f"the periods run from {labels[0]!r} to {labels[-1]!r}"
        raise PeriodError(
            "period", 0, f"there is no period {options.start!r} to start from; {span}"
        )
    return planned[first:]


def _instance(
    records: Records, labels: tuple[str, ...], values: dict[str, Floats], options: Options
) -> Instance:
    arguments: dict[str, Any] = {"setup_cost": options.setup_cost}
    arguments |= {"holding_cost": options.holding_cost, "backlog_ratio": options.backlog_ratio}
    arguments |= {name: values[name] for name in (*COSTS, *blanks.BLANK_MEANS) if name in values}
    if arguments["setup_cost"] is None:
        raise PeriodError("setup_cost", 0, "the cell has no value; give one, or --setup-cost")
    for name in values.keys() & set(ONE_VALUE):
        value = float(values[name][0])
        if value < 0 and name != "initial_inventory":
            raise PeriodError(name, 0, f"{value:.15g} is negative")
        if value % 1 and name == "lead_time":
            raise PeriodError(name, 0, f"{value:.15g} is not a whole number of periods")
        if value or name not in ("pack", "min_order"):  # an ERP writes 0 for none
            arguments[name] = int(value) if name == "lead_time" else value
    pair: dict[str, Any] = demand.demand_arguments(values, labels, records.roles, options)
    instance = Instance.from_arrays(
        periods=labels, distribution=options.distribution, **arguments, **pair
    )
    for name in sorted(values.keys() & set(demand.COLUMNS) - pair.keys()):
        if not (name == "demand_mean" and records.roles.is_forecast):
            differs = ~np.isclose(values[name], getattr(instance, name), rtol=0.01, atol=0.5)
            cause = "disagrees with the other demand columns; keep one pair"
            reject(differs, name, values[name], cause)
    return instance
