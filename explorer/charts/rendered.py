"""A rendered chart, which can take over the numbers of a later one of the same build.

Swapping one figure for another makes Bokeh walk the whole page on the event loop, and the browser flicker.
"""

from typing import Any

from bokeh.model.util import visit_value_and_its_immediate_references


class Rendered:
    def __init__(self, plot: Any) -> None:
        self.plot = plot
        self._models = [plot]
        self._build: list[Any] = []  # each model's type, the properties that are set, and the models in them
        self._values: list[dict[str, Any]] = []  # its other properties
        numbers = {plot.id: 0}
        for model in self._models:
            links, values = {}, {}
            for name, value in model.properties_with_values(include_defaults=False).items():
                children: list[Any] = []
                if name != "data":
                    visit_value_and_its_immediate_references(value, children.append)
                for child in children:
                    if numbers.setdefault(child.id, len(self._models)) == len(self._models):
                        self._models.append(child)
                # A glyph must never meet data that lacks a column it reads, so columns count as build.
                columns = sorted(value) if name == "data" else getattr(value, "field", None)
                links[name] = [columns, *(numbers[child.id] for child in children)]
                if not children and name not in ("name", "tags"):
                    values[name] = value
            self._build.append((type(model), links))
            self._values.append(values)

    def take_over(self, later: "Rendered") -> bool:
        """Make this chart show what the later one does, if they differ only in plain values."""
        if later._build != self._build:
            return False
        for model, old, new in zip(self._models, self._values, later._values, strict=True):
            changes = {name: value for name, value in new.items() if name != "data" and value != old[name]}
            model.update(**changes, **({"data": dict(new["data"])} if "data" in new else {}))
        self._values = later._values
        return True
