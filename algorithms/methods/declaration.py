"""What a method is, what it is given, and what a run of it leaves."""

import time
from collections.abc import Callable, Hashable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from types import MappingProxyType
from typing import Any, Self, TypeVar

import numpy as np

from algorithms.graphs.cover import Cover
from algorithms.graphs.graph import Graph
from algorithms.graphs.hierarchy import Level
from algorithms.runtime.arrays import Floats
from algorithms.runtime.memo import Memo
from algorithms.runtime.parameters import Parameter, Switch, settle
from algorithms.runtime.progress import Progress
from algorithms.tracing.event_log import EventLog
from algorithms.tracing.steps import Step

Value = TypeVar("Value")

# For a method that uses weights to list among its parameters. `Method.run` applies it.
DAMPING = Switch(
    name="damp",
    label="damp strong ties",
    help="With tie strength in use, keeps a few huge counts from deciding everything.",
    default=False,
    advanced=True,
)


@dataclass(frozen=True)
class Remedy:
    """A rerun that should answer a notice: changed parameters, or another method."""

    label: str
    parameters: Mapping[str, Any] = field(default_factory=dict)
    method: str | None = None


@dataclass(frozen=True)
class Notice:
    """A warning about a run, in one or two plain sentences."""

    text: str
    remedy: Remedy | None = None


@dataclass(frozen=True)
class Finding:
    """What a method's function returns."""

    cover: Cover
    warnings: tuple[Notice, ...] = ()
    figures: Mapping[str, float] = field(default_factory=dict)  # shown with the run, under these names
    chosen: Mapping[str, float] = field(default_factory=dict)  # values worked out for automatic parameters
    details: Mapping[str, Floats] = field(default_factory=dict)  # arrays for the method's own views
    account: tuple[str, ...] = ()  # how the method came to this cover, a plain sentence each
    variant: str = ""  # what tells an imported or a saved run from others of its method
    levels: tuple[Level, ...] = ()  # a ladder, coarse to fine, if the method gives one
    level: int = 0  # the one that `cover` and `details` are of

    def at_level(self, level: int) -> Self:
        shown = self.levels[level]
        details = {**self.details, "firmness": shown.firmness, "confidence": shown.confidence}
        return replace(
            self, cover=shown.cover, figures={**self.figures, **shown.figures}, details=details, level=level
        )


@dataclass(frozen=True, kw_only=True, eq=False)
class Run(Finding):
    """A finding with all that is needed to repeat it."""

    method: str
    parameters: Mapping[str, Any]
    seed: int
    seconds: float
    is_weighted: bool = False  # whether it used tie strength
    reused_work: bool = False  # whether its seconds leave out work that an earlier run did


@dataclass(frozen=True)
class Context:
    """What a method's function gets beside the graph and its parameters."""

    progress: Progress = field(default_factory=Progress)
    seed: int = 0
    memo: Memo = field(default_factory=Memo)
    event_log: EventLog = field(default_factory=EventLog.blank)  # a run that records gets an empty memo
    offer: Callable[[Finding], None] = lambda finding: None  # hears of each best cover so far
    weighting: str = ""  # what `Method.run` made of the weights, which keeps reused work apart
    computed: dict[Hashable, bool] = field(default_factory=dict)  # by key of `reuse`: whether by this run

    def reuse(self, key: Hashable, compute: Callable[[], Value]) -> Value:
        """`compute()`, unless an earlier run on this graph did. The key holds all that it depends on."""

        def afresh() -> Value:
            self.computed[key] = True
            return compute()

        self.computed.setdefault(key, False)
        return self.memo.get((self.weighting, key), afresh, self.progress)


@dataclass(frozen=True, kw_only=True)
class Method:
    name: str
    title: str
    summary: str  # one sentence on when to use it
    paper: str
    parameters: tuple[Parameter, ...]
    function: Callable[..., Finding]  # (graph, context, **parameters); the graph has an edge
    narrate: Callable[[Graph, Run, EventLog], Iterator[Step]] | None = None  # puts a recorded run in words
    is_random: bool = False
    overlaps: bool = True
    uses_weights: bool = False  # if not, its function never sees any
    weights_note: str = ""  # a short line shown while tie strength is in use; `departures` say more
    departures: tuple[str, ...] = ()  # from the paper, a sentence each

    def run(self, graph: Graph, given: Mapping[str, Any], context: Context) -> Run:
        values = settle(self.parameters, given, self.name)
        start = time.perf_counter()
        arguments, is_weighted = dict(values), self.uses_weights and graph.is_weighted
        is_damped = arguments.pop(DAMPING.name, False)
        if not is_weighted or np.ptp(graph.weights) == 0:  # equal weights give the unweighted result
            graph, weighting = graph.with_weights(None), ""
        else:
            graph, weighting = (graph.damped(), "damped") if is_damped else (graph, "raw")
        context = replace(context, weighting=weighting, computed={})
        if graph.edge_count:
            finding = self.function(graph, context, **arguments)
        else:
            notice = Notice("The network has no edges, so there are no communities to find.")
            finding = Finding(Cover.from_sets(graph.node_count, []), (notice,))
        context.progress.check()
        return Run(
            **vars(finding),
            method=self.name,
            parameters=MappingProxyType(values),
            seed=context.seed,
            seconds=time.perf_counter() - start,
            is_weighted=is_weighted,
            reused_work=not all(context.computed.values()),
        )
