"""Nodes moved until the pull of their edges balances a field that pushes them apart."""

from collections.abc import Callable
from itertools import pairwise

import numpy as np

from algorithms.arrays import Floats, Ints
from algorithms.graph import Graph
from algorithms.kernel import fast_math_kernel
from algorithms.layout.points import Points
from algorithms.louvain import WeightedGraph
from algorithms.progress import Progress
from algorithms.threads import in_threads

Field = Callable[[Points], Points]  # the force on a unit of mass at each node

_MOMENTUM = 0.85
_STEP = 0.7  # as a share of the way to where a node's edges would balance the field
_EDGES_A_THREAD = 500_000
_ONE = np.float32(1)
_CORE = np.float32(1e-4)  # keeps the push between two nodes in one place finite


def springs(graph: Graph) -> WeightedGraph:
    """Nodes of mass 1, each of which shares a weight of 1 among its edges, so that hubs do not bunch up."""
    share = (0.5 / np.maximum(graph.degrees, 1)).astype(np.float32)
    weights = np.repeat(share, graph.degrees) + share[graph.indices]
    return WeightedGraph.of(*graph, weights, np.ones(graph.node_count))


def relax(
    graph: WeightedGraph,
    start: Points,
    field: Field,
    slackness: Floats,
    progress: Progress,
    anchor: float = 0,
) -> Points:
    """One round of damped descent for each value s of `slackness`, ever more gently.

    An edge of weight w and length d pulls with w d / √(1 + d²) where s is 0, as in Noack's LinLog, and with
    w d / (1 + d²), as in t-SNE, where s is 1. A node's step is its force over the stiffness of its edges.
    """
    points, masses = start.astype(np.complex64), graph.masses.astype(np.float32)
    velocities = np.zeros_like(points)
    cuts = np.searchsorted(graph.indptr, np.arange(_EDGES_A_THREAD, len(graph.indices), _EDGES_A_THREAD))
    parts = list(pairwise([0, *cuts.tolist(), graph.node_count]))
    limits = 0.3 * float(np.abs(points).mean()) * np.linspace(1, 0.02, len(slackness)) ** 2
    for slack, limit in zip(slackness.astype(np.float32), limits.astype(np.float32), strict=True):
        arguments = graph, points, field(points) * masses, velocities, slack, np.float32(anchor), limit
        in_threads(lambda part, given=arguments: _accelerate(*given, *part), parts, progress)
        points += velocities
        progress.advance(graph.node_count)
    return points


@fast_math_kernel
def _accelerate(
    graph: WeightedGraph,
    points: Points,
    pushes: Points,
    velocities: Points,
    slack: float,
    anchor: float,
    limit: float,
    first: int,
    last: int,
) -> None:
    for node in range(first, last):
        x, y, stiffness = pushes[node].real, pushes[node].imag, anchor
        for edge in range(np.uint32(graph.indptr[node]), np.uint32(graph.indptr[node + 1])):
            way = points[np.uint32(graph.indices[edge])] - points[node]
            nearness = _ONE / np.sqrt(_ONE + way.real * way.real + way.imag * way.imag)
            pull = graph.weights[edge] * nearness * (_ONE - slack + slack * nearness)
            x, y, stiffness = x + pull * way.real, y + pull * way.imag, stiffness + pull
        gain = _STEP / (stiffness + 1e-9)
        vx = _MOMENTUM * velocities[node].real + gain * x
        vy = _MOMENTUM * velocities[node].imag + gain * y
        brake = limit / max(np.sqrt(vx * vx + vy * vy), limit + 1e-12)
        velocities[node] = complex(vx * brake, vy * brake)


def repulsion(points: Points, charges: Floats, starts: Ints) -> Points:
    """At each point, the sum of charge / distance, directed away from every other point of its run."""
    field = np.empty_like(points)
    _sum_pairs(points.real.copy(), points.imag.copy(), charges, starts, field)
    return field


@fast_math_kernel
def _sum_pairs(xs: Floats, ys: Floats, charges: Floats, starts: Ints, field: Points) -> None:
    for run in range(len(starts) - 1):
        first, last = (
            np.uint64(starts[run]),
            np.uint64(starts[run + 1]),
        )  # unsigned, so that the loop vectorises
        for node in range(first, last):
            x = y = np.float32(0)
            for other in range(first, last):
                dx, dy = xs[node] - xs[other], ys[node] - ys[other]
                push = charges[other] / (dx * dx + dy * dy + _CORE)
                x, y = x + push * dx, y + push * dy
            field[node] = complex(x, y)
