"""Merging by reading whole borders: the quickest way until some community's border is read again and again.

Each pair belongs to its younger end, and the queue holds each community's best pair. A merge makes a youngest
community, which takes over all its pairs. The keys of the others are then at worst too high, and are put
right if they ever lead. That fails for a rule by NEIGHBOURS, where a merge lifts the pairs of bystanders.
"""

from typing import NamedTuple

import numpy as np

from algorithms.agglomeration.quotient import wide
from algorithms.agglomeration.tournament import ABSENT, leader, leading_key, set_key, tournament_of
from algorithms.arrays import Floats, Ints
from algorithms.kernel import borrowing_kernel, borrowing_step
from algorithms.methods.mach.borders import Borders, can_join, entries_of, join_borders
from algorithms.methods.mach.rules import Rule, merged_size, power
from algorithms.prefetch import prefetch
from algorithms.progress import Progress, tick

# Reading an entry this often costs about what `ranking` would spend on it. Each merge earns its share of
# that, so that a community that snowballs is noticed early.
READS_AN_ENTRY = 60
_ADVANCE = 1 / 16  # the share that is granted before any merge
_NEVER = np.iinfo(np.int32).max  # the birth of a community that has been absorbed


class Choices(NamedTuple):
    births: Ints
    partners: Ints  # the other end of each community's best pair
    rule: Rule
    total_degree: int


def merge_by_scanning(
    borders: Borders, rule: Rule, total_degree: int, pairs: Ints, gains: Ints, progress: Progress
) -> tuple[int, bool]:
    """Logs the merges. Returns their number, and whether they came to an end within the budget."""
    count = len(borders.rows)
    choices = Choices(np.arange(count, dtype=np.int32), np.zeros(count, dtype=np.int32), rule, total_degree)
    keys = np.empty(count)
    _choose_all(borders, choices, keys, progress.ticker)
    progress.check()
    queue, budget = tournament_of(keys), READS_AN_ENTRY * int(borders.rows["length"].sum())
    made = _merge_within(budget, borders, choices, queue, pairs, gains, progress.ticker)
    progress.check()
    return made, bool(queue.max() == ABSENT)


@borrowing_kernel
def _choose_all(borders: Borders, choices: Choices, keys: Floats, ticker: Ints) -> None:
    for community in range(len(keys)):
        if community % 256 == 0 and tick(ticker, 0):
            return
        keys[community] = _choose_partner(borders, choices, community)


@borrowing_kernel
def _merge_within(
    budget: int, borders: Borders, choices: Choices, queue: Floats, pairs: Ints, gains: Ints, ticker: Ints
) -> int:
    made, reads, births = 0, 0, choices.births
    while leading_key(queue) != ABSENT and reads < budget * (_ADVANCE + made / len(births)):
        community = leader(queue)
        partner = wide(choices.partners[community])
        is_current = births[partner] < births[community]
        if tick(ticker, int(is_current)) or not can_join(borders, community, partner):
            break
        for entry in entries_of(borders, partner if is_current else community):
            prefetch(borders.communities, wide(entry.neighbour))
            prefetch(births, wide(entry.neighbour))
        if is_current:
            community, absorbed, gains[made] = _merge(borders, choices, community, partner)
            pairs[made, 0], pairs[made, 1] = community, absorbed
            births[community], births[absorbed] = len(births) + made, _NEVER
            set_key(queue, absorbed, ABSENT)
            made += 1
        key = _choose_partner(borders, choices, community)
        # A community that has just merged often goes on at once.
        prefetch(borders.entries, wide(borders.rows[choices.partners[community]].start))
        set_key(queue, community, key)
        reads += borders.rows[community].length
    return made


@borrowing_step
def _merge(borders: Borders, choices: Choices, one: int, other: int) -> tuple[int, int, int]:
    """Returns the survivor, the absorbed, and 2m² ΔQ. The larger survives, so few groups change label."""
    communities = borders.communities
    survivor, absorbed = (
        (one, other) if communities[one].degree >= communities[other].degree else (other, one)
    )
    kept, gone = communities[survivor], communities[absorbed]
    edges = join_borders(borders, survivor, absorbed)
    gain = choices.total_degree * edges - kept.degree * gone.degree
    kept.degree += gone.degree
    kept.size = merged_size(choices.rule, kept.size, gone.size, edges)
    return survivor, absorbed, gain


@borrowing_step
def _choose_partner(borders: Borders, choices: Choices, community: int) -> float:
    """Note the best of a community's pairs that raise modularity, and return its key."""
    own, rule, best = borders.communities[community], choices.rule, 0.0
    degree, size, birth = own.degree, own.size, choices.births[community]
    for entry in entries_of(borders, community):
        other = borders.communities[entry.neighbour]
        gain = choices.total_degree * entry.edges - degree * other.degree
        smaller, larger = float(min(size, other.size)), float(max(size, other.size))
        key = gain / (power(smaller, rule.smaller_power) * power(larger, rule.larger_power))
        if key > best and choices.births[entry.neighbour] < birth:
            best, choices.partners[community] = key, entry.neighbour
    return best if best > 0 else ABSENT
