"""As many labels as fit without collision. All in pixels."""

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import takewhile

import numpy as np
from scipy import ndimage

from algorithms.runtime.arrays import Floats

_CELL = 2
_LONGEST = 26

Box = tuple[slice, slice]


def shorten(text: str, length: int = _LONGEST) -> str:
    line = " ".join(text[: 4 * length].split())
    return line if len(line) <= length else line[: length - 1].rstrip(" ,") + "…"


def shorten_all(texts: Sequence[str], length: int = _LONGEST) -> list[str]:
    """Each text shortened, but so that different ones stay different: by the part in which they differ."""
    alike = defaultdict(list)
    for text in dict.fromkeys(texts):
        alike[shorten(text, length)].append(text)
    short, uses = {}, Counter[str]()
    for cut, originals in alike.items():
        for text in originals:
            label = cut
            if len(originals) > 1 and len(text) > length:
                label = _with_difference(text, originals, length)
            uses[label] += 1
            short[text] = label if uses[label] == 1 else f"{label} ({uses[label]})"
    return [short[text] for text in texts]


def _with_difference(text: str, others: Sequence[str], length: int) -> str:
    common = max(_common_length(text, other) for other in others if other != text)
    head, tail = length // 2, length - length // 2 - 1
    start = max(min(common - 2, len(text) - tail), head)
    return f"{shorten(text[:head], head)}…{shorten(text[start:], tail)}"


def _common_length(text: str, other: str) -> int:
    return sum(takewhile(bool, map(str.__eq__, text, other)))


def text_width(text: str, font_size: float) -> float:
    """An estimate, a little generous for Roboto."""
    return font_size * sum(map(_character_width, text))


def _character_width(character: str) -> float:
    if character in "iljtfrI.,:;'| ":
        return 0.32
    if character in "mwMW…":
        return 0.88
    if unicodedata.east_asian_width(character) in "WF":
        return 1.05
    return 0.66 if character.isupper() else 0.57


def ground_taken(points: Floats, radii: Floats, width: int, height: int) -> Floats:
    """A grid that is true where a disc lies."""
    taken = np.zeros((height // _CELL + 1, width // _CELL + 1), dtype=bool)
    cells = (points / _CELL).astype(np.int64).clip(0, (taken.shape[1] - 1, taken.shape[0] - 1))
    reaches = np.round(radii * 0.8 / _CELL).astype(np.int64)
    for reach in np.flatnonzero(np.bincount(reaches)):
        centres = np.zeros_like(taken)
        centres[cells[reaches == reach, 1], cells[reaches == reach, 0]] = True
        taken |= ndimage.maximum_filter(centres, size=2 * reach + 1)
    return taken


def box_at(x: float, y: float, half_width: float, half_height: float, grid: Floats) -> Box | None:
    """The cells under a label, if it lies within the grid."""
    left, right = round((x - half_width) / _CELL), round((x + half_width) / _CELL)
    bottom, top = round((y - half_height) / _CELL), round((y + half_height) / _CELL)
    if min(left, bottom) < 0 or right >= grid.shape[1] or top >= grid.shape[0]:
        return None
    return slice(bottom, top), slice(left, right)


def place_labels(
    texts: Sequence[str],
    points: Floats,
    radii: Floats,
    taken: Floats,
    font_size: float,
    insistent: int,
    most: int,
    written: Floats | None = None,
) -> dict[int, tuple[float, float]]:
    """The centre of each label that finds room beside its node, taken in order.

    No label covers another, or what is `written` already. Only the first `insistent` may cover nodes, where
    they must.
    """
    written = np.zeros_like(taken) if written is None else written
    half_height = font_size * 0.56
    places = {}
    for i, (text, (x, y), radius) in enumerate(zip(texts, points.tolist(), radii.tolist(), strict=True)):
        half_width = text_width(text, font_size) / 2 + 2
        across, up = radius + half_width + 1, radius + half_height + 1.5
        aslant, askew = across - 0.35 * radius, up - 0.35 * radius
        # Near a side, a label above or below slides inwards, for as long as it still spans its node.
        inward = min(max(0, half_width - x), (taken.shape[1] - 1) * _CELL - half_width - x)
        inward = inward if abs(inward) < half_width else 0
        offsets = [(inward, -up), (inward, up), (across, 0), (-across, 0)]
        offsets += [(aslant, askew), (-aslant, askew), (aslant, -askew), (-aslant, -askew)]
        least, best = (1.0 if i < insistent else 0.03), None
        for dx, dy in offsets:
            box = box_at(x + dx, y + dy, half_width, half_height, taken)
            if box is None or written[box].any():
                continue
            covered = np.count_nonzero(taken[box]) / taken[box].size
            if covered <= least:
                least, best = covered - 0.02, (box, (x + dx, y + dy))
                if least < 0:
                    break
        if best:
            written[best[0]] = True
            places[i] = best[1]
            if len(places) == most:
                break
    return places
