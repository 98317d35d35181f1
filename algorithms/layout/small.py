"""Small components, all at once, with every pair of nodes repelling exactly."""

import numpy as np

from algorithms.arrays import Ints
from algorithms.graph import Graph
from algorithms.layout.forces import relax, repulsion
from algorithms.layout.hops import sketch
from algorithms.layout.points import Points, run_means, standardised
from algorithms.louvain import WeightedGraph
from algorithms.progress import Progress

_ROUNDS = 400
_BUDGET = 6e9  # in pairs of nodes
_PAIRS_A_NODE, _PAIRS_AN_EDGE = 100, 10  # what else a round costs
_CHARGE = 0.5
_GRAVITY = 0.1
_SLACK = 0.5


def affordable_rounds(graph: WeightedGraph, starts: Ints, wanted: int, budget: float) -> int:
    pairs = (np.diff(starts) ** 2).sum()
    cost = pairs + _PAIRS_A_NODE * graph.node_count + _PAIRS_AN_EDGE * len(graph.indices)
    return min(wanted, int(budget / cost))


def place_small(
    graph: WeightedGraph, starts: Ints, random: np.random.Generator, progress: Progress
) -> Points:
    """Each component, a run of `starts`, round the origin with a root-mean-square radius of 1."""
    sizes = np.repeat(np.diff(starts), np.diff(starts))
    reach = (_CHARGE * np.sqrt(sizes)).astype(np.float32)
    charges = (graph.masses / (sizes * run_means(graph.masses, starts))).astype(np.float32)

    def field(points: Points) -> Points:
        return repulsion(points, charges, starts) - _GRAVITY * points / reach**2

    rounds = affordable_rounds(graph, starts, _ROUNDS, _BUDGET)
    start = sketch(Graph(graph.indptr, graph.indices), starts, random, progress) * reach
    progress.begin("Placing nodes", rounds * graph.node_count)
    points = relax(graph, start, field, np.linspace(0, 1, rounds), progress)
    return standardised(points, starts)
