"""Positions for nodes, from the graph alone."""

from algorithms.layout.discs import node_radii
from algorithms.layout.whole import lay_out

__all__ = ["lay_out", "node_radii"]
