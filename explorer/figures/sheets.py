"""The three figures: the map, an egonet, and an egonet's ICM views."""

from dataclasses import replace
from typing import Any

import numpy as np

from algorithms.progress import Progress
from explorer.drawing.compose import compose
from explorer.drawing.lab import Lab, LabView
from explorer.drawing.labels import shorten
from explorer.drawing.matrix import MatrixFrame, compose_matrix
from explorer.drawing.panels import MOST_EIGENVALUES, VectorPanels
from explorer.drawing.scene import Subject, no_nodes
from explorer.drawing.style import NEGATIVE, POSITIVE, Style
from explorer.drawing.viewport import Bounds, Viewport
from explorer.figures.marks import draw_map, draw_matrix
from explorer.figures.paper import POINTS, SHARPNESS, Paper

_MOST_IN_LEGEND = 24
_PRINT = Style()


def map_sheet(
    subject: Subject, title: str, note: str, progress: Progress, bounds: Bounds | None = None
) -> Paper:
    """A map or an egonet, whole or within `bounds`, with a legend."""
    left, right, bottom, top = bounds or subject.atlas.bounds
    width = 860
    height = int(np.clip(width * (top - bottom) / (right - left), 480, 800))
    paper = Paper(width + 320, height + 60, _PRINT)
    progress.begin("Drawing")
    viewport = Viewport.fitting((left, right, bottom, top), width, height)
    draw_map(paper, compose(subject, viewport, _PRINT, progress, SHARPNESS), 8, 4)
    _head(paper, title, note)
    paper.legend(width + 14, height, _legend(subject, viewport))
    return paper


def icm_sheet(lab: Lab, view: LabView, progress: Progress) -> Paper:
    """The matrix before and after sparsification, the spectrum, the eigenvectors and the coordinates."""
    paper, study = Paper(1280, 830, _PRINT), lab.study
    progress.begin("Drawing")
    _head(
        paper,
        lab.atlas.network.name,
        f"δ = {study.delta:.3g}; the ego's row and column come first, and descriptor sets are coloured",
    )
    before = replace(lab, study=replace(study, eigenvectors=study.eigenvectors[:, :0]))
    draw_matrix(
        paper,
        compose_matrix(
            before, LabView(round=0), no_nodes(), MatrixFrame.fitting(before.study, 540, 420), _PRINT
        ),
        10,
        320,
    )
    draw_matrix(
        paper,
        compose_matrix(
            lab, replace(view, round=None), no_nodes(), MatrixFrame.fitting(study, 760, 420), _PRINT
        ),
        510,
        320,
    )
    titles = [
        (82, 748, "Before sparsification"),
        (582, 748, "After (× removed), with the leading eigenvectors (orange +, blue −)"),
    ]
    titles += [
        (82, 280, "Spectrum and cut"),
        (440, 280, "Leading eigenvectors"),
        (960, 280, "Spectral coordinates"),
    ]
    for x, y, text in titles:
        paper.write(x, y, text, 13, fontweight="bold")
    _spectrum(paper, lab, paper.axes(82, 50, 310, 220))
    _eigenvectors(paper, lab, paper.axes(440, 30, 480, 240))
    _coordinates(lab, paper.axes(960, 30, 240, 240))
    return paper


def _head(paper: Paper, title: str, note: str) -> None:
    paper.write(20, paper.height - 26, shorten(title, 90), 18, fontweight="bold")
    paper.write(20, paper.height - 45, shorten(note, 150), 12.5)


def _legend(subject: Subject, viewport: Viewport) -> list[tuple[str, dict[str, Any]]]:
    painting, grey = subject.painting, _PRINT.grey
    entries: list[tuple[str, dict[str, Any]]]
    if subject.shades is not None:
        entries = [("high in the eigenvector", {"color": POSITIVE}), ("negative in it", {"color": NEGATIVE})]
    else:
        cover, is_seen = painting.cover, viewport.sides(subject.atlas.positions, 0) == 0
        seen = np.bincount(cover.owners[is_seen[cover.members]], minlength=len(cover))
        listed = (
            list(subject.communities) or np.argsort(-seen, kind="stable")[: np.count_nonzero(seen)].tolist()
        )
        room = min(_MOST_IN_LEGEND, viewport.height // 21 - 4)
        entries = [
            (f"{shorten(painting.name(c), 36)} ({cover.sizes[c]:,})", {"color": painting.colour(c)})
            for c in listed[:room]
        ]
        if len(listed) > room:
            entries.append((f"and {len(listed) - room:,} more; colours repeat", {"color": "none"}))
        if (cover.by_node.sizes > 1).any():
            entries.append(
                (
                    "in several, sliced by its edges",
                    {
                        "color": _PRINT.ink,
                        "fillstyle": "left",
                        "markerfacecoloralt": grey,
                        "markeredgewidth": 0,
                    },
                )
            )
        if (cover.by_node.sizes == 0).any():
            entries.append(("in none", {"color": grey, "markerfacecolor": "none"}))
    if subject.dashed is not None and subject.dashed.any():
        entries.append(("removed by sparsification", {"color": grey, "marker": "", "linestyle": "dashed"}))
    return entries


def _spectrum(paper: Paper, lab: Lab, axes: Any) -> None:
    values = lab.study.eigenvalues[:MOST_EIGENVALUES]
    ranks = np.arange(1, len(values) + 1)
    axes.bar(
        ranks, values, color=np.where(ranks <= lab.study.eigenvectors.shape[1], _PRINT.accent, _PRINT.grey)
    )
    axes.axhline(lab.study.cut, color=_PRINT.ink, linestyle="dashed", linewidth=POINTS)
    axes.set_xlabel("rank", **paper.font(12))
    axes.set_ylabel("eigenvalue", **paper.font(12))
    axes.tick_params(labelsize=7)
    axes.xaxis.get_major_locator().set_params(integer=True)
    axes.spines[["top", "right"]].set_visible(False)


def _eigenvectors(paper: Paper, lab: Lab, axes: Any) -> None:
    panels = VectorPanels(lab)
    axes.set_axis_off()
    if panels.count:
        bars = panels.bars()
        colours = lab.cluster_colours(_PRINT)[bars["node"]]
        axes.bar(
            bars["left"],
            bars["tip"] - bars["base"],
            bars["right"] - bars["left"],
            bars["base"],
            align="edge",
            color=colours,
        )
        axes.set(xlim=(0, panels.columns), ylim=(-panels.rows, 0))
    for vector in range(panels.count):
        left, bottom, right, top = panels.frame(vector)
        axes.fill(
            [left, right, right, left],
            [bottom, bottom, top, top],
            fill=False,
            edgecolor=_PRINT.grey,
            linewidth=0.5,
        )
        axes.text(right - 0.02, top - 0.05, str(vector + 1), **paper.font(11), ha="right", va="top")


def _coordinates(lab: Lab, axes: Any) -> None:
    places = lab.study.coordinates
    reach = 1.2 * max(float(np.abs(places).max(initial=0)), 1e-3)
    for x, y in reach * VectorPanels(lab).spokes():
        axes.plot([0, x], [0, y], color=_PRINT.grey, linewidth=0.5, zorder=1)
    axes.scatter(
        *places.T, 40, c=lab.cluster_colours(_PRINT), edgecolors=_PRINT.paper, linewidths=0.5, zorder=2
    )
    axes.set(xlim=(-reach, reach), ylim=(-reach, reach))
    axes.set_axis_off()
