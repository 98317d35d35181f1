"""From clusters of cliques to communities of nodes. The ties of the settling are the overlaps."""

from typing import NamedTuple

import numpy as np

from algorithms.agglomeration.quotient import wide
from algorithms.arrays import Ints, Mask, group_pairs, runs_at, starts_of
from algorithms.cover import Cover
from algorithms.graph import Graph
from algorithms.kernel import borrowing_kernel, borrowing_step, inline_kernel
from algorithms.methods.acc.events import DECIDE, DROP, JOIN, LEAVE
from algorithms.progress import tick
from algorithms.tape import Tape, is_recording, record

# A node can be in this many communities, or in as many as it has cliques. With no limit, every leaf of a hub
# would inherit all the hub's ties.
ROOM_FOR_TIES = 16


class Memberships(NamedTuple):
    """Node v is in `communities[starts[v]:][:counts[v]]`."""

    starts: Ints
    counts: Ints
    communities: Ints


class Ballot(NamedTuple):
    votes: Ints  # for each community; all 0 between nodes
    named: Ints  # the communities with a vote


def outsiders_of(graph: Graph, cliques: Cover) -> Ints:
    """The nodes that are in no clique but are connected to one, nearest first."""
    is_reached = cliques.by_node.sizes > 0
    queue, insiders = np.argsort(~is_reached, kind="stable"), int(np.count_nonzero(is_reached))
    return queue[insiders : _spread(graph, queue, insiders, is_reached)]


def settle(
    graph: Graph,
    cliques: Cover,
    clusters: Ints,
    outsiders: Ints,
    passes: int,
    ticker: Ints,
    tape: Tape,
    watched: Mask,
) -> Cover:
    """The communities under their clusters' names, so most are empty. The tape hears of the `watched`."""
    node_count, by_node = graph.node_count, cliques.by_node
    starts = starts_of(np.maximum(by_node.sizes, ROOM_FOR_TIES))
    held = Memberships(starts, np.zeros(node_count, dtype=np.int32), np.empty(starts[-1], dtype=np.int32))
    ballot = Ballot(*np.zeros((2, len(cliques)), dtype=np.int32))
    _join_clusters(by_node.starts, clusters[by_node.members], held, ballot)
    for round_, nodes in enumerate([outsiders, *[np.arange(node_count)] * passes]):
        _follow_neighbours(graph, nodes, held, ballot, round_, watched, tape, ticker)

    nodes = np.repeat(np.arange(node_count), held.counts)
    slots = np.arange(len(nodes)) + (starts - starts_of(held.counts))[nodes]
    settled = Cover(*group_pairs(held.communities[slots], nodes, len(cliques)), node_count)
    is_kept = np.zeros(len(settled), dtype=bool)
    _keep_outermost(settled.starts, settled.members, held, is_kept, watched, tape, ticker)
    members = settled.members[runs_at(settled.starts, np.flatnonzero(is_kept))]
    return Cover(starts_of(settled.sizes * is_kept), members, node_count)


@borrowing_kernel
def _spread(graph: Graph, queue: Ints, length: int, is_reached: Mask) -> int:
    """Breadth-first search from the first `length` nodes of the queue. Returns its final length."""
    at = 0
    while at < length:
        for other in graph.indices[graph.indptr[queue[at]] : graph.indptr[queue[at] + 1]]:
            if not is_reached[other]:
                is_reached[other], queue[length] = True, other
                length += 1
        at += 1
    return length


@inline_kernel
def _communities_of(held: Memberships, node: int) -> Ints:
    return held.communities[held.starts[node] : held.starts[node] + held.counts[node]]


@borrowing_kernel
def _join_clusters(starts: Ints, clusters: Ints, held: Memberships, ballot: Ballot) -> None:
    for node in range(len(held.counts)):
        for cluster in clusters[starts[node] : starts[node + 1]]:
            if not ballot.votes[cluster]:
                ballot.votes[cluster] = 1
                held.communities[held.starts[node] + held.counts[node]] = cluster
                held.counts[node] += 1
        for cluster in _communities_of(held, node):
            ballot.votes[cluster] = 0


@borrowing_kernel
def _follow_neighbours(
    graph: Graph,
    nodes: Ints,
    held: Memberships,
    ballot: Ballot,
    round_: int,
    watched: Mask,
    tape: Tape,
    ticker: Ints,
) -> None:
    """Each node in turn goes to the community that holds most of its neighbours, and to all on a tie."""
    for turn, node in enumerate(nodes):
        if turn % 64 == 0 and tick(ticker, 0):
            return
        named_count, most = _count_votes(graph, node, held, ballot)
        winners, room = wide(0), held.starts[node + 1] - held.starts[node]
        for community in ballot.named[:named_count]:
            if ballot.votes[community] == most and winners < room:
                ballot.named[winners] = community
                winners += 1
            ballot.votes[community] = 0
        if is_recording(tape):
            _record_move(
                node, _communities_of(held, node), ballot.named[:winners], round_, most, watched, tape
            )
        held.counts[node] = winners
        for i in range(winners):
            held.communities[held.starts[node] + i] = ballot.named[i]


@borrowing_step
def _count_votes(graph: Graph, node: int, held: Memberships, ballot: Ballot) -> tuple[int, int]:
    """Returns how many communities hold a neighbour, and the most neighbours that one holds."""
    named_count = most = 0
    for other in graph.indices[graph.indptr[node] : graph.indptr[node + 1]]:
        for community in _communities_of(held, wide(other)):
            if not ballot.votes[community]:
                ballot.named[named_count] = community
                named_count += 1
            ballot.votes[community] += 1
            most = max(most, ballot.votes[community])
    return named_count, most


@borrowing_kernel
def _record_move(node: int, old: Ints, new: Ints, round_: int, votes: int, watched: Mask, tape: Tape) -> None:
    start = tape.length[0]
    record(tape, DECIDE, node, round_, votes, len(new))
    for kind, these, those in ((LEAVE, old, new), (JOIN, new, old)):
        for community in these:
            if watched[community] and not _holds(those, wide(community)):
                record(tape, kind, community, node, 0, 0)
    if tape.length[0] == start + 1:
        tape.length[0] = start


@borrowing_kernel
def _keep_outermost(
    starts: Ints, members: Ints, held: Memberships, is_kept: Mask, watched: Mask, tape: Tape, ticker: Ints
) -> None:
    """Keep the communities that lie inside no other, and the first of equal ones."""
    for community in range(len(is_kept)):
        nodes = members[starts[community] : starts[community + 1]]
        if len(nodes) == 0 or tick(ticker, 0):
            continue
        least_shared = nodes[0]
        for node in nodes:
            if held.counts[node] < held.counts[least_shared]:
                least_shared = node
        is_kept[community] = True
        for other in _communities_of(held, wide(least_shared)):
            outranks = (starts[other + 1] - starts[other], community) > (len(nodes), wide(other))
            if outranks and _all_in(held, nodes, wide(other)):
                is_kept[community] = False
                if watched[community]:
                    record(tape, DROP, community, 0, 0, 0)
                break


@borrowing_step
def _all_in(held: Memberships, nodes: Ints, community: int) -> bool:
    at = 0
    while at < len(nodes) and _holds(_communities_of(held, wide(nodes[at])), community):
        at += 1
    return at == len(nodes)


@borrowing_step
def _holds(communities: Ints, community: int) -> bool:
    at = 0
    while at < len(communities) and communities[at] != community:
        at += 1
    return at < len(communities)
