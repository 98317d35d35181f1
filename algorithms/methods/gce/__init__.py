"""Greedy Clique Expansion.

Maximal cliques of at least k nodes are the seeds. Largest first, each takes in the neighbour that most raises

    F = k_in / (k_in + k_out)^α

until none does, and is kept unless it lies within a distance ε of a community that was kept before.
On a weighted graph the k are sums of weights, which extends the paper.

Lee, Reid, McDaid and Hurley, "Detecting highly overlapping community structure by greedy clique expansion",
SNA-KDD 2010.
"""

from algorithms.cliques import clique_seeds, maximal_cliques
from algorithms.graphs.cover import Cover
from algorithms.graphs.graph import Graph
from algorithms.methods.declaration import DAMPING, Context, Finding, Method, Notice
from algorithms.methods.gce import events
from algorithms.methods.gce.expansion import expand_seeds
from algorithms.methods.gce.hubs import parted_from_hubs
from algorithms.methods.gce.story import narrate
from algorithms.methods.local_fitness import notices
from algorithms.methods.renumbering import on_renumbered
from algorithms.runtime.parameters import Number, Switch


def gce(
    graph: Graph,
    context: Context,
    *,
    k: int,
    alpha: float,
    epsilon: float,
    abandon: float | None,
    phi: float,
    cch: bool,
) -> Finding:
    seeds, warnings = context.reuse(
        ("gce seeds", k, phi, cch), lambda: _find_seeds(graph, context, k, phi, cch)
    )
    chosen = {"abandon": epsilon} if abandon is None else {}
    abandon = epsilon if abandon is None else abandon
    cover, tried = expand_seeds(graph, seeds, alpha, epsilon, abandon, context)
    warnings += notices.swallowing(graph, cover, alpha)
    if tried < len(seeds):
        warnings += (notices.seeds_left(len(seeds) - tried, alpha),)
    return Finding(cover, warnings, figures={"seeds": len(seeds)}, chosen=chosen)


def _find_seeds(
    graph: Graph, context: Context, k: int, phi: float, cch: bool
) -> tuple[Cover, tuple[Notice, ...]]:
    warnings: tuple[Notice, ...] = ()
    seeds = None if cch else maximal_cliques(graph, k, context.progress)
    if seeds is None:
        seeds, greedy_roots = clique_seeds(graph, k, phi, context.progress)
        if not cch:
            warnings += (notices.TOO_MANY_CLIQUES,)
        if greedy_roots:
            warnings += (notices.greedy_seeds(greedy_roots),)
    if len(seeds) == 0:
        warnings += (notices.no_cliques(graph, k, context.progress),)
    return parted_from_hubs(graph, seeds), warnings


METHOD = Method(
    name="gce",
    title="Greedy Clique Expansion",
    summary="Grows cliques into overlapping communities: a fast first choice wherever friends share friends.",
    paper="Lee, Reid, McDaid and Hurley (2010), Detecting highly overlapping community structure by greedy "
    "clique expansion",
    parameters=(
        notices.ALPHA,
        Number(
            name="k",
            symbol="k",
            label="smallest seed",
            help="Lower it to find small groups, raise it for firm ones.",
            default=4,
            bounds=(2, 1000),
            usual=(3, 10),
            step=1,
        ),
        Number(
            name="epsilon",
            symbol="ε",
            label="minimum distance",
            help="Raise it if communities look too much alike.",
            default=0.4,
            bounds=(0, 1),
            usual=(0, 0.95),
            step=0.05,
        ),
        Number(
            name="abandon",
            symbol="Δ",
            label="abandon distance",
            help="Raise it to drop look-alike seeds sooner; automatic is ε.",
            default=None,
            bounds=(0, 1),
            usual=(0, 0.95),
            step=0.05,
            advanced=True,
        ),
        Number(
            name="phi",
            symbol="φ",
            label="seed novelty",
            help="Raise it for fewer seeds and a faster run.",
            default=0.25,
            bounds=(0, 0.95),
            step=0.05,
            advanced=True,
        ),
        Switch(
            name="cch",
            label="thin the seeds",
            help="Switch off to grow every clique, which is much slower.",
            default=True,
            advanced=True,
        ),
        DAMPING,
    ),
    function=on_renumbered(gce, events.NODE_IN_A),
    narrate=narrate,
    uses_weights=True,
    weights_note="Tie strength is an extension.",
    departures=(
        "ε is 0.4, where the paper names 0.25 and 0.6: the authors' program drops at an overlap of 0.6.",
        "Thinning counts all seeds kept so far, also those of the same size.",
        "A seed grows without its hubs, the nodes with over 1,000 neighbours and ten times the mean.",
        "Where there are too many cliques to search, seeds are grown greedily, with a warning.",
        "Tie strength is an extension: fitness then adds up weights, and seeds are still cliques.",
    ),
)
