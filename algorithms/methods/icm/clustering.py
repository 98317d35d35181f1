"""k-means on spectral coordinates, with as many clusters as there are eigenvectors."""

import numpy as np

from algorithms.arrays import Floats, Ints
from algorithms.kernel import fast_math_kernel, inline_kernel

MAX_PASSES = 20


@fast_math_kernel
def cluster_points(points: Floats, seed: int) -> Ints:
    """Each point's cluster, or -1.

    Nodes that no leading eigenvector picks out lie at the origin, and would spoil whichever cluster took
    them. One more centre is pinned there to collect them as -1.
    """
    size, width = points.shape
    pivots = pivot_points(points, seed)
    centres = np.empty((len(pivots), width))
    for cluster in range(len(pivots)):
        for axis in range(width):
            centres[cluster, axis] = points[pivots[cluster], axis]
    labels = np.zeros(size, np.int64)
    for done in range(MAX_PASSES):
        if not _assign(points, centres, labels) and done:
            break
        _move_centres(points, labels, centres)
    return labels


@fast_math_kernel
def pivot_points(points: Floats, seed: int) -> Ints:
    """Points of which each is the farthest from the span of those before: one from each clique.

    This is pivoted QR. The seed breaks ties, which are common, so that rounding errors do not.
    """
    size, width = points.shape
    pivots, directions, unexplained = np.empty(width, np.int64), np.empty((width, width)), np.empty(size)
    for point in range(size):
        unexplained[point] = _dot(points, point, points, point)
    for count in range(width):
        pivot, farthest = -1, 1e-9
        for point in range(size):
            distance = unexplained[point] * (1 + 1e-6 * _noise(seed, point))
            if distance > farthest:
                pivot, farthest = point, distance
        if pivot < 0:
            return pivots[:count]
        pivots[count] = pivot
        scale = 1 / np.sqrt(unexplained[pivot])
        for axis in range(width):
            directions[count, axis] = scale * points[pivot, axis]
        for earlier in range(count):
            along = scale * _dot(points, pivot, directions, earlier)
            for axis in range(width):
                directions[count, axis] -= along * directions[earlier, axis]
        for point in range(size):
            unexplained[point] -= _dot(points, point, directions, count) ** 2
    return pivots


@inline_kernel
def _assign(points: Floats, centres: Floats, labels: Ints) -> bool:
    """Give each point its nearest centre, and say whether any changed."""
    half_squares = np.empty(len(centres))
    for cluster in range(len(centres)):
        half_squares[cluster] = _dot(centres, cluster, centres, cluster) / 2
    changed = False
    for point in range(len(points)):
        nearest, best = -1, 0.0
        for cluster in range(len(centres)):
            closeness = _dot(points, point, centres, cluster) - half_squares[cluster]
            if closeness > best + 1e-9:
                nearest, best = cluster, closeness
        changed |= labels[point] != nearest
        labels[point] = nearest
    return changed


@inline_kernel
def _move_centres(points: Floats, labels: Ints, centres: Floats) -> None:
    counts = np.zeros(len(centres), np.int64)
    for point in range(len(points)):
        cluster = labels[point]
        if cluster >= 0:
            counts[cluster] += 1
            weight = 1 / counts[cluster]  # a running mean, so the first point replaces the old centre
            for axis in range(points.shape[1]):
                centres[cluster, axis] += weight * (points[point, axis] - centres[cluster, axis])


@inline_kernel
def _dot(left: Floats, i: int, right: Floats, j: int) -> float:
    total = 0.0
    for axis in range(left.shape[1]):
        total += left[i, axis] * right[j, axis]
    return total


@inline_kernel
def _noise(seed: int, point: int) -> float:
    """A hash in [0, 1)."""
    mixed = (seed * 0x9E3779B1 + point + 1) * 0x2545F4914F6CDD1D
    mixed = (mixed ^ (mixed >> 29)) * 0x2545F4914F6CDD1D
    return ((mixed >> 32) & 0xFFFFFF) / 0x1000000
