"""Where the small plots of the leading eigenvectors stand: a unit square each, from the top left."""

import math

import numpy as np

from algorithms.arrays import Floats
from explorer.drawing.lab import Lab
from explorer.drawing.scene import Columns

MOST_PANELS = 12
MOST_EIGENVALUES = 24
_GAP = 0.04


class VectorPanels:
    def __init__(self, lab: Lab) -> None:
        self._lab = lab
        self.count = min(lab.study.eigenvectors.shape[1], MOST_PANELS)
        self.columns = 1 if self.count <= 2 else 2 if self.count <= 6 else 3
        self.rows = math.ceil(self.count / self.columns)

    def frame(self, vector: int) -> tuple[float, float, float, float]:
        """Left, bottom, right, top."""
        row, column = divmod(vector, self.columns)
        return column + _GAP / 2, -row - 1 + _GAP, column + 1 - _GAP / 2, -row - _GAP

    def vector_at(self, x: float, y: float) -> int | None:
        vector = math.floor(-y) * self.columns + math.floor(x)
        return vector if 0 <= x < self.columns and 0 <= vector < self.count else None

    def bars(self) -> Columns:
        """Node, left, right, base and tip of each entry large enough to see."""
        size, parts = len(self._lab.study.nodes), []
        for vector in range(self.count):
            left, bottom, right, top = self.frame(vector)
            shades = self._lab.shades(vector)
            low = min(float(shades.min()), 0)
            unit, width = (top - bottom) * 0.8 / (1 - low), (right - left - 0.16) / size
            base = bottom + 0.08 * (top - bottom) - low * unit
            nodes = np.flatnonzero(np.abs(shades) > 0.01)
            starts = left + 0.03 + nodes * width
            parts.append(
                [nodes, starts, starts + 0.8 * width, np.full(len(nodes), base), base + shades[nodes] * unit]
            )
        return dict(
            zip(
                ("node", "left", "right", "base", "tip"),
                map(np.concatenate, zip(*parts, strict=True)),
                strict=True,
            )
        )

    def spokes(self) -> Floats:
        """The direction of each vector among the study's `coordinates`."""
        vectors = self._lab.study.eigenvectors
        return np.linalg.lstsq(vectors, self._lab.study.coordinates)[0] if vectors.size else np.zeros((0, 2))
