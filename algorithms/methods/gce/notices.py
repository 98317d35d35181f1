"""What GCE says when its result needs explaining, and the rerun that it offers."""

from algorithms.cover import Cover
from algorithms.graph import Graph
from algorithms.method import Notice, Remedy
from algorithms.parameters import Number

ALPHA = Number(
    name="alpha",
    symbol="α",
    label="resolution",
    help="Raise it for smaller communities, lower it for larger.",
    default=1.0,
    bounds=(0.05, 10),
    usual=(0.5, 2),
    step=0.05,
)
_SWALLOWED_SHARE = 0.8  # of all edge ends, so that stray pairs and lone nodes do not hide it

TOO_MANY_CLIQUES = Notice(
    "There are too many cliques to grow them all, so they were thinned after all.",
    Remedy("Thin the seeds", {"cch": True}),
)


def higher_alpha(alpha: float) -> Remedy | None:
    higher = round(min(alpha * 1.25 if alpha >= 1 else alpha + 0.25, ALPHA.bounds[1]), 2)
    return Remedy(f"Rerun with α = {higher:g}", {"alpha": higher}) if higher > alpha else None


def swallowing(graph: Graph, cover: Cover, alpha: float) -> tuple[Notice, ...]:
    """A notice if the largest community is nearly the whole graph, unless the graph is one clique."""
    if len(cover) == 0:
        return ()
    size, volume = len(cover[0]), int(graph.degrees[cover[0]].sum())
    if volume < _SWALLOWED_SHARE * len(graph.indices) or graph.edge_count == size * (size - 1) // 2:
        return ()
    text = (
        f"One community swallowed {size:,} of the {graph.node_count:,} nodes and hides any groups in it. "
        "A higher α stops growth sooner."
    )
    return (Notice(text, higher_alpha(alpha)),)


def no_seeds(k: int, largest: int) -> Notice:
    """`largest` is the size of the largest clique, or 0 if there is no triangle."""
    if largest:
        text = f"No clique has {k} nodes, so there is no seed to grow; the largest has {largest}."
        return Notice(text, Remedy(f"Rerun with k = {largest}", {"k": largest}))
    text = "The network has no triangles, so there is no clique to grow a community from."
    return Notice(text, Remedy("Run Louvain instead", method="louvain"))


def greedy_seeds(roots: int) -> Notice:
    return Notice(
        f"Around {roots:,} of the nodes there were too many cliques to search, so seeds there were grown "
        "greedily and may not be the largest."
    )


def seeds_left(left: int, total: int, alpha: float) -> Notice:
    text = f"Communities grew so large that the budget ran out before the last {left:,} of {total:,} seeds."
    return Notice(text, higher_alpha(alpha))
