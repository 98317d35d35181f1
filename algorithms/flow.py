"""What becomes of one cover's communities in another."""

from typing import NamedTuple

import numpy as np
import scipy.sparse as sp

from algorithms.cover import Cover


class Fates(NamedTuple):
    """How many of the earlier communities met each fate, and how many of the later are new."""

    kept: int
    split: int
    merged: int
    vanished: int
    new: int


def shared_members(earlier: Cover, later: Cover) -> sp.coo_array:
    return sp.coo_array(earlier.incidence() @ later.incidence().T)


def fates(earlier: Cover, later: Cover) -> Fates:
    """One community lies in another if more than half of its members do.

    Unless a later community is nearly the same (Jaccard above 2/3), an earlier one has split if several later
    ones lie in it, and merged if it lies with others in a later one. It has vanished if it neither lies in a
    later one nor holds one. The rest are kept.
    """
    shared = shared_members(earlier, later)
    goes_into = 2 * shared.data > earlier.sizes[shared.row]
    comes_from = 2 * shared.data > later.sizes[shared.col]
    children = np.bincount(shared.row[comes_from], minlength=len(earlier))
    parents = np.bincount(shared.col[goes_into], minlength=len(later))
    is_related = goes_into | comes_from
    has_heir = np.bincount(shared.row[is_related], minlength=len(earlier)) > 0
    has_origin = np.bincount(shared.col[is_related], minlength=len(later)) > 0
    is_alike = 3 * shared.data > 2 * (earlier.sizes[shared.row] + later.sizes[shared.col] - shared.data)
    has_twin = np.bincount(shared.row[is_alike], minlength=len(earlier)) > 0
    is_split = ~has_twin & (children > 1)
    joins_others = np.bincount(shared.row[goes_into & (parents[shared.col] > 1)], minlength=len(earlier)) > 0
    is_merged = ~has_twin & ~is_split & joins_others
    kinds = (has_heir & ~is_split & ~is_merged, is_split, is_merged, ~has_heir, ~has_origin)
    return Fates(*(int(kind.sum()) for kind in kinds))
