"""The network in a table, whichever way it is laid out."""

from algorithms.errors import InputError
from explorer.files.draft import Draft
from explorer.files.options import ReadOptions
from explorer.files.tables.edge_list import (
    is_adjacency_list,
    read_adjacency_list,
    read_edge_list,
    read_nominations,
)
from explorer.files.tables.header import find_header
from explorer.files.tables.matrix import read_matrix
from explorer.files.tables.table import Table


def network_in(table: Table, options: ReadOptions) -> Draft:
    if not len(table):
        raise InputError("The file holds nothing but comments and empty rows.")
    is_edge_list = bool(options.source or options.target)
    if not is_edge_list and (matrix := read_matrix(table)):
        return matrix
    header = find_header(table, options)
    if not is_edge_list and not header.names and is_adjacency_list(table):
        return read_adjacency_list(table)
    if not is_edge_list and (nominations := read_nominations(header)):
        return nominations
    return read_edge_list(header, options)
