"""Maximal cliques in bounded memory: all of them, or the few that the coverage heuristic keeps."""

from algorithms.cliques.listing import maximal_cliques
from algorithms.cliques.seeds import Seeds, clique_seeds, without_repeats

__all__ = ["Seeds", "clique_seeds", "maximal_cliques", "without_repeats"]
