"""What `auto` did, in plain sentences."""

from collections.abc import Sequence

from algorithms.methods.auto.refinement import Contender

CHANGES = {
    "moved": ("changed one membership", "changed {} memberships"),
    "merged": ("made one merge", "made {} merges"),
    "split": ("made one split", "made {} splits"),
    "grown": ("grew one community from unexplained edges", "grew {} communities from unexplained edges"),
    "borrowed": ("took one community from another candidate", "took {} communities from other candidates"),
    "deleted": ("deleted one community", "deleted {} communities"),
}


def of_candidates(contenders: Sequence[Contender]) -> tuple[str, ...]:
    return tuple(
        f"{each.name} gave {_communities(each.first_count)} with a score of {each.first_score:,.0f}"
        + (f"; refined, {each.count:,} with {each.score:,.0f}." if each.changes else ".")
        for each in contenders
    )


def of_choice(contender: Contender, variant: str) -> tuple[str, ...]:
    deeds = [
        forms[contender.changes[kind] > 1].format(f"{contender.changes[kind]:,}")
        for kind, forms in CHANGES.items()
        if contender.changes[kind]
    ] or ["found nothing to change"]
    listed = " and ".join(filter(None, [", ".join(deeds[:-1]), deeds[-1]]))
    return (
        f"The best {variant + ' ' if variant else ''}cover comes from {contender.name}: "
        f"{_communities(contender.count)} with a score of {contender.score:,.0f}; chance scores 0.",
        f"Refinement {listed}.",
    )


def _communities(count: int) -> str:
    return "one community" if count == 1 else f"{count:,} communities"
