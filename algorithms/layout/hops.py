"""What breadth-first search gives a layout: the components, and a first sketch of each."""

import numpy as np

from algorithms.arrays import Ints
from algorithms.graph import Graph
from algorithms.kernel import kernel
from algorithms.layout.points import Points, run_maxima, run_means, scatter, standardised
from algorithms.progress import Progress, tick

_PIVOTS = 16
_JITTER = 0.05  # parts the nodes that are equally far from every pivot


def components(graph: Graph, progress: Progress) -> tuple[Ints, Ints]:
    """The nodes, component after component, and where each component starts."""
    order, hops = _search(graph, np.arange(graph.node_count), progress)
    return order, np.append(np.flatnonzero(hops[order] == 0), graph.node_count)


def sketch(graph: Graph, starts: Ints, random: np.random.Generator, progress: Progress) -> Points:
    """Positions whose distances follow the hops, which leaves rings, grids and trees unfolded.

    Pivot MDS (Brandes and Pich, 2006), at once for all components, whose nodes are the runs of `starts`.
    """
    count, sizes = graph.node_count, np.diff(starts)
    squares = np.empty((min(_PIVOTS, sizes.max() + 1), count), dtype=np.float32)
    tie_break = random.random(count)
    remoteness = count + tie_break
    for row in squares:
        pivots = np.flatnonzero(remoteness == run_maxima(remoteness, starts))
        hops = _search(graph, pivots, progress)[1]
        remoteness = np.minimum(remoteness, hops + tie_break)
        row[:] = hops.astype(np.float32) ** 2
        row -= run_means(row, starts)
    squares -= squares.mean(axis=0)
    points = np.zeros(count, dtype=np.complex64)
    for size in np.unique(sizes[sizes > 1]):
        nodes = starts[:-1][sizes == size, None] + np.arange(size)
        for batch in np.array_split(nodes, len(nodes) // 2000 + 1):
            points[batch] = _principal_plane(squares.T[batch].astype(float))
            progress.check()
    sources = np.repeat(np.arange(count), graph.degrees)
    lengths = np.bincount(sources, np.abs(points[sources] - points[graph.indices]), count)
    unit = run_means(lengths / np.maximum(graph.degrees, 1), starts) + 1e-9
    return (points / unit + _JITTER * scatter(count, random)).astype(np.complex64)


def _principal_plane(tables: np.ndarray) -> Points:
    """The rows of each of a stack of tables, along its two principal axes."""
    axes = np.linalg.eigh(tables.mT @ tables).eigenvectors
    plane = tables @ axes[:, :, -2:]
    plane /= np.sqrt(np.linalg.norm(plane, axis=1, keepdims=True) + 1e-9)  # the tables hold squared lengths
    return plane[:, :, 1] + 1j * plane[:, :, 0]


def _search(graph: Graph, sources: Ints, progress: Progress) -> tuple[Ints, Ints]:
    order, hops = np.empty(graph.node_count, dtype=np.int32), np.full(graph.node_count, -1, dtype=np.int32)
    _breadth_first(graph, sources, order, hops, progress.ticker)
    progress.check()
    return order, hops


@kernel
def _breadth_first(graph: Graph, sources: Ints, order: Ints, hops: Ints, ticker: Ints) -> None:
    """Search from each source in turn that no earlier search has reached."""
    head = tail = 0
    for source in sources:
        if hops[source] < 0:
            hops[source], order[tail] = 0, source
            tail += 1
        while head < tail:
            if head % 1024 == 0 and tick(ticker, 0):
                return
            node = order[head]
            head += 1
            for edge in range(graph.indptr[node], graph.indptr[node + 1]):
                neighbour = graph.indices[edge]
                if hops[neighbour] < 0:
                    hops[neighbour], order[tail] = hops[node] + 1, neighbour
                    tail += 1
