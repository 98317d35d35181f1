"""How well communities fit the graph, with no truth at hand.

On a weighted graph the modularities and conductance take weights for edges and strengths for degrees.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
import scipy.sparse as sp

from algorithms.graphs.cover import Cover
from algorithms.graphs.graph import Graph
from algorithms.graphs.rows import weight_of
from algorithms.runtime.arrays import Floats, Ints
from algorithms.runtime.interpreting import soonest
from algorithms.runtime.kernel import kernel
from algorithms.runtime.progress import Progress, tick


@dataclass(frozen=True)
class CommunityProfile:
    """A value for each community, except `inner_degrees`, which is aligned with `cover.members`.

    Only the conductance uses weights.
    """

    inner_edges: Ints
    density: Floats  # 0 for a single node
    conductance: Floats  # cut / min(volume, the rest's volume); 1 where either volume is 0
    shared_members: Ints  # those that are in another community too
    inner_degrees: Ints  # each member's edges into that community


def community_profile(graph: Graph, cover: Cover, progress: Progress | None = None) -> CommunityProfile:
    return Structure(graph, cover, progress or Progress()).profile


def overlapping_modularity(graph: Graph, cover: Cover, progress: Progress | None = None) -> float:
    """EQ = 1/2m Σ_c Σ_{u,v ∈ c} (A_uv − k_u k_v / 2m) / (O_u O_v), where v is in O_v communities.

    Shen, Cheng, Cai and Hu 2009. On a partition it is Newman's modularity.
    """
    return Structure(graph, cover, progress or Progress()).eq()


class Inner(NamedTuple):
    """Each membership's ties into its community, aligned with `cover.by_node.members`."""

    degrees: Ints
    strengths: Floats  # the degrees again if the graph is unweighted
    shared_weight: float  # Σ w / (O_u O_v) over the inner edges of each community


class Structure:
    """The scores of one cover, which share one pass over the edges."""

    def __init__(self, graph: Graph, cover: Cover, progress: Progress) -> None:
        self._graph, self._cover, self._progress = graph, cover, progress
        self._memberships = cover.by_node.sizes
        self._strengths = graph.strengths if graph.is_weighted else graph.degrees
        self._volume = float(self._strengths.sum())

    def eq(self) -> float:
        if not self._volume:
            return 0.0
        volumes = self._total(self._strengths / np.maximum(self._memberships, 1))
        return self._beyond_chance(2 * self._inner.shared_weight, volumes)

    def modularity(self) -> float:
        """Newman's Q. A shared node goes where its ties weigh most; an unassigned one stands alone."""
        if not self._volume:
            return 0.0
        graph, by_node = self._graph, self._cover.by_node
        labels = np.arange(graph.node_count) + len(self._cover)
        covered = np.flatnonzero(self._memberships)
        ties, firsts = self._inner.strengths, by_node.starts[covered]
        is_most = ties == np.repeat(np.maximum.reduceat(ties, firsts), self._memberships[covered])
        # Of equals the earlier, larger community wins.
        labels[covered] = np.minimum.reduceat(np.where(is_most, by_node.members, len(self._cover)), firsts)
        self._progress.check()
        is_inside = np.repeat(labels, graph.degrees) == labels[graph.indices]
        inside = graph.weights[is_inside].sum() if graph.is_weighted else np.count_nonzero(is_inside)
        return self._beyond_chance(float(inside), np.bincount(labels, self._strengths))

    def conductance(self) -> float:
        return float(self.profile.conductance.mean()) if len(self._cover) else 1.0

    def coverage(self) -> float:
        return int(np.count_nonzero(self._memberships)) / max(self._graph.node_count, 1)

    def shared(self) -> float:
        return int(np.count_nonzero(self._memberships > 1)) / max(self._graph.node_count, 1)

    @cached_property
    def profile(self) -> CommunityProfile:
        cover, by_node = self._cover, self._cover.by_node
        degrees_by_node = self._inner.degrees
        self._progress.check()
        shape = (cover.node_count, len(cover))
        inner_degrees = sp.csr_array((degrees_by_node, by_node.members, by_node.starts), shape).tocsc().data
        inner_ends = np.bincount(cover.owners, inner_degrees, len(cover))
        return CommunityProfile(
            inner_edges=inner_ends.astype(np.int64) // 2,
            density=inner_ends / np.maximum(cover.sizes * (cover.sizes - 1), 1),
            conductance=self._conductances(inner_ends),
            shared_members=self._total(self._memberships > 1).astype(np.int64),
            inner_degrees=inner_degrees,
        )

    def _conductances(self, inner_ends: Floats) -> Floats:
        graph, cover = self._graph, self._cover
        volumes = self._total(self._strengths)
        rest = self._volume - volumes
        if graph.is_weighted:
            inner_ends = np.bincount(cover.by_node.members, self._inner.strengths, len(cover))
            # Sums of weights round, so whether anything lies outside is settled by counting.
            rest = np.where(self._total(graph.degrees) < len(graph.indices), rest, 0)
        smaller_side = np.minimum(volumes, rest)
        cuts = np.clip(volumes - inner_ends, 0, smaller_side)
        return np.divide(cuts, smaller_side, out=np.ones(len(cover)), where=smaller_side > 0)

    @cached_property
    def _inner(self) -> Inner:
        graph, by_node = self._graph, self._cover.by_node
        degrees = np.zeros(len(by_node.members), dtype=np.int64)
        strengths = np.zeros(len(degrees) if graph.is_weighted else 0)
        slots = np.full(len(self._cover), -1, dtype=np.int64)
        ticker, count_edges = self._progress.ticker, soonest(_count_inner_edges, graph.indptr)
        weight = count_edges(graph, by_node.starts, by_node.members, slots, degrees, strengths, ticker)
        self._progress.check()
        return Inner(degrees, strengths if graph.is_weighted else degrees, weight)

    def _total(self, node_values: Floats) -> Floats:
        return np.bincount(self._cover.owners, node_values[self._cover.members], len(self._cover))

    def _beyond_chance(self, inner_ends: float, volumes: Floats) -> float:
        return float(inner_ends / self._volume - np.square(volumes / self._volume).sum())


@kernel
def _count_inner_edges(
    graph: Graph, starts: Ints, communities: Ints, slots: Ints, degrees: Ints, strengths: Floats, ticker: Ints
) -> float:
    """Each edge is seen from the end with more communities, so that it costs only the other end's."""
    weight = 0.0
    for node in range(len(starts) - 1):
        if node % 256 == 0 and tick(ticker, 0):
            break
        first, own = starts[node], starts[node + 1] - starts[node]
        for slot in range(first, first + own):
            slots[communities[slot]] = slot
        for arc in range(graph.indptr[node], graph.indptr[node + 1]):
            other = graph.indices[arc]
            theirs = starts[other + 1] - starts[other]
            if theirs > own or (theirs == own and other > node):
                continue
            for other_slot in range(starts[other], starts[other + 1]):
                slot = slots[communities[other_slot]]
                if slot >= first:
                    degrees[slot] += 1
                    degrees[other_slot] += 1
                    weight += weight_of(graph, arc) / (own * theirs)
                    if len(strengths):
                        strengths[slot] += graph.weights[arc]
                        strengths[other_slot] += graph.weights[arc]
    return weight
