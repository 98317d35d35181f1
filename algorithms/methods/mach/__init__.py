"""MACH: clique-guided agglomeration by modularity."""

import time

from algorithms.graphs.cover import Cover
from algorithms.graphs.graph import Graph
from algorithms.methods.declaration import DAMPING, Context, Finding, Method
from algorithms.methods.mach.disjoint_cliques import CLIQUE_FINDERS
from algorithms.methods.mach.merging import merge_greedily
from algorithms.methods.mach.recording import record_run
from algorithms.methods.mach.rules import RULES
from algorithms.methods.mach.story import narrate
from algorithms.runtime.parameters import Choice
from algorithms.tracing.steps import weighted_name


def mach(graph: Graph, context: Context, *, cliques: str, merge: str) -> Finding:
    """Split the graph into disjoint cliques, then merge them while that raises Q = Σ (e_ii − a_i²).

    The merge rule only orders the merges: Q always moves by the true ΔQ = 2 (e_ij − a_i a_j). On a weighted
    graph e and a are shares of the total weight.

    Palsetia, Patwary, Hendrix, Agrawal and Choudhary, "Clique guided community detection", 2014.
    """
    progress = context.progress
    start = time.perf_counter()
    groups = context.reuse(("mach cliques", cliques), lambda: CLIQUE_FINDERS[cliques](graph, progress))
    cliques_found = time.perf_counter()
    merges = merge_greedily(graph, groups, RULES[merge], progress, "Merging communities")
    score = weighted_name("modularity", graph.is_weighted, context.weighting == "damped")
    figures = {
        f"{score} after cliques": float(merges.modularity[0]),
        f"{score} at the end": float(merges.modularity[-1]),
        "seconds for cliques": cliques_found - start,
        "seconds for merging": time.perf_counter() - cliques_found,
    }
    if context.event_log.is_on:
        record_run(graph, groups, merges, context)
    return Finding(Cover.from_labels(merges.labels), figures=figures)


METHOD = Method(
    name="mach",
    title="MACH: merge by modularity",
    summary="Merges cliques: a fast first look at a large network.",
    paper="Palsetia, Patwary, Hendrix, Agrawal and Choudhary (2014), Clique guided community detection",
    parameters=(
        Choice(
            name="cliques",
            label="starting cliques",
            help="Cliques give a head start; none starts from single nodes.",
            default="mach",
            options={
                "mach": "MACH: largest first",
                "bkd": "BKD: first found",
                "tomd": "TOMD: by pivot",
                "none": "None",
            },
        ),
        Choice(
            name="merge",
            label="merge rule",
            help="CNM lets large groups snowball; the rest hold them back.",
            default="dda",
            options={
                "cnm": "CNM: largest gain",
                "wt": "WT: like sizes first",
                "dda": "DDA: gain per degree",
                "dda-m1": "DDA-M1: gain per link",
                "dda-m2": "DDA-M2: both sizes count",
                "ly": "LY: few neighbours first",
            },
        ),
        DAMPING,
    ),
    function=mach,
    narrate=narrate,
    uses_weights=True,
    overlaps=False,
    weights_note="Tie strength is an extension.",
    departures=(
        "The default rule is DDA, though the paper's Algorithm 4 merges by plain ΔQ, which is CNM here.",
        "DDA is read as ΔQ over the smaller sum of degrees, where the paper says “number of links”.",
        "The paper only sketches WT, LY, DDA-M1 and DDA-M2, so their formulas are readings.",
        "Cliques are chosen by degrees in the whole network, not in what is left of it.",
        "Tie strength is an extension: ΔQ then adds up weights, and the starting cliques ignore them.",
    ),
)
