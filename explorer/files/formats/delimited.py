"""Edge lists, adjacency lists and matrices in delimited text; SNAP, KONECT and STRING are among them."""

import re
from dataclasses import replace

import numpy as np

from explorer.files.draft import Draft
from explorer.files.source import Source
from explorer.files.tables.delimited import SEPARATORS, read_table
from explorer.files.tables.edge_list import read_adjacency_list
from explorer.files.tables.network import network_in

_COLON_ROWS = re.compile(rb"([^\s:]+:(,?[ \t]+[^\s,]+)*+ *\n+){2,}+")  # "ana: bo, cy"


def read(source: Source) -> Draft:
    has_colons = _COLON_ROWS.fullmatch(source.data[:2000].rpartition(b"\n")[0] + b"\n")
    if has_colons:
        source = replace(source, data=re.sub(rb"[:,](?=\s|$)", b" ", source.data))
    table, dialect = read_table(source)
    draft = (
        read_adjacency_list(table, source.progress)
        if has_colons or source.ending == ".adjlist"
        else network_in(table, source.options, source.progress)
    )
    separator = SEPARATORS.get(dialect.separator, dialect.separator)
    draft.format = f"{separator}-separated {draft.format}"
    draft.facts["separator"] = separator
    if konect := re.match(rb"% *(sym|asym|bip)\b", source.data):
        draft.format = "KONECT edge list"
        if konect[1] == b"bip":
            _separate_modes(draft)
    return draft


def _separate_modes(draft: Draft) -> None:
    """KONECT numbers each side of a bipartite network from 1, so equal numbers are different nodes."""
    left, draft.sources = np.unique(draft.sources, return_inverse=True)
    right, targets = np.unique(draft.targets, return_inverse=True)
    draft.targets = targets + len(left)
    draft.ids = [f"L{draft.ids[node]}" for node in left] + [f"R{draft.ids[node]}" for node in right]
    draft.notes.append("The network has two modes, whose ids are prefixed with L and R.")
