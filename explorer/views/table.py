"""A sortable table whose rows can be picked. Only one page of rows travels to the browser."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import pandas as pd
import panel as pn
from bokeh.models import NumberFormatter
from markupsafe import escape
from panel.viewable import Viewer

from explorer.assets import asset_text

_PAGE_ROWS = 100


class Table(Viewer):
    """A column named "swatch" shows colours. The first text column takes the spare width."""

    def __init__(self, on_pick: Callable[[list[int]], None], **options: Any) -> None:
        super().__init__()
        self._on_pick = on_pick
        self._keys: pd.Index = pd.Index([])
        self._is_showing = False
        self.layout = self._widget = pn.widgets.Tabulator(
            pd.DataFrame(),
            disabled=True,
            show_index=False,
            pagination="remote",
            page_size=_PAGE_ROWS,
            layout="fit_columns",
            
            configuration={"paginationButtonCount": 3, "columnDefaults": {"resizable": False, "minWidth": 16}},
            stylesheets=[asset_text("table.css")],
            css_classes=["one-page"],
            **{"margin": 0, "sizing_mode": "stretch_both", "min_height": 90, "styles": {"min-width": "0"}}
            | options,
        )
        self._widget.param.watch(self._picked, "selection")

    def __panel__(self) -> Any:
        return self._widget

    def show(self, frame: pd.DataFrame, hints: Mapping[str, str] | None = None) -> None:
        """The frame's index holds the keys that `on_pick` hears. `hints` explain columns on hover."""
        titles = list(frame.columns)
        # Fields are numbered, since a user's column name could mean something to Tabulator.
        fields = [title if (i, title) == (0, "swatch") else f"c{i}" for i, title in enumerate(titles)]
        shown = frame.set_axis(fields, axis=1).reset_index(drop=True)
        is_text = {field: not pd.api.types.is_numeric_dtype(shown[field]) for field in fields}
        wide = next(field for field in fields if is_text[field] and field != "swatch")
        widths = {
            field: _width(title, shown[field])
            for field, title in zip(fields, titles, strict=True)
            if field != wide
        }
        self._keys = frame.index
        self._update(
            value=shown,
            selection=[],
            page=1,
            sorters=[sorter for sorter in self._widget.sorters if sorter["field"] in fields],
            titles={
                field: "" if field == "swatch" else str(escape(title))
                for field, title in zip(fields, titles, strict=True)
            },
            header_tooltips={
                field: hints[title]
                for field, title in zip(fields, titles, strict=True)
                if hints and title in hints
            },
            widths=widths,
            formatters={field: _formatter(field, shown[field]) for field in fields},
            
            header_align={field: "left" if is_text[field] else "right" for field in fields},
            css_classes=["one-page"] if len(frame) <= _PAGE_ROWS else [],
        )

    def highlight(self, keys: Sequence[int]) -> None:
        rows = self._keys.get_indexer(list(keys))
        self._update(selection=rows[rows >= 0].tolist())

    def _update(self, **changes: Any) -> None:
        changed = {
            name: value
            for name, value in changes.items()
            if name == "value" or value != getattr(self._widget, name)
        }
        self._is_showing = True
        try:
            self._widget.param.update(**changed)
        finally:
            self._is_showing = False

    def _picked(self, event: Any) -> None:
        if not self._is_showing:
            self._on_pick([int(self._keys[row]) for row in event.new if row < len(self._keys)])


def _formatter(field: str, values: pd.Series) -> Any:
    if field == "swatch":
        return {"type": "color"}
    if pd.api.types.is_numeric_dtype(values):
        decimals = next((n for n in range(3) if (values.dropna().round(n) == values.dropna()).all()), 3)
        return NumberFormatter(format="0,0." + "0" * decimals if decimals else "0,0", nan_format="", null_format="", text_align="right")
    return {"type": "plaintext"}


def _width(title: str, values: pd.Series) -> int:
    if values.name == "swatch":
        return 19
    longest = max((len(str(value)) for value in values.iloc[:_PAGE_ROWS]), default=0)
    return 14 + round(6.6 * min(max(len(title), longest + longest // 4), 22))
