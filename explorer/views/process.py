"""What is done once in a process that serves the page."""

import gc
import logging
import sys
import warnings
from functools import cache
from importlib import import_module

from tornado.websocket import WebSocketClosedError

from explorer.compiling import ignore_this_thread
from explorer.drawing import raster
from explorer.jobs import after


@cache
def prepare_process() -> None:
    """Before the first page is built."""
    # The event loop gives up the GIL at each socket call, and by default waits 5 ms to get it back.
    sys.setswitchinterval(0.0005)
    gc.freeze()  # or each full collection stalls the loop to walk all that has been imported
    logging.getLogger("asyncio").addFilter(_is_news)
    # Neither concerns the user: the browser repeating a model it was sent, and an import of datashader's.
    warnings.filterwarnings("ignore", "reference already known|SOCKS support")


@cache
def warm_up() -> None:
    """After the first result, load what the next click may need."""

    def work() -> None:
        ignore_this_thread()
        import_module("explorer.charts.common")  # HoloViews takes a second
        raster.warm_up()

    after(0.5, work)  # once the first picture has gone out


def _is_news(record: logging.LogRecord) -> bool:
    """A tab that closes while a message is on its way is no error."""
    return not (record.exc_info and isinstance(record.exc_info[1], WebSocketClosedError))
