"""The arguments that name a network file and say how to read it."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from algorithms.progress import Progress
from explorer.files import open_network
from explorer.network import Network


def add_network_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="the network")


def network_from(options: Namespace, progress: Progress) -> Network:
    return open_network(options.file, progress)
