"""Positions for nodes, from the graph alone."""

from algorithms.layout.discs import node_radii
from algorithms.layout.egonet import lay_out_egonet
from algorithms.layout.whole import lay_out

__all__ = ["lay_out", "lay_out_egonet", "node_radii"]
