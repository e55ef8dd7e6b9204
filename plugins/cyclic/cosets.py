"""Runs of consecutive zeros, and the cyclotomic cosets that they bring with them.

A zero is an index j modulo n. Conjugation sends it to the zero that the dual code lacks, so a
code contains its dual if no zero's conjugate is a zero. By the BCH bound, a run of d − 1
consecutive zeros gives distance d.
"""

from collections.abc import Iterator
from typing import NamedTuple

EXHAUSTIVE_UP_TO = 300
"""Up to this length every run is tried. Past it, runs are grown from a few cheap starts."""
_ALL_STARTS_UP_TO = 32
_STARTS = 8


def multiplicative_order(q: int, n: int) -> int:
    order, power = 1, q % n
    while power != 1 % n:
        order, power = order + 1, power * q % n
    return order


class Run(NamedTuple):
    """`zeros` is the size of the union of cosets, and `defect` how many have a conjugate in it."""

    start: int
    length: int
    zeros: int
    defect: int


class Cosets:
    """The orbits of j → multiplier·j + shift, with conjugation j → −(twist·j + offset)."""

    def __init__(self, n: int, multiplier: int, shift: int, twist: int, offset: int) -> None:
        self.n = n
        self.leader, self.size = leader, size = [-1] * n, [0] * n
        for first in range(n):
            j = first
            while leader[j] < 0:
                leader[j] = first
                size[first] += 1
                j = (multiplier * j + shift) % n
        self._twist, self._offset = twist, offset

    def conjugate(self, j: int) -> int:
        return self.leader[-(self._twist * j + self._offset) % self.n]

    def leaders(self, start: int, length: int) -> list[int]:
        """The cosets of a run, in the order of their first appearance."""
        return list(dict.fromkeys(self.leader[j % self.n] for j in range(start, start + length)))

    def starts(self) -> list[int]:
        """Where runs are grown from: everywhere if n is small, and otherwise where they are
        cheap, at the smallest cosets and at neighbours in one coset."""
        n, leader, size = self.n, self.leader, self.size
        leaders = [j for j in range(n) if size[j]]
        if n <= _ALL_STARTS_UP_TO:
            return leaders
        folds = [j for j in range(n) if leader[j] in (leader[j - 1], leader[j - 2])]
        smallest = sorted(leaders, key=size.__getitem__)
        usable = [j for j in smallest if self.conjugate(j) != j]
        return list(dict.fromkeys([0, 1, *smallest[:2], *usable[:_STARTS], *folds[: _STARTS // 2]]))

    def rightwards(self, start: int, max_defect: int) -> Iterator[Run]:
        """Ever longer runs that begin at `start`."""
        n, leader, size = self.n, self.leader, self.size
        taken: set[int] = set()
        zeros = defect = 0
        for length in range(1, n):
            if (coset := leader[(start + length - 1) % n]) not in taken:
                taken.add(coset)
                zeros += size[coset]
                if (mirror := self.conjugate(coset)) in taken:
                    defect += size[coset] * (1 + (mirror != coset))
                    if defect > max_defect:
                        return
            yield Run(start, length, zeros, defect)

    def grow(self, start: int, max_defect: int) -> Iterator[Run]:
        """Ever longer runs from `start`, each extended at its cheaper end."""
        n, leader, size = self.n, self.leader, self.size
        taken: set[int] = set()
        length = zeros = defect = 0
        while length < n - 1:
            best = None
            for j in (start + length, start - 1) if length else (start + length,):
                coset = leader[j % n]
                if coset in taken:
                    best = 0, 0, j, coset
                    break
                mirror = self.conjugate(coset)
                clash = size[coset] * (1 if mirror == coset else 2 if mirror in taken else 0)
                option = size[coset] + clash, clash, j, coset
                if defect + clash <= max_defect and (best is None or option[0] < best[0]):
                    best = option
            if best is None:
                return
            cost, clash, j, coset = best
            taken.add(coset)
            start, length = min(start, j), length + 1
            zeros, defect = zeros + cost - clash, defect + clash
            yield Run(start % n, length, zeros, defect)
