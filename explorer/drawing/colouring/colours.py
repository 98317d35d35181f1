"""Which colour each community gets."""

import numpy as np

from algorithms.graphs.cover import Cover
from algorithms.graphs.graph import Graph
from algorithms.graphs.hierarchy import parents
from algorithms.measures.flow import shared_members
from algorithms.runtime.arrays import Floats, Ints
from algorithms.runtime.interpreting import soonest
from algorithms.runtime.kernel import kernel
from explorer.drawing.style import PALETTE, SLOT_COLOURS

# An inherited colour is given up only if it would be shared with this much of what the community touches.
_TOLERATED_CLASH = 0.1
_NEAREST_REGIONS = 7


def best_matches(cover: Cover, earlier: Cover) -> Ints:
    """For each community its counterpart in `earlier`, or -1: one to one, the most similar pairs first."""
    shared = shared_members(cover, earlier)
    jaccard = shared.data / (cover.sizes[shared.row] + earlier.sizes[shared.col] - shared.data)
    order = np.argsort(-jaccard, kind="stable")
    matches = np.full(len(cover), -1, dtype=np.int64)
    rows, columns = shared.row[order].astype(np.int64), shared.col[order].astype(np.int64)
    _pair_off(rows, columns, matches, np.zeros(len(earlier), dtype=np.bool_))
    return matches


def hues_within(cover: Cover, holders: Cover, slots: Ints) -> Ints:
    """For each community the hue of the holder that has most of it, or -1."""
    return np.append(slots % len(PALETTE), np.int8(-1))[parents(cover, holders)]


def region_hues(regions: Cover, positions: Floats) -> Ints:
    """A hue for each region, unlike those of the regions that lie next to it."""
    count = len(regions)
    places = [positions[members] @ np.array([1, 1j]) for members in regions]
    centres, reaches = np.array([each.mean() for each in places]), np.array([each.std() for each in places])
    gaps = np.abs(centres[:, None] - centres) - 1.4 * (reaches[:, None] + reaches)
    nearest = np.argsort(gaps, axis=1)[:, : _NEAREST_REGIONS + 1]
    borders = Graph.from_edges(count, np.repeat(np.arange(count), nearest.shape[1]), nearest.ravel())
    return choose_slots(borders, Cover.from_labels(np.arange(count)))


def choose_slots(
    graph: Graph, cover: Cover, earlier: tuple[Cover, Ints] | None = None, hues: Ints | None = None
) -> Ints:
    """An index into SLOT_COLOURS for each community, inherited from its match in an earlier (cover, slots).

    A community with one of the `hues` gets a shade of it, and any other a plain colour of the palette.
    Colours repeat once they are used up, but as far as possible not between neighbours.
    """
    inherited = np.full(len(cover), -1, dtype=np.int8)
    hues = inherited.copy() if hues is None else hues.astype(np.int8)
    if earlier is not None:
        matches = best_matches(cover, earlier[0])
        old, hue = earlier[1][matches[matches >= 0]], hues[matches >= 0]
        inherited[matches >= 0] = np.where(
            hue < 0, old % len(PALETTE), np.where(old % len(PALETTE) == hue, old, -1)
        )
    slots = np.full(len(cover), -1, dtype=np.int8)
    order = np.argsort(inherited < 0, kind="stable")
    held = cover.by_node
    runs = cover.starts, cover.members, held.starts, held.members
    colour_greedily = soonest(_colour_greedily, graph.indptr)
    colour_greedily(graph, *runs, order, hues, len(PALETTE), len(SLOT_COLOURS), inherited, slots)
    return slots


@kernel
def _pair_off(rows: Ints, columns: Ints, matches: Ints, is_taken: Ints) -> None:
    for i in range(len(rows)):
        if matches[rows[i]] < 0 and not is_taken[columns[i]]:
            matches[rows[i]] = columns[i]
            is_taken[columns[i]] = True


@kernel
def _colour_greedily(
    graph: Graph,
    starts: Ints,
    members: Ints,
    held_starts: Ints,
    held: Ints,
    order: Ints,
    hues: Ints,
    hue_count: int,
    colours: int,
    inherited: Ints,
    slots: Ints,
) -> None:
    uses, contact = np.zeros(colours), np.zeros(colours)
    for community in order:
        for slot in range(colours):
            contact[slot] = 0.0
        total = 0.0
        # A sample of members, and of each one's neighbours, bounds the cost of giants and hubs.
        size = starts[community + 1] - starts[community]
        for at in range(starts[community], starts[community + 1], 1 + size // 200):
            node = members[at]
            first, end = graph.indptr[node], graph.indptr[node + 1]
            for link in range(first - 1, min(end, first + 30)):
                other = node if link < first else graph.indices[link]
                weight = 10.0 if link < first else 1.0  # two slices of one pie must differ above all
                for entry in range(held_starts[other], min(held_starts[other + 1], held_starts[other] + 8)):
                    if held[entry] != community:
                        total += weight
                        if slots[held[entry]] >= 0:
                            contact[slots[held[entry]]] += weight
        hue = hues[community]
        best, stop, step = (0, hue_count, 1) if hue < 0 else (np.int64(hue), colours, hue_count)
        for slot in range(best + step, stop, step):
            if (contact[slot], uses[slot]) < (contact[best], uses[best]):
                best = slot
        old = inherited[community]
        is_spare = uses[best] == 0 and (hue >= 0 or len(slots) <= hue_count)
        if old >= 0 and contact[old] <= _TOLERATED_CLASH * total and not (is_spare and uses[old] > 0):
            best = old
        slots[community] = best
        uses[best] += 1
