"""Grow each seed in turn, and keep what is not a near-duplicate (steps 2 to 4 of the paper)."""

from typing import NamedTuple

from numba import int64

from algorithms.graphs.cover import Cover
from algorithms.graphs.graph import Graph
from algorithms.methods.declaration import Context
from algorithms.methods.gce.accepted import Accepted, accept, enlist, forget_candidate, has_room, nearest
from algorithms.methods.gce.events import (
    ABANDONED,
    ACCEPTED,
    DUPLICATE,
    record_seed,
    record_state,
    record_verdict,
)
from algorithms.methods.local_fitness.budget import Budget
from algorithms.methods.local_fitness.community import Community, dissolve, fittest_move, move
from algorithms.runtime.arrays import Ints
from algorithms.runtime.interpreting import soonest
from algorithms.runtime.kernel import borrowing_kernel, borrowing_step
from algorithms.runtime.prefetch import prefetch
from algorithms.runtime.progress import tick
from algorithms.structures.bucket_heap import NONE
from algorithms.tracing.event_log import EventLog, is_recording


class Expansion(NamedTuple):
    community: Community
    accepted: Accepted
    epsilon: float
    abandon: float
    event_log: EventLog
    ticker: Ints


def expand_seeds(
    graph: Graph, seeds: Cover, alpha: float, epsilon: float, abandon: float, context: Context
) -> tuple[Cover, int]:
    """The communities, and how many seeds had their turn before work or memory ran out."""
    ticker = context.progress.begin("Growing seeds", len(seeds))
    budget = Budget.of(graph)
    community = Community.empty(graph, alpha, capacity=graph.edge_count + graph.node_count)
    accepted = Accepted.empty(graph.node_count, len(seeds), budget.memberships)
    expansion = Expansion(community, accepted, epsilon, abandon, context.event_log, ticker)
    tried = soonest(_expand_all, graph.indptr)(expansion, seeds.starts, seeds.members, budget.work)
    context.progress.check()
    return accepted.cover(), tried


@borrowing_kernel
def _expand_all(expansion: Expansion, starts: Ints, members: Ints, max_work: int) -> int:
    community, accepted, event_log = expansion.community, expansion.accepted, expansion.event_log
    for number in range(len(starts) - 1):
        if tick(expansion.ticker, 1) or community.work[0] > max_work or not has_room(accepted):
            return number
        for node in members[starts[number + 1] : starts[min(number + 2, len(starts) - 1)]]:
            prefetch(accepted.latest, node)
        first_row = event_log.length[0]
        verdict = _grow_seed(expansion, members[starts[number] : starts[number + 1]])
        if is_recording(event_log):
            record_verdict(event_log, accepted, verdict, first_row)
        if verdict == ACCEPTED:
            accept(accepted)
        forget_candidate(accepted)
        dissolve(community)
    return len(starts) - 1


@borrowing_step
def _grow_seed(expansion: Expansion, seed: Ints) -> int:
    """Add the fittest node of the frontier while that raises the fitness, and return the verdict."""
    community, accepted, event_log = expansion.community, expansion.accepted, expansion.event_log
    for member in seed:
        enlist(accepted, int64(member), community.work)
    if is_recording(event_log):
        record_seed(event_log, seed)
    rival, distance = nearest(accepted)
    if rival != NONE and distance <= expansion.abandon:
        return ABANDONED

    for member in seed:
        move(community, int64(member))
    node = NONE
    while not tick(expansion.ticker, 0):
        if is_recording(event_log):
            record_state(event_log, community, accepted, node, accepted.size[0] - len(seed))
        if node != NONE and distance <= expansion.abandon:
            return ABANDONED
        node = fittest_move(community, community.frontier)
        if node == NONE:
            break
        move(community, node)
        distance = enlist(accepted, node, community.work)
    rival, distance = nearest(accepted)
    return DUPLICATE if rival != NONE and distance <= expansion.epsilon else ACCEPTED
