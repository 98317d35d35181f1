"""Bytes in, networks out."""

from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.csv

from algorithms.graph import Graph
from algorithms.progress import Progress
from explorer.network import Network


def open_network(path: Path, progress: Progress) -> Network:
    """Read a space-separated edge list."""
    progress.begin("Reading")
    table = pyarrow.csv.read_csv(
        path,
        pyarrow.csv.ReadOptions(column_names=["source", "target"]),
        pyarrow.csv.ParseOptions(delimiter=" "),
        pyarrow.csv.ConvertOptions(column_types={"source": pa.string(), "target": pa.string()}),
    )
    ends = pa.chunked_array(table["source"].chunks + table["target"].chunks).combine_chunks()
    coded = ends.dictionary_encode()
    ids = coded.dictionary.to_pylist()
    return Network(path.name, Graph.from_edges(len(ids), *np.split(coded.indices.to_numpy(), 2)), ids)
