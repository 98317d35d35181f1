"""Overlapping community detection for networkx graphs and scipy matrices."""

from algorithms.api import detect, generate, score
from algorithms.errors import InputError

__all__ = ["InputError", "detect", "generate", "score"]
