"""The table beside the map: communities or nodes, linked to the selection."""

from collections.abc import Callable

import numpy as np
import pandas as pd

from algorithms.arrays import Ints, distinct
from explorer.drawing.painting import Painting
from explorer.drawing.style import PALETTE
from explorer.drawing.tooltips import attribute_text
from explorer.views import widgets as ui
from explorer.views.base import Tab
from explorer.views.table import Table
from explorer.wording import counted
from explorer.workspace.state import Workspace

MOST_NODE_ROWS = 5_000
_HINTS = {
    "Community": "Named after its best-connected members",
    "Shared": "Members that are in another community too",
    "Density": "The share of its pairs that are linked",
    "In": "The number of communities that it is in",
}


def community_frame(painting: Painting) -> pd.DataFrame:
    cover, profile = painting.cover, painting.profile
    return pd.DataFrame(
        {
            "swatch": pd.Series(np.array(PALETTE, dtype=object)[painting.slots], dtype=object),
            "Community": pd.Series(painting.names(np.arange(len(cover))), dtype=object),
            "Size": cover.sizes,
            "Shared": profile.shared_members,
            "Density": profile.density.astype(float).round(2),
        }
    )


def node_frame(painting: Painting, nodes: Ints, with_attributes: bool = True) -> pd.DataFrame:
    network = painting.network
    columns = {
        "Node": np.array([network.names[node] for node in nodes.tolist()], dtype=object),
        "Edges": network.graph.degrees[nodes],
        "In": painting.cover.by_node.sizes[nodes],
    }
    for key, values in network.attributes.items() if with_attributes else ():
        texts = np.array([attribute_text(value) for value in values[nodes].tolist()], dtype=object)
        columns[key + " " * (key in columns)] = texts
    return pd.DataFrame(columns, index=nodes)


class Listing(Tab):
    tab = "Network"

    def __init__(self, workspace: Workspace, reveal: Callable[[Ints], None]) -> None:
        super().__init__(workspace)
        self._reveal = reveal
        self._listed: object = None
        self._kind = ui.toggles({"Communities": False, "Nodes": True}, lambda _: self._refresh())
        self._clear = ui.button("Clear selection", lambda: workspace.select_node(None), variant="text")
        self._table = Table(self._picked)
        self._caption = ui.text()
        tools = ui.row(self._kind, self._clear, styles={"justify-content": "space-between"}, height=34)
        self.layout = ui.column(tools, self._table, self._caption, gap=2, sizing_mode="stretch_both")
        self.follow(self._refresh, "painting", "selection")

    def _refresh(self) -> None:
        workspace, of_nodes = self.workspace, self._kind.value
        atlas, painting, selection = workspace.atlas, workspace.painting, workspace.selection
        self._clear.visible = (
            selection.node is not None or bool(selection.communities) or len(selection.marked) > 0
        )
        wanted = (painting, of_nodes and (selection.communities, selection.marked.tobytes()))
        if wanted == self._listed:
            workspace.jobs.cancel("listing")
            self._highlight()
            return

        def work(progress: object) -> tuple[pd.DataFrame, str]:
            if not of_nodes:
                return community_frame(painting), "Click a row to bring it out; Ctrl-click for several."
            chosen = (
                selection.marked
                if len(selection.marked)
                else distinct(painting.members_of(selection.communities))
            )
            nodes = (
                chosen[np.argsort(-atlas.radii[chosen], kind="stable")]
                if len(chosen)
                else atlas.by_importance
            )
            caption = counted(len(nodes), "selected node" if len(chosen) else "node")
            cut = f"The best-connected {MOST_NODE_ROWS:,} of " if len(nodes) > MOST_NODE_ROWS else ""
            return node_frame(painting, nodes[:MOST_NODE_ROWS]), f"{cut}{caption}."

        def done(listed: tuple[pd.DataFrame, str]) -> None:
            self._listed = wanted
            self._table.show(listed[0], _HINTS)
            self._caption.object = ui.quiet(listed[1] if len(listed[0]) else "No communities to list.")
            self._highlight()

        workspace.jobs.start("listing", work, done)

    def _highlight(self) -> None:
        selection = self.workspace.selection
        own = [] if selection.node is None else [selection.node]
        self._table.highlight(own if self._kind.value else selection.communities)

    def _picked(self, keys: list[int]) -> None:
        workspace = self.workspace
        if not isinstance(self._listed, tuple) or self._listed[0] is not workspace.painting:
            return  # the rows on screen belong to a run that has just been replaced
        if not self._kind.value:
            workspace.select_communities(keys)
            self._reveal(workspace.painting.members_of(keys))
        elif keys:
            workspace.select_node(keys[-1], keep_the_rest=True)
            self._reveal(np.array(keys[-1:]))
