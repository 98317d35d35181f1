"""An experiment's means and spreads, beside what its paper states."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

import holoviews as hv
import numpy as np

from algorithms.experiments import Experiment, Summary
from explorer.charts.common import method_colour, points_and_line
from explorer.drawing.style import Style

_DASHES = ("solid", "dashed", "dotted", "dashdot", "dotdash")


def experiment_chart(experiment: Experiment, summaries: Sequence[Summary], style: Style) -> Any:
    if not summaries:
        return "Press Run experiment to generate the networks and try the methods on them."
    layers, ways = [], Counter[str]()
    for series in experiment.series:
        colour, dash = method_colour(series.method), _DASHES[ways[series.method] % len(_DASHES)]
        ways[series.method] += 1
        if rows := [(s.x, s.mean, s.spread) for s in summaries if s.series == series.name]:
            x, mean, spread = np.array(rows).T
            lower = np.maximum(mean - spread, mean / 10) if experiment.is_logarithmic else mean - spread
            layers.append(
                hv.Area((x, lower, mean + spread), vdims=["y", "upper"]).opts(
                    color=colour, padding=0.04, fill_alpha=0.15, line_alpha=0
                )
            )
            layers.append(points_and_line(x, mean, colour, series.name, dash))
    methods = {series.name: series.method for series in experiment.series}
    stated = [
        (s.x, s.value, method_colour(methods[s.series]) if s.series in methods else style.grey)
        for s in experiment.stated
        if s.x is not None
    ]
    if stated:
        points = hv.Scatter(stated, vdims=["y", "colour"], label="the paper's")
        layers.append(points.opts(marker="diamond", size=15, fill_color="colour", line_color=style.ink))
    scales = {"logx": True, "logy": True} if experiment.is_logarithmic else {}
    return (
        hv.Overlay(layers)
        .collate()
        .opts(
            xlabel=experiment.x_label,
            ylabel=experiment.y_label,
            legend_position="top",
            show_grid=True,
            padding=0.04,
            **scales,
        )
    )
