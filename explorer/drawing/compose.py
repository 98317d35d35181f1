"""From a subject and a viewport to a scene: vector marks while they are few, datashader past that."""

from functools import cached_property

import numpy as np

from algorithms.arrays import Floats, Ints, Mask, starts_of
from algorithms.progress import Progress
from explorer.drawing import raster
from explorer.drawing.labels import ground_taken, place_labels, shorten
from explorer.drawing.outlines import OutlineTracer
from explorer.drawing.scene import Columns, Scene, Subject
from explorer.drawing.style import Style, rgb, with_alpha
from explorer.drawing.viewport import Viewport

# What a browser's canvas keeps fluid.
MOST_VECTOR_EDGES = 3_000
MOST_DISCS = 6_000
MOST_WEDGES = 5_000
MOST_RINGS = 300
# More edges than this change no pixel that the eye can tell; an even sample stands for them.
MOST_RASTER_EDGES = 250_000
FEW_COMMUNITIES = 12
_LABELS_AN_EGONET = 60
_FADED = 0.22
_MARGIN = 24  # pixels beyond the edge in which nodes still count as in view


def compose(
    subject: Subject, viewport: Viewport, style: Style, progress: Progress, sharpness: int = 1
) -> Scene:
    """`sharpness` is the number of raster pixels to a pixel of the viewport, for print."""
    return _Composer(subject, viewport, style, sharpness).scene(progress)


class _Composer:
    def __init__(self, subject: Subject, viewport: Viewport, style: Style, sharpness: int) -> None:
        self.subject, self.viewport, self.style = subject, viewport, style
        self.atlas, self.painting = subject.atlas, subject.painting
        self.size = (viewport.width, viewport.height)
        self.sharpness, self.raster_size = (
            sharpness,
            (viewport.width * sharpness, viewport.height * sharpness),
        )
        self.sides = viewport.sides(self.atlas.positions, _MARGIN)
        ranked = self.atlas.by_importance
        self.visible = ranked[self.sides[ranked] == 0]
        self.is_crowd = len(self.visible) > MOST_DISCS
        self.typical_radius = (
            float(np.median(self.radii(self.visible[:: 1 + len(self.visible) // 999])))
            if len(self.visible)
            else 5.0
        )

    def scene(self, progress: Progress) -> Scene:
        images, edges, dashed_edges = self.edge_layers()
        progress.check()
        drawn = self.visible[:0] if self.is_crowd else self.visible
        if self.is_crowd:
            images.append(self.node_image())
            if self.in_focus is not None and self.in_focus[self.visible].sum() <= MOST_DISCS:
                drawn = self.visible[self.in_focus[self.visible]]
        progress.check()
        return Scene(
            viewport=self.viewport,
            style=self.style,
            outlines=self.outlines(),
            images=[raster.to_bytes(image) for image in images],
            edges=edges,
            dashed_edges=dashed_edges,
            edge_width=float(np.clip(self.typical_radius / 6, 0.7, 1.3)) * self.style.magnification,
            discs=self.discs(drawn[::-1]),
            wedges=self.wedges(drawn),
            rings=self.rings(),
            labels=self.labels(),
        )

    @cached_property
    def in_focus(self) -> Mask | None:
        subject = self.subject
        if not subject.fades or not (subject.communities or len(subject.marked)):
            return None
        mask = np.zeros(len(self.sides), dtype=bool)
        mask[subject.marked if len(subject.marked) else self.painting.members_of(subject.communities)] = True
        return mask

    def strength(self, nodes: Ints) -> Floats:
        return np.ones(len(nodes)) if self.in_focus is None else np.where(self.in_focus[nodes], 1, _FADED)

    def radii(self, nodes: Ints) -> Floats:
        return self.atlas.pixel_radii(nodes, self.viewport, self.style.magnification)

    def places(self, nodes: Ints) -> Columns:
        x, y = self.atlas.positions[nodes].T
        return {"x": x, "y": y, "radius": np.maximum(self.radii(nodes), 1.6)}

    def node_colours(self, nodes: Ints) -> Floats:
        colours = self.style.slot_colours[self.painting.node_slots[nodes]]
        if self.subject.shades is not None:
            shaded = self.is_shaded(nodes)
            colours[shaded] = self.style.diverging(self.subject.shades[nodes[shaded]])
        return colours

    def is_shaded(self, nodes: Ints) -> Mask:
        shades = self.subject.shades
        return np.zeros(len(nodes), dtype=bool) if shades is None else ~np.isnan(shades[nodes])

    def edge_layers(self) -> tuple[list[Floats], Columns, Columns]:
        sources, targets = self.atlas.edges
        if self.sides.any():
            source_sides, target_sides = self.sides[sources], self.sides[targets]
            is_anchored = (source_sides == 0) | (target_sides == 0)
            anchored = np.flatnonzero(is_anchored)
            passing = np.flatnonzero(((source_sides & target_sides) == 0) & ~is_anchored)
        else:
            anchored, passing = np.arange(len(sources)), np.arange(0)
        is_vector = len(anchored) <= MOST_VECTOR_EDGES
        budget = MOST_VECTOR_EDGES if is_vector else MOST_RASTER_EDGES
        chosen = np.concatenate(
            [_sample(anchored, budget), _sample(passing, min(budget, len(anchored) + 300) // 3)]
        )
        if is_vector:
            lines = self.edge_lines(
                chosen, opacity=float(np.clip(3.2 / max(len(anchored), 1) ** 0.33, 0.24, 0.6))
            )
            is_dashed = (
                np.zeros(len(chosen), bool) if self.subject.dashed is None else self.subject.dashed[chosen]
            )
            lines["colour"][is_dashed, 3] *= 2
            solid, dashed = (
                {key: column[keep] for key, column in lines.items()} for keep in (~is_dashed, is_dashed)
            )
            return [], solid, dashed
        starts, ends = self.atlas.positions[sources[chosen]], self.atlas.positions[targets[chosen]]
        sums = raster.sum_lines(
            starts, ends, self.edge_colours(chosen), self.viewport.bounds, self.raster_size
        )
        inked = sums[::3, ::3, 3][sums[::3, ::3, 3] > 0]
        gain = 1.1 / max(float(np.quantile(inked, 0.9)) if len(inked) else 0, 3) ** 0.5
        own = self.edges_of_node()
        return (
            [raster.shade(sums, gain, opacity=0.62)],
            self.edge_lines(own, 0.5),
            self.edge_lines(own[:0], 0),
        )

    def edges_of_node(self) -> Ints:
        node, (sources, targets) = self.subject.node, self.atlas.edges
        if node in (None, self.subject.hub) or self.atlas.network.graph.degrees[node] > MOST_RINGS:
            return np.arange(0)
        return np.flatnonzero((sources == node) | (targets == node))

    def edge_colours(self, edges: Ints) -> Floats:
        """RGB, and a weight that is lower the less the edge has to do with what is in view and in focus."""
        u, v = (ends[edges] for ends in self.atlas.edges)
        slots = self.painting.edge_slots[edges]
        ends_in_view = (self.sides[u] == 0).astype(np.int8) + (self.sides[v] == 0)
        weight = np.array([0.15, 0.55, 1.0], dtype=np.float32)[ends_in_view]
        if (slots >= 0).any():
            weight[slots < 0] *= 0.6
        if self.in_focus is not None:
            weight[~(self.in_focus[u] & self.in_focus[v])] *= _FADED
        if self.subject.hub is not None:
            weight[(u == self.subject.hub) | (v == self.subject.hub)] *= 0.5
        if self.subject.dashed is not None:
            slots = np.where(self.subject.dashed[edges], -1, slots)
        return with_alpha(self.style.slot_colours[slots], weight)

    def edge_lines(self, edges: Ints, opacity: float) -> Columns:
        (x0, y0), (x1, y1) = (self.atlas.positions[ends[edges]].T for ends in self.atlas.edges)
        colours = self.edge_colours(edges)
        colours[:, 3] *= opacity
        return {"x0": x0, "y0": y0, "x1": x1, "y1": y1, "colour": colours}

    def node_image(self) -> Floats:
        nodes = self.visible
        weight = self.strength(nodes) ** 1.5
        if len(self.painting.cover):
            weight[self.painting.node_slots[nodes] < 0] *= 0.35
        colours = with_alpha(self.node_colours(nodes), weight)
        sums = raster.sum_points(self.atlas.positions[nodes], colours, self.viewport.bounds, self.raster_size)
        # Dots stay visible while sparse, and do not run into a sheet while dense.
        spacing = np.sqrt(self.size[0] * self.size[1] / len(nodes))
        radius = max(self.typical_radius, min(spacing / 5, 1.3)) * self.sharpness
        image = raster.shade(
            raster.spread(sums, radius) if radius > 0.7 else sums,
            gain=2.2 if radius > 0.7 else 0.9,
            opacity=0.95,
        )
        return image

    def discs(self, nodes: Ints) -> Columns:
        style, places, strength = self.style, self.places(nodes), self.strength(nodes)
        is_shaded = self.is_shaded(nodes)
        is_hollow = (self.painting.node_slots[nodes] < 0) & ~is_shaded
        fills = style.faded(self.node_colours(nodes), np.where(is_hollow, 0, strength))
        rims = style.faded(rgb(style.grey), np.where(is_hollow | is_shaded, strength, 0))
        has_rim = is_hollow | (places["radius"] > 3)
        return places | {"colour": with_alpha(fills, 1.0), "rim": with_alpha(rims, has_rim)}

    def wedges(self, nodes: Ints) -> Columns:
        """Pies for the shared nodes, sliced by their edges into each community."""
        held = self.painting.cover.by_node
        nodes = nodes[(held.sizes[nodes] > 1) & ~self.is_shaded(nodes)]
        nodes = nodes[np.cumsum(held.sizes[nodes]) <= MOST_WEDGES][::-1]
        counts = held.sizes[nodes]
        pie, firsts = np.repeat(np.arange(len(nodes)), counts), starts_of(counts)[:-1]
        weights = np.maximum(self.painting.profile.inner_degrees[self.painting.entries_of(nodes)], 0.5)
        turns = weights / np.bincount(pie, weights, minlength=len(nodes))[pie]
        reached = np.cumsum(turns)
        end = reached - (reached - turns)[firsts][pie]
        communities = held.take(nodes).members
        colours = self.style.faded(
            self.style.slot_colours[self.painting.slots[communities]], self.strength(nodes[pie])
        )
        places = self.places(nodes[pie])
        places["radius"] = np.where(
            places["radius"] > 3, places["radius"] - 0.5, places["radius"]
        )  # within the rim
        angles = {"start": 2 * np.pi * (end - turns + 0.25), "end": 2 * np.pi * (end + 0.25)}
        return places | angles | {"colour": with_alpha(colours, 1.0)}

    def rings(self) -> Columns:
        marked, node = self.subject.marked, self.subject.node
        marked = marked[self.sides[marked] == 0]
        nodes = np.append(
            marked if len(marked) <= MOST_RINGS else marked[:0], [] if node is None else node
        ).astype(np.int64)
        places, is_chosen = self.places(nodes), nodes == node
        places["radius"] = places["radius"] + np.where(is_chosen, 3, 1)
        return places | {"width": np.where(is_chosen, 2.2, 1.4) * self.style.magnification}

    def outlines(self) -> Columns:
        subject, cover, style = self.subject, self.painting.cover, self.style
        chosen = list(subject.communities[:FEW_COMMUNITIES])
        if len(cover) <= FEW_COMMUNITIES:
            outlined = list(range(len(cover)))
        else:
            outlined = chosen or (
                [] if subject.node is None else cover.by_node[subject.node][:FEW_COMMUNITIES].tolist()
            )
        # Members, colour, and how strongly to draw.
        wanted = [
            (
                cover[c],
                rgb(self.painting.colour(c)),
                1.0 if not chosen else 1.5 if c in chosen else 0.35 if subject.fades else 0.8,
            )
            for c in outlined
        ] + [
            (group, rgb(style.accent), min(1.0, 1.6 / len(subject.groups) ** 0.5))
            for group in subject.groups[: 3 * FEW_COMMUNITIES]
        ]
        polygons, colours, strengths = [], [], []
        if wanted and subject.is_outlined:
            tracer = OutlineTracer(self.pixels(self.visible), self.typical_radius, *self.size)
            for members, colour, strength in wanted:
                members = members[(self.sides[members] == 0) & (members != subject.hub)]
                for rings in tracer.trace(self.pixels(members), self.radii(members)):
                    polygons.append([self.viewport.to_units(ring) for ring in rings])
                    colours.append(colour)
                    strengths.append(strength)
        tints, alpha = np.reshape(colours, (-1, 3)), np.array(strengths)
        return {
            "polygons": polygons,
            "colour": with_alpha(tints, alpha * 0.11),
            "rim": with_alpha(tints, alpha * 0.6),
        }

    def pixels(self, nodes: Ints) -> Floats:
        return self.viewport.to_pixels(self.atlas.positions[nodes])

    @cached_property
    def foremost(self) -> Ints:
        """The visible nodes in the order in which they deserve a name."""
        nodes = self.visible
        rank = np.where(nodes == self.subject.node, 0, 3).astype(np.int8)
        if self.in_focus is not None:
            rank[self.in_focus[nodes] & (rank > 0)] = 2
        if 0 < len(self.subject.marked) <= MOST_RINGS:
            rank[np.isin(nodes, self.subject.marked) & (rank > 0)] = 1
        return nodes[np.argsort(rank, kind="stable")]

    def labels(self) -> Columns:
        area = self.size[0] * self.size[1] / self.style.magnification**2
        # On a small map labels would hide the picture; an egonet is mainly there for its names.
        room = _LABELS_AN_EGONET if self.subject.hub is not None else 8 + int((area / 17_000) ** 1.4)
        nodes = self.foremost[: 24 if self.is_crowd else 3 * room]
        if self.in_focus is not None:
            nodes = nodes[self.in_focus[nodes] | (nodes == self.subject.node)]
        names = self.atlas.network.names
        texts = [shorten(names[node]) for node in nodes.tolist()]
        obstacles = self.visible if self.in_focus is None else self.visible[self.in_focus[self.visible]]
        taken = ground_taken(self.pixels(obstacles), self.radii(obstacles), *self.size)
        radii = self.places(nodes)["radius"] + np.where(nodes == self.subject.node, 4, 0)
        places = place_labels(
            texts, self.pixels(nodes), radii, taken, self.style.font_size, 1 + int(area / 40_000), room
        )
        x, y = self.viewport.to_units(np.reshape(list(places.values()), (-1, 2))).T
        weights = ["bold" if nodes[i] == self.subject.node else "normal" for i in places]
        return {"x": x, "y": y, "text": [texts[i] for i in places], "weight": weights}


def _sample(items: Ints, most: int) -> Ints:
    return items if len(items) <= most else items[np.linspace(0, len(items) - 1, most).astype(np.int64)]
