"""The map with what the pointer does on it: pan, move, lasso or sketch. And undo and redo."""

from dataclasses import replace

import numpy as np

from algorithms.runtime.arrays import Floats, Ints, distinct
from algorithms.runtime.progress import Progress
from explorer.drawing.map.picking import grabbed_nodes, name_at, nodes_within
from explorer.drawing.scene import no_nodes
from explorer.views.base import Tab
from explorer.views.components import markup
from explorer.views.components import widgets as ui
from explorer.views.components.maps.dragging import Drag, Dragging
from explorer.views.components.maps.map_view import MapView
from explorer.workspace.map import history, moving, sketching
from explorer.workspace.state import Workspace

PAN, MOVE, LASSO, SKETCH = "Pan", "Move", "Lasso", "Sketch"
_HELP = {
    PAN: "Scroll to zoom, drag to pan. Click a node or a name.",
    MOVE: "Drag a node, the selection, or a group by its name or ground.",
    LASSO: "Draw round nodes to select them; with Shift, to add more.",
    SKETCH: "Click empty space to add a node, two nodes to link or unlink them, one twice to remove it.",
}


class MapTools(Tab):
    tab = "Network"

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.map = MapView(workspace, "map", self._tapped)
        self._dragging = Dragging(self.map.surface.plot, self._dragged)
        self._held: Ints | None = None  # the nodes on their way
        self._picture: object = None
        self._tool = ui.toggles({tool: tool for tool in _HELP}, self._choose)
        self._undo = ui.button("Undo", lambda: self._replay("undo"), variant="text")
        self._redo = ui.button("Redo", lambda: self._replay("redo"), variant="text")
        self._own = ui.switch("File's positions", lambda wanted: moving.place_anew(workspace, wanted))
        self._hint = ui.text(markup.quiet(_HELP[PAN]), align="center")
        controls = self._tool, self._undo, self._redo, self._hint, self._own
        self.layout = ui.row(*controls, gap=4, height=34, styles={"flex-shrink": "0"})
        self.follow(self._show_tools)
        self.follow(self._show_history, "undoable", "redoable")
        workspace.param.watch(lambda event: self._replay(event.new), "key")

    def _show_tools(self) -> None:
        placed = self.workspace.placed
        self._own.show(placed.is_from_file, visible=placed.network.coordinates is not None)
        if placed.picture is not self._picture:
            self._picture = placed.picture
            can_sketch = placed.network.graph.node_count <= sketching.MOST_NODES
            self._tool.show(PAN, options={tool: tool for tool in _HELP if can_sketch or tool != SKETCH})
            self._choose(PAN)

    def _show_history(self) -> None:
        for button, steps in ((self._undo, self.workspace.undoable), (self._redo, self.workspace.redoable)):
            button.disabled = not steps
        self._hint.object = markup.quiet(_HELP[self._tool.value])

    def _replay(self, key: str | None) -> None:
        """Say what it was, as the change may be out of view."""
        workspace = self.workspace
        if key == "undo" and (steps := workspace.undoable):
            history.undo(workspace)
            self._hint.object = markup.quiet(f"Undone: {steps[-1][0]}.")
        elif key == "redo" and (steps := workspace.redoable):
            history.redo(workspace)
            self._hint.object = markup.quiet(f"Redone: {steps[-1][0]}.")

    def _choose(self, tool: str) -> None:
        self._held = None
        self._dragging.use(is_on=tool in (MOVE, LASSO), is_loop=tool == LASSO)
        self._hint.object = markup.quiet(_HELP[tool])
        if tool == SKETCH:
            self.workspace.select_node(None)

    def _tapped(self, node: int | None, x: float, y: float) -> None:
        workspace, first = self.workspace, self.workspace.selection.node
        if self.map.subject is None or self.map.subject.placed.network is not workspace.placed.network:
            return
        if self._tool.value != SKETCH:
            self._select(node, x, y)
        elif node is not None and first is None:
            workspace.select_node(node)
        elif node is None:
            sketching.add_node(workspace, x, y, linked_to=first)
        elif node == first:
            sketching.remove_node(workspace, node)
        else:
            sketching.toggle_edge(workspace, first, node)

    def _select(self, node: int | None, x: float, y: float) -> None:
        """The name of a community selects it, and that of a region leads into it."""
        workspace, name = self.workspace, self.map.scene and name_at(self.map.scene, x, y)
        if not name:
            workspace.select_node(node)
        elif name.painting.cover is workspace.painting.cover:
            workspace.select_communities([name.group])
        else:
            self.map.frame(workspace.placed.bounds_of(name.painting.cover[name.group], least_radii=60))

    def _dragged(self, drag: Drag) -> None:
        if self.workspace.placed is None or self.map.scene is None:
            return
        if self._tool.value == MOVE:
            self._move(drag.path, drag.is_over)
        elif self._tool.value == LASSO and drag.is_over:
            self._lasso(drag.path, drag.is_adding)

    def _move(self, path: Floats, is_over: bool) -> None:
        workspace, subject, shift = self.workspace, self.workspace.subject(), path[-1] - path[0]
        if self._held is None and self.map.scene is not None:
            self._held = grabbed_nodes(subject, self.map.scene, workspace.selected_nodes(), *path[0].tolist())
        nodes, self._held = self._held, None if is_over else self._held
        if nodes is None or not len(nodes):
            return
        if is_over:
            moving.move(workspace, nodes, shift)
        else:
            placed = subject.placed.moved(nodes, subject.placed.positions[nodes] + shift)
            self.map.show(replace(subject, placed=placed), is_passing=True)

    def _lasso(self, path: Floats, is_adding: bool) -> None:
        workspace, subject = self.workspace, self.workspace.subject()
        earlier = subject.marked if is_adding else no_nodes()

        def work(progress: Progress) -> Ints:
            return distinct(np.append(earlier, nodes_within(subject, path)))

        def done(nodes: Ints) -> None:
            workspace.select_communities(workspace.selection.communities, nodes)

        workspace.jobs.start("lasso", work, done)
