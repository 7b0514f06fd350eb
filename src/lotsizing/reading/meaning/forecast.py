"""The steps from a tidy table to instances and their receipt."""

from lotsizing.reading.layout.table import SheetTable
from lotsizing.reading.meaning import (
    blanks,
    choice,
    columns,
    history,
    items,
    keys,
    periods,
    totals,
    units,
    unused,
)
from lotsizing.reading.meaning.records import Records
from lotsizing.reading.options import Options
from lotsizing.reading.receipt import Forecast, Receipt, check_accounts


def interpret(table: SheetTable, options: Options) -> Forecast:
    records = Records.of(table, columns.assign(table, options), options)
    records = choice.without_skipped_values(records, options)
    records = history.with_marks(records, options)
    records = keys.with_items(records, options)
    records = choice.without_bare_rows(records)
    records = totals.without_total_periods(records, options)
    records = totals.without_total_items(records, options)
    records = choice.chosen(records, options)
    unused.warn_of_idle_options(records, options)
    left_out = unused.unused_columns(records, options)
    records = units.converted(records, options)
    records = blanks.checked_columns(records, options)
    instances, records = items.build_all(records, options)
    periods.warn_of_periods(records, options)

    left_out = [*table.omissions, *records.omissions, *left_out]
    places: dict[str, tuple[int, ...]] = {"item": records.key_places}
    places |= {name: (place,) for name, place in records.roles.places.items() if name != "item"}
    read = [table.columns[place].origins[records.kept] for own in places.values() for place in own]
    check_accounts(table.sheet, [table.structure, *read], left_out)
    titles = {name: tuple(table.columns[p].header for p in own) for name, own in places.items()}
    receipt = Receipt(
        sheet=table.sheet.name or None,
        layout=table.layout,
        items=tuple(instances),
        periods=max((instance.periods for instance in instances.values()), key=len),
        total_demand=sum(float(own.cumulative_mean[-1]) for own in instances.values()),
        columns={name: own for name, own in titles.items() if any(own)},
        left_out=tuple(left_out),
        notes=(),
    )
    key_columns = tuple(table.columns[place].header or "item" for place in records.key_places)
    parts = dict(zip(records.items.texts, records.key_parts, strict=False))
    return Forecast(instances, receipt, key_columns, {n: parts.get(n, ()) for n in instances})
