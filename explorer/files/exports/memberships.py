"""A row for each membership, then one for each node that is in no community."""

import csv
import io
import re
from collections.abc import Iterator
from typing import Any

import numpy as np

from algorithms.errors import InputError
from explorer.files.exports.outcome import Outcome
from explorer.files.values import defused

_MOST_ROWS = 1 << 20
_NEEDS_ESCAPE = re.compile(r"[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")


def write_csv(result: Outcome) -> bytes:
    """With a byte-order mark, without which Excel garbles accents."""
    text = io.StringIO()
    rows = ([defused(cell) if isinstance(cell, str) else cell for cell in row] for row in _rows(result))
    csv.writer(text, quoting=csv.QUOTE_NONNUMERIC).writerows(rows)
    return text.getvalue().encode("utf-8-sig")


def write_workbook(result: Outcome) -> bytes:
    import openpyxl
    from openpyxl.cell import WriteOnlyCell

    cover = result.run.cover
    if len(cover.members) + np.count_nonzero(cover.by_node.sizes == 0) >= _MOST_ROWS:
        raise InputError(
            f"The memberships need more than the {_MOST_ROWS:,} rows of a sheet; export them as CSV."
        )
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet("Memberships")
    sheet.freeze_panes = "A2"

    def as_text(text: str) -> Any:
        cell = WriteOnlyCell(sheet, _NEEDS_ESCAPE.sub(lambda found: f"_x{ord(found[0]):04X}_", text))
        cell.data_type = "s"  # openpyxl would take "=1+1" for a formula
        if defused(text) != text:
            cell.quotePrefix = True  # and so would Excel, once the cell was edited
        return cell

    for row in _rows(result):
        sheet.append([as_text(cell) if isinstance(cell, str) else cell for cell in row])
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()


def _rows(result: Outcome) -> Iterator[tuple[Any, ...]]:
    network, cover = result.network, result.run.cover
    unassigned = np.flatnonzero(cover.by_node.sizes == 0).tolist()
    nodes, owners, gap = cover.members.tolist() + unassigned, cover.owners.tolist(), [None] * len(unassigned)
    columns: dict[str, list[Any]] = {"node": [network.ids[node] for node in nodes]}
    if network.labels is not None:
        columns["label"] = [network.labels[node] for node in nodes]
    columns["community"] = [owner + 1 for owner in owners] + gap
    if result.names is not None:
        columns["community name"] = [result.names[owner] for owner in owners] + gap
    if "firmness" in result.run.details:
        columns["firmness"] = result.run.details["firmness"].astype(float).round(4).tolist() + gap
    yield tuple(columns)
    yield from zip(*columns.values(), strict=True)
