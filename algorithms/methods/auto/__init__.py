"""`auto`: a ladder of covers, coarse to fine, each tested against chance by one statistical model.

The level shown first is what the methods agree on (`voting`), unless the model's own best cover (`circles`)
has the same scale, or leaves nothing to explain (`residue`).
"""

import math
from functools import partial
from typing import NamedTuple

import numpy as np

from algorithms.graphs.cover import Cover
from algorithms.graphs.graph import Graph
from algorithms.graphs.hierarchy import Level
from algorithms.methods.auto import account, circles, ladder
from algorithms.methods.auto.candidates import gather, model_for, side_by_side
from algorithms.methods.auto.ladder import Rung
from algorithms.methods.auto.model import Fitted, Model, without_isolates
from algorithms.methods.auto.model.moves import firmness
from algorithms.methods.auto.pool import Pool
from algorithms.methods.auto.residue import leaves_nothing
from algorithms.methods.auto.scales import LEIDEN
from algorithms.methods.auto.story import narrate
from algorithms.methods.auto.voting import vote
from algorithms.methods.declaration import Context, Finding, Method, Notice, Remedy
from algorithms.methods.renumbering import FEWEST_NODES, renumber
from algorithms.partitions.contraction import WeightedGraph
from algorithms.runtime.arrays import Ints
from algorithms.runtime.progress import Progress

SCORE = "model score"
CONVINCING = math.log(100)  # odds of a hundred to one against chance
LEAST_EXPLAINED = 0.1  # of the score of the model's cover, for the vote to be shown first
LIKE_SIZES = 1.1  # two covers whose usual sizes are within this factor show the same scale
LIKE_SCORES = 0.99  # of the vote's, for the model's cover to be as good; a sketch is only roughly fitted

NOTHING_FOUND = Notice(
    "No communities explain this network better than chance does, given its degrees.",
    Remedy("Divide it anyway with Leiden", method="leiden"),
)
WEAK = Notice("These communities explain the network hardly better than chance does, given its degrees.")
UNSCORED = Notice("This is a first guess by Leiden, not yet tested against chance.")


class _Copy(NamedTuple):
    """The graph that is searched: damped, without isolated nodes and, if large, renumbered."""

    graph: Graph
    originals: Ints
    original_count: int

    @classmethod
    def of(cls, graph: Graph, progress: Progress) -> "_Copy":
        linked, originals = without_isolates(graph.damped())
        if linked.node_count >= FEWEST_NODES:
            linked, before, _ = renumber(linked, progress)
            originals = originals[before]
        return cls(linked, originals, graph.node_count)

    def restore(self, cover: Cover) -> tuple[Cover, Ints, Ints]:
        """On the original nodes and largest first, with where each community and each member came from."""
        order, members = np.argsort(-cover.sizes, kind="stable"), self.originals[cover.members]
        entries = np.argsort(np.argsort(order)[cover.owners] << 32 | members)
        return Cover(cover.take(order).starts, members[entries], self.original_count), order, entries


def auto(graph: Graph, context: Context) -> Finding:
    progress, seed = context.progress, context.seed
    copy = _Copy.of(graph, progress)
    progress.begin("Grouping nodes")
    leiden = LEIDEN.partition(WeightedGraph.from_graph(copy.graph), seed, progress)
    context.offer(Finding(copy.restore(leiden)[0], (UNSCORED,)))

    model = model_for(copy.graph, leiden, progress)
    candidates = gather(copy.graph, leiden, model, seed)
    progress.begin("Taking a vote")
    agreed = vote(copy.graph, candidates.voters, progress)
    voted = model.fit(agreed if ladder.divides(copy.graph, agreed) else agreed.take(np.arange(0)))
    contenders = circles.ranked(candidates.sketches)
    reason = _reason(copy.graph, model, voted, contenders[0].fitted, seed)

    leading = voted if reason == account.WIDER_GROUPS else contenders[0].fitted
    if ladder.beats_chance(leading):
        context.offer(Finding(copy.restore(leading.cover)[0], _doubts(leading), {SCORE: leading.score}))
    ballot = {account.VOTE: agreed} if len(agreed) else {}
    if reason != account.WIDER_GROUPS:
        contenders = circles.search_on(contenders, ballot, model, seed, reason == account.NO_AGREEMENT)
        reason = _reason(copy.graph, model, voted, contenders[0].fitted, seed)  # it may have gone finer

    finest = model.fit(contenders[0].fitted.cover)  # afresh, so that its score is that of `model_score`
    favourites, others = [Rung(account.MODEL, finest)], {s.name: c for s, c in candidates.partitions.items()}
    if reason == account.WIDER_GROUPS:
        favourites.insert(0, Rung(account.VOTE, voted))
    else:
        others |= ballot
    is_complete = reason != account.WIDER_GROUPS and leaves_nothing(model, finest, seed)
    covers = [*candidates.partitions.values(), candidates.cliques, *(c.fitted.cover for c in contenders)]
    pool = Pool(covers, progress)
    others = ladder.reproducible(copy.graph, others, pool, is_complete)
    rungs = ladder.choose(model, favourites, others)
    told = account.of_weights(copy.graph, model.graph) + account.of_search(contenders[0])
    if not rungs:
        nothing, details = Cover.from_sets(graph.node_count, []), {"firmness": np.zeros(0)}
        return Finding(nothing, (NOTHING_FOUND,), {SCORE: 0.0}, details=details, account=told)

    first, rungs = rungs[0], sorted(rungs, key=lambda rung: rung.count)
    tasks = {rung: partial(_level, copy, model, pool, rung.fitted) for rung in rungs}
    levels = tuple(side_by_side("Weighing memberships", tasks, progress).values())
    told = account.of_ladder(rungs, first, reason) + told
    finding = Finding(levels[0].cover, _doubts(first.fitted), account=told, levels=levels)
    return finding.at_level(rungs.index(first))


def _reason(graph: Graph, model: Model, voted: Fitted, finest: Fitted, seed: int) -> str:
    """Why the vote, or else the model's cover, is to be shown first."""
    if not ladder.beats_chance(voted) or voted.score < LEAST_EXPLAINED * finest.score:
        return account.NO_AGREEMENT
    if finest.score < LIKE_SCORES * voted.score or not ladder.beats_chance(finest):
        return account.WIDER_GROUPS
    if leaves_nothing(model, finest, seed):
        return account.NOTHING_LEFT
    smaller, larger = sorted(map(ladder.usual_size, (voted.cover, finest.cover)))
    is_better_drawn = larger < LIKE_SIZES * smaller and not graph.is_weighted  # the model is blind to weights
    return account.SAME_SCALE if is_better_drawn else account.WIDER_GROUPS


def _level(copy: _Copy, model: Model, pool: Pool, fitted: Fitted, progress: Progress) -> Level:
    cover, order, entries = copy.restore(fitted.cover)
    firm, confidence = firmness(model.beside(progress), fitted), ladder.confidence(fitted.cover, pool)
    return Level(cover, firm[entries], confidence[order], {SCORE: fitted.score})


def _doubts(fitted: Fitted) -> tuple[Notice, ...]:
    return (WEAK,) if fitted.score < CONVINCING else ()


METHOD = Method(
    name="auto",
    title="Automatic",
    summary="Start here if unsure: it finds groups at several scales, and shows first those most agreed on.",
    paper="Builds on McDaid and Hurley (2010); Ball, Karrer and Newman (2011); Yang and Leskovec (2013)",
    parameters=(),
    function=auto,
    narrate=narrate,
    is_random=True,
    uses_weights=True,
    weights_note="Tie strength is always damped.",
    departures=(
        "It follows no one paper: the vote, the ladder and the choice of the first level are our own.",
        "Tie strength is always damped. The model sees no weights: only all ties, or the strong ones.",
    ),
)
