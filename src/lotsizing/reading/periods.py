"""Check that periods come once each and in order. Labels are never rewritten."""

import re
import warnings
from collections import Counter
from itertools import pairwise

from lotsizing.model.checks import PeriodError

_NAMES = (
    "january february march april may june july august september october november december",
    "januar februar märz april mai juni juli august september oktober november dezember",
    "janvier février mars avril mai juin juillet août septembre octobre novembre décembre",
    "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre",
)
_MONTHS = {
    name[:length]: month
    for names in _NAMES
    for month, name in enumerate(names.split(), 1)
    for length in (3, 4, len(name))
}
Key = tuple[int, ...]


def check_periods(labels: list[str]) -> None:
    """Labels of the commonest pattern must rise under some reading, such as day-month-year."""
    seen: set[str] = set()
    for index, label in enumerate(labels):
        if not label:
            raise PeriodError("period", index, "the cell has no value")
        if label.casefold() in seen:
            raise PeriodError("period", index, f"{label!r} comes twice")
        seen.add(label.casefold())
    parsed = [_parse(label) for label in labels]
    pattern = Counter(pattern for pattern, _ in parsed).most_common(1)[0][0]
    indices = [index for index, (own, _) in enumerate(parsed) if own == pattern]
    fields = [parsed[index][1] for index in indices]
    if len(fields) < 2 or not fields[0]:
        return
    keys = max(_readings([kind for kind in pattern if kind.startswith("#")], fields), key=_rising)
    if (count := _rising(keys)) < len(keys):
        label, before = labels[indices[count]], labels[indices[count - 1]]
        fault = "repeats" if keys[count] == keys[count - 1] else "is out of order after"
        raise PeriodError("period", indices[count], f"{label!r} {fault} {before!r}")
    if len(indices) == len(labels):
        _warn_of_gap(labels, keys)


def _parse(label: str) -> tuple[tuple[str, ...], Key]:
    """A label's pattern and numbers: 'Mar 2027' is (('#month', '#'), (3, 2027))."""
    tokens = re.findall(r"(?:^-)?\d{1,18}|[^\W\d_]+", label.casefold())
    numbers = {t: _MONTHS.get(t) or int(t) for t in tokens if t in _MONTHS or t[-1].isdecimal()}
    pattern = tuple("#month" if t in _MONTHS else "#" if t in numbers else t for t in tokens)
    return pattern, tuple(numbers[t] for t in tokens if t in numbers)


def _readings(kinds: list[str], fields: list[Key]) -> list[list[Key]]:
    """The labels' sort keys under each order of their fields that makes sense."""
    columns = list(zip(*fields, strict=True))
    if len(kinds) == 1:
        if kinds[0] == "#month":
            return [_keys(_from_first(columns[0], 12))]
        new_year = any(week in (52, 53) and then == 1 for week, then in pairwise(columns[0]))
        return [_keys(_from_first(columns[0], max(columns[0])) if new_year else columns[0])]
    orders: list[Key] = [(0, 1), (1, 0)] if len(kinds) == 2 else [(0, 1, 2), (2, 1, 0), (2, 0, 1)]
    years = [index for index, column in enumerate(columns[:3]) if min(column) > 1900]
    orders = [order for order in orders if order[0] in years] or orders
    if len(kinds) > 2:
        named = [index for index, kind in enumerate(kinds) if kind == "#month"]
        months = named or [index for index, column in enumerate(columns) if max(column) <= 12]
        orders = [order for order in orders if order[1] in months] or orders
    elif "#month" in kinds and not years:  # the number is a short year, or a day
        month, number = columns if kinds[0] == "#month" else columns[::-1]
        return [_keys(number, month), _keys(_from_first(month, 12), number)]
    return [_keys(*(columns[index] for index in order), *columns[3:]) for order in orders]


def _keys(*columns: Key) -> list[Key]:
    return list(zip(*columns, strict=True))


def _from_first(values: Key, cycle: int) -> Key:
    return tuple((value - values[0]) % cycle for value in values)


def _rising(keys: list[Key]) -> int:
    """How many keys rise before the first that does not."""
    return next((i for i in range(1, len(keys)) if keys[i] <= keys[i - 1]), len(keys))


def _warn_of_gap(labels: list[str], keys: list[Key]) -> None:
    if len(keys[0]) == 1:
        steps = [after[0] - before[0] for before, after in pairwise(keys)]
    elif len(keys[0]) == 2:
        steps = [b[1] - a[1] if a[0] == b[0] else b[1] for a, b in pairwise(keys)]
    else:
        return
    gaps = [index for index, step in enumerate(steps) if step > 1]
    # Keys such as 202612, 202701 jump at each new year.
    gaps = [index for index in gaps if keys[index][0] < 190000 or steps[index] < 48]
    if gaps and len(gaps) <= len(steps) / 2:
        before, after = labels[gaps[0] : gaps[0] + 2]
        message = f"period {after!r} follows {before!r}; each row counts as one period"
        warnings.warn(message, stacklevel=2)
