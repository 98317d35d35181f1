"""The experiments, on networks with the papers' settings."""

from functools import partial
from typing import Any

from algorithms.experiments.experiment import SECONDS, Experiment, Plan, Series, Stated

GCE_PAPER = "Lee, Reid, McDaid and Hurley 2010"
MOSES_PAPER = "McDaid and Hurley 2010"
ICM_PAPER = "Brutz and Meyer 2015"
MACH_PAPER = "Palsetia, Patwary, Hendrix, Agrawal and Choudhary 2014"


def _at_defaults(*methods: str) -> tuple[Series, ...]:
    return tuple(Series(method, method) for method in methods)


def _all_overlapping(memberships: float) -> dict[str, Any]:
    return {
        "nodes": 2000,
        "degree": 18 * memberships,
        "max_degree": 120,
        "min_size": 60,
        "max_size": 100,
        "size_exponent": 2,
        "mixing": 0.2,
        "overlap": 1,
        "memberships": memberships,
    }


_ALL_OVERLAPPING = "As in the paper: 2,000 nodes in communities of 60 to 100, with 18 edges a membership."

OVERLAP = Experiment(
    name="overlap",
    title="Overlap in LFR graphs",
    claim="GCE stays accurate with every node in four communities, where earlier methods fail by two.",
    paper=f"{GCE_PAPER}, figure 5",
    x_label="Memberships a node",
    y_label="NMI",
    generator="lfr",
    measure="nmi",
    series=_at_defaults("auto", "gce", "moses", "lfm", "percolation", "louvain"),
    plans={
        "quick": Plan(_ALL_OVERLAPPING, xs=(1, 2, 3, 4, 5), seeds=2, network=_all_overlapping),
        "full": Plan(_ALL_OVERLAPPING, xs=(1, 2, 3, 4, 5), seeds=10, network=_all_overlapping),
    },
)


def _moses_model(memberships: float) -> dict[str, Any]:
    return {
        "nodes": 2000,
        "memberships": memberships,
        "p_in": 0.33,
        "p_out": 0.0015 * memberships,
        "min_size": 15,
        "max_size": 60,
    }


_MOSES_MODEL = "As in the paper: 2,000 nodes in communities of 15 to 60, each of density 0.33."
_TABLE_2_MEMBERSHIPS = (1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 15, 20)
_TABLE_2_NMI = (0.886, 0.919, 0.937, 0.920, 0.886, 0.902, 0.886, 0.882, 0.856, 0.843, 0.796, 0.700, 0.451)

MODEL = Experiment(
    name="model",
    title="Overlap in MOSES's model",
    claim="MOSES keeps an NMI of about 0.85 up to ten communities a node.",
    paper=f"{MOSES_PAPER}, table 2",
    x_label="Memberships a node",
    y_label="NMI",
    generator="moses",
    measure="nmi",
    series=_at_defaults("auto", "gce", "moses", "louvain"),
    plans={
        "quick": Plan(_MOSES_MODEL, xs=(1, 2, 4, 6), seeds=2, network=_moses_model),
        "full": Plan(_MOSES_MODEL, xs=_TABLE_2_MEMBERSHIPS, seeds=5, network=_moses_model),
    },
    stated=tuple(
        Stated("moses", x, nmi, "table 2: one network of 2,000 nodes")
        for x, nmi in zip(_TABLE_2_MEMBERSHIPS, _TABLE_2_NMI, strict=True)
    ),
)


def _disjoint(
    mixing: float, nodes: int, degree: int, max_degree: int, min_size: int, max_size: int
) -> dict[str, Any]:
    return {
        "nodes": nodes,
        "degree": degree,
        "max_degree": max_degree,
        "min_size": min_size,
        "max_size": max_size,
        "mixing": mixing,
        "overlap": 0,
    }


_small_communities = partial(_disjoint, degree=20, max_degree=50, min_size=10, max_size=50)

MIXING = Experiment(
    name="mixing",
    title="Mixing in LFR graphs",
    claim="On disjoint communities GCE is about as accurate as Louvain, which is made for them.",
    paper=f"{GCE_PAPER}, figure 6",
    x_label="Mixing μ",
    y_label="NMI",
    generator="lfr",
    measure="nmi",
    series=_at_defaults("auto", "gce", "moses", "lfm", "percolation", "louvain"),
    plans={
        "quick": Plan(
            "One of the paper's four settings: 1,000 nodes of mean degree 20, in communities of 10 to 50.",
            xs=(0.2, 0.4, 0.5, 0.6, 0.7, 0.8),
            seeds=2,
            network=partial(_small_communities, nodes=1000),
        ),
        "full": Plan(
            "One of the paper's four settings: 5,000 nodes of mean degree 20, in communities of 10 to 50.",
            xs=(0.1, 0.2, 0.3, 0.4, 0.5, 0.55, 0.6, 0.65, 0.7, 0.75, 0.8, 0.85),
            seeds=10,
            network=partial(_small_communities, nodes=5000),
        ),
    },
)


def _eight_groups(mixing: float) -> dict[str, Any]:
    return {"groups": 8, "size": 64, "degree": 32, "mixing": mixing}


def _planted_density(mixing: float) -> dict[str, Any]:
    """The paper names no D for this test. This is a planted group's density, self-links included."""
    groups = _eight_groups(mixing)
    return {"density": (groups["degree"] * (1 - mixing) + 1) / groups["size"]}


_EIGHT_GROUPS = "As in the paper: eight groups of 64 at mean degree 32. ICM is given the groups' density."

PLANTED = Experiment(
    name="planted",
    title="Planted partitions",
    claim="ICM keeps F above 0.95 on eight groups of 64, even when half of all edges run between groups.",
    paper=f"{ICM_PAPER}, figure 17",
    x_label="Mixing μ",
    y_label="F score",
    generator="planted",
    measure="f",
    series=(Series("icm", "icm", _planted_density), *_at_defaults("auto", "gce", "louvain")),
    plans={
        "quick": Plan(_EIGHT_GROUPS, xs=(0.2, 0.4, 0.5, 0.6), seeds=2, network=_eight_groups),
        "full": Plan(_EIGHT_GROUPS, xs=tuple(n / 16 for n in range(1, 11)), seeds=20, network=_eight_groups),
    },
    stated=(Stated("icm", 0.5, 0.95, "section 3.1: a lower bound on the mean of twenty networks"),),
)


def _merging(cliques: str, merge: str) -> Series:
    name = merge if cliques == "none" else f"{cliques} + {merge}"
    return Series(name, "mach", lambda x: {"cliques": cliques, "merge": merge})


_large_communities = partial(_disjoint, nodes=1000, degree=10, max_degree=25, min_size=50, max_size=100)
_LARGE_COMMUNITIES = "The paper's 1,000 nodes of mean degree 10, in communities of 50 to 100; it plots ARI."
_MIXINGS = (0.1, 0.2, 0.3, 0.4, 0.5, 0.6)

CLIQUES = Experiment(
    name="cliques",
    title="Merging with and without cliques",
    claim="Greedy merging finds better communities when it starts from disjoint cliques.",
    paper=f"{MACH_PAPER}, figure 1 and table III",
    x_label="Mixing μ",
    y_label="Modularity",
    generator="lfr",
    measure="modularity",
    series=tuple(_merging(cliques, merge) for merge in ("cnm", "dda") for cliques in ("mach", "none")),
    plans={
        "quick": Plan(_LARGE_COMMUNITIES, xs=_MIXINGS, seeds=10, network=_large_communities),
        "full": Plan(_LARGE_COMMUNITIES, xs=_MIXINGS, seeds=50, network=_large_communities),
    },
    stated=tuple(
        Stated(series, None, modularity, f"table III: the real network {network}")
        for network, figures in (("ca-AstroPh", (0.511, 0.610, 0.606)), ("dblp", (0.733, 0.811, 0.814)))
        for series, modularity in zip(("cnm", "mach + cnm", "mach + dda"), figures, strict=True)
    ),
)


def _sparse(nodes: float) -> dict[str, Any]:
    return _disjoint(0.4, int(nodes), degree=10, max_degree=40, min_size=10, max_size=50)


_SPARSE = "LFR graphs of mean degree 10 in disjoint communities of 10 to 50, timed one run at a time."

TIME = Experiment(
    name="time",
    title="Time against size",
    claim="With degree and community size held fixed, GCE scales to millions of edges.",
    paper=f"{GCE_PAPER}, figure 3",
    x_label="Nodes",
    y_label="Seconds",
    generator="lfr",
    measure=SECONDS,
    series=_at_defaults("gce", "moses", "icm", "mach", "lfm", "percolation", "louvain"),
    plans={
        "quick": Plan(_SPARSE, xs=(500, 2000, 8000, 32_000), seeds=2, network=_sparse),
        "full": Plan(_SPARSE, xs=(1000, 10_000, 100_000, 1_000_000), seeds=3, network=_sparse),
    },
    stated=(Stated("gce", None, 120, "figure 3: over ten million edges, on the authors' machine"),),
    is_logarithmic=True,
)

EXPERIMENTS = {each.name: each for each in (OVERLAP, MODEL, MIXING, PLANTED, CLIQUES, TIME)}
