"""Running a kernel as plain Python on a tiny graph, for as long as another process is compiling it.

Some kernels take ten seconds to compile and a tenth of one to interpret on the opening sample.
"""

import threading
from collections.abc import Callable
from functools import cache
from types import FunctionType, ModuleType, SimpleNamespace
from typing import Any, cast

import numpy as np
from numba import types
from numba.extending import is_jitted

from algorithms.runtime.arrays import Ints
from algorithms.runtime.kernel import Function

_MOST_EDGES = 300
_MOST_NEIGHBOURS = 60  # so that no bitset needs its sign bit, which Python's integers do not have
_INTRINSICS: dict[str, Callable[..., Any]] = {
    "_atomic_tick": lambda ticker, steps: ticker[0],
    "prefetch": lambda array, index: None,
    "count_bits": lambda word: int(word).bit_count(),
    "lowest_bit": lambda word: int(word & -word).bit_length() - 1,
}

is_compiling_elsewhere = threading.Event()


def soonest(compiled: Function, indptr: Ints) -> Function:
    """The kernel or, if sooner on a graph of this `indptr`, its twin. A test must hold that they agree."""
    if (
        is_compiling_elsewhere.is_set()
        and indptr[-1] <= 2 * _MOST_EDGES
        and np.diff(indptr).max(initial=0) <= _MOST_NEIGHBOURS
    ):
        return cast(Function, _in_python(compiled))
    return compiled


@cache
def _in_python(compiled: Any) -> Callable[..., Any]:
    function = compiled.py_func
    names = _Twins(function.__globals__)
    twin = FunctionType(function.__code__, names, function.__name__, function.__defaults__)
    return lambda *given: _widened(twin(*map(_widened, given)))


def _widened(value: Any) -> Any:
    """As numba does with every integer, where numpy would let a shifted int32 overflow."""
    return int(value) if isinstance(value, np.integer) else value


class _Twins(dict[str, Any]):
    """A module's names, with each kernel among them replaced by its twin when it is first needed."""

    def __init__(self, names: dict[str, Any]) -> None:
        self._names = names

    def __missing__(self, name: str) -> Any:
        self[name] = _twin_of(name, self._names[name])
        return self[name]


def _twin_of(name: str, value: Any) -> Any:
    if is_jitted(value):
        return _in_python(value)
    if isinstance(value, ModuleType) and value.__name__.startswith("algorithms"):
        return SimpleNamespace(**{key: _twin_of(key, each) for key, each in vars(value).items()})
    return int if isinstance(value, types.Integer) else _INTRINSICS.get(name, value)
