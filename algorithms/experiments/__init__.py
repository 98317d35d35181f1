"""The papers' experiments, rerun on generated networks."""

from algorithms.experiments.experiment import SIZES, Experiment, Plan, Row, Series, Stated, Summary, summarise
from algorithms.experiments.papers import EXPERIMENTS

__all__ = ["EXPERIMENTS", "SIZES", "Experiment", "Plan", "Row", "Series", "Stated", "Summary", "summarise"]
