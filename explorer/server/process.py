"""What concerns the whole process that serves the page, rather than one visitor."""

import logging
import sys
import threading
import time
import warnings
from functools import cache
from importlib import import_module

from panel.io import with_lock
from panel.reactive import Syncable
from tornado.websocket import WebSocketClosedError

from algorithms.methods import method_named
from algorithms.methods.declaration import Context
from algorithms.runtime.progress import Progress
from explorer.drawing import raster
from explorer.drawing.placed_network import PlacedNetwork
from explorer.library.samples import les_miserables
from explorer.runtime import memory
from explorer.runtime.compiling import ignore_this_thread
from explorer.runtime.jobs import after, idle_seconds
from explorer.runtime.preparing import prepare_in_background

_IDLE_SECONDS = 5.0
_tidying = threading.Lock()


@cache
def prepare_process() -> None:
    """Before the first page is built."""
    prepare_in_background()
    # The event loop gives up the GIL at each socket call, and by default waits 5 ms to get it back.
    sys.setswitchinterval(0.0005)
    memory.keep_collections_short()
    _lock_queued_events()
    logging.getLogger("asyncio").addFilter(_is_news)
    # Neither concerns the user: the browser repeating a model it was sent, and an import of datashader's.
    warnings.filterwarnings("ignore", "reference already known|SOCKS support")


def _lock_queued_events() -> None:
    """Panel handles an event that closely follows a widget's change, and the change, without the
    document's lock. A callback that touches a Bokeh model, as the maps' do, would then fail.
    """
    if hasattr(Syncable, "_event_coroutine"):  # private, so a later Panel may lack it
        Syncable._event_coroutine = with_lock(Syncable._event_coroutine)


@cache
def rehearse_opening() -> None:
    """While the first browser loads the page, load or compile what its map will need."""

    def work() -> None:
        network, progress = les_miserables(), Progress()
        placed = PlacedNetwork.of(network, progress)
        placed.paint(method_named("gce").run(network.graph, {}, Context(progress)).cover).prepared()

    after(0, work)


@cache
def warm_up() -> None:
    """After the first result, load what the next click may need."""

    def work() -> None:
        ignore_this_thread()
        import_module("explorer.charts.common")  # HoloViews takes a second
        raster.warm_up()

    after(0.5, work)  # once the first picture has gone out


def tidy_when_idle() -> None:
    """After a visitor has left. It waits for a lull, as everything stops meanwhile."""

    def work() -> None:
        while idle_seconds() < _IDLE_SECONDS:
            time.sleep(1)
        _tidying.release()
        memory.collect_everything()

    if _tidying.acquire(blocking=False):
        after(_IDLE_SECONDS, work)


def _is_news(record: logging.LogRecord) -> bool:
    """A tab that closes while a message is on its way is no error."""
    return not (record.exc_info and isinstance(record.exc_info[1], WebSocketClosedError))
