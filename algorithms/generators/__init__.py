"""Networks with known communities. A generator is a declaration in a module here, and an entry below."""

from algorithms.errors import InputError
from algorithms.generators.egonet import IDEAL
from algorithms.generators.generator import Generated, Generator
from algorithms.generators.lfr import LFR
from algorithms.generators.moses import CLIQUES, MOSES
from algorithms.generators.planted import PLANTED

__all__ = ["GENERATORS", "Generated", "Generator", "generator_named"]

GENERATORS = {generator.name: generator for generator in (LFR, PLANTED, MOSES, CLIQUES, IDEAL)}


def generator_named(name: str) -> Generator:
    if name not in GENERATORS:
        raise InputError(f"There is no generator {name}; choose from {', '.join(GENERATORS)}.")
    return GENERATORS[name]
