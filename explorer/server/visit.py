"""One browser tab's visit: letting it in, tying its workspace to its document, and seeing it out."""

import weakref
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any
from urllib.parse import parse_qsl, urlencode

import panel as pn
from panel.io.resources import LOCAL_DIST
from panel.io.state import set_curdoc

from explorer.library.sources import Library
from explorer.server import access, stores
from explorer.server.navigation import Navigation
from explorer.server.process import prepare_process, rehearse_opening, tidy_when_idle, warm_up
from explorer.server.reload_store import ReloadStore
from explorer.views.components import markup
from explorer.views.components import widgets as ui
from explorer.views.frame.browser import Browser
from explorer.views.frame.page import ExplorerPage
from explorer.workspace import switching
from explorer.workspace.keeping.autosave import Autosave
from explorer.workspace.links import follow_link, link_of, open_lesson, words_of
from explorer.workspace.runs import running
from explorer.workspace.state import TAB_KEYS, Workspace

_REFUSAL = (
    "This Cliquescope serves only the machine that it runs on. To let others in, its operator can start "
    f"`cliquescope --address 0.0.0.0`, or set {access.OPT_IN_VARIABLE}=1 for `panel serve`."
)
_reload_store = ReloadStore(tidy_when_idle)


def receive_visitor(library: Library | None = None, allow_remote: bool = False) -> Any:
    """The page for the session that is being opened, or a refusal."""
    document = pn.state.curdoc
    request = getattr(document.session_context, "request", None)
    if not (allow_remote or access.opted_in() or access.is_local(request)):
        return ui.text(markup.tag("p", _REFUSAL, "empty"))
    return _open_page(document, library or Library())


def _open_page(document: Any, library: Library) -> Any:
    prepare_process()
    pn.extension("katex")
    # A session that is made anew for a slow browser's socket would fetch stylesheets from Panel's CDN.
    document.template_variables["dist_url"] = "/".join(filter(None, [pn.state.rel_path, LOCAL_DIST]))
    arguments = {name: values[-1].decode(errors="replace") for name, values in pn.state.session_args.items()}
    return _Visit(document, library, urlencode(arguments)).page.layout


class _Visit:
    def __init__(self, document: Any, library: Library, query: str) -> None:
        self._query, self._is_loaded = query, False
        self._is_host = access.is_host(document.session_context.request)
        self._arrival: dict[str, Any] | None = None
        self._navigation: Navigation | None = None
        loop = document.session_context.server_context.application_context.io_loop
        loop.add_callback(rehearse_opening)  # once this page has been built
        self._dispatch = partial(_on_next_tick, loop, document)
        self.workspace = workspace = Workspace(self._dispatch, library)
        token = _reload_store.admit(workspace)
        self._browser = Browser(self._hear, token=token)
        self.page = ExplorerPage(workspace, self._browser)
        pn.state.onload(self._note_loaded)
        # Weakly, since Panel keeps the handler for as long as the document, which the workspace holds.
        proxy: Any = weakref.proxy(workspace)
        pn.config.exception_handler = lambda error: proxy.report(error)
        pn.state.on_session_destroyed(lambda context: _reload_store.release(token))
        workspace.param.watch(self._update_browser, ["tab", "style"])
        workspace.param.watch(
            lambda event: setattr(self._browser, "tooltip", [list(line) for line in event.new]), "tooltip"
        )
        workspace.param.watch(self._save_download, "download")
        workspace.param.watch(lambda event: event.new and warm_up(), "result")

    def _hear(self, message: dict[str, Any]) -> None:
        workspace = self.workspace
        if "arrived" in message and self._arrival is None:
            self._arrival = message
            self._arrive()
        elif "link" in message:
            follow_link(workspace, str(message["link"]))
        elif "lesson" in message:
            open_lesson(workspace, str(message["lesson"]))
        elif "key" in message:
            workspace.key = str(message["key"])
            workspace.key = None
        elif isinstance(message.get("returned"), dict) and self._navigation:
            self._navigation.return_to(message["returned"])
        elif "leaving" in message:
            workspace.jobs.cancel_heavy()

    def _note_loaded(self) -> None:
        self._is_loaded = True
        self._arrive()

    def _arrive(self) -> None:
        if self._arrival is None or not self._is_loaded:  # until then, Panel drops changes to widgets
            return
        workspace, arrival = self.workspace, self._arrival
        store = stores.host_store() if self._is_host else stores.guest_store(str(arrival.get("visitor")))
        autosave = Autosave(workspace, store, self._dispatch)
        self._navigation = Navigation(autosave, self._dispatch, self._browser.show_place)
        self.page.recent_work.attach(autosave)
        if arrival.get("is_dark") and "theme" not in dict(parse_qsl(self._query)):
            self.page.layout.dark_theme = True
        self._update_browser()
        kept, place = _reload_store.claim(str(arrival["arrived"])), arrival.get("place")
        if isinstance(place, dict) and (kept is None or kept["work"] != place.get("work")):
            self._navigation.return_to(place)
            return
        if kept is not None:
            switching.change_network(
                workspace, {name: value for name, value in kept.items() if name != "trail"}, kept["trail"]
            )
        asked = words_of(self._query)
        if asked.get("present") == "1":
            workspace.style = replace(workspace.style, large=True)
        if kept is None or (place is None and asked and asked != words_of(link_of(workspace))):
            follow_link(workspace, self._query)
        elif workspace.result is None or workspace.result.is_interim:
            running.run(workspace)

    def _update_browser(self, *events: Any) -> None:
        keys = list(TAB_KEYS.get(self.workspace.tab, ()))
        self._browser.param.update(keys=keys, is_dark=self.workspace.style.dark)

    def _save_download(self, event: Any) -> None:
        if event.new is not None:
            self._browser.save(*event.new)
            self.workspace.download = None


def _on_next_tick(loop: Any, document: Any, callback: Callable[[], None]) -> None:
    """From any thread. Asked directly while the loop holds its events, the document can lose the callback."""

    def in_one_message() -> None:
        with set_curdoc(document), pn.io.hold(document):
            callback()

    def schedule() -> None:
        with suppress(AttributeError, RuntimeError):  # the session has ended, and its document is taken apart
            document.add_next_tick_callback(in_one_message)

    with suppress(RuntimeError):  # the server has stopped
        loop.add_callback(schedule)
