"""How large a file may be. Every limit lies well above a million nodes and five million edges."""

from typing import NamedTuple

from algorithms.errors import InputError


class Limit(NamedTuple):
    most: int
    unit: str

    def check(self, amount: int) -> None:
        if amount > self.most:
            raise self.refusal()

    def refusal(self) -> InputError:
        return InputError(f"The file is past the limit of {self.most:,} {self.unit}.")


BYTES = Limit(1_000_000_000, "bytes")
UNPACKED_BYTES = Limit(1_500_000_000, "bytes when unpacked")
MEMBERS = Limit(20_000, "files in an archive")
SECTIONS = Limit(2_000, "sections or matrices")
ARCHIVE_DEPTH = Limit(3, "archives inside one another")
NODES = Limit(10_000_000, "nodes")
EDGES = Limit(50_000_000, "edges")
CELLS = Limit(200_000_000, "cells")
NESTING = Limit(100, "levels of nesting")
