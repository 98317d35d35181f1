"""Breadth-first search.

Written by hand because scipy's has one source and gives no hops, while its `dijkstra`, which has neither
fault, takes three times as long on a million edges and cannot be cancelled.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from algorithms.graphs.graph import Graph
from algorithms.graphs.rows import row_of
from algorithms.runtime.arrays import Ints, frozen
from algorithms.runtime.kernel import borrowing_kernel
from algorithms.runtime.progress import Progress, tick

UNREACHED = -1


class Traversal(NamedTuple):
    order: Ints  # the nodes that were reached, in that order
    hops: Ints  # by node: from the nearest source, or else from its root, or UNREACHED


def breadth_first(
    graph: Graph, progress: Progress, *, sources: ArrayLike = (), roots: ArrayLike = ()
) -> Traversal:
    """Search from all the distinct `sources` at once, then from each of the `roots` still unreached."""
    first = np.asarray(sources, dtype=np.int32)
    order, hops = np.empty(graph.node_count, np.int32), np.full(graph.node_count, UNREACHED, np.int32)
    order[: len(first)], hops[first] = first, 0
    reached = _spread(graph, len(first), frozen(roots, np.int32), order, hops, progress.ticker)
    progress.check()
    return Traversal(order[:reached], hops)


def components(graph: Graph, progress: Progress) -> tuple[Ints, Ints]:
    """The nodes, component after component, and where each component starts."""
    order, hops = breadth_first(graph, progress, roots=np.arange(graph.node_count))
    return order, np.append(np.flatnonzero(hops[order] == 0), graph.node_count)


@borrowing_kernel
def _spread(graph: Graph, reached: int, roots: Ints, order: Ints, hops: Ints, ticker: Ints) -> int:
    """`order` is the queue too, and starts with `reached` nodes. Returns its final length."""
    visited = 0
    for turn in range(len(roots) + 1):
        while visited < reached:
            if visited % 1024 == 0 and tick(ticker, 0):
                return reached
            node = order[visited]
            visited += 1
            for other in row_of(graph, node):
                if hops[other] == UNREACHED:
                    hops[other], order[reached] = hops[node] + 1, other
                    reached += 1
        if turn < len(roots) and hops[roots[turn]] == UNREACHED:
            hops[roots[turn]], order[reached] = 0, roots[turn]
            reached += 1
    return reached
