"""Overlapping community detection for networkx graphs and scipy matrices."""

from algorithms.api import detect
from algorithms.errors import InputError

__all__ = ["InputError", "detect"]
