"""The six ways to order merges. Each ranks a pair by ΔQ / (smaller size ** a × larger size ** b)."""

from typing import NamedTuple

# What a community's size counts.
NODES = 0
DEGREE = 1  # the ends of edges at its nodes
LINKS = 2  # the edges at its nodes, so that one inside it counts once
NEIGHBOURS = 3  # the communities next to it


class Rule(NamedTuple):
    measure: int
    smaller_power: float  # a; it must be 0 for NEIGHBOURS, the one measure that can fall
    larger_power: float  # b


RULES = {
    "cnm": Rule(DEGREE, 0.0, 0.0),
    "wt": Rule(NODES, -1.0, 1.0),
    "dda": Rule(DEGREE, 1.0, 0.0),
    "dda-m1": Rule(LINKS, 1.0, 0.0),
    "dda-m2": Rule(LINKS, 0.5, 0.5),
    "ly": Rule(NEIGHBOURS, 0.0, 1.0),
}
