"""Leave out the periods and items that are totals or averages, and warn of those that may be."""

from collections import defaultdict

import numpy as np

from lotsizing.model.arrays import Floats
from lotsizing.model.checks import LARGEST
from lotsizing.reading.layout.table import name_rows
from lotsizing.reading.meaning.records import Part, Records
from lotsizing.reading.meaning.signs import Rows, among_items, among_periods
from lotsizing.reading.options import PERIODS_ACROSS
from lotsizing.reading.remarks import listed, typed, warn
from lotsizing.reading.words import says_only_total

MOST_COLUMNS = 512  # further periods are added to these, which keeps every sum
WHY = "a total or an average"


def without_total_periods(records: Records) -> Records:
    """Items with the same periods are judged together."""
    totals = defaultdict(list)
    doubts: dict[str, str] = {}
    demand, setup = _demand(records), records.numbers.get("setup_cost")
    for rows in records.by_periods:
        line = records.timeline(rows[0])
        if len(line.labels) > 1:
            words = {index for index, label in enumerate(line.labels) if _is_word(label)}
            periods = Rows(
                line.labels, demand[rows].T, None if setup is None else setup[rows].T, words
            )
            sure, unsure = among_periods(periods, line)
            for index in sorted(sure):
                totals[line.labels[index]].append(rows[:, index])
            doubts |= {line.labels[i]: sign for i, sign in unsure.items() if i not in sure}
    _warn_of_doubts(records, "period", doubts)
    parts: list[Part] = []
    for label in [label for label in totals if label not in records.options.keep]:
        rows = np.concatenate(totals[label])
        what = f"{label!r} in " * bool(label) + name_rows(records.row_numbers(rows))
        what = f"column {label!r}" if records.layout == PERIODS_ACROSS else what
        parts.append((rows, what, WHY, f"{what} is {WHY}, and is left out"))
    return records.without(*parts)


def without_total_items(records: Records) -> Records:
    items, keys = list(records.by_item.values()), [records.key_parts[c] for c in records.by_item]
    words = {i for i, key in enumerate(keys) if not any(key) or any(map(says_only_total, key))}
    if len(items) < 2 or len(words) == len(items) or records.options.items:
        return records
    firsts, kept = np.array([rows[0] for rows in items]), np.concatenate(items)
    owners = np.repeat(np.arange(len(items)), [len(rows) for rows in items])
    values = np.zeros((len(items), min(len(records.labels.texts), MOST_COLUMNS)))
    np.add.at(values, (owners, records.labels.codes[kept] % MOST_COLUMNS), _demand(records)[kept])
    setup = records.numbers["setup_cost"][firsts, None] if "setup_cost" in records.numbers else None
    names, labels = records.items.at(firsts), records.labels.at(firsts)
    undated = {i for i, rows in enumerate(items) if len(rows) == 1 and _is_word(labels[i])}
    undated = undated if len(undated) < len(items) else set()
    sure, unsure = among_items(Rows(names, values, setup, words), undated)
    _warn_of_doubts(records, "item", {names[i]: own for i, own in unsure.items() if i not in sure})
    parts: list[Part] = []
    for index in [index for index in sorted(sure) if names[index] not in records.options.keep]:
        what = (
            f"item {names[index]!r} in " * bool(names[index])
            + f"row {records.row_numbers(firsts[index])}"
        )
        parts.append((items[index], what, WHY, f"{what} is {WHY}, and is left out"))
    return records.without(*parts)


def _demand(records: Records) -> Floats:
    """Bad numbers are refused later, with their place."""
    return np.nan_to_num(records.demand).clip(-LARGEST, LARGEST)


def _is_word(label: str) -> bool:
    return not label or says_only_total(label)


def _warn_of_doubts(records: Records, noun: str, doubts: dict[str, str]) -> None:
    settled = {*records.options.skip, *records.options.keep}
    for sign in dict.fromkeys(doubts.values()):
        if labels := [text for text, own in doubts.items() if own == sign and text not in settled]:
            subject = f"each of {listed(labels, 20)}" if labels[1:] else f"{noun} {labels[0]!r}"
            advice = f"{typed('--skip', *labels[:20])} leaves it out, and --keep confirms it"
            warn(f"{subject} {sign}, but is planned; {advice}")
