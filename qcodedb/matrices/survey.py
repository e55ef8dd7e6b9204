"""What a sweep is given: the table as it stands, and a place to hand in candidates."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate
from math import inf
from typing import NamedTuple

import numpy as np

from .distance.measure import measure
from .fields import Matrix, field
from .sieve import SET_UP_SECONDS, UNIT_SECONDS, Sieve, proof_cost

_IMPURE_UP_TO = 36, 3
"""For n and k up to these, a candidate that is not pure gets the slower test of its distance."""


class Candidate(NamedTuple):
    stabilizer: Matrix
    d: int
    orbits: tuple[int, ...]
    recipe: str
    proved: bool
    seconds: float = inf
    """What its proof was reckoned to take."""


class Guess(NamedTuple):
    """A likely code of a restricted search: its rows, or a construction's name and arguments."""

    n: int
    k: int
    d: int
    code: Matrix | tuple[str, dict[str, str]]
    recipe: str
    orbits: tuple[int, ...] = ()


class Survey:
    """`wanted[n][k]` is the least d that would be a gain, or 0. Work counts as for a `Sieve`."""

    def __init__(
        self,
        q: int,
        wanted: Mapping[int, Sequence[int]],
        rng: np.random.Generator,
        budget: int,
        longest_proof: float,
        max_weight: int | None = None,
    ) -> None:
        self.q, self.rng, self.max_weight = q, rng, max_weight
        self.guesses: list[Guess] = []
        self.parents: list[str] = []
        self._best: dict[tuple[int, int], Candidate] = {}
        self._wanted = {n: [*row] for n, row in wanted.items()}
        self._budget, self._longest_proof = budget, longest_proof

    @property
    def exhausted(self) -> bool:
        return self._budget <= 0

    def spend(self, work: int) -> None:
        self._budget -= work

    def allow(self, work: int) -> None:
        """Raise the budget, for a piece that knows how much there is to go through."""
        self._budget += work

    def wanted(self, n: int, k: int) -> int:
        """The least d that would be a gain, or 0 if there is none."""
        d = self._wanted[n][k] if n in self._wanted and 0 <= k < n else 0
        return d if 2 * d <= n - k + 2 else 0

    def needed(
        self,
        n: int,
        k: int,
        *,
        orbits: int | tuple[int, ...] | None = None,
        linear: bool = False,
        seconds: float = inf,
    ) -> int | None:
        """The wanted d, unless its proof would take too long, or more than `seconds`."""
        d, limit = self.wanted(n, k), min(seconds, self._longest_proof)
        # Where an impure code is better, one cell is all that a state gains.
        if k == 0 and d < self.wanted(n, 1):
            limit = min(limit, self._longest_proof / 10)
        return d if d and proof_cost(self.q, n, k, d, orbits, linear) <= limit else None

    def offer(
        self,
        batch: Matrix,
        orbits: Sequence[int],
        recipe: str,
        *,
        linear: bool = False,
        seconds: float = inf,
    ) -> None:
        """Hand in a stack of stabilizers with independent rows.

        `orbits` has the lengths of the runs of qudits that a symmetry shifts, and `linear` says
        that the codes are linear over GF(q²). Both are hints, which no proof takes on trust.
        """
        n, starts = batch.shape[2] // 2, [0, *accumulate(orbits[:-1])] if orbits else None
        k, runs = n - batch.shape[1], tuple(orbits) or None
        while len(batch) and (d := self.needed(n, k, orbits=runs, linear=linear, seconds=seconds)):
            sieve = Sieve(self.q, d, budget := max(self._budget, 10**7))
            index, cost = sieve.likely(batch, starts), proof_cost(self.q, n, k, d, runs, linear)
            self.spend(budget - sieve.budget)
            is_short = 0 < k <= _IMPURE_UP_TO[1] and n <= _IMPURE_UP_TO[0] and cost < 0.01
            proved = index is not None
            if index is None and is_short:
                index = self._impure(batch, d, orbits)
            if index is None:
                break
            batch = batch[index:]
            # The quick tests let much pass, and a false candidate would raise the bar for the rest.
            if proved and (pure_to := self._pure_to(batch[0], d, orbits, cost)) < d:
                wasted = proof_cost(self.q, n, k, pure_to + 1, runs, linear) / 2 + SET_UP_SECONDS
                self.spend(int(wasted / UNIT_SECONDS))
                batch = batch[len(batch) if self.exhausted else 1 :]
                continue
            self._best[n, k] = Candidate(batch[0].copy(), d, tuple(orbits), recipe, proved, cost)
            self._raise_the_bar(n, k, d)

    def _pure_to(self, stabilizer: Matrix, d: int, orbits: Sequence[int], seconds: float) -> int:
        """A weight below which the normalizer is proved to have no word. It stops at d."""
        gf, affordable = field(self.q), 0.1 + 2.5 * seconds
        found = measure(gf, stabilizer, threads=1, enough=d, affordable=affordable, orbits=orbits)
        return found.pure_to

    def _raise_the_bar(self, n: int, k: int, d: int) -> None:
        for longer in range(n, max(self._wanted) + 1):
            if row := self._wanted.get(longer):
                first = int(longer > n)
                row[first : k + 1] = [e and max(e, d + 1) for e in row[first : k + 1]]

    def guess(
        self,
        n: int,
        k: int,
        d: int,
        code: Matrix | tuple[str, dict[str, str]],
        recipe: str,
        orbits: Sequence[int] = (),
    ) -> None:
        """Hand in a code that the sweep has screened itself, as rows or as the name and arguments
        of a construction. It is kept only if the engine can find its exact distance."""
        self.guesses = [g for g in self.guesses if g.n < n or g.k > k or g.d > d]
        self.guesses.append(Guess(n, k, d, code, recipe, tuple(orbits)))
        self._raise_the_bar(n, k, d)

    def candidates(self) -> Iterator[Candidate]:
        """Those that no other beats."""
        for (n, k), own in sorted(self._best.items(), key=lambda item: item[1].seconds):
            better = (
                m <= n and j >= k and rival.d >= own.d and rival is not own
                for (m, j), rival in self._best.items()
            )
            if k == 0 or not any(better):
                yield own

    def shorten(self, parent: str) -> None:
        """Hand in `source:label` of a plugin's `Parents`, to be shortened wherever that gains."""
        self.parents.append(parent)

    def reaches(self, stabilizer: Matrix, d: int) -> bool:
        """Whether a short run of the distance engine proves this distance."""
        return measure(field(self.q), stabilizer, threads=1, enough=d, affordable=0.2).d_lower >= d

    def _impure(self, batch: Matrix, d: int, orbits: Sequence[int]) -> int | None:
        for index, stabilizer in enumerate(batch[:20]):
            self.spend(300_000)
            if measure(field(self.q), stabilizer, threads=1, enough=d, orbits=orbits).d_lower >= d:
                return index
        return None
