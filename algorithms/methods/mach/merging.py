"""Greedy merging by modularity (Algorithm 4), exact and near-linear even around hubs.

With e edges between communities of degrees d and x, 2m² ΔQ = 2m e − d x: a falling line in x. Each pair is
filed as such a line with its larger end, the holder. When the holder grows, its best line is known without
a look at the rest. When the other end, the guest, grows, the line is merely too high, and is put right
if it ever leads.
"""

from typing import NamedTuple

import numpy as np

from algorithms.agglomeration.quotient import (
    NONE,
    Quotient,
    merge_ends,
    quotient_of,
    survivors_after,
    wide,
)
from algorithms.agglomeration.tournament import ABSENT, leader, leading_key, set_key, tournament_of
from algorithms.arrays import Floats, Ints
from algorithms.borrowing import borrowing_kernel, borrowing_step
from algorithms.graph import Graph
from algorithms.methods.mach.kinetic import LINE, Lines, height, insert, moved, remove, unite
from algorithms.methods.mach.rules import DEGREE, LINKS, NEIGHBOURS, NODES, Rule
from algorithms.progress import Progress, tick

# Columns of `Ranking.communities`, after the sizes NODES, DEGREE, LINKS and NEIGHBOURS.
_ROOT, _FIRST_GUEST_PAIR = 4, 5
# Columns of `Ranking.filing`.
_EDGES, _HOLDER_SIDE, _NEXT_GUEST_PAIR = 0, 1, 2


class Merges(NamedTuple):
    """What the merging did. Communities are numbered as the groups that it started from."""

    pairs: Ints  # rows of (survivor, absorbed)
    modularity: Floats  # at the start, and after each merge
    labels: Ints  # each node's community at the end


class Ranking(NamedTuple):
    lines: Lines  # one a pair
    filing: Ints  # a row a pair
    communities: Ints  # a row a community
    queue: Floats  # each community's best line
    rule: Rule
    total_degree: int


def merge_greedily(graph: Graph, groups: Ints, rule: Rule, progress: Progress, phase: str) -> Merges:
    """Merge the nodes' groups 0..k-1, best by the rule first, until no merge raises modularity."""
    count, total_degree = int(groups.max()) + 1, 2 * graph.edge_count
    ticker = progress.begin(phase, count)
    sources, targets, edges, inside = _contract(graph, groups, count, progress)
    quotient = quotient_of(count, sources, targets, ticker)
    progress.check()

    communities = np.full((count, 6), NONE, dtype=np.int32)
    communities[:, NODES] = np.bincount(groups)
    communities[:, DEGREE] = np.bincount(groups, graph.degrees)
    communities[:, LINKS] = communities[:, DEGREE] - inside
    communities[:, NEIGHBOURS] = quotient.neighbour_counts
    filing = np.full((len(edges), 3), NONE, dtype=np.int32)
    filing[:, _EDGES] = edges
    start = 2 * inside.sum() / total_degree - np.square(communities[:, DEGREE] / total_degree).sum()

    queue = tournament_of(np.full(count, ABSENT))
    ranking = Ranking(np.empty(len(edges), LINE), filing, communities, queue, rule, total_degree)
    pairs, gains = np.empty((count, 2), dtype=np.int32), np.zeros(count + 1, dtype=np.int64)
    made = _merge_while_gainful(quotient, ranking, pairs, gains[1:], ticker)
    progress.check()
    survivors = np.arange(count, dtype=np.int32)
    survivors_after(pairs[:made], survivors)
    return Merges(pairs[:made], start + np.cumsum(gains[: made + 1]) * 2 / total_degree**2, survivors[groups])


def _contract(graph: Graph, groups: Ints, count: int, progress: Progress) -> tuple[Ints, Ints, Ints, Ints]:
    """Neighbouring groups with the number of edges between them, and the number of edges inside each."""
    one, other = (groups[ends].astype(np.int64) for ends in graph.edges())
    progress.check()
    is_inside = one == other
    inside = np.bincount(one[is_inside], minlength=count)
    one, other = one[~is_inside], other[~is_inside]
    # Sorted by the likely holder, so that each community's lines lie together in memory.
    degrees = np.bincount(groups, graph.degrees)
    keys = np.where(degrees[one] + (one < other) / 2 > degrees[other], one << 32 | other, other << 32 | one)
    progress.check()
    keys, edges = np.unique(keys, return_counts=True)
    return keys >> 32, keys.astype(np.int32), edges, inside


@borrowing_kernel
def _merge_while_gainful(quotient: Quotient, ranking: Ranking, pairs: Ints, gains: Ints, ticker: Ints) -> int:
    for pair in range(len(ranking.lines)):
        if pair % 4096 == 0 and tick(ticker, 0):
            return 0
        _file(quotient, ranking, pair)
        if ranking.rule.smaller_power < 0:
            _list_with_guest(quotient, ranking, pair)
    communities, made = ranking.communities, 0
    while leading_key(ranking.queue) > 0 and not tick(ticker, 0):
        holder = leader(ranking.queue)
        pair = wide(ranking.lines[communities[holder, _ROOT]].winner)
        if quotient.pairs[pair, 0] == NONE:
            communities[holder, _ROOT] = remove(ranking.lines, pair, float(communities[holder, DEGREE]))
            _post(ranking, holder)
        elif not _file(quotient, ranking, pair):
            pairs[made, 0], pairs[made, 1], gains[made] = _merge(quotient, ranking, pair)
            made += 1
            tick(ticker, 1)
    return made


@borrowing_kernel
def _merge(quotient: Quotient, ranking: Ranking, pair: int) -> tuple[int, int, int]:
    """Merge a pair's ends. Returns the survivor, the absorbed, and 2m² ΔQ."""
    communities, filing = ranking.communities, ranking.filing
    survivor, absorbed, twin_count = merge_ends(quotient, pair)
    edges = filing[pair, _EDGES]
    gain = ranking.total_degree * edges - communities[survivor, DEGREE] * communities[absorbed, DEGREE]
    for measure in (NODES, DEGREE, LINKS):
        communities[survivor, measure] += communities[absorbed, measure]
    communities[survivor, LINKS] -= edges
    communities[survivor, NEIGHBOURS] = quotient.neighbour_counts[survivor]
    communities[survivor, _ROOT] = unite(
        ranking.lines,
        wide(communities[survivor, _ROOT]),
        wide(communities[absorbed, _ROOT]),
        float(communities[survivor, DEGREE]),
    )
    set_key(ranking.queue, absorbed, ABSENT)
    if ranking.rule.smaller_power < 0:
        for grown in (survivor, absorbed):
            _refile_guest_pairs(quotient, ranking, grown)
    for twin in range(twin_count):
        dropped, kept = quotient.twins[twin, 0], wide(quotient.twins[twin, 1])
        filing[kept, _EDGES] += filing[dropped, _EDGES]
        neighbour = quotient.pairs[kept, 0] + quotient.pairs[kept, 1] - survivor
        communities[neighbour, NEIGHBOURS] -= 1
        _file(quotient, ranking, kept)
        if ranking.rule.measure == NEIGHBOURS:
            _post(ranking, neighbour)
    _post(ranking, survivor)
    return survivor, absorbed, gain


@borrowing_kernel
def _refile_guest_pairs(quotient: Quotient, ranking: Ranking, guest: int) -> None:
    """Under a rule that rewards the guest's size, its growth lifts its lines, and that cannot wait."""
    pair = wide(ranking.communities[guest, _FIRST_GUEST_PAIR])
    ranking.communities[guest, _FIRST_GUEST_PAIR] = NONE
    while pair != NONE:
        following = wide(ranking.filing[pair, _NEXT_GUEST_PAIR])
        if quotient.pairs[pair, 0] != NONE:
            _file(quotient, ranking, pair)
            _list_with_guest(quotient, ranking, pair)
        pair = following


@borrowing_step
def _list_with_guest(quotient: Quotient, ranking: Ranking, pair: int) -> None:
    guest = quotient.pairs[pair, 1 - ranking.filing[pair, _HOLDER_SIDE]]
    ranking.filing[pair, _NEXT_GUEST_PAIR] = ranking.communities[guest, _FIRST_GUEST_PAIR]
    ranking.communities[guest, _FIRST_GUEST_PAIR] = pair


@borrowing_kernel
def _file(quotient: Quotient, ranking: Ranking, pair: int) -> bool:
    """Give a pair its right holder and line, and say whether that changed anything."""
    lines, communities, measure = ranking.lines, ranking.communities, ranking.rule.measure
    old_side = ranking.filing[pair, _HOLDER_SIDE]
    side = max(old_side, 0)
    holder, guest = wide(quotient.pairs[pair, side]), wide(quotient.pairs[pair, 1 - side])
    if communities[holder, measure] < communities[guest, measure]:
        side, holder, guest = 1 - side, guest, holder
    divisor = communities[guest, measure] ** ranking.rule.smaller_power
    intercept = ranking.total_degree * ranking.filing[pair, _EDGES] / divisor
    slope = communities[guest, DEGREE] / divisor
    if side == old_side and intercept == lines[pair].intercept and slope == lines[pair].slope:
        return False

    lines[pair].intercept, lines[pair].slope = intercept, slope
    x = float(communities[holder, DEGREE])
    if side == old_side:
        moved(lines, pair, x)
    else:
        if old_side != NONE:
            communities[guest, _ROOT] = remove(lines, pair, float(communities[guest, DEGREE]))
            _post(ranking, guest)
        communities[holder, _ROOT] = insert(lines, wide(communities[holder, _ROOT]), pair, x)
        ranking.filing[pair, _HOLDER_SIDE] = side
    _post(ranking, holder)
    return True


@borrowing_step
def _post(ranking: Ranking, holder: int) -> None:
    """Put a community's best line in the queue."""
    root, key = ranking.communities[holder, _ROOT], ABSENT
    if root != NONE:
        best = wide(ranking.lines[root].winner)
        # A community that has lost its last neighbour may still hold the lines of pairs that are gone.
        size = max(ranking.communities[holder, ranking.rule.measure], 1)
        key = height(ranking.lines, best, float(ranking.communities[holder, DEGREE]))
        key /= size**ranking.rule.larger_power
    set_key(ranking.queue, holder, key)
