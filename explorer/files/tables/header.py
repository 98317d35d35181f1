"""Which row of a table, if any, names its columns."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from algorithms.runtime.wording import counted
from explorer.files.options import ReadOptions
from explorer.files.tables.numbering import number_names
from explorer.files.tables.table import Table
from explorer.networks.network import Guess
from explorer.networks.values import WEIGHT_KEYS, is_missing, is_number, key_of

_END_WORDS = (
    *(("source", "target"), ("from", "to"), ("src", "dst"), ("src", "dest"), ("src", "tgt"), ("src", "trg")),
    *(("source", "destination"), ("source", "dest"), ("origin", "destination"), ("origin", "dest")),
    *(("sender", "receiver"), ("sender", "recipient"), ("ego", "alter"), ("head", "tail"), ("bait", "prey")),
    *(("parent", "child"), ("citing", "cited"), ("follower", "followee"), ("follower", "followed")),
    *(("subject", "object"), ("von", "nach"), ("quelle", "ziel"), ("source", "cible"), ("origen", "destino")),
    *(("origem", "destino"), ("van", "naar"), ("start", "end"), ("u", "v"), ("i", "j")),
)
_NOUNS = (
    "id|node|vertex|name|label|user|person|people|friend|actor|author|coauthor|character|member|student|gene|"
    "protein|interactor|symbol|item|word|entity|company|country|team|player|account|page|site|var|col|column"
)
_AFFIX = re.compile(rf"({_NOUNS}|idx|index)*")
_HEADING = re.compile(rf"({_NOUNS}|type|group|source|target|{'|'.join(WEIGHT_KEYS)})+s?")
_HEAD, _JUDGED_ROWS = 60, 200_000


class Header(NamedTuple):
    names: list[str]  # empty if the table has no header
    body: Table
    notes: list[str]


def find_header(table: Table, options: ReadOptions) -> Header:
    if options.header is False:
        return Header([], table, [])
    rows = table.head(_HEAD)
    width = _commonest(list(map(len, rows)))
    first = first_full_row(rows)
    chosen = {name for name in (options.source, options.target, options.group) if name}
    chosen = {name for name in chosen if "," not in name and not re.fullmatch(r"(Column )?\d+", name)}
    for row, cells in enumerate(rows[: first + 4]):
        is_named = chosen <= set(cells) if chosen else _names_the_ends(table, row, is_first=row <= first)
        is_sentence = table.is_spaced and len(cells) > width  # such as “Calls from A to B”
        follows_data = row > first and any(map(is_number, rows[row - 1]))
        if is_named and not is_sentence and not follows_data:
            return _header_at(table, row)
    comment = list(table.comment)
    if len(comment) == width and (chosen <= set(comment) if chosen else named_ends(comment)):
        return Header(comment, table, [])
    if options.header or _looks_like_header(rows[first], rows[first + 1 :], table.is_spaced):
        return _header_at(table, first)
    rest = table.take(slice(first, None))
    place = table.place(first).lower()
    alone = _share_alone(rest)
    if (
        _is_numbered_pair(rest)
        or _looks_different(rest)
        or (alone == 0 and len(rest) > 9 and not table.is_spaced)
    ):
        header = _header_at(table, first)
        header.notes.append(Guess.of(f"{place} is a header, since its names occur nowhere else.", "header"))
        return header
    is_open = alone < 0.1 and len(rest) > 5
    doubt = Guess.of(f"{place} is no header, although its names occur nowhere else.", "header")
    notes: list[str] = [doubt] if is_open else []
    if _is_title(rows[:first], rows[first:]):
        return Header([], rest, [Guess.of(f"what stands above {place} is a title, not a node."), *notes])
    return Header([], table, notes)


def _is_title(above: list[list[str]], below: list[list[str]]) -> bool:
    """Whether each row above starts with words, unlike the ids below. If not, it may be a lone node."""
    starts = [row[0] for row in above if row and row[0]]
    ids = [cell for row in below for cell in row[:2] if cell]
    if not starts or len(below) < 3:
        return False
    if all(map(is_number, ids)):
        return not any(map(is_number, starts))
    return all(" " in start for start in starts) and not any(" " in each for each in ids)


def named_ends(names: Sequence[str]) -> tuple[int, int] | None:
    """The two columns whose names say that they hold an edge's ends."""
    return next(all_named_ends(names), None)


def all_named_ends(names: Sequence[str]) -> Iterator[tuple[int, int]]:
    """Every such pair, the likeliest first."""
    keys = [key_of(name) for name in names[:200]]
    yield from _worded_ends(keys)
    yield from _numbered_ends(keys)


def _worded_ends(keys: list[str]) -> Iterator[tuple[int, int]]:
    for has_affix in (False, True):
        for one, other in _END_WORDS:
            for column, key in enumerate(keys):
                before, found, after = key.partition(one)
                fits = bool(before + after) and _is_affix(before + after, one) if has_affix else key == one
                if found and fits and before + other + after in keys:
                    yield column, keys.index(before + other + after)


def _is_affix(text: str, word: str) -> bool:
    """Anything may go with the unmistakable words, as in source_airport; only a noun with the rest."""
    return word in ("source", "from", "src") or (len(word) > 1 and bool(_AFFIX.fullmatch(text[:40])))


def _numbered_ends(keys: list[str]) -> Iterator[tuple[int, int]]:
    """Such as node1 and node2, or Gene A and Gene B."""
    for column, key in enumerate(keys):
        for one, other in ("12", "ab", "xy", "ij"):
            stem = key.removesuffix(one)
            is_noun = stem in ("v", "x", "n") if len(stem) < 2 else re.search(rf"({_NOUNS})s?$", stem)
            if stem != key and is_noun and stem + other in keys:
                yield column, keys.index(stem + other)


def _names_the_ends(table: Table, row: int, is_first: bool) -> bool:
    cells = table.row(row)
    ends = named_ends(cells)
    if ends is None:
        return False
    if cells[ends[0]].lower() in ("source", "from"):
        return True
    # "node1 node2" and "u v" are an edge where the rows below are of their kind.
    below = table.take(slice(row + 1, row + 1000))
    shapes = {re.sub(r"\d+", "0", name) for end in ends for name in below.texts(end)}
    own = {re.sub(r"\d+", "0", cells[end]) for end in ends}
    are_letters = all(len(shape) == 1 and shape.isalpha() for shape in own | shapes)
    is_plain = is_first or len(cells[ends[0]]) > 1
    return is_plain and bool(shapes) and not own & shapes and not are_letters


def first_full_row(rows: list[list[str]]) -> int:
    """The first row that is not a title: one with too few cells filled, or of another width."""
    width = _commonest(list(map(len, rows)))
    filled = [sum(map(bool, row)) for row in rows]
    usual = _commonest(filled)
    for row, cells in enumerate(rows):
        if filled[row] >= max(2, usual - 1) and width - 1 <= len(cells) <= max(width, 2 * usual - 2):
            return row
    return 0


def _commonest(counts: list[int]) -> int:
    return Counter(reversed(counts)).most_common(1)[0][0]


def _looks_like_header(cells: list[str], below: list[list[str]], is_spaced: bool) -> bool:
    if not below:
        return False
    if len(cells) > 2 and not cells[0] and all(row[0] for row in below):
        return True  # the corner above an index column
    if any(map(is_number, cells)):
        return False
    later = {cell for row in below for cell in row}
    for column, name in enumerate(cells):
        values = [row[column] for row in below if len(row) > column and row[column]]
        values = [value for value in values if not is_missing(value)]
        is_missing_value = key_of(name) in ("", "na", "nan", "null", "none")
        if values and all(map(is_number, values)) and not is_missing_value and not later & set(cells[:2]):
            return True
    headings = sum(bool(_HEADING.fullmatch(key_of(name)[:40])) for name in cells)
    return headings > is_spaced and not later.intersection(filter(None, cells))


def _is_numbered_pair(table: Table) -> bool:
    """Whether the first row is like "hero1, hero2" and no name below starts as those do."""
    found = re.fullmatch(r"([^\W\d]{3,})[ _.]?1\t\1[ _.]?2", "\t".join(table.row(0)[:2]))
    if not found or len(table) < 2:
        return False
    return not any(
        name.startswith(found[1]) for name in table.take(slice(1, 5000)).side_by_side(0, 1).to_pylist()
    )


def _share_alone(table: Table) -> float:
    """If the first row's names never come again, the share of the other rows that are like it; else 1."""
    if len(table) < 2 or any(map(is_number, table.row(0))):
        return 1
    top = table.take(slice(_JUDGED_ROWS))
    if any(top.holds(column, name)[1:].any() for column in (0, 1) for name in table.row(0)[:2]):
        return 1
    numbers = number_names(top.side_by_side(0, 1), table.progress)[1] + 1
    is_alone = (np.bincount(numbers)[numbers] == 1).reshape(len(top), -1).all(axis=1)
    return float(is_alone[1:].mean()) if is_alone[0] else 1


def _looks_different(table: Table) -> bool:
    """Whether in some column every name has a capital, a digit or an @ but the first, which is a new word."""
    first, *below = table.head(_HEAD)
    if len(below) < 3 or any(map(is_number, first)) or set(first) & {cell for row in below for cell in row}:
        return False
    for column, name in enumerate(first):
        cells = [row[column] for row in below if len(row) > column and row[column]]
        for mark in (r"[A-Z]", r"\d", "@", "[;|]", r"\S \S"):
            if (
                name
                and len(cells) > 2
                and not re.search(mark, name)
                and sum(bool(re.search(mark, c)) for c in cells)
                >= len(cells) * (0.5 if mark == "[;|]" else 1)
            ):
                return True
    return False


def _header_at(table: Table, row: int) -> Header:
    names, body = table.row(row), table.take(slice(row + 1, None))
    if (
        len(body)
        and (body.widths == len(names) + 1).all()
        and body.is_filled(body.positions(len(names))).mean() >= 0.5
    ):
        first_cells = body.take(slice(1000)).texts(0)
        if len(set(first_cells)) == len(first_cells) and (
            len(names) > 2 or all(map(str.isdigit, first_cells))
        ):
            names = ["", *names]  # R writes no heading over its row names
    notes = [f"Skipped {counted(row, table.unit.lower())} above the header."] if row else []
    return Header(names, body, notes)
