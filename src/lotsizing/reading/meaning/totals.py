"""Leave out totals and averages, but only on two independent signs.

The signs are a total's word, a sum that holds, a label that breaks the others' pattern, a name that
heads a path such as 'UK/seals', and setup costs that are summed or missing. A sum of periods that
holds in several items by more than chance is two signs. One sign gives a warning.
"""

import re
from collections.abc import Collection, Sequence
from math import log2

import numpy as np

from lotsizing.model.arrays import Floats, Indices
from lotsizing.reading import vocabulary as known
from lotsizing.reading.layout.table import name_rows
from lotsizing.reading.meaning import sums
from lotsizing.reading.meaning.records import Records
from lotsizing.reading.meaning.sums import Sum, find_sums, near, surprise
from lotsizing.reading.options import PERIODS_ACROSS, Options
from lotsizing.reading.remarks import listed, typed, warn
from lotsizing.reading.sheet.labels import parse
from lotsizing.reading.sheet.timeline import Timeline
from lotsizing.reading.words import folded, says_only_total, says_total

# How unlikely by chance a sum must be, in bits, to count as a sign:
WITH_ANOTHER_SIGN = 3.5
OF_ALL_ROWS = 5  # alone, in the first or the last row
ANYWHERE = 10  # alone; and one more for each doubling of the rows that might have matched
MOST_COLUMNS = 512  # further periods are added to these, which keeps every sum
_PATH = r" ?[/>|\\:] ?"
_FIGURE = re.compile(rf"(?:.+(?: - |[/|:_]) ?)?(?:{known.SCHEDULE_WORDS})s?")  # 'bolt - Stock'
WHY = "a total or an average"


def without_total_periods(records: Records, options: Options) -> Records:
    """Items with the same periods are judged together."""
    totals: dict[str, list[Indices]] = {}
    doubts: dict[str, str] = {}
    for rows in records.by_periods:
        line = records.timeline(rows[0])
        if len(line.labels) > 1:
            setup = records.numbers.get("setup_cost")
            setup = None if setup is None else setup[rows].T
            sure, unsure = _total_periods(line, sums.summable(records.demand[rows].T), setup)
            for index in sure:
                totals.setdefault(line.labels[index], []).append(rows[:, index])
            doubts |= {line.labels[index]: sign for index, sign in unsure.items()}
    _warn_of_doubts("period", doubts, options)
    parts = []
    for label, found in totals.items():
        if label not in options.keep:
            rows = np.concatenate(found)
            place = name_rows(records.table.row_numbers(rows))
            what = f"{label!r} in {place}" if label else place
            what = f"column {label!r}" if records.table.layout == PERIODS_ACROSS else what
            parts.append((rows, what, WHY, f"{what} is {WHY}, and is left out"))
    return records.without_each(parts)


def without_total_items(records: Records, options: Options) -> Records:
    if len(records.by_item) < 2 or options.items:
        return records
    items = list(records.by_item.values())
    names = [records.name(rows[0]) for rows in items]
    kept = np.concatenate(items)
    owners = np.repeat(np.arange(len(items)), [len(rows) for rows in items])
    values = np.zeros((len(items), min(len(records.labels.texts), MOST_COLUMNS)))
    columns = records.labels.codes[kept] % MOST_COLUMNS
    np.add.at(values, (owners, columns), sums.summable(records.demand[kept]))
    firsts = np.array([rows[0] for rows in items])
    setup = records.numbers["setup_cost"][firsts, None] if "setup_cost" in records.numbers else None
    parts = [records.key_parts[code] for code in records.by_item]
    # Such as 'bolt Total', in one row that has no period
    labels = records.labels.at(firsts)
    lone = {i for i, rows in enumerate(items) if len(rows) == 1 and _is_word(labels[i])}
    sure, unsure = _total_items(names, parts, values, setup, lone)
    _warn_of_doubts("item", {names[index]: sign for index, sign in unsure.items()}, options)
    left_out = []
    for index in sorted(sure):
        if names[index] not in options.keep:
            what = f"row {records.table.row_numbers(firsts[index])}"
            what = f"item {names[index]!r} in {what}" if names[index] else what
            left_out.append((items[index], what, WHY, f"{what} is {WHY}, and is left out"))
    return records.without_each(left_out)


def _total_periods(
    line: Timeline, values: Floats, setup: Floats | None
) -> tuple[set[int], dict[int, str]]:
    """Those with two signs, and the sign of those with one. `values` has a column for each item."""
    labels, count = line.labels, len(line.labels)
    # A label that keeps the pattern and the step is a period, whatever its demand equals.
    odd = set(line.misfits or _lone_year(labels)) if line.patterned else set()
    suspects = odd if line.patterned else set(line.misfits)
    if not suspects:
        return set(), {}
    words = {index for index in suspects if _is_word(labels[index])}  # 'Total'
    hints = {index for index in suspects if says_total(labels[index])}  # also 'Q1 Total'
    patterns = set()  # of the subtotals found, such as that of 'Q1'

    def is_beyond_chance(own: Sum) -> bool:
        return len(own.parts) > 1 and own.bits >= ANYWHERE + log2(count) * (not own.is_whole)

    def is_total(index: int, own: Sum) -> bool:
        label, size = parse(labels[index]), len(own.parts)
        is_likely = size > 1 and own.is_aligned and own.bits >= WITH_ANOTHER_SIGN
        has_costs = sums.costs_agree(setup, index, own)
        if index in words or is_beyond_chance(own):
            return own.is_aligned or own.bits >= WITH_ANOTHER_SIGN
        if index not in odd:
            return is_likely and (index in hints or (has_costs and size > 2))
        if label.is_dated and setup is not None and not has_costs:
            return False  # a month after four weeks, with a setup cost of its own
        is_between = size > 2 and line.fitting[0] < index < line.fitting[-1]
        if is_likely or (own.is_aligned and (has_costs or is_between or label.pattern in patterns)):
            patterns.add(label.pattern)
            return True
        return False

    sure = set(find_sums(values, suspects, words | odd, is_total))
    sure |= {index for index in odd if index in words | hints and labels[index]}
    sure |= _closing_block(line, values, odd - sure)
    sure |= _statistics(labels, values, sure, suspects, odd)
    sure |= sums.rough_totals(values, (words & hints) - sure, sure)
    if line.patterned:  # an odd label that stays gets its warning where the steps are checked
        return sure, {}

    def is_doubt(_: int, own: Sum) -> bool:
        return own.is_whole and len(own.parts) > 2 and own.bits >= OF_ALL_ROWS

    doubts = dict.fromkeys(find_sums(values, suspects - sure, sure, is_doubt), "sums the others")
    return sure, doubts | _named_like_totals(labels, words - sure)


def _total_items(
    names: list[str],
    keys: list[tuple[str, ...]],
    values: Floats,
    setup: Floats | None,
    lone: set[int],
) -> tuple[set[int], dict[int, str]]:
    """Those with two signs, and the sign of those with one. `values` is items by periods.

    A part of two products sums them in every period, so here a sum alone is only one sign.
    """
    everyone = range(len(names))
    words = {i for i in everyone if not names[i] or any(map(says_only_total, keys[i]))}  # 'Total'
    hints = {index for index in everyone if says_total(names[index])}  # also 'Total Care'
    if len(words) == len(names):
        return set(), {}

    def is_total(index: int, own: Sum) -> bool:
        if len(own.parts) < 2:  # two items may well have the same demand
            is_plain = index in words and (index in hints or own.is_whole or not names[index])
            return is_plain or (index in hints and names[own.parts[0]] in names[index])
        if index in words:
            return own.is_aligned or own.bits >= WITH_ANOTHER_SIGN
        if index in hints:
            return own.bits >= 2 * WITH_ANOTHER_SIGN
        return is_beyond_chance(own) and sums.costs_agree(setup, index, own)

    def is_beyond_chance(own: Sum) -> bool:
        return len(own.parts) > 1 and own.bits >= ANYWHERE + log2(len(names)) * (not own.is_aligned)

    sure, doubts = _heads_of_paths(names, values, words)
    if lone and len(lone) < len(names):
        sure |= lone & (words | hints)
        sure |= find_sums(values.sum(axis=1)[:, None], lone, sure | lone, lambda *_: True).keys()
    sure |= _subtotals(values, hints - words, words | sure)
    sure |= find_sums(values, everyone, words | sure, is_total).keys()
    sure |= _statistics(names, values, sure, everyone, set())
    sure |= sums.rough_totals(values, (words & hints) - sure, sure)
    sure |= {index for index in words if says_total(names[index]) and not values[index].any()}

    def is_doubt(index: int, own: Sum) -> bool:
        if index in sure or len(own.parts) < 2:
            return False
        is_long = np.count_nonzero(values[index]) >= (4 if own.is_whole else 6)
        has_word = (index in words and own.is_whole) or (index in hints and is_long)
        return bool(has_word or is_beyond_chance(own))

    found = find_sums(values, everyone, words | sure, is_doubt)
    found |= _other_groups(values, found, words | sure)
    grand = (words - sure) & found.keys()  # if it sums all but the groups, that is a second sign
    sure |= found.keys() if any(found[index].is_whole for index in grand) else grand
    doubts |= dict.fromkeys(found, "sums other items")
    doubts |= _named_like_totals(names, words)
    figures = [i for i in everyone if _FIGURE.fullmatch(folded(names[i]))]
    doubts |= dict.fromkeys(figures if figures[1:] else (), "is named like a row of a schedule")
    return sure, {index: sign for index, sign in doubts.items() if index not in sure}


def _other_groups(values: Floats, groups: dict[int, Sum], aside: set[int]) -> dict[int, Sum]:
    """Beside one clear group, others need no unlikely sums, if each item then has its group."""
    sides = {own.parts[0] > index for index, own in groups.items() if index not in aside}
    if len(sides) != 1:
        return {}

    def is_group(index: int, own: Sum) -> bool:
        return own.is_aligned and (index in aside or (own.parts[0] > index) in sides)

    found = find_sums(values, range(len(values)), aside | groups.keys(), is_group)
    placed = aside.union(found, *(own.parts for i, own in found.items() if i not in aside))
    return found if placed.issuperset(np.flatnonzero(values.any(axis=1)).tolist()) else {}


def _lone_year(labels: Sequence[str]) -> list[int]:
    """Such as 2027 before or after 1 to 12."""
    if len(labels) < 4 or parse(labels[1]).has_year:
        return []
    return [index for index in (0, len(labels) - 1) if parse(labels[index]).has_year]


def _subtotals(values: Floats, hints: set[int], aside: set[int]) -> set[int]:
    """'Total seals' and 'Total nuts' need no unlikely sums, if each such name closes a group."""
    if len(hints) < 2 or values.shape[1] < 3:
        return set()
    found = find_sums(values, hints, aside | hints, lambda _, own: own.is_aligned)
    has_group = any(len(own.parts) > 1 for own in found.values())
    return hints if has_group and found.keys() == hints else set()


def _is_word(label: str) -> bool:
    """A total's word, or no label at all."""
    return not label or says_only_total(label)


def _closing_block(line: Timeline, values: Floats, odd: set[int]) -> set[int]:
    """Rows of one pattern that together sum all periods, as Q1 and Q2 do below six months."""
    block = sorted(index for index in odd if parse(line.labels[index]).fields)
    if len(block) < 2 or len({parse(line.labels[index]).pattern for index in block}) > 1:
        return set()
    total, periods = values[block].sum(axis=0), values[line.fitting]
    holds = near(total, periods.sum(axis=0)).all() and surprise(total, periods) >= WITH_ANOTHER_SIGN
    return set(block) if holds else set()


def _statistics(
    labels: Sequence[str],
    values: Floats,
    totals: set[int],
    suspects: Collection[int],
    odd: set[int],
) -> set[int]:
    """The rows that are the others' average, median or extreme, and have a second sign."""
    texts = {index: folded(labels[index]).strip(".:") for index in suspects}
    named = {i for i, text in texts.items() if re.fullmatch(known.MAYBE_STATISTICS, text)}
    averages = {i for i, text in texts.items() if re.fullmatch(known.AVERAGES, text)}
    last = len(labels) - 1  # without a word, only that row, and only if it stands out
    stands_out = last in odd or (last in suspects and last - 1 in totals)
    candidates = (named | averages | ({last} if stands_out else set())) - totals
    words = {index for index in suspects if _is_word(labels[index])}
    rest = np.delete(values, list(totals | candidates | words | odd), axis=0)
    found = named & odd
    for index in sorted(candidates) if len(rest) > 1 else ():
        functions = (np.mean, np.median, np.min, np.max) if index in named else (np.mean,)
        if any(near(values[index], function(rest, axis=0)).all() for function in functions):
            is_worded = index in averages or (index in named and index - 1 in totals | found)
            is_copy = (rest == values[index]).all(axis=1).any() and values.shape[1] > 1
            needed = ANYWHERE if index in named and values.shape[1] > 1 else WITH_ANOTHER_SIGN
            if is_worded or (not is_copy and surprise(values[index], rest) >= needed):
                found.add(index)
    return found


def _heads_of_paths(
    names: list[str], values: Floats, words: set[int]
) -> tuple[set[int], dict[int, str]]:
    """Names that begin other names, as 'UK' and 'UK/seals' begin 'UK/seals/ring'."""
    indices = {name: index for index, name in enumerate(names)}
    below: dict[int, list[int]] = {}
    for index, name in enumerate(names):
        for cut in re.finditer(f"{_PATH}|[-_. ]", name) if index not in words else ():
            if cut.start() and (head := indices.get(name[: cut.start()])) is not None:
                below.setdefault(head, []).append(index)
    paths = {h for h, own in below.items() if re.match(_PATH, names[own[0]][len(names[h]) :])}
    sure, doubts = set(), {}
    for head, members in below.items():
        leaves = values[[index for index in members if index not in below]]
        is_unlikely = len(leaves) > 1 and surprise(values[head], leaves) >= ANYWHERE
        is_tree = head in paths and (len(leaves) > 1 or len(paths) > 1)
        if values[head].any() and near(values[head], leaves.sum(axis=0)).all():
            sure |= {head} if is_tree or is_unlikely else set()
        elif is_tree and is_unlikely and sums.is_roughly(values[head].sum(), leaves.sum(axis=1)):
            doubts[head] = "heads other items' names"
    return sure, doubts


def _named_like_totals(labels: Sequence[str], words: set[int]) -> dict[int, str]:
    return {index: "is named like a total" for index in words if says_total(labels[index])}


def _warn_of_doubts(noun: str, doubts: dict[str, str], options: Options) -> None:
    settled = {*options.skip, *options.keep}
    for sign in dict.fromkeys(doubts.values()):
        if labels := [text for text, own in doubts.items() if own == sign and text not in settled]:
            subject = f"each of {listed(labels, 20)}" if labels[1:] else f"{noun} {labels[0]!r}"
            advice = f"{typed('--skip', *labels[:20])} leaves it out, and --keep confirms it"
            warn(f"{subject} {sign}, but is planned; {advice}")
