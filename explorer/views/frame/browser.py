"""What only the browser can do: its history, reconnecting, saving a file, keys, the tooltip."""

from typing import Any

import param
from panel.custom import JSComponent

from explorer.library.assets import asset_text


class Browser(JSComponent):
    token = param.String(doc="Names this page's workspace, for the same tab to claim after a reload.")
    place = param.Dict(doc="The entry of the browser's history that the page stands at.")
    is_dark = param.Boolean(default=None, allow_None=True, doc="For the browser to remember.")
    keys = param.List(doc="The keys that the page wants to hear of.")
    tooltip = param.List()

    _esm = asset_text("browser.js")

    def __init__(self, on_message: Any, **params: Any) -> None:
        super().__init__(width=0, height=0, margin=0, **params)
        self._on_message = on_message
        self._moves = 0

    def show_place(self, place: dict[str, Any]) -> None:
        """With the browser's count of Back and Forward as last heard, by which it knows outdated news."""
        self.place = place | {"moves": self._moves}

    def save(self, name: str, data: bytes) -> None:
        self._send_msg({"name": name, "bytes": data})

    def _handle_msg(self, message: dict[str, Any]) -> None:
        self._moves = message.get("moves", self._moves)
        if "ping" in message:
            self._send_msg({})
        else:
            self._on_message(message)
