"""The layout of a whole graph."""

import numpy as np

from algorithms.arrays import Floats, Ints, starts_of
from algorithms.graph import Graph
from algorithms.layout.discs import clearance, node_radii
from algorithms.layout.forces import springs
from algorithms.layout.hops import components
from algorithms.layout.large import place_large
from algorithms.layout.packing import pack
from algorithms.layout.points import Points, as_rows, levelled, run_means
from algorithms.layout.small import place_small
from algorithms.layout.spacing import separate, thin_crowds
from algorithms.progress import Progress

_LARGEST_SMALL = 1200  # nodes of a component whose pairs are all summed
_FILL = 0.3  # the share of a component's area that discs and their clearance take


def lay_out(graph: Graph, progress: Progress, seed: int = 0) -> Floats:
    """An n × 2 float32 array of positions, at which discs of `node_radii` stand clear of each other."""
    if not graph.node_count:
        return np.zeros((0, 2), dtype=np.float32)
    random = np.random.default_rng(seed)
    progress.begin("Finding components")
    order, starts = components(graph, progress)
    sizes = np.diff(starts)
    radii = node_radii(graph) + np.float32(clearance(graph.node_count))
    points = np.zeros(graph.node_count, dtype=np.complex64)

    is_small = (sizes > 1) & (sizes <= _LARGEST_SMALL)
    if is_small.any():
        nodes, runs = order[np.repeat(is_small, sizes)], starts_of(sizes[is_small])
        part = graph.subgraph(nodes)
        placed = _to_scale(part, place_small(springs(part), runs, random, progress), radii[nodes], runs)
        points[nodes] = separate(pack(placed, 3 * radii[nodes], runs, 0), radii[nodes], progress)
    for component in np.flatnonzero(sizes > _LARGEST_SMALL):
        nodes = order[starts[component] : starts[component + 1]]
        part = graph.subgraph(nodes)
        placed = place_large(part, len(nodes) / graph.node_count, random, progress)
        placed = _to_scale(part, placed, radii[nodes], np.array([0, len(nodes)]))
        points[nodes] = separate(thin_crowds(placed, radii[nodes], progress), radii[nodes], progress)

    points[order] = pack(points[order], radii[order], starts, gap=2.0)
    return as_rows(points - points.mean())


def _to_scale(graph: Graph, points: Points, radii: Floats, starts: Ints) -> Points:
    """Standardised components, levelled and as large as their discs need."""
    sizes = np.repeat(np.diff(starts), np.diff(starts))
    by_area = np.sqrt(sizes * run_means(radii**2, starts) / (2 * _FILL))
    return levelled(points * by_area, starts)
