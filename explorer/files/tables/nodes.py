"""A table with a row for each node."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from algorithms.errors import InputError
from algorithms.wording import counted, listed
from explorer.files import limits
from explorer.files.draft import Draft
from explorer.files.tables.header import first_full_row
from explorer.files.tables.table import Table
from explorer.files.values import key_of

ID_KEYS = ("id", "node", "nodeid", "vertex", "key", "name", "member", "nodes", "label")
_UNUSED_KEYS = ("", "index", "unnamed0", "timeset", "dynamicfilter", "addyourowncolumnshere")

Finder = Callable[[str], int | None]


class NodeTable(NamedTuple):
    ids: list[str]
    columns: dict[str, list[str]]

    def spread(self, nodes: Sequence[int | None], node_count: int) -> dict[str, Sequence[str]]:
        """The columns in the order of the nodes, given the node of each row. A node's first row counts."""
        row_of = {node: row for row, node in reversed(list(enumerate(nodes)))}
        rows = [row_of.get(node) for node in range(node_count)]
        return {
            name: ["" if row is None else texts[row] for row in rows] for name, texts in self.columns.items()
        }


def read_node_table(table: Table, find: Finder) -> NodeTable:
    """The ids are in the column that names the most nodes."""
    if not len(table):
        raise InputError("The node table is empty.")
    rows = table.head(60)
    top = first_full_row(rows)
    top = next((n for n, row in enumerate(rows[: top + 2]) if key_of(row[0]) in ID_KEYS), top)
    has_header = find(rows[top][0]) is None or key_of(rows[top][0]) in ID_KEYS
    body = table.take(slice(top + has_header, None))
    width = int(table.widths.max())
    limits.CELLS.check(width * len(table))
    names = ((rows[top] if has_header else []) + [""] * width)[:width]
    columns = [body.column(column).to_pylist() for column in range(width)]

    def merit(column: int) -> tuple[float, int]:
        key = key_of(names[column])
        rank = ID_KEYS.index(key) if key in ID_KEYS else len(ID_KEYS)
        matches = len(set(map(find, columns[column][:5000])) - {None})
        return matches * (2 if key in ID_KEYS else 1), -rank  # small numbers match ids by chance

    key_column = max(range(width), key=merit)
    if not merit(key_column)[0]:
        raise InputError("No column of the node table holds ids of the network's nodes.")
    kept: dict[str, list[str]] = {}
    for column, name in enumerate(names):
        if column != key_column and not (has_header and key_of(name) in _UNUSED_KEYS and name.isascii()):
            kept[name if name and name not in kept else f"Column {column + 1}"] = columns[column]
    return NodeTable(columns[key_column], kept)


def add_node_table(draft: Draft, table: Table, origin: str) -> None:
    """Join a table that came in the same file as the edges, whose further nodes belong to the network."""
    numbers = {node_id: node for node, node_id in enumerate(draft.ids)}
    try:
        found = read_node_table(table, numbers.get)
    except InputError:
        draft.notes.append(f"Left out {origin}, which names none of the nodes.")
        return
    if added := [node_id for node_id in dict.fromkeys(found.ids) if node_id and node_id not in numbers]:
        numbers.update({node_id: node for node, node_id in enumerate(added, len(numbers))})
        draft.notes.append(f"Added {counted(len(added), 'node')} from {origin}: {listed(added)}.")
    draft.ids = list(numbers)
    draft.columns = {name: [*texts, *[""] * len(added)] for name, texts in draft.columns.items()}
    draft.columns.update(found.spread(list(map(numbers.get, found.ids)), len(numbers)))
