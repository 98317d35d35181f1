"""Betweenness by Brandes' algorithm (2001), from a sample of sources on a large graph.

The searches are kernels because they count paths as they go, which scipy's do not.
"""

import heapq
from typing import NamedTuple

import numpy as np

from algorithms.graphs.graph import Graph
from algorithms.runtime.arrays import Floats, Ints
from algorithms.runtime.interpreting import soonest
from algorithms.runtime.kernel import borrowing_kernel, kernel
from algorithms.runtime.progress import Progress, tick
from algorithms.runtime.threads import in_threads

_BUDGET = 1e9  # in visits to an arc
_VISITS_A_NODE, _VISITS_A_WEIGHTED_NODE = 10, 60
_LEAST_SOURCES = 32
_PARTS = 8
_SAME_LENGTH = 1 + 1e-12  # sums of the same lengths in another order differ in their last bits


class _Search(NamedTuple):
    """The shortest paths from one source."""

    order: Ints  # the nodes reached, nearest first
    distances: Floats
    paths: Floats  # how many shortest ones end at each node


def source_count(graph: Graph) -> int:
    """From how many nodes the shortest paths are followed."""
    visits_a_node = _VISITS_A_WEIGHTED_NODE if graph.is_weighted else _VISITS_A_NODE
    cost = len(graph.indices) + visits_a_node * graph.node_count + 1
    return min(graph.node_count, max(_LEAST_SOURCES, int(_BUDGET / cost)))


def sampling_note(graph: Graph) -> str:
    count = source_count(graph)
    return f"estimated from {count:,} of {graph.node_count:,} nodes" if count < graph.node_count else ""


def betweenness(graph: Graph, progress: Progress) -> Floats:
    """From 0 to 1, as a share of the pairs of other nodes. A tie of weight w has length 1 / w."""
    count = graph.node_count
    if count < 3:
        return np.zeros(count)
    sources = np.random.default_rng(0).permutation(count)[: source_count(graph)]
    lengths = 1 / graph.weights
    ticker = progress.begin("Measuring betweenness", len(sources))
    breadth_first, pass_back = soonest(_breadth_first, graph.indptr), soonest(_pass_back, graph.indptr)

    def add_up(part: Ints) -> Floats:
        search = _Search(np.empty(count, dtype=np.int32), np.full(count, np.inf), np.zeros(count))
        totals, onward = np.zeros(count), np.zeros(count)
        for source in part:
            if graph.is_weighted:
                reached = _nearest_first(graph, lengths, source, search, ticker)
            else:
                reached = breadth_first(graph, source, search)
            pass_back(graph, lengths, search, reached, onward, totals)
            progress.advance()
        return totals

    totals = np.sum(in_threads(add_up, np.array_split(sources, _PARTS), progress), axis=0)
    other_sources = len(sources) - np.bincount(sources, minlength=count)
    return totals / (other_sources * (count - 2))


@borrowing_kernel
def _breadth_first(graph: Graph, source: int, search: _Search) -> int:
    order, distances, paths = search
    order[0], distances[source], paths[source] = source, 0, 1
    head, reached = 0, 1
    while head < reached:
        node = order[head]
        head += 1
        distance = distances[node] + 1
        for arc in range(graph.indptr[node], graph.indptr[node + 1]):
            other = graph.indices[arc]
            if distances[other] > distance:
                order[reached], distances[other], paths[other] = other, distance, paths[node]
                reached += 1
            elif distances[other] == distance:
                paths[other] += paths[node]
    return reached


@kernel
def _nearest_first(graph: Graph, lengths: Floats, source: int, search: _Search, ticker: Ints) -> int:
    """Dijkstra's search."""
    order, distances, paths = search
    distances[source], paths[source] = 0, 1
    frontier, reached = [(0.0, source)], 0
    while frontier and not (reached % 1024 == 0 and tick(ticker, 0)):
        distance, node = heapq.heappop(frontier)
        if distance > distances[node]:
            continue
        order[reached] = node
        reached += 1
        for arc in range(graph.indptr[node], graph.indptr[node + 1]):
            other, further = graph.indices[arc], distance + lengths[arc]
            if further * _SAME_LENGTH < distances[other]:
                distances[other], paths[other] = further, paths[node]
                heapq.heappush(frontier, (further, np.int64(other)))  # type: ignore[misc]
            elif further <= distances[other] * _SAME_LENGTH and distances[other] > distance:
                paths[other] += paths[node]
    return reached


@borrowing_kernel
def _pass_back(
    graph: Graph, lengths: Floats, search: _Search, reached: int, onward: Floats, totals: Floats
) -> None:
    """Credit each node, farthest first, with its share of the paths that go on from it; then clear up."""
    order, distances, paths = search
    for place in range(reached - 1, 0, -1):
        node, share = order[place], 0.0
        for arc in range(graph.indptr[node], graph.indptr[node + 1]):
            other, length = graph.indices[arc], lengths[arc] if len(lengths) else 1.0
            if distances[node] < distances[other] and (
                distances[node] + length <= distances[other] * _SAME_LENGTH
            ):
                share += onward[other]
        totals[node] += share * paths[node]
        onward[node] = share + 1 / paths[node]
    for place in range(reached):
        distances[order[place]] = np.inf
