"""The attribute values that set a group of nodes apart from the rest."""

from collections import Counter
from typing import NamedTuple

import numpy as np

from algorithms.arrays import Ints
from algorithms.wording import number_text
from explorer.files.values import to_text
from explorer.network import Network

_LEAST_DEVIATIONS = 2.5  # from what a random group of that size would show
_MOST_CATEGORIES = 40  # a number with more values than this is a quantity, not a code


class Trait(NamedTuple):
    name: str
    inside: str
    overall: str
    deviations: float


def traits_of(network: Network, members: Ints, most: int = 4) -> list[Trait]:
    traits = []
    for key, values in network.attributes.items():
        if values.dtype != object and len(np.unique(values)) > _MOST_CATEGORIES:
            traits += _shifted_mean(key, values, members)
        else:
            traits += _common_values(key, values, members)
    return sorted((t for t in traits if t.deviations >= _LEAST_DEVIATIONS), key=lambda t: -t.deviations)[
        :most
    ]


def _shifted_mean(key: str, values: Ints, members: Ints) -> list[Trait]:
    known, inside = values[np.isfinite(values)], values[members][np.isfinite(values[members])]
    if len(inside) < 2:
        return []
    deviations = abs(inside.mean() - known.mean()) / known.std() * np.sqrt(len(inside))
    return [Trait(f"mean {key}", number_text(inside.mean()), number_text(known.mean()), float(deviations))]


def _common_values(key: str, values: Ints, members: Ints) -> list[Trait]:
    traits = []
    for value, count in Counter(values[members].tolist()).most_common(3):
        overall, inside = float(np.mean(values == value)), count / len(members)
        if count > 1 and to_text(value) and overall < 1:
            deviations = (inside - overall) / np.sqrt(overall * (1 - overall) / len(members))
            traits.append(
                Trait(f"{key}: {to_text(value)}", f"{inside:.0%}", f"{overall:.0%}", float(deviations))
            )
    return traits
