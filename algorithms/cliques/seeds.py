"""The cliques that the clique coverage heuristic (CCH) keeps, found without listing the others.

CCH (Lee, Reid, McDaid and Hurley 2010, section 3) goes through the maximal cliques, largest first, and drops
one when at least 1 − φ of its nodes are each in two kept cliques already. Here each root has a ceiling: the
size of the largest clique that it may still contribute. Sizes are taken in bands from the top, and searching
a root in its band either yields cliques of that size or lowers its ceiling.
"""

from collections import defaultdict
from typing import NamedTuple

import numpy as np
from numba import int64

from algorithms.cliques.degeneracy import later_neighbours
from algorithms.cliques.greedy import greedy_clique
from algorithms.cliques.neighbourhood import look_ahead
from algorithms.cliques.search import GAVE_UP, Search, search_root
from algorithms.cliques.store import Store, is_fresh, keep_if_fresh
from algorithms.graphs.cover import Cover
from algorithms.graphs.graph import Graph
from algorithms.graphs.rows import row_of
from algorithms.runtime.arrays import Ints
from algorithms.runtime.interpreting import soonest
from algorithms.runtime.kernel import borrowing_kernel, borrowing_step
from algorithms.runtime.prefetch import prefetch
from algorithms.runtime.progress import Progress, tick

BASE_WORK = 1_000_000_000  # in edges looked at and words of bits compared
WORK_PER_EDGE = 500
_SHARE_OF_ONE_SEARCH = 32  # it may spend one part in this many of the work that is left


class Seeds(NamedTuple):
    cliques: Cover  # largest first
    greedy_roots: int  # nodes around which the search ran out of work, and one clique was grown greedily


def clique_seeds(
    graph: Graph, min_size: int, phi: float, progress: Progress, *, max_work: int | None = None
) -> Seeds:
    """The maximal cliques of at least `min_size` (2 or more) nodes that CCH keeps, for 0 ≤ `phi` < 1."""
    search = Search.blank(graph, later_neighbours(graph, progress))
    # A kept clique uses up one of the two turns of a fresh node, and lies among that node's neighbours.
    store = Store.empty(graph.node_count, 2 * (len(graph.indices) + graph.node_count), phi)
    work_left = BASE_WORK + WORK_PER_EDGE * graph.edge_count if max_work is None else max_work
    ceilings = search.around.later.degrees + 1
    greedy: dict[int, list[Ints]] = defaultdict(list)  # by the band in which they are due
    greedy_roots = 0

    ticker = progress.begin("Finding cliques", int(np.maximum(ceilings - min_size + 1, 0).sum()))
    for band in range(ceilings.max(initial=0), min_size - 1, -1):
        roots = np.flatnonzero(ceilings == band)
        work_left = soonest(_search_band, graph.indptr)(
            search, store, roots, ceilings, min_size, work_left, ticker
        )
        for root in roots[ceilings[roots] == GAVE_UP]:
            progress.check()
            clique = greedy_clique(search.around, store, root)
            greedy[min(len(clique), band)].append(clique)
            greedy_roots += 1
        for clique in greedy.pop(band, ()):
            keep_if_fresh(store, clique)
        progress.check()
    # Greedy growth can reach one clique from several of its nodes.
    return Seeds(without_repeats(store.cover()) if greedy_roots else store.cover(), greedy_roots)


def without_repeats(cliques: Cover) -> Cover:
    """The first of each set of equal cliques, in their order."""
    first: dict[bytes, int] = {}
    for number, clique in enumerate(cliques):
        first.setdefault(clique.tobytes(), number)
    return cliques.take(np.fromiter(first.values(), dtype=np.int64))


@borrowing_kernel
def _search_band(
    search: Search, store: Store, roots: Ints, ceilings: Ints, min_size: int, work_left: int, ticker: Ints
) -> int:
    """Search roots that share a ceiling, lower it for each, and return the work that is left."""
    for turn, root in enumerate(roots):
        look_ahead(search.around, roots[turn:])
        for node in row_of(search.around.later, roots[min(turn + 1, len(roots) - 1)]):
            prefetch(store.coverage, node)
        band, columns = int64(ceilings[root]), row_of(search.around.later, root)
        ceiling = _largest_fresh_enough(store, root, columns, band)
        if ceiling == band:
            # Sparse neighbourhoods are searched in full even after dense ones have used up the budget.
            allowance = max(work_left // _SHARE_OF_ONE_SEARCH, WORK_PER_EDGE * len(columns))
            largest, work = search_root(search, store, root, (min_size, band, band), allowance, ticker)
            work_left -= work
            ceiling = min(largest, band - 1)
        ceilings[root] = ceiling
        if tick(ticker, band - max(ceiling, min_size - 1)):
            break
    return work_left


@borrowing_step
def _largest_fresh_enough(store: Store, root: int, columns: Ints, size: int) -> int:
    fresh = int64(is_fresh(store, root))
    for node in columns:
        fresh += is_fresh(store, node)
    while size > 0 and store.fresh_needed[size] > fresh:
        size -= 1
    return size
