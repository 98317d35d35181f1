"""Every maximal clique, where they fit in a budget."""

from algorithms.arrays import Ints
from algorithms.cliques.degeneracy import later_neighbours
from algorithms.cliques.search import GAVE_UP, Search, search_root
from algorithms.cliques.store import Store
from algorithms.cover import Cover
from algorithms.graph import Graph
from algorithms.kernel import borrowing_kernel
from algorithms.prefetch import prefetch
from algorithms.progress import Progress, tick
from algorithms.rows import row_of

MAX_MEMBERS = 20_000_000
MAX_WORK = 2_000_000_000  # in edges looked at and words of bits compared


def maximal_cliques(
    graph: Graph,
    min_size: int,
    progress: Progress,
    *,
    max_members: int = MAX_MEMBERS,
    max_work: int = MAX_WORK,
) -> Cover | None:
    """The maximal cliques of at least `min_size` (2 or more) nodes, largest first.

    None if their sizes add up to more than `max_members`, or the search takes more than `max_work`.
    """
    search = Search.blank(graph, later_neighbours(graph, progress))
    store = Store.empty(graph.node_count, max_members)
    ticker = progress.begin("Listing cliques", graph.node_count)
    is_complete = _search_all(search, store, min_size, max_work, ticker)
    progress.check()
    return store.cover() if is_complete else None


@borrowing_kernel
def _search_all(search: Search, store: Store, min_size: int, allowance: int, ticker: Ints) -> bool:
    node_count = len(store.coverage)
    sizes = (min_size, min_size, node_count)
    for root in range(node_count):
        if tick(ticker, 1):
            return False
        for node in row_of(search.around.graph, min(root + 1, node_count - 1)):
            prefetch(search.around.later.indptr, node)
        if len(row_of(search.around.later, root)) + 1 >= min_size:
            largest, work = search_root(search, store, root, sizes, allowance, ticker)
            if largest == GAVE_UP:
                return False
            allowance -= work
    return True
