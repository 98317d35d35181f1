"""Files that say more about a network's nodes, and how their names are matched to the nodes."""

import unicodedata
from collections import Counter
from dataclasses import replace
from functools import cached_property

from algorithms.progress import Progress
from algorithms.wording import counted, listed, quoted
from explorer.files import limits
from explorer.files.archives import decompress
from explorer.files.draft import with_columns, with_notes
from explorer.files.formats import is_workbook, refuse_foreign
from explorer.files.source import Source
from explorer.files.tables.delimited import read_table
from explorer.files.tables.nodes import read_node_table
from explorer.files.tables.table import Table
from explorer.files.text import decode, with_plain_line_ends
from explorer.network import Network


class NodeFinder:
    """Finds a node by its id, or else by a label or an id that differs only in blanks and accents' coding."""

    def __init__(self, network: Network) -> None:
        self._network = network

    def __call__(self, name: str) -> int | None:
        node = self._network.numbers.get(name)
        return self._loosely.get(_loose(name)) if node is None else node

    @cached_property
    def _loosely(self) -> dict[str, int]:
        found = {}
        for names in (self._network.labels or (), self._network.ids):
            keys = list(map(_loose, names))
            counts = Counter(keys)
            found.update({key: node for node, key in enumerate(keys) if counts[key] == 1})
        return found


def with_node_table(network: Network, name: str, data: bytes) -> Network:
    """The network with the table's columns as labels, coordinates and attributes. Its nodes stay the same."""
    find = NodeFinder(network)
    table = read_node_table(table_in(Source(name, data, Progress())), find)
    nodes = list(map(find, table.ids))
    described = len(set(nodes) - {None})
    notes = [f"{quoted(name)} describes {described:,} of the {counted(len(network.ids), 'node')}."]
    notes += about_unknown(
        [text for text, node in zip(table.ids, nodes, strict=True) if text and node is None]
    )
    return with_columns(with_notes(network, notes), table.spread(nodes, len(network.ids)))


def about_unknown(names: list[str]) -> list[str]:
    unknown = list(dict.fromkeys(names))
    return (
        [f"Left out {counted(len(unknown), 'id')} not in the network: {listed(unknown)}."] if unknown else []
    )


def opened(source: Source) -> Source:
    """Uncompressed and, unless it is a workbook, as UTF-8."""
    limits.BYTES.check(len(source.data))
    data = decompress(source.data, source.progress)
    refuse_foreign(data)
    return replace(source, data=data if is_workbook(data) else with_plain_line_ends(decode(data).data))


def table_in(source: Source) -> Table:
    """The rows of a delimited file, or of a workbook's sheet of nodes or first sheet."""
    source = opened(source)
    if not is_workbook(source.data):
        return read_table(source)[0]
    from explorer.files.tables.sheets import Sheets

    sheets = Sheets(source)
    names = sorted(sheets.visible, key=lambda name: name.lower() not in ("nodes", "vertices"))
    return next(filter(len, map(sheets.table, names)), Table.from_rows([]))


def _loose(name: str) -> str:
    return unicodedata.normalize("NFC", " ".join(name.split()))
