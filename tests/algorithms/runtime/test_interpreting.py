"""While another process compiles, a tiny graph is worked on in Python, with the same result."""

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import cliquescope as cs
from algorithms.graphs.convert import to_graph
from algorithms.graphs.cover import Cover
from algorithms.measures.nodes.shortest_paths import betweenness
from algorithms.measures.scores import overlapping_modularity
from algorithms.runtime.interpreting import is_compiling_elsewhere, soonest
from algorithms.runtime.progress import Progress, tick
from explorer.drawing.colouring.painting import Painting
from explorer.networks.network import Network

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


def meanwhile(work):
    is_compiling_elsewhere.set()
    try:
        return work()
    finally:
        is_compiling_elsewhere.clear()


def check_same_cover(graph, method="gce", **parameters):
    assert meanwhile(lambda: cs.detect(graph, method, **parameters)) == cs.detect(graph, method, **parameters)


@pytest.mark.parametrize("method", ["gce", "auto"])
@pytest.mark.parametrize("use_weights", [False, True])
def test_the_opening_sample(method, use_weights):
    check_same_cover(nx.les_miserables_graph(), method, use_weights=use_weights)


@settings(max_examples=30)
@given(st.integers(2, 70), st.integers(1, 240), st.integers(0, 999), st.booleans())
def test_partitions_colours_and_measures(nodes, edges, seed, use_weights):
    source = nx.gnm_random_graph(nodes, edges, seed)
    nx.set_edge_attributes(source, {(u, v): 0.3 + u * v % 7 for u, v in source.edges}, "weight")
    for method in ("louvain", "leiden", "infomap"):
        check_same_cover(source, method, use_weights=use_weights)

    graph = to_graph(source)[0]
    network = Network("random", graph, list(map(str, source)))
    cover = Cover.from_sets(nodes, [{node, *source[node]} for node in range(0, nodes, 3)])

    def work():
        painting = Painting.of(network, cover)
        arrays = painting.slots, painting.edge_communities, betweenness(graph, Progress())
        return [*np.concatenate(arrays), overlapping_modularity(graph, cover)]

    assert meanwhile(work) == pytest.approx(work())


@settings(max_examples=20)
@given(st.integers(20, 70), st.integers(30, 240), st.integers(0, 999), st.sampled_from([0.8, 1, 1.5]))
def test_random_graphs_with_a_hub(nodes, edges, seed, alpha):
    graph = nx.gnm_random_graph(nodes, edges, seed)
    graph.add_edges_from((nodes, node) for node in range(min(nodes, 60)))
    check_same_cover(graph, k=3, alpha=alpha)


def test_only_a_tiny_graph_is_interpreted_and_only_meanwhile():
    tiny, hub, long = (
        to_graph(each)[0].indptr for each in (nx.path_graph(9), nx.star_graph(70), nx.path_graph(400))
    )
    assert meanwhile(lambda: [soonest(tick, each) is tick for each in (tiny, hub, long)]) == [
        False,
        True,
        True,
    ]
    assert soonest(tick, tiny) is tick
