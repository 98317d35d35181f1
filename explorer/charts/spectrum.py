"""An egonet's spectrum, its leading eigenvectors and its spectral coordinates."""

from typing import Any

import holoviews as hv
import numpy as np

from algorithms.arrays import Ints
from explorer.charts.common import marker_line
from explorer.drawing.lab import Lab
from explorer.drawing.panels import MOST_EIGENVALUES, VectorPanels
from explorer.drawing.style import POSITIVE, Style, hex_of


def spectrum(lab: Lab, vector: int | None, style: Style) -> Any:
    study = lab.study
    values = study.eigenvalues[:MOST_EIGENVALUES]
    ranks = np.arange(1, len(values) + 1)
    colours = [
        POSITIVE if i == vector else style.accent if i < study.eigenvectors.shape[1] else style.grey
        for i in range(len(values))
    ]
    bars = hv.Rectangles((ranks - 0.4, 0 * values, ranks + 0.4, values, colours), vdims="colour").opts(
        color="colour", line_alpha=0
    )
    return (bars * marker_line(study.cut, style, upright=False)).opts(
        xlabel="rank", ylabel="eigenvalue", padding=0.03
    )


def eigenvectors(lab: Lab, vector: int | None, marked: Ints, style: Style) -> Any:
    """A small bar plot of each vector's entries, nodes in the matrix's order."""
    panels = VectorPanels(lab)
    if not panels.count:
        return "No eigenvalue passes the cut."
    bars = panels.bars()
    strength = np.where(np.isin(bars["node"], marked), 1, 0.35) if len(marked) else 1
    colours = list(map(hex_of, style.faded(lab.cluster_colours(style)[bars["node"]], strength)))
    frames = [
        (*panels.frame(v), POSITIVE if v == vector else hex_of(style.faded(style.ink_rgb, 0.2)))
        for v in range(panels.count)
    ]
    titles = [(frame[2] - 0.03, frame[3] - 0.05, str(v + 1)) for v, frame in enumerate(frames)]
    return (
        hv.Rectangles(frames, vdims="rim").opts(fill_alpha=0, line_color="rim", line_width=1.2)
        * hv.Rectangles(
            (bars["left"], bars["base"], bars["right"], bars["tip"], colours), vdims="colour"
        ).opts(color="colour", line_color="colour", line_width=0.4)
        * hv.Labels(titles).opts(
            text_color=style.ink, text_font_size="10px", text_align="right", text_baseline="top"
        )
    ).opts(xaxis=None, yaxis=None, xlim=(0, panels.columns), ylim=(-panels.rows, 0))


def coordinates(lab: Lab, marked: Ints, style: Style) -> Any:
    places = lab.study.coordinates
    is_marked = np.isin(np.arange(len(places)), marked)
    rims = np.where(is_marked, style.ink, style.paper).tolist()
    points = hv.Points(
        (*places.T, list(map(hex_of, lab.cluster_colours(style))), rims), vdims=["colour", "rim"]
    )
    reach = 1.2 * max(float(np.abs(places).max(initial=0)), 1e-3)
    spokes = hv.Segments([(0, 0, *(reach * spoke)) for spoke in VectorPanels(lab).spokes()])
    return (
        spokes.opts(color=style.grey, alpha=0.4, line_width=1)
        * points.opts(fill_color="colour", line_color="rim", line_width=1, size=9 if len(places) < 200 else 6)
    ).opts(xaxis=None, yaxis=None, xlim=(-reach, reach), ylim=(-reach, reach))
