"""The functions for Python users, who bring their own graphs and get their own nodes back.

Heavy imports wait for the first call, so that `cliquescope --help` does not pay for them.
"""

import warnings
from typing import Any


def detect(graph: Any, method: str = "gce", *, seed: int = 0, **parameters: Any) -> list[set[Any]]:
    """Find communities, largest first, as sets of the graph's own nodes.

    `graph` is a networkx graph, or a square scipy sparse matrix whose nodes are its row numbers.
    Directions, weights and loops are ignored. What the method has to say about its result comes as a
    `UserWarning`; a bad graph, method or parameter raises `InputError`.
    """
    from algorithms.convert import to_graph
    from algorithms.method import Context
    from algorithms.methods import method_named
    from algorithms.parameters import SEED

    chosen = method_named(method)
    simple, nodes = to_graph(graph)
    run = chosen.run(simple, parameters, Context(seed=SEED.parse(seed)))
    for notice in run.warnings:
        warnings.warn(notice.text, stacklevel=2)
    return [{nodes[i] for i in members.tolist()} for members in run.cover]
