"""A large component, from coarse to fine along Louvain's levels, under t-SNE's forces on a mesh.

The levels only give the start. The last rounds know nothing of them, so groups that edges do not hold dissolve.
"""

from functools import partial

import numpy as np

from algorithms.arrays import Floats, Ints
from algorithms.graph import Graph
from algorithms.layout.forces import relax
from algorithms.layout.springs import springs
from algorithms.layout.mesh import Mesh
from algorithms.layout.points import Points, scatter, standardised
from algorithms.layout.small import place_small
from algorithms.louvain import WeightedGraph, contract, louvain_levels
from algorithms.progress import Progress

_CELL = 0.6
_SPACING = 0.15
_PUSH = 1.0
_LEAST_ROUNDS, _MOST_ROUNDS = 50, 250
_BUDGET = 4e8


def place_large(graph: Graph, share: float, random: np.random.Generator, progress: Progress) -> Points:
    """A connected graph round the origin with a root-mean-square radius of 1, on a share of the budget."""
    levels = louvain_levels(graph, progress, int(random.integers(2**31)))
    graphs, parents = [springs(graph, np.ones(graph.node_count), progress)], _parents(levels)
    for parent in parents:
        graphs.append(contract(graphs[-1], parent, progress))
    coarse = graphs.pop()
    points = standardised(
        place_small(coarse, np.array([0, coarse.node_count]), random, progress),
        np.array([0, coarse.node_count]),
    )
    rounds = [_rounds(level, share) for level in graphs]
    progress.begin("Placing nodes", sum(r * g.node_count for r, g in zip(rounds, graphs, strict=True)))
    for fine, parent, count in reversed(list(zip(graphs, parents, rounds, strict=True))):
        room = np.sqrt(coarse.masses / graph.node_count).astype(np.float32)
        points = points[parent] + room[parent] * scatter(fine.node_count, random)
        points *= _SPACING * fine.node_count**0.5
        field = partial(_repulsion, fine.masses.astype(np.float32))
        points = relax(fine, points, field, np.ones(count), progress)
        coarse, points = fine, standardised(points, np.array([0, fine.node_count]))
    return points


def _parents(levels: list[Ints]) -> list[Ints]:
    """For each level, its community of every member of the level below."""
    parents = [levels[0]]
    for finer, coarser in zip(levels, levels[1:], strict=False):
        parents.append(np.empty(finer.max() + 1, dtype=np.int32))
        parents[-1][finer] = coarser
    return parents


def _rounds(graph: WeightedGraph, share: float) -> int:
    cost = len(graph.indices) + 20 * graph.node_count
    return int(np.clip(share * _BUDGET / cost, _LEAST_ROUNDS, _MOST_ROUNDS))


def _student(squares: Floats) -> Floats:
    return 1 / (1 + squares)


def _repulsion(masses: Floats, points: Points, now: int) -> Points:
    """Minus the gradient of log Z, where Z sums 1 / (1 + d²) over all pairs."""
    mesh = Mesh.over(points, _CELL)
    grid = mesh.masses(points, masses)
    potential = mesh.convolved(grid, _student)
    potential *= _PUSH * grid.sum() / (2 * (grid * potential).sum())
    return mesh.downhill(potential, points)
