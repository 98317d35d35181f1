"""The page, for `panel serve app.py`."""

from explorer.views.visit import receive_visitor

receive_visitor().servable(title="Cliquescope")
