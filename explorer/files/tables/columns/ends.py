"""Which columns hold the nodes. Failing titles and lists, the values that columns share decide."""

from algorithms.runtime.wording import listed, quoted
from explorer.files.tables.columns import words
from explorer.files.tables.columns.by_titles import across_columns, by_titles, in_lists
from explorer.files.tables.columns.evidence import Column, loop_share, overlap
from explorer.files.tables.columns.lists import holds_both_ends
from explorer.files.tables.columns.pairs import Ends, Pair, Unclear, has_id_and_label, ranked_pairs

_MOST_COMPARED = 40  # columns, each with each


def find_ends(columns: list[Column], name_separator: str | None) -> Ends:
    able = (
        [column for column in columns if column.may_hold_nodes][:_MOST_COMPARED]
        if len(columns) > 2
        else columns
    )
    found = (
        across_columns(columns)
        or by_titles(columns, able)
        or next((Ends(column, [column]) for column in columns if holds_both_ends(column)), None)
        or in_lists(able, name_separator)
    )
    if found:
        return found
    if len(columns) == 1:
        raise Unclear(
            f"The table has only the column {quoted(columns[0].title)}, but an edge needs two ends."
        )
    has_header = any(column.heading for column in columns)
    pair = _by_sharing(able) if has_header else _by_place(columns, able)
    return pair or _without_sharing(columns, able)


def _by_sharing(able: list[Column]) -> Ends | None:
    key = _key_among(able)
    pairs = [pair for pair in ranked_pairs(able) if len(able) == 2 or _is_plausible(pair, key)]
    if not pairs:
        return None
    best, one, other = pairs[0]
    if len(linked := _linked_columns(pairs)) > 2:
        if not linked[0].is_key or len(linked[0].cells) < 5:
            raise _unclear(linked)
        return Ends(linked[0], linked[1:], is_sure=False)
    is_alone = all(pair.merit < 0.5 * best for pair in pairs[1:])
    return Ends(one, [other], is_sure=is_alone and (len(able) == 2 or not one.is_numeric))


def _linked_columns(pairs: list[Pair]) -> list[Column]:
    """The best pair, and the other columns whose names are largely the same."""
    best = pairs[0]
    names = best.one.values | best.other.values
    columns = {column for pair in pairs for column in pair[1:] if not column.is_numeric}
    alike = [c for c in columns if len(c.values & names) > 0.7 * len(c.values)]
    linked = [c for c in alike if all(c is end or loop_share(c, end) < 0.3 for end in best[1:])]
    return sorted({*linked, *best[1:]}, key=lambda column: column.index)


def _key_among(columns: list[Column]) -> Column | None:
    """The column that gives each row a name, as a table of people has."""
    keys = [column for column in columns if column.is_key and len(column.cells) > 3]
    return next((c for c in keys if not c.is_numeric and c.words & (words.PEOPLE | {"label"})), None)


def _is_plausible(pair: Pair, key: Column | None) -> bool:
    """Ages and scores match a table's ids, and one another, without being ties."""
    _, one, other = pair
    loops = loop_share(one, other)
    if not one.is_numeric:
        return key in (None, one, other) or loops < 0.05
    are_ids = all(c.words & (words.PEOPLE | words.THINGS | words.IDENTIFIERS) for c in (one, other))
    if one.is_serial or other.is_serial:
        is_scale = min(len(one.values), len(other.values)) < 8
        return not loops and (
            are_ids or (key is None and not is_scale and overlap(one.values, other.values) == 1)
        )
    return are_ids or (key is None and loops < 0.2)


def _by_place(columns: list[Column], able: list[Column]) -> Ends | None:
    """Without a header the ends come first, by custom, unless the values speak against it."""
    first, second = columns[:2]
    ranked = ranked_pairs(able)
    leading = next((pair.merit for pair in ranked if pair[1:] == (first, second)), 0)
    rival = next((pair for pair in ranked if pair[1:] != (first, second)), None)
    is_tiny = len(first.cells) < 6
    if ranked and len(linked := _linked_columns(ranked)) > 2:
        is_survey = linked[0].is_key and not is_tiny
        return Ends(linked[0], linked[1 : None if is_survey else 2], is_sure=False)
    if rival and _outweighs(rival, leading, first, second, able):
        is_alone = not rival.one.is_numeric and all(pair.merit < 0.25 * rival.merit for pair in ranked[1:])
        return Ends(rival.one, [rival.other], is_sure=is_alone)
    if leading:
        # Ages, or the numbers of communities, match the ids that count the rows by chance.
        if first.is_serial and not (is_tiny or second.is_key):
            return Ends(first, [second], is_sure=False, caveat=_caveat_on(first))
        return Ends(first, [second], is_sure=is_tiny or not rival or rival.merit < 1.2 * leading)
    texts = [column for column in able if not column.is_numeric]
    if len(columns) > 2 and (
        texts not in ([], [first, second]) or not (is_tiny or able[:2] == [first, second])
    ):
        return None
    is_plain = (
        not rival and (len(columns) < 4 or not texts) and not (texts and (first.is_key or second.is_key))
    )
    caveat = "" if is_tiny else _caveat_on(first)
    return Ends(first, [second], is_sure=is_tiny or (is_plain and not caveat), caveat=caveat)


def _outweighs(rival: Pair, leading: float, first: Column, second: Column, able: list[Column]) -> bool:
    _, one, other = rival
    if not one.is_numeric:
        return rival.merit > 1.5 * leading
    if len(one.cells) < 6 or len(one.values & other.values) < 3:
        return False
    is_alike = len(one.values & other.values) > 0.4 * len(one.values | other.values)
    if sum(not column.is_numeric for column in able) == 2 and not is_alike:
        return False
    if first is not one and (
        first not in able or not first.is_numeric or (first.is_sorted and one is second)
    ):
        return rival.merit > 1.1 * leading  # a time, a flag or a count of the rows comes first
    return is_alike and rival.merit > 1.6 * leading


def _caveat_on(source: Column) -> str:
    is_once = source.is_key and len(source.cells) > 3
    return "; each name in the first has one row, as in a table of nodes" if is_once else ""


def _without_sharing(columns: list[Column], able: list[Column]) -> Ends:
    """No two columns have names in common: the table has two modes, or no ties at all."""
    able = [c for c in able if c.key not in words.INDEX_KEYS or not (c.is_serial and len(able) > 2)]
    key = next((c for c in able[:2] if c.is_key and len(c.cells) > 3), None)
    repeating = [c for c in able if not c.is_key]
    is_of_people = key is not None and (
        bool(key.words & (words.PEOPLE | {"id", "node", "label"})) or not (key.heading or key.is_numeric)
    )
    has_two_kinds = (
        key is not None
        and key.is_numeric
        and len(able) - len(repeating) == 1
        and len(repeating) > 1
        and any(c.words & words.PEOPLE for c in repeating)
    )
    is_bare = len(columns) == 2 and columns[1].may_hold_nodes and not columns[1].words & words.GROUPINGS
    if has_id_and_label(columns) or (is_of_people and not has_two_kinds and not is_bare):
        raise Unclear(
            f"This looks like a table of nodes, with one row for each and no ties: its columns are "
            f"{listed([column.title for column in columns])}."
        )
    if len(able) > 2 and len(repeating) > 1:
        able = repeating
    texts = [column for column in able if not column.is_numeric]
    worded = [column for column in able if column.words & (words.PEOPLE | words.THINGS)]
    widest = sorted(able, key=lambda column: -len(column.values))
    if len(able) > 2 and len(widest[1].values) < 2 * len(widest[2].values):
        widest = []
    pair = next((each for each in (able, worded, texts, widest[:2]) if len(each) == 2), None)
    if pair is None:
        raise _unclear(columns)
    one, other = sorted(pair, key=lambda column: column.index)
    caveat = _caveat_on(one)
    if any(column.is_numeric and column.words & words.STRENGTHS for column in pair):
        caveat = "; but one is titled as a tie's strength, so an end may be missing"
    is_plain = len(columns) == 2 or (
        bool(one.heading) and len(able) == 2 and one.is_numeric == other.is_numeric
    )
    return Ends(one, [other], is_sure=is_plain and not caveat, caveat=caveat)


def _unclear(columns: list[Column]) -> Unclear:
    titles = listed([column.title for column in columns], 8)
    return Unclear(f"It is unclear which two of the columns {titles} hold an edge's ends.")
