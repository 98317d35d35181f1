"""The browser's history: an entry for each network and tab, to which Back, Forward and a reload return."""

from collections.abc import Callable
from typing import Any

from explorer.runtime.jobs import Dispatch
from explorer.workspace.keeping.autosave import GONE, Autosave
from explorer.workspace.links import follow_link, link_of, words_of
from explorer.workspace.state import TABS

_IN_LINK = ("source", "placed", "result", "method", "settings", "seed", "selection", "colour_by", "style")


class Navigation:
    def __init__(
        self, autosave: Autosave, dispatch: Dispatch, show: Callable[[dict[str, Any]], None]
    ) -> None:
        """`show` hears of each new place: its `work`, `tab` and `query`."""
        self._autosave, self._dispatch, self._show = autosave, dispatch, show
        self._is_due = False
        autosave.workspace.param.watch(lambda *_: self._update_soon(), ["work", "tab", "ego_view", *_IN_LINK])

    def return_to(self, place: dict[str, Any]) -> None:
        workspace, work, query = self._autosave.workspace, str(place.get("work")), str(place.get("query"))

        def show_tab() -> None:
            if place.get("tab") in TABS:
                workspace.tab = place["tab"]
            self._update_soon()

        def follow() -> None:
            is_lost = "network" not in words_of(query)
            follow_link(workspace, query, GONE if is_lost else "")

        if work == workspace.work:
            workspace.jobs.cancel("open")
            show_tab()
        else:
            self._autosave.resume(work, show_tab, follow)

    def _update_soon(self) -> None:
        if not self._is_due:
            self._is_due = True
            self._dispatch(self._update)

    def _update(self) -> None:
        self._is_due, workspace = False, self._autosave.workspace
        # While a network opens, its tab and the old network would make an entry that never was on screen.
        if workspace.placed is not None and not workspace.jobs.is_running("open"):
            self._show({"work": workspace.work, "tab": workspace.tab, "query": link_of(workspace)})
