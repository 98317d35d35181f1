"""What the expansion writes on the tape. A seed's rows run from its SEED to its verdict."""

from numba import int64

from algorithms.arrays import Ints
from algorithms.kernel import borrowing_kernel
from algorithms.methods.gce.accepted import Accepted, nearest
from algorithms.methods.gce.community import OUTSIDE, Community, fitness, fitness_with
from algorithms.rows import degree_of
from algorithms.tape import Tape, record

SEED = 0  # a: one of its nodes
OFFER = 1  # a: a node of the frontier; x: its gain
STATE = 2  # a: the node that has just joined, if any; x: fitness; y: distance to the nearest community
ACCEPTED, ABANDONED, DUPLICATE = 3, 4, 5  # a: the nearest community; b: the next free number; x: distance
NODE_IN_A = (SEED, OFFER, STATE)

# Detail is left out as the tape fills, to keep room for the accepted communities.
_ROWS_WITH_OFFERS = 50_000
_ROWS_WITH_DROPPED_SEEDS = 100_000
DETAILED_JOINS = 25  # of one seed


@borrowing_kernel
def record_seed(tape: Tape, seed: Ints) -> None:
    for node in seed:
        record(tape, SEED, node, 0, 0.0, 0.0)


@borrowing_kernel
def record_state(tape: Tape, community: Community, accepted: Accepted, joined: int, joins: int) -> None:
    now = fitness(community)
    record(tape, STATE, joined, 0, now, nearest(accepted)[1])
    if joins <= DETAILED_JOINS and tape.length[0] + community.seen_count[0] < _ROWS_WITH_OFFERS:
        for node in community.seen[: community.seen_count[0]]:
            if community.side[node] == OUTSIDE:
                links, degree = int64(community.links[node]), degree_of(community.graph, int64(node))
                record(tape, OFFER, node, 0, fitness_with(community, links, degree) - now, 0.0)


@borrowing_kernel
def record_verdict(tape: Tape, accepted: Accepted, verdict: int, first_row: int) -> None:
    """Or take the seed's rows back, if they are not part of the story."""
    holds_focus, start = tape.focus < 0, accepted.starts[accepted.total[0]]
    for node in accepted.members[start : start + accepted.size[0]]:
        holds_focus |= node == tape.focus
    if holds_focus and (verdict == ACCEPTED or tape.length[0] < _ROWS_WITH_DROPPED_SEEDS):
        other, distance = nearest(accepted)
        record(tape, verdict, other, accepted.total[0], distance, 0.0)
    else:
        tape.length[0] = first_row
