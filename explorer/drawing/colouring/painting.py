"""A cover made ready to show: colours, names, pie slices and edge tints."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import scipy.sparse as sp

from algorithms.graphs.cover import Cover
from algorithms.graphs.graph import Graph
from algorithms.graphs.hierarchy import parents
from algorithms.measures.overlap import shared_counts
from algorithms.measures.scores import CommunityProfile, community_profile
from algorithms.runtime.arrays import Floats, Ints, group_pairs, runs_at
from algorithms.runtime.interpreting import soonest
from algorithms.runtime.kernel import kernel
from explorer.drawing.colouring.annotations import ALIKE, Annotation, match_annotations
from explorer.drawing.colouring.colours import choose_slots, hues_within
from explorer.drawing.style import PALETTE, SLOT_COLOURS, SLOT_RGB, Style, rgb
from explorer.networks.network import Network
from explorer.networks.traits import TellingValue, telling_values

FEW_NODES = 400  # up to here a map is of people, and shows no regions
_NAMESAKES = 3
_LEAST_HUES = 4  # with fewer regions, their shades would tell less than repeated colours do


@dataclass(frozen=True, eq=False)
class Painting:
    network: Network
    cover: Cover
    slots: Ints  # each community's place in SLOT_COLOURS
    given_names: Sequence[str] | None = None
    firmness: Ints | None = None  # aligned with cover.members
    given_colours: Sequence[str] | None = None  # in place of the slots' colours
    confidence: Floats | None = None  # of each community
    title: str = "Communities"  # what its groups are
    is_scale: bool = False  # whether they are ranges of a quantity, low to high
    regions: Painting | None = None  # the map's coarsest, which give the hues
    annotations: tuple[Annotation, ...] = ()  # the user's names and colours, which win over all others

    @classmethod
    def of(
        cls, network: Network, cover: Cover, like: Painting | None = None, hues: Ints | None = None
    ) -> Painting:
        """Colour a cover, as far as possible `like` another of the same network, and with its annotations.

        If there are more communities than colours, and no `hues`, each gets a shade of its region's.
        """
        if like is None:
            return cls(network, cover, choose_slots(network.graph, cover, hues=hues))
        regions = like.regions
        if hues is None and regions and len(cover) > len(PALETTE) and len(regions.cover) >= _LEAST_HUES:
            hues = hues_within(cover, regions.cover, regions.slots)
        # A large map shows its regions' colours while it waits for a first run, which should keep them.
        model = regions if regions and not len(like.cover) and cover.node_count > FEW_NODES else like
        slots = choose_slots(network.graph, cover, (model.cover, model.slots), hues)
        return cls(network, cover, slots, regions=regions, annotations=like.annotations)

    @classmethod
    def blank(cls, network: Network) -> Painting:
        return cls(network, Cover.from_sets(network.graph.node_count, []), np.empty(0, dtype=np.int8))

    def prepared(self) -> Painting:
        """Do the lazy work now, in a worker, so that the event loop finds it done."""
        _ = self.main_communities, self.edge_communities, self._ranked_members, self._entries_by_node
        _ = self._telling_values, self._colours, self._shared_between
        return self

    def annotated(self, annotations: tuple[Annotation, ...]) -> Painting:
        """With other names and colours of the user's. The work done on the cover is kept."""
        if annotations is self.annotations:
            return self
        twin = replace(self, annotations=annotations)
        for name in vars(self).keys() - vars(twin).keys() - {"own", "_colours"}:
            vars(twin)[name] = vars(self)[name]
        return twin

    def within(self, part: Network, nodes: Ints) -> Painting:
        """The same communities, colours and names, on the part of the network made of `nodes`."""
        seen = self.cover.within(nodes)
        present = np.flatnonzero(seen.sizes)
        return Painting(
            part,
            seen.take(present),
            self.slots[present],
            self.names(present),
            given_colours=[self.colour(community) for community in present.tolist()],
            title=self.title,
            is_scale=self.is_scale,
        )

    @cached_property
    def profile(self) -> CommunityProfile:
        return community_profile(self.network.graph, self.cover)

    @cached_property
    def own(self) -> dict[int, Annotation]:
        """The user's annotations by community. A group with a given name takes only its very own."""
        return match_annotations(self.annotations, self.cover, ALIKE if self.given_names is None else 1)

    def colour(self, community: int) -> str:
        if community in self.own and self.own[community].colour:
            return self.own[community].colour
        if self.given_colours is not None:
            return self.given_colours[community]
        return SLOT_COLOURS[self.slots[community]]

    def rgb_of(self, communities: Ints, style: Style) -> Floats:
        """A row for each; grey for -1."""
        return np.vstack([self._colours, rgb(style.grey)]).take(communities, axis=0)

    def name(self, community: int, namesakes: int = _NAMESAKES) -> str:
        """The user's, or else the attribute value that sets it apart, or else its best-connected members."""
        if community in self.own and self.own[community].name:
            return self.own[community].name
        if self.given_names is not None:
            return self.given_names[community]
        names = [self.network.names[v] for v in self.members_by_rank(community)[:namesakes].tolist()]
        if telling := self._telling_values.get(community):
            return f"{telling.text} ({names[0]})" if telling.is_repeat else telling.text
        return ", ".join(names)

    def names(self, communities: Ints) -> list[str]:
        return [self.name(community) for community in communities.tolist()]

    def shared_between(self, groups: Cover) -> sp.csr_array:
        """For each two groups, the nodes that are in a community of each, which is where most of it lies."""
        if groups not in self._shared_between:
            homes = np.arange(len(groups)) if groups is self.cover else parents(self.cover, groups)
            entries = homes[self.cover.owners]
            reach = group_pairs(entries[entries >= 0], self.cover.members[entries >= 0], len(groups))
            self._shared_between[groups] = shared_counts(Cover(*reach, groups.node_count))
        return self._shared_between[groups]

    def members_by_rank(self, community: int) -> Ints:
        """Those with most edges into the community first."""
        return self._ranked_members[self.cover.starts[community] : self.cover.starts[community + 1]]

    def members_of(self, communities: Sequence[int]) -> Ints:
        return self.cover.members[runs_at(self.cover.starts, np.array(communities, dtype=np.int64))]

    def entries_of(self, nodes: Ints) -> Ints:
        """Where the nodes' memberships stand in `cover.members`, in the order of `cover.by_node`."""
        return self._entries_by_node[runs_at(self.cover.by_node.starts, nodes)]

    def memberships(self, node: int) -> list[tuple[int, int, float | None]]:
        """(community, the node's edges into it, firmness), the strongest first."""
        held = self.cover.by_node
        entries = self._entries_by_node[held.starts[node] : held.starts[node + 1]]
        firmness = [None] * len(entries) if self.firmness is None else self.firmness[entries].tolist()
        rows = zip(held[node].tolist(), self.profile.inner_degrees[entries].tolist(), firmness, strict=True)
        return sorted(rows, key=lambda row: -row[1])

    @cached_property
    def main_communities(self) -> Ints:
        """For each node the community that it has most edges into, or -1."""
        weakest_first = np.argsort(self.profile.inner_degrees, kind="stable")
        main = np.full(self.cover.node_count, -1, dtype=np.int32)
        main[self.cover.members[weakest_first]] = self.cover.owners[weakest_first]  # the last write stays
        return main

    @cached_property
    def node_slots(self) -> Ints:
        return np.append(self.slots, np.int8(-1))[self.main_communities]

    @cached_property
    def edge_communities(self) -> Ints:
        """For each of `graph.edges()`, the smallest community that holds both ends, or -1."""
        graph, held = self.network.graph, self.cover.by_node
        holders = np.full(graph.edge_count, -1, dtype=np.int32)
        if len(self.cover) and not self.is_scale:
            find_holders = soonest(_find_holders, graph.indptr)
            find_holders(graph, held.starts, held.members, np.full(len(self.cover), -1), holders)
        return holders

    @cached_property
    def _colours(self) -> Floats:
        colours = SLOT_RGB[self.slots]
        for community in self.own if self.given_colours is None else range(len(self.cover)):
            colours[community] = rgb(self.colour(community))
        return colours

    @cached_property
    def _telling_values(self) -> dict[int, TellingValue]:
        return {} if self.given_names is not None else telling_values(self.network, self.cover)

    @cached_property
    def _shared_between(self) -> dict[Cover, sp.csr_array]:
        return {}

    @cached_property
    def _entries_by_node(self) -> Ints:
        return np.argsort(self.cover.members, kind="stable")

    @cached_property
    def _ranked_members(self) -> Ints:
        # Among equals, those with fewest edges elsewhere say most about the community.
        members = self.cover.members
        keys = (self.network.graph.degrees[members], -self.profile.inner_degrees, self.cover.owners)
        return members[np.lexsort(keys)]


@kernel
def _find_holders(graph: Graph, starts: Ints, held: Ints, last_seen_at: Ints, holders: Ints) -> None:
    edge = 0
    for u in range(len(graph.indptr) - 1):
        for entry in range(starts[u], starts[u + 1]):
            last_seen_at[held[entry]] = u
        for link in range(graph.indptr[u], graph.indptr[u + 1]):
            v = graph.indices[link]
            if v > u:
                for entry in range(starts[v + 1] - 1, starts[v] - 1, -1):
                    if last_seen_at[held[entry]] == u:
                        holders[edge] = held[entry]
                        break
                edge += 1
