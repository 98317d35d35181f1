import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from algorithms.method import Context
from algorithms.methods.gce import METHOD
from algorithms.steps import replay
from algorithms.tape import TAPE_EVENTS, Tape
from tests.methods.local_fitness import fitness
from tests.support import AWKWARD_GRAPHS, graph_of, sets_of, small_graphs

LES_MISERABLES = nx.convert_node_labels_to_integers(nx.les_miserables_graph())


def checked_steps(graph, focus=-1, **parameters):
    """The steps, once they are seen to be well formed and to arrive at an ordinary run's cover."""
    simple, tape = graph_of(graph), Tape.blank(TAPE_EVENTS, focus)
    steps = list(METHOD.narrate(simple, METHOD.run(simple, parameters, Context(tape=tape)), tape))
    cover = sets_of(METHOD.run(simple, parameters, Context()).cover)
    expected = [nodes for nodes in cover if focus < 0 or focus in nodes]
    assert sorted(map(sorted, replay(steps).values())) == sorted(map(sorted, expected))
    for step in steps:
        assert step.sentence.format(*step.named).endswith(".")
        assert all(len(x) == len(y) > 0 for x, y in step.chart.curves.values())
    return steps


@given(
    small_graphs(max_nodes=24),
    st.integers(2, 4),
    st.sampled_from([1.0, 1.5, 2.5]),
    st.sampled_from([None, 0.0, 0.6]),
    st.booleans(),
    st.sampled_from([-1, 0]),
)
def test_replay_arrives_at_the_cover(graph, k, alpha, abandon, cch, focus):
    checked_steps(graph, focus, k=k, alpha=alpha, abandon=abandon, cch=cch)


@pytest.mark.parametrize("name", AWKWARD_GRAPHS)
def test_awkward_graphs(name):
    assert checked_steps(AWKWARD_GRAPHS[name])


def test_les_miserables_shows_every_phase():
    steps = checked_steps(LES_MISERABLES)
    assert len(steps) < 300
    phases = {"Cliques", "Thinning", "Seed", "Growth", "Accepted", "Near-duplicate", "Result"}
    assert {step.phase for step in steps} == phases
    assert any(step.chart.level == ("ε", 0.4) for step in steps)


def test_the_frontier_is_shaded_by_true_gains():
    step = next(step for step in checked_steps(LES_MISERABLES, alpha=1.2) if step.phase == "Seed")
    seed = set(step.marked)
    before = fitness(LES_MISERABLES, seed, 1.2)
    frontier = nx.node_boundary(LES_MISERABLES, seed)
    assert step.gains == pytest.approx(
        {v: fitness(LES_MISERABLES, seed | {v}, 1.2) - before for v in frontier}
    )


def test_many_communities_are_folded():
    assert len(checked_steps(nx.ring_of_cliques(1000, 5))) < 300


def test_a_focus_keeps_the_story_short():
    assert len(checked_steps(nx.ring_of_cliques(1000, 5), focus=2502)) == 3
