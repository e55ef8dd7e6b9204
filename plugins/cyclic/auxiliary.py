"""Construction X with an auxiliary code.

Take r checks on n qudits, whose Gram matrix has rank 2e. Let a non-zero word that commutes with
all of them have weight at least d, and one that commutes with their radical at least d'. Encode
the e qudits that repair the checks in an [[m, e, δ]] code. The result is an impure
[[n + m, n − r + e, min(d, d' + δ)]] code.

Proof. Let (u | v) be a logical operator. If v is a stabilizer of the auxiliary code, u is not zero
and commutes with all checks. Otherwise v has weight at least δ, and u fails some check, so that it
is not zero, but it commutes with the radical.

The checks are those of a run of zeros, and both d and d' come from the BCH bound.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import islice
from math import gcd
from typing import NamedTuple

from qcodedb import Code, InputError, Known, Sketch

from .constacyclic import hermitian_cosets, radical_run
from .cosets import EXHAUSTIVE_UP_TO, multiplicative_order
from .twisted import Checks, Exponents, degrees, radical_runs

_MAX_DEFECT = 12
_LONGEST_RUN = 99
_LARGEST_KAPPA = 9
_FIELD_PER_ROOT = 64
_BEFORE_ZERO = 16
_LONGEST_AUXILIARY = 50
HERMITIAN = 2


class Zeros(NamedTuple):
    """A run of the twisted code over GF(q^κ). For κ = 2 it is of a constacyclic code over GF(q²),
    and `first` is start·gcd(n, q+1) + a, in the terms of that family."""

    kappa: int
    n: int
    first: int
    length: int

    @property
    def number(self) -> int:
        """How an id names it."""
        return int(f"{self.kappa}{self.n:03}{self.first:03}{self.length:02}")

    @classmethod
    def of(cls, number: int) -> "Zeros":
        return cls(number // 10**8, number // 10**5 % 1000, number // 100 % 1000, number % 100)


Measures = tuple[int, int, int]
"""The number of rows, the defect e, and the distance d' of the radical."""


@lru_cache(maxsize=8)
def _exponents(q: int, n: int, kappa: int) -> Exponents:
    return Exponents(q, n, kappa)


def _twisted_runs(q: int, n: int, kappa: int, first: int) -> Iterator[Measures]:
    checks, longest, last = Checks(_exponents(q, n, kappa)), 0, 0
    for z in range(first, first + n - 1):
        last += 1
        if checks.add(z % n):
            longest, last = radical_runs(checks, (y % n for y in range(first, z + 1)))
        if checks.defect > _MAX_DEFECT:
            return
        yield checks.rows, checks.defect, max(longest, last) + 1


def _hermitian_runs(q: int, n: int, first: int) -> Iterator[Measures]:
    start, a = divmod(first, gcd(n, q + 1))
    cosets = hermitian_cosets(q, n, a)
    for run in cosets.rightwards(start, _MAX_DEFECT):
        longest = radical_run(cosets, run) if run.defect else run.length
        yield 2 * run.zeros, run.defect, longest + 1


def _runs(q: int, n: int, kappa: int, first: int) -> Iterator[Measures]:
    """For the lengths 1, 2, ..."""
    runs = _hermitian_runs(q, n, first) if kappa == HERMITIAN else _twisted_runs(q, n, kappa, first)
    return islice(runs, _LONGEST_RUN)


def derive(parents: Sequence[Code], number: int) -> Code:
    (auxiliary,), (kappa, n, first, length) = parents, Zeros.of(number)
    q = auxiliary.q
    is_named = first < n and gcd(n, q) == 1 and (kappa == HERMITIAN or kappa in degrees(q, n))
    runs = [*_runs(q, n, kappa, first)] if is_named else []
    rows, e, radical = runs[length - 1] if 0 < length <= len(runs) else (0, 0, 0)
    if not e or rows >= n:
        raise InputError(f"{number} names no checks over GF({q}) that need an auxiliary code")
    if auxiliary.k < e:
        raise InputError(f"these checks need {e} logical qudits, unlike {auxiliary}")
    if kappa == HERMITIAN:
        start, a = divmod(first, gcd(n, q + 1))
        checks = f"constacyclic code of length {n} over GF({q * q}) with zeros b^({a}+{q + 1}j)"
    else:
        start, checks = first, f"twisted code of length {n} over GF({q}^{kappa}) with exponents j"
    text = f"Construction X with {auxiliary} on the {checks}, j = {start}..{start + length - 1}"
    d = min(length + 1, radical + auxiliary.d)
    return Code(n + auxiliary.n, n - rows + e, d, q, recipe=text)


def _starts(q: int, n: int) -> Iterator[tuple[int, int]]:
    """Each κ and first zero, at the lengths where a gain is likely: q^m + 1, and those whose roots
    lie in a small field."""
    if gcd(n, q) > 1:
        return
    if n - 1 not in (q**2, q**3, q**4) and q ** multiplicative_order(q, n) > _FIELD_PER_ROOT * n:
        return
    for kappa in (kappa for kappa in degrees(q, n) if kappa <= _LARGEST_KAPPA):
        # The negative of a run is as good, so about half of the starts will do.
        classes = gcd(n, q + 1) if kappa == HERMITIAN else 1
        for first in range(n):
            a = first % classes
            is_past_middle = a == 0 and n // 2 < first < n - _BEFORE_ZERO * classes
            if 2 * a <= classes and not is_past_middle:
                yield kappa, first


@lru_cache(maxsize=2048)
def _best_runs(q: int, n: int) -> list[tuple[int, Zeros, int, int]]:
    """The runs that could use an auxiliary code and that no other of their defect beats, as the
    number of rows, the zeros, the defect and the distance of the radical."""
    fewest: dict[tuple[int, int, int], tuple[int, int, int]] = {}
    for kappa, first in _starts(q, n):
        for length, (rows, defect, radical) in enumerate(_runs(q, n, kappa, first), 1):
            if rows >= n:
                break
            if radical < length and rows < fewest.get((length, radical, defect), (n,))[0]:
                fewest[length, radical, defect] = rows, kappa, first
    best: list[tuple[int, Zeros, int, int]] = []
    for (length, radical, defect), (rows, kappa, first) in sorted(fewest.items(), reverse=True):
        if not any(e == defect and r <= rows and d >= radical for r, _, e, d in best):
            best.append((rows, Zeros(kappa, n, first, length), defect, radical))
    return best


def _shortest_codes(known: Known) -> dict[tuple[int, int], int]:
    """The least length for each k and d."""
    shortest: dict[tuple[int, int], int] = {}
    for m in range(1, min(known.longest // 3, _LONGEST_AUXILIARY) + 1):
        for d, most in enumerate(known.dimensions(m), 1):
            for k in range(min(most, _MAX_DEFECT), 0, -1):
                if shortest.setdefault((k, d), m) < m:
                    break
    return shortest


def sketch(known: Known) -> Iterator[Sketch]:
    lengths = range(known.q + 2, min(known.longest, EXHAUSTIVE_UP_TO))
    runs = [run for n in lengths for run in _best_runs(known.q, n)]
    shortest = _shortest_codes(known) if runs else {}
    for rows, zeros, e, radical in runs:
        n, k = zeros.n, zeros.n - rows + e
        for delta in range(2, zeros.length + 2 - radical):
            if (m := shortest.get((e, delta))) and known.lacks(n + m, k, radical + delta):
                yield Sketch(n + m, k, radical + delta, False, zeros.number, [(m, delta, False, 1)])
