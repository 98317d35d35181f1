"""The look that all charts share."""

from typing import Any

import holoviews as hv
import holoviews.plotting.bokeh  # registers the backend
from bokeh.core.properties import value
from bokeh.document import Document
from bokeh.models import GlyphRenderer, Legend, Text

from algorithms.methods import METHOD_NAMES
from explorer.drawing.style import PALETTE, Style

hv.Store.current_backend = "bokeh"


def method_colour(name: str) -> str:
    """The same in every chart."""
    return PALETTE[METHOD_NAMES.index(name)]


def marker_line(at: float, style: Style, upright: bool = True) -> Any:
    line = hv.VLine(at) if upright else hv.HLine(at)
    return line.opts(color=style.ink, line_width=1.2, line_dash="dashed")


def points_and_line(x: Any, y: Any, colour: str, label: str = "", dash: str = "solid") -> Any:
    curve = hv.Curve((x, y), label=label).opts(color=colour, line_width=2, line_dash=dash)
    return curve * hv.Scatter((x, y), label=label).opts(color=colour, size=6)


def to_bokeh(chart: Any, style: Style) -> Any:
    """A figure that fills its place and does not pan or zoom."""
    chart = chart.opts(responsive=True, default_tools=[], toolbar=None, title="", shared_axes=False)
    # HoloViews heeds `doc` in server mode only. Else it restyles the current document: in a worker, any
    # visitor's, even a closed one.
    plot = hv.renderer("bokeh").instance(mode="server").get_plot(chart, doc=Document()).state
    plot.update(
        sizing_mode="stretch_both",
        min_border=4,
        min_width=0,
        min_height=0,
        outline_line_color=None,
        context_menu=None,
    )
    plot.toolbar.tools = []
    # The page restyles these in `em`, of this size.
    plot.styles = {"font-size": f"{style.font_size}px"}
    for axis in plot.axis:
        axis.ticker.update(**({"desired_num_ticks": 4} if hasattr(axis.ticker, "desired_num_ticks") else {}))
        axis.update(major_tick_out=2, major_tick_in=0, major_label_standoff=3)
    for renderer in plot.select(GlyphRenderer):
        # Nothing is selected or muted in a chart, and each spare model costs the event loop time.
        renderer.update(selection_glyph=None, nonselection_glyph=None, hover_glyph=None, muted_glyph=None)
        if isinstance(renderer.glyph, Text):
            renderer.glyph.text_font = value("Roboto, sans-serif")
    for legend in plot.select(Legend):
        legend.update(click_policy="none", padding=2, margin=2)
    return plot
