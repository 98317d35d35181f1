"""The local fitness method: GCE's fitness, climbed from random nodes, with removal.

A random node that is in no community yet takes in the neighbour that most raises

    F = k_in / (k_in + k_out)^α

and after each addition sheds the members that F is better off without, until no move raises F.

Lancichinetti, Fortunato and Kertész, "Detecting the overlapping and hierarchical community structure in
complex networks", New Journal of Physics 11, 2009.
"""

import numpy as np
from numba import int64

from algorithms.graphs.cover import Cover
from algorithms.graphs.graph import Graph
from algorithms.graphs.rows import degree_of, row_of
from algorithms.methods.declaration import DAMPING, Context, Finding, Method
from algorithms.methods.local_fitness import notices
from algorithms.methods.local_fitness.budget import Budget
from algorithms.methods.local_fitness.community import (
    INSIDE,
    Community,
    Moves,
    clear_moves,
    dissolve,
    fittest_move,
    is_weighted,
    key_of,
    move,
)
from algorithms.methods.local_fitness.strength_tree import StrengthTree, set_links
from algorithms.runtime.arrays import Ints, Mask
from algorithms.runtime.kernel import borrowing_kernel, borrowing_step
from algorithms.runtime.progress import tick
from algorithms.structures.bucket_heap import NONE, BucketHeap, clear, push, withdraw
from algorithms.structures.tournament import ABSENT


def lfm(graph: Graph, context: Context, *, alpha: float) -> Finding:
    seeds = np.random.default_rng(context.seed).permutation(np.flatnonzero(graph.degrees))
    ticker = context.progress.begin("Growing communities", len(seeds))
    budget, capacity = Budget.of(graph), graph.edge_count + 2 * graph.node_count
    community = Community.empty(graph, alpha, capacity)
    inside = Moves.empty(community.graph, INSIDE, capacity)
    starts, members = np.zeros(len(seeds) + 1, dtype=np.int64), np.empty(budget.memberships, dtype=np.int32)
    is_covered = np.zeros(graph.node_count, dtype=bool)
    tried = _cover_all(community, inside, seeds, is_covered, starts, members, budget.work, ticker)
    context.progress.check()
    cover = Cover.from_runs(graph.node_count, starts[: tried + 1], members)
    warnings = notices.swallowing(graph, cover, alpha)
    if left := int(np.count_nonzero(~is_covered[seeds[tried:]])):
        warnings += (notices.seeds_left(left, alpha),)
    return Finding(cover, warnings)


@borrowing_kernel
def _cover_all(
    community: Community,
    inside: Moves,
    seeds: Ints,
    is_covered: Mask,
    starts: Ints,
    members: Ints,
    max_work: int,
    ticker: Ints,
) -> int:
    """Write a community, which may be empty, for each seed. Return how many seeds had their turn."""
    for turn, seed in enumerate(seeds):
        end = starts[turn]
        if tick(ticker, 1) or community.work[0] > max_work or end + len(is_covered) > len(members):
            return turn
        if not is_covered[seed] and _climb(community, inside, seed, ticker):
            for node in community.seen[: community.seen_count[0]]:
                if community.side[node] == INSIDE:
                    members[end], is_covered[node] = node, True
                    end += 1
        starts[turn + 1] = end
        clear_moves(community, inside)
        dissolve(community)
    return len(seeds)


@borrowing_step
def _climb(community: Community, inside: Moves, seed: int, ticker: Ints) -> bool:
    """Grow the seed's natural community. It has none if it would itself be shed."""
    node = seed
    while node != NONE and not tick(ticker, 0):
        if not is_weighted(community):
            _make_room(community, inside.buckets, degree_of(community.graph, node) + 1)
        move(community, node)
        if is_weighted(community):
            _reweigh_members(community, inside.tree, node)
        else:
            _requeue_members(community, inside.buckets, node)
        node = fittest_move(community, inside)
        if node == seed:
            return False
        if node == NONE:
            node = fittest_move(community, community.frontier)
    return True


@borrowing_step
def _reweigh_members(community: Community, inside: StrengthTree, moved: int) -> None:
    set_links(inside, moved, -community.link_weights[moved] if community.side[moved] == INSIDE else ABSENT)
    for node in row_of(community.graph, moved):
        if community.side[node] == INSIDE:
            set_links(inside, int64(node), -community.link_weights[node])


@borrowing_step
def _requeue_members(community: Community, inside: BucketHeap, moved: int) -> None:
    change = -community.side[moved]
    if community.side[moved] == INSIDE:
        push(inside, int64(community.links[moved]), key_of(community, moved))
    else:
        withdraw(inside, int64(community.links[moved]))
    for node in row_of(community.graph, moved):
        if community.side[node] == INSIDE:
            links = int64(community.links[node])
            withdraw(inside, links - change)
            push(inside, links, key_of(community, int64(node)))


@borrowing_step
def _make_room(community: Community, inside: BucketHeap, entries: int) -> None:
    """Nodes can come and go many times, so the buckets may have to be rid of entries left behind."""
    frontier = community.frontier.buckets
    if max(frontier.entry_count[0], inside.entry_count[0]) + entries > len(inside.key):
        clear(frontier)
        clear(inside)
        for node in community.seen[: community.seen_count[0]]:
            links, key = int64(community.links[node]), key_of(community, int64(node))
            if community.side[node] == INSIDE:
                push(inside, links, key)
            elif links:
                push(frontier, links, key)


METHOD = Method(
    name="lfm",
    title="Local fitness (LFM)",
    summary="Grows overlapping communities from random nodes: a baseline that needs no cliques.",
    paper="Lancichinetti, Fortunato and Kertész (2009), Detecting the overlapping and hierarchical community "
    "structure in complex networks",
    parameters=(notices.ALPHA, DAMPING),
    function=lfm,
    is_random=True,
    uses_weights=True,
    weights_note="Tie strength is an extension.",
    departures=(
        "A community that would shed its own starting node is discarded, so a node may end in none.",
        "A run has one α; it does not search for the covers that last over a range of α.",
        "Tie strength is an extension: fitness then adds up weights.",
    ),
)
