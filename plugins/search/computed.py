"""Constacyclic codes over GF(q²) as parents for shortening, with a distance that is computed.

Such a code need not be self-orthogonal. With the zeros β^z, its puncture code has a check for
each z + q·z', so only sets with few such sums are tried. A label is `n-order-d-z-z-...`, where β
has that order and each z stands for its coset. The d of a label is proved whenever it is built.
"""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import islice
from math import gcd, isqrt

from qcodedb import InputError, VerificationError, count_light_words
from qcodedb.matrices import Matrix, Sieve, Survey, field, hermitian_stabilizer, proven_weight

from .zeros import Zeros, coset_of, cosets_of, parity_checks

SOURCE = "constacyclic"
_LONGEST = 700
_LARGEST_Q = 9
_MOST_CHECKS = 20
_MOST_COSETS = 6
_MOST_SETS = 4000
_LONGEST_PROOF = 8.0
_SIEVE_BUDGET = 3_000_000


def pieces(q: int, lengths: range) -> Iterator[str]:
    """A length and an order, if the roots of that order lie in a small field."""
    for n in range(max(q * q + 2, lengths[0]), min(_LONGEST, 3 * lengths[-1]) + 1):
        for r in range(1, q + 2) if gcd(n, q) == 1 and q <= _LARGEST_Q else ():
            is_new = r == 1 or ((q + 1) % r == 0 and pow(n, r, r) == 0)
            if is_new and len(coset_of(q, r * n, 1)) <= min(isqrt(n), _MOST_CHECKS):
                yield f"{n} {r * n}"


@lru_cache(maxsize=256)
def build(q: int, label: str) -> tuple[Matrix, int]:
    is_label = re.fullmatch(r"[1-9]\d{0,3}-[1-9]\d{0,3}(-\d{1,4}){2,11}", label, re.ASCII)
    n, order, d, *leaders = map(int, label.split("-")) if is_label else (0, 0, 0)
    if q > _LARGEST_Q or not 1 < n <= _LONGEST or order % n or gcd(order, q) > 1:
        raise InputError(f"'{label}' names no constacyclic code over GF({q * q})")
    checks = parity_checks(q, n, order, leaders)
    if (proven := proven_weight(field(q * q), checks, d, [n], 20 * _LONGEST_PROOF)) < d:
        raise VerificationError(f"of the parent {label}, only d >= {proven} could be proved")
    return hermitian_stabilizer(q, checks), d


def _sets(q: int, n: int, order: int) -> Iterator[tuple[list[int], int, int]]:
    """The leaders of a union of cosets, its size, and the dimension of its puncture code. Of those
    that a multiplier takes to each other, one is given."""
    cosets = cosets_of(q, n, order)
    leader = {z: first for first, coset in cosets.items() for z in coset}
    units = [u for u in cosets if gcd(u, order) == 1]
    level: list[tuple[list[int], Zeros]] = [([], frozenset())]
    for _ in range(_MOST_COSETS):
        seen, larger = set[Zeros](), []
        for leaders, zeros in level:
            for z, coset in cosets.items():
                more, union = [*leaders, z], zeros | coset
                if z in zeros or len(union) > _MOST_CHECKS or frozenset(more) in seen:
                    continue
                seen |= {frozenset(leader[u * y % order] for y in more) for u in units}
                sums = {(x + q * y) % order for x in union for y in union}
                if len(sums) < n:
                    larger.append((more, union))
                    yield sorted(more), len(union), n - len(sums)
        level = sorted(larger, key=lambda option: len(option[1]))[:_MOST_SETS]


def _least_gain(survey: Survey, n: int, rows: int, dimension: int) -> int:
    """The least d that would gain at a weight that such a puncture code is likely to have."""
    q = survey.q
    typical, spread = n * (q - 1) // q, isqrt(n * dimension * q.bit_length()) * 2 // 3
    weights = [n, *range(max(rows, typical - spread), min(n, typical + spread))]
    d = min(filter(None, (survey.wanted(w, w - rows) for w in weights)), default=0)
    return d if d and count_light_words(n, (d + 1) // 2, q) < q**rows else 0


def sweep(piece: str, survey: Survey) -> None:
    (n, order), q = map(int, piece.split()), survey.q
    best: dict[tuple[int, int], int] = {}
    for leaders, size, dimension in islice(_sets(q, n, order), _MOST_SETS):
        rivals = (d + 1 for (s, k), d in best.items() if s <= size and k >= dimension)
        if survey.exhausted or not (least := _least_gain(survey, n, 2 * size, dimension)):
            continue
        checks, d = parity_checks(q, n, order, leaders), max(3, least, *rivals)
        sieve = Sieve(q, d, _SIEVE_BUDGET)
        is_likely = sieve.likely(hermitian_stabilizer(q, checks)[None], [0]) is not None
        survey.spend(_SIEVE_BUDGET - sieve.budget)
        if is_likely:
            proven = proven_weight(field(q * q), checks, n, [n], _LONGEST_PROOF)
            best[size, dimension] = max(proven, d - 1)
            if proven >= d:
                survey.shorten(f"{SOURCE}:{'-'.join(map(str, [n, order, proven, *leaders]))}")
            else:
                survey.spend(10 * _SIEVE_BUDGET)
