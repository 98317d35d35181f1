"""Editing a small network by hand. Each edit leaves the one before on the trail, which is the undo."""

from dataclasses import replace
from itertools import count

import numpy as np

from algorithms.arrays import Floats
from algorithms.cover import Cover
from algorithms.errors import InputError
from algorithms.graph import Graph
from algorithms.layout import node_radii
from algorithms.memo import Memo
from explorer.drawing.atlas import Atlas
from explorer.drawing.painting import Painting
from explorer.network import ImportReport, Network
from explorer.parts import part_of
from explorer.sources import fixed_source
from explorer.workspace import opening, running
from explorer.workspace.state import Selection, Workspace

MOST_NODES = 400
SKETCHED = " (sketched)"


def toggle_edge(workspace: Workspace, a: int, b: int) -> None:
    network = workspace.atlas.network
    edges = set(zip(*(ends.tolist() for ends in network.graph.edges()), strict=True)) ^ {
        (min(a, b), max(a, b))
    }
    graph = Graph.from_edges(network.graph.node_count, *np.reshape(list(edges), (-1, 2)).T)
    _adopt(workspace, replace(network, graph=graph), workspace.atlas.positions, workspace.found)


def add_node(workspace: Workspace, x: float, y: float, linked_to: int | None = None) -> None:
    network, node = workspace.atlas.network, workspace.atlas.network.graph.node_count
    if node >= MOST_NODES:
        raise InputError(f"A sketch holds at most {MOST_NODES} nodes.")
    name = next(f"new {i}" for i in count(1) if f"new {i}" not in network.numbers)
    sources, targets = network.graph.edges()
    if linked_to is not None:
        sources, targets = np.append(sources, linked_to), np.append(targets, node)

    def widened(cover: Cover) -> Cover:
        return replace(cover, node_count=node + 1)

    grown = replace(
        network,
        graph=Graph.from_edges(node + 1, sources, targets),
        ids=[*network.ids, name],
        labels=None if network.labels is None else [*network.labels, name],
        attributes={
            key: np.append(values, np.array(["" if values.dtype == object else np.nan], dtype=values.dtype))
            for key, values in network.attributes.items()
        },
        truth=None if network.truth is None else widened(network.truth),
    )
    found = replace(workspace.found, cover=widened(workspace.found.cover))
    _adopt(workspace, grown, np.vstack([workspace.atlas.positions, (x, y)]), found)


def remove_node(workspace: Workspace, node: int) -> None:
    network = workspace.atlas.network
    if network.graph.node_count == 1:
        raise InputError("The last node cannot be removed.")
    kept = np.delete(np.arange(network.graph.node_count), node)
    rest = part_of(network, kept, network.name)
    _adopt(workspace, rest, workspace.atlas.positions[kept], workspace.found.within(rest, kept))


def _adopt(workspace: Workspace, edited: Network, positions: Floats, found: Painting) -> None:
    """The old communities stay on show until the rerun lands, which then inherits their colours."""
    name = edited.name.removesuffix(SKETCHED) + SKETCHED
    network = replace(edited, name=name, coordinates=None, report=ImportReport(), memo=Memo())
    atlas = Atlas(network, positions.astype(np.float32), node_radii(network.graph))
    painting = Painting(network, found.cover, found.slots)
    desk = opening.fresh_desk(fixed_source(network), atlas) | {
        "found": painting,
        "painting": painting,
        "selection": Selection(),
    }
    opening.change_desk(workspace, desk, (*workspace.trail, workspace.desk()))
    running.run(workspace)
