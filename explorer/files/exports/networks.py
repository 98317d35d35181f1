"""The network with its memberships, colours and positions, as GEXF and GraphML.

Both are written line by line: networkx builds a tree of the whole, at over a kilobyte an edge.
"""

import io
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from algorithms.graph import Graph
from explorer.files.exports.outcome import Outcome
from explorer.files.values import key_of, to_text

_GEXF = "http://www.gexf.net/1.2draft"  # the version that the most programs read
_UNASSIGNED = "#bbbbbb"
_RESERVED = (
    *("id", "label", "x", "y", "r", "g", "b", "colour"),
    *("communities", "community", "communitycount", "communityname"),
)
_ESCAPES = str.maketrans(
    {
        **{
            code: chr(0x2400 + code) for code in range(32)
        },  # XML has no control characters, only their pictures
        **{ord(letter): f"&#{ord(letter)};" for letter in "\t\n\r"},
        **{ord("&"): "&amp;", ord("<"): "&lt;", ord(">"): "&gt;", ord('"'): "&quot;"},
        **{0xFFFE: "\ufffd", 0xFFFF: "\ufffd"},
    }
)


class _Column(NamedTuple):
    title: str
    kind: str  # the type that the file declares
    values: list[str]  # "" where a node has none


def write_gexf(result: Outcome) -> bytes:
    return _document(_gexf_lines(result))


def write_graphml(result: Outcome) -> bytes:
    return _document(_graphml_lines(result))


def _gexf_lines(result: Outcome) -> Iterator[str]:
    network, columns, colours = result.network, _columns(result), _node_colours(result)
    ids = [_escaped(node_id) for node_id in network.ids]
    yield f'<gexf xmlns="{_GEXF}" xmlns:viz="{_GEXF}/viz" version="1.2">'
    yield "<meta><creator>Cliquescope</creator></meta>"
    yield '<graph defaultedgetype="undirected" mode="static">\n<attributes class="node">'
    for key, column in enumerate(columns):
        yield f'<attribute id="{key}" title="{_escaped(column.title)}" type="{column.kind}"/>'
    yield "</attributes>\n<nodes>"
    for node, name in enumerate(network.names):
        values = "".join(f'<attvalue for="{key}" value="{text}"/>' for key, text in _values(columns, node))
        line = f'<node id="{ids[node]}" label="{_escaped(name)}"><attvalues>{values}</attvalues>'
        if colours:
            line += '<viz:color r="{}" g="{}" b="{}"/>'.format(*bytes.fromhex(colours[node][1:]))
        if result.positions is not None:
            line += '<viz:position x="{:.7g}" y="{:.7g}" z="0"/>'.format(*result.positions[node].tolist())
        yield line + "</node>"
    yield "</nodes>\n<edges>"
    for number, (u, v) in enumerate(_edges(network.graph)):
        yield f'<edge id="{number}" source="{ids[u]}" target="{ids[v]}"/>'
    yield "</edges>\n</graph>\n</gexf>"


def _graphml_lines(result: Outcome) -> Iterator[str]:
    network = result.network
    ids = [_escaped(node_id) for node_id in network.ids]
    columns = [_Column("label", "string", list(network.names)), *_columns(result)]
    if colours := _node_colours(result):
        columns.append(_Column("colour", "string", colours))
        for channel, title in enumerate("rgb"):  # as Gephi reads them
            columns.append(
                _Column(title, "int", [str(bytes.fromhex(colour[1:])[channel]) for colour in colours])
            )
    if result.positions is not None:
        for title, values in zip("xy", result.positions.T.tolist(), strict=True):
            columns.append(_Column(title, "float", [f"{value:.7g}" for value in values]))
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">'
    for key, column in enumerate(columns):
        yield f'<key id="d{key}" for="node" attr.name="{_escaped(column.title)}" attr.type="{column.kind}"/>'
    yield f'<graph id="{_escaped(network.name)}" edgedefault="undirected">'
    for node, node_id in enumerate(ids):
        data = "".join(f'<data key="d{key}">{text}</data>' for key, text in _values(columns, node))
        yield f'<node id="{node_id}">{data}</node>'
    for u, v in _edges(network.graph):
        yield f'<edge source="{ids[u]}" target="{ids[v]}"/>'
    yield "</graph>\n</graphml>"


def _columns(result: Outcome) -> list[_Column]:
    """All of a node's communities, the largest of them, their number, and the network's own attributes."""
    held = result.run.cover.by_node
    numbers, starts = [str(community + 1) for community in held.members.tolist()], held.starts.tolist()
    largest = _largest_communities(result)
    columns = [
        _Column("communities", "string", [";".join(numbers[start:stop]) for start, stop in pairwise(starts)]),
        _Column("community", "long", [str(community + 1) if community >= 0 else "" for community in largest]),
        _Column("community count", "long", [str(count) for count in held.sizes.tolist()]),
    ]
    if result.names is not None:
        names = [*result.names, ""]
        columns.append(_Column("community name", "string", [names[community] for community in largest]))
    for title, values in result.network.attributes.items():
        if key_of(title) in _RESERVED:
            while title in result.network.attributes:
                title += " (file)"
        kind = "string"
        if values.dtype.kind == "f":
            given = values[~np.isnan(values)]
            kind = "long" if (np.abs(given) < 1e15).all() and (given == given.round()).all() else "double"
        columns.append(_Column(title, kind, [to_text(value) for value in values.tolist()]))
    return columns


def _largest_communities(result: Outcome) -> list[int]:
    """For each node, or -1 if it is in none."""
    held = result.run.cover.by_node
    return np.where(held.sizes > 0, np.append(held.members, -1)[held.starts[:-1]], -1).tolist()


def _node_colours(result: Outcome) -> list[str]:
    if result.colours is None:
        return []
    colours = [*result.colours, _UNASSIGNED]
    return [colours[community] for community in _largest_communities(result)]


def _values(columns: list[_Column], node: int) -> Iterator[tuple[int, str]]:
    return ((key, _escaped(column.values[node])) for key, column in enumerate(columns) if column.values[node])


def _edges(graph: Graph, batch: int = 50_000) -> Iterator[tuple[int, int]]:
    sources, targets = graph.edges()
    for start in range(0, len(sources), batch):
        yield from zip(
            sources[start : start + batch].tolist(), targets[start : start + batch].tolist(), strict=True
        )


def _escaped(text: str) -> str:
    return text if text.isalnum() else text.translate(_ESCAPES)


def _document(lines: Iterable[str]) -> bytes:
    data = io.BytesIO()
    data.write(b'<?xml version="1.0" encoding="UTF-8"?>\n')
    data.writelines(f"{line}\n".encode() for line in lines)
    return data.getvalue()
