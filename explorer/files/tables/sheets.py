"""The sheets of an Excel workbook as tables."""

import datetime
import io
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

import openpyxl

from algorithms.errors import Cancelled, InputError
from explorer.files import limits
from explorer.files.source import Source
from explorer.files.tables.table import Table
from explorer.files.values import to_text

_ESCAPE = re.compile(r"_x(00[01][0-9A-F]|005F|FFF[EF])_")  # how a workbook stores a control character


class Sheets:
    def __init__(self, source: Source) -> None:
        self._progress = source.progress
        self._progress.begin("Opening the workbook")
        with _refusing_damage():
            self._book = openpyxl.load_workbook(io.BytesIO(source.data), read_only=True, data_only=True)
        sheets = self._book.worksheets
        self.names: list[str] = [sheet.title for sheet in sheets]
        self.visible: list[str] = [sheet.title for sheet in sheets if sheet.sheet_state == "visible"]

    def table(self, name: str) -> Table:
        with _refusing_damage():
            rows = list(self._rows(self._book[name]))
        # A sheet has no short rows, only blank cells, and its table need not start in column A.
        width = max((len(cells) for _, cells in rows), default=0)
        margin = min((next(n for n, cell in enumerate(cells) if cell) for _, cells in rows), default=0)
        limits.CELLS.check(width * len(rows))
        padded = ((number, cells[margin:] + [""] * (width - len(cells))) for number, cells in rows)
        return replace(Table.from_rows(padded), unit="Row")

    def _rows(self, sheet: Any) -> Iterator[tuple[int, list[str]]]:
        self._progress.begin("Reading", sheet.max_row or 0)
        sheet.reset_dimensions()  # some writers state them wrongly
        for number, cells in enumerate(sheet.iter_rows(), 1):
            self._progress.advance()
            if number > 1 << 20:
                raise ValueError("more rows than a sheet can have")
            texts = [_shown(cell) for cell in cells]
            while texts and not texts[-1]:
                texts.pop()
            if texts:
                yield number, texts


def _shown(cell: Any) -> str:
    value = cell.value
    if isinstance(value, str):
        return _ESCAPE.sub(lambda escape: chr(int(escape[1], 16)), value)
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return value.date().isoformat()
    if type(value) is int and re.fullmatch("00+", cell.number_format or ""):
        return str(value).zfill(len(cell.number_format))
    return to_text(value)


@contextmanager
def _refusing_damage() -> Iterator[None]:
    try:
        with warnings.catch_warnings(
            action="ignore"
        ):  # about styles and extensions, which do not matter here
            yield
    except (InputError, Cancelled, MemoryError):
        raise
    except Exception:  # openpyxl raises errors of many kinds on a damaged file
        raise InputError(
            "The file is a damaged Excel workbook, or another kind of Office document."
        ) from None
