"""What the sidebar says of a method: its use, what it makes of tie strength, and its paper."""

from markupsafe import Markup

from algorithms.methods.declaration import Method
from explorer.views.components import markup

_LEAVING_OUT = "To leave weak ties out, set a minimum weight or the disparity filter above."
_HEADING = Markup(
    '<h2 style="float:left">Method</h2>'
    '<details class="quiet"><summary style="text-align:right;line-height:1.5">{}</summary>'
    '<p style="clear:left">{}</p>{}</details>'
)


def heading_with_paper(method: Method) -> Markup:
    """The paper and the departures from it fold into the heading's line, where they take no room."""
    title = "Paper and departures" if method.departures else "Paper"
    return _HEADING.format(title, method.paper, markup.bullets(method.departures))


def summary_of(method: Method, is_weighted: bool) -> Markup:
    """`is_weighted` is whether tie strength is in use."""
    partition = "" if method.overlaps else " It gives a partition: no node is shared."
    parts = [markup.quiet(method.summary + partition)]
    if is_weighted and not method.uses_weights:
        parts.append(markup.caption("It ignores tie strength.", _LEAVING_OUT))
    elif is_weighted and method.weights_note:
        parts.append(markup.quiet(method.weights_note))
    return markup.joined(parts)
