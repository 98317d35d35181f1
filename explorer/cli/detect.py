"""Find communities and write one a line, ids separated by tabs."""

import json
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from pathlib import Path

from algorithms.method import Run
from algorithms.progress import Progress
from explorer.cli.flags import add_method_arguments, method_values, run_method
from explorer.cli.reading import add_network_arguments, network_from
from explorer.cli.terminal import warn, with_progress
from explorer.network import Network


def configure(parser: ArgumentParser, words: Sequence[str]) -> None:
    add_network_arguments(parser)
    add_method_arguments(parser, words)
    parser.add_argument("--output", type=Path, metavar="OUT", help="write here instead of to stdout")
    parser.add_argument("--json", action="store_true", help="print the run as one JSON object")


def run(options: Namespace) -> None:
    def detect(progress: Progress) -> tuple[Network, Run]:
        network = network_from(options, progress)
        return network, run_method(options, network, progress)

    method_values(options)
    network, result = with_progress(detect)
    for notice in result.warnings:
        warn(notice.text)
    communities = [[network.ids[node] for node in members.tolist()] for members in result.cover]
    text = "".join("\t".join(members) + "\n" for members in communities)
    if options.output:
        options.output.write_text(text, encoding="utf-8")
    if options.json:
        print(
            json.dumps(
                {"seconds": result.seconds, "figures": dict(result.figures), "communities": communities}
            )
        )
    elif not options.output:
        sys.stdout.write(text)
