"""Say what a network file holds and how it was read."""

import json
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence

from explorer.cli.reading import add_network_arguments, network_from
from explorer.cli.terminal import with_progress


def configure(parser: ArgumentParser, words: Sequence[str]) -> None:
    add_network_arguments(parser)
    parser.add_argument("--json", action="store_true", help="print one JSON object")


def run(options: Namespace) -> None:
    network = with_progress(lambda progress: network_from(options, progress))
    graph, report = network.graph, network.report
    if options.json:
        counts = {"nodes": graph.node_count, "edges": graph.edge_count}
        print(json.dumps({**counts, **report.facts, "notes": report.notes}))
    else:
        print(
            f"{network.name}: {graph.node_count:,} nodes, {graph.edge_count:,} edges", *report.notes, sep="\n"
        )
