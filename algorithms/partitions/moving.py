"""Local moving, which Louvain, Leiden and Infomap share: each node in turn goes where it gains most.

With the queue of Traag, Waltman and van Eck (2019): a node is visited again only after a neighbour moved.
"""

import math
from typing import NamedTuple

import numpy as np
from numba import int64, uint32

from algorithms.partitions.contraction import TICK_EVERY, Tally, WeightedGraph, tally_edges
from algorithms.partitions.objectives import Objective, cuts_of
from algorithms.runtime.arrays import Floats, Ints, Mask
from algorithms.runtime.interpreting import soonest
from algorithms.runtime.kernel import borrowing_kernel, borrowing_step
from algorithms.runtime.prefetch import prefetch
from algorithms.runtime.progress import Progress, tick
from algorithms.tracing.event_log import EventLog, record

LEAST_GAIN = 1e-9  # in edges; without it, rounding could move a node to and fro for ever
_WINDOW = 4096
_NODES_IN_CACHE = 30_000
_NONE = -1
_MOVE = 0  # the one kind of event: node a goes to community b


class _Partition(NamedTuple):
    community: Ints  # by node
    sizes: Ints
    totals: Floats  # of the members' masses
    vacant: Ints  # a stack of the communities without members
    exits: Floats  # for the map equation: the flow out of each community, then out of all
    lengths: Floats  # for the map equation: each community's term of it


def shuffled(count: int, random: np.random.Generator) -> Ints:
    """The nodes in random order, but one window of them at a time, so that their edges stay in the cache."""
    nodes = np.arange(count, dtype=np.int32)
    for first in range(0, count, _WINDOW):
        random.shuffle(nodes[first : first + _WINDOW])
    return nodes


def move_nodes(
    graph: WeightedGraph,
    start: Ints,
    order: Ints,
    objective: Objective,
    progress: Progress,
    most_visits: int = 100,
    may_found: bool = True,
    event_log: EventLog | None = None,
) -> Ints:
    """The partition `start` once no node wants to move, or after `most_visits` visits a node on average.

    With `may_found`, a node can also leave for a community of its own.
    """
    count = graph.node_count
    sizes = np.bincount(start, minlength=count).astype(np.int32)
    totals, exits = np.bincount(start, graph.masses, count), np.zeros(0)
    rate = objective.resolution / (graph.masses.sum() or 1.0)
    if objective.is_flow:
        rate = 1 / objective.resolution
        exits = cuts_of(graph, start) * rate
        exits = np.append(exits, exits.sum())
    vacant = np.empty(count, dtype=np.int32)
    partition = _Partition(start.astype(np.int32), sizes, totals, vacant, exits, np.empty_like(exits))
    queue, queued, tally = order.copy(), np.ones(count, dtype=bool), Tally.blank(count)
    moves = EventLog.blank() if event_log is None else event_log
    work_off = soonest(_work_off, graph.indptr)
    work_off(graph, partition, queue, queued, tally, rate, most_visits, may_found, moves, progress.ticker)
    progress.check()
    return partition.community


@borrowing_kernel
def _work_off(
    graph: WeightedGraph,
    partition: _Partition,
    queue: Ints,
    queued: Mask,
    tally: Tally,
    rate: float,
    most_visits: int,
    may_found: bool,
    event_log: EventLog,
    ticker: Ints,
) -> None:
    community, sizes, totals, vacant, exits, lengths = partition
    size, is_flow, vacancies = len(queue), len(exits) > 0, 0
    for each in range(size):
        vacant[vacancies] = each
        vacancies += sizes[each] == 0
        if is_flow:
            lengths[each] = _length(exits[each], totals[each])
    head, tail, waiting = 0, 0, size
    for visit in range(most_visits * size):
        if waiting == 0 or (visit % TICK_EVERY == 0 and tick(ticker, 0)):
            return
        if size > _NODES_IN_CACHE:
            look_ahead(graph, queue, head, community)
        node = queue[head]
        head, waiting = head + 1 if head + 1 < size else 0, waiting - 1
        queued[node] = False
        own, mass = int64(community[node]), graph.masses[node]
        totals[own] -= mass
        count = tally_edges(graph, node, community, tally, int64(0))
        new = int64(vacant[vacancies - 1]) if may_found and sizes[own] > 1 else _NONE
        if is_flow:
            best = _move_by_flow(partition, tally, count, own, new, mass, rate)
        else:
            best = _best_by_modularity(totals, tally, count, own, new, rate * mass)
        totals[best] += mass
        if best == own:
            continue
        community[node] = best
        record(event_log, _MOVE, node, best, 0.0, 0.0)
        sizes[own], sizes[best] = sizes[own] - 1, sizes[best] + 1
        vacancies -= best == new
        vacant[vacancies] = own
        vacancies += sizes[own] == 0
        for edge in range(uint32(graph.indptr[node]), uint32(graph.indptr[node + 1])):
            neighbour = uint32(graph.indices[edge])
            if not queued[neighbour] and community[neighbour] != best:
                queued[neighbour], queue[tail] = True, neighbour
                tail, waiting = tail + 1 if tail + 1 < size else 0, waiting + 1


@borrowing_step
def _best_by_modularity(totals: Floats, tally: Tally, count: int, own: int, new: int, price: float) -> int:
    """Where a node that has left `own` gains most: its edges in, less `price` × the total mass there."""
    best, best_gain = own, tally.weights[own] - price * totals[own] + LEAST_GAIN
    if new != _NONE and best_gain < 0:
        best, best_gain = new, 0.0
    for i in range(count):
        other = tally.touched[i]
        gain = tally.weights[other] - price * totals[other]
        tally.weights[other] = 0
        if gain > best_gain:
            best, best_gain = int64(other), gain
    return best


@borrowing_step
def _move_by_flow(
    partition: _Partition, tally: Tally, count: int, own: int, new: int, mass: float, rate: float
) -> int:
    """Where a node that has left `own` makes the code shortest. Its flow is booked there."""
    totals, exits, lengths = partition.totals, partition.exits, partition.lengths
    out = 0.0
    for i in range(count):
        out += rate * tally.weights[tally.touched[i]]
    # Joining a community adds the node's flow to its exits, less twice the flow between the two.
    best, best_change = own, out - 2 * rate * tally.weights[own]
    exits_without, rest = exits[own] - best_change, exits[-1] - best_change
    length_without, index = _length(exits_without, totals[own]), _x_log_x(exits[-1])
    best_cost = index + lengths[own] - length_without - LEAST_GAIN * (1 + 1e-4 * exits[-1])
    slope = math.log(max(exits[-1], 1e-300)) + 1
    tally.touched[count] = max(new, 0)
    for i in range(count + (new != _NONE)):
        other = tally.touched[i]
        change = out - 2 * rate * tally.weights[other]
        tally.weights[other] = 0
        if other == own:
            continue
        cost = _length(exits[other] + change, totals[other] + mass) - lengths[other]
        # x log x lies above its tangent, so most communities lose without a third logarithm.
        if cost + index + slope * (rest + change - exits[-1]) < best_cost:
            cost += _x_log_x(rest + change)
            if cost < best_cost:
                best, best_cost, best_change = int64(other), cost, change
    if best != own:
        exits[own], lengths[own], exits[-1] = exits_without, length_without, rest + best_change
        exits[best] += best_change
        lengths[best] = _length(exits[best], totals[best] + mass)
    return best


@borrowing_step
def _length(exits: float, total: float) -> float:
    return _x_log_x(exits + total) - 2 * _x_log_x(exits)


@borrowing_step
def _x_log_x(x: float) -> float:
    return x * math.log(x) if x > 0 else 0.0


@borrowing_step
def look_ahead(graph: WeightedGraph, nodes: Ints, turn: int, community: Ints) -> None:
    """Fetch what the coming nodes will read, each link of the chain a little before the next needs it."""
    if turn + 8 >= len(nodes):
        return
    prefetch(graph.indptr, nodes[turn + 8])
    prefetch(graph.masses, nodes[turn + 8])
    prefetch(community, nodes[turn + 8])
    prefetch(graph.indices, graph.indptr[nodes[turn + 4]])
    prefetch(graph.weights, graph.indptr[nodes[turn + 4]])
    for edge in range(uint32(graph.indptr[nodes[turn + 2]]), uint32(graph.indptr[nodes[turn + 2] + 1])):
        prefetch(community, graph.indices[edge])
