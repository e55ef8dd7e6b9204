"""Paired concatenation with an MDS chain of odd length b ≤ q.

Such a chain ends at a [[b, 1, (b+1)/2]] code. Its levels are joined as for an even b, and its
logical qudits carry a pure outer code of distance ⌈2d/(b+1)⌉, whose k adds to that of the levels.

Proof. A word of the normalizer that uses no partner e has its blocks in the normalizer of the inner
code. If it acts on their logical qudits, it does so as a word of the outer normalizer. All other
words are as in `family`.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache

from qcodedb import Code, InputError, Known, Sketch

from .family import LONGEST_INNER, Inner, Plan, mds_levels, of_inner, recipe_of

_DISTANCES = 1000
"""The number in an id is 1000·b + d."""


@lru_cache(maxsize=1024)
def _plans(q: int, b: int, blocks: int) -> dict[int, tuple[int, Plan]]:
    inner = Inner("MDS chain", b, 0, mds_levels(b))
    return {d: (k, plan) for k, d, plan in of_inner(q, blocks, inner)}


def _lengths(q: int) -> range:
    return range(3, min(q, LONGEST_INNER) + 1, 2)


def plan_of(outer: Code, number: int) -> tuple[int, Plan]:
    """The k of the levels, and their codes."""
    b, d = divmod(number, _DISTANCES)
    if b not in _lengths(outer.q) or d not in _plans(outer.q, b, outer.n):
        raise InputError(f"no chain of length {b} reaches d = {d} on the qudits of {outer}")
    if not outer.pure or outer.d * (b + 1) < 2 * d:
        raise InputError(f"{outer} must be pure, with a distance of {-(-2 * d // (b + 1))}")
    return _plans(outer.q, b, outer.n)[d]


def derive(parents: Sequence[Code], number: int) -> Code:
    (outer,), (b, d) = parents, divmod(number, _DISTANCES)
    k, plan = plan_of(outer, number)
    text = f"{recipe_of(b * outer.n, plan)}, and by {outer}"
    return Code(b * outer.n, k + outer.k, d, outer.q, pure=True, recipe=text)


def sketch(known: Known) -> Iterator[Sketch]:
    """Up to the length 2(q² + 1), the Bell pair is better."""
    q = known.q
    for b in _lengths(q):
        for blocks in range(2 * (q * q + 1) // b + 1, known.longest // b + 2):
            best = known.dimensions(blocks, pure=True)
            for d, (k, _) in _plans(q, b, blocks).items():
                if (needed := -(-2 * d // (b + 1))) <= len(best):
                    number, outer = b * _DISTANCES + d, (blocks, needed, True, 1)
                    yield Sketch(b * blocks, k + best[needed - 1], d, True, number, [outer])
