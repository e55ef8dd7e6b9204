"""The parameters of paired concatenation.

Take stabilizers 0 = S_0 ⊂ S_1 ⊂ … ⊂ S_t = S_t^⊥ on b qudits. Level i adds r checks f, with
symplectic partners e. Let S_{i−1}^⊥ have the least weight δ, and S_i the least weight δ'. On N
blocks, take codes A' ⊂ A over GF(q^r), where A has distance ⌈d/δ⌉ and the dual of A' has ⌈d/δ'⌉.
The checks A^⊥ ⊗ f and A' ⊗ e then give a pure [[bN, Σ r(dim A − dim A'), d]] code.

Proof. If a word of the normalizer uses some e, take the lowest such level: each block lies in
S_{i−1}^⊥, and ⌈d/δ⌉ are not zero. Otherwise take the highest level whose f it uses: each block
lies in S_i, and ⌈d/δ'⌉ are not zero. The first levels may be frozen, with all their f as checks;
that code is impure.
"""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from qcodedb import Code

from .outer import Outer, outer_codes

LONGEST_INNER = 10
_LARGEST_OUTER_FIELD = 2**16


class Level(NamedTuple):
    checks: int
    outside: int
    """δ, the least weight of the dual of the level below."""
    inside: int
    """δ', the least weight of this level."""


class Inner(NamedTuple):
    kind: str
    n: int
    frozen: int
    """How many of the chain's checks are frozen."""
    levels: tuple[Level, ...]


Plan = tuple[Inner, tuple[Outer, ...]]
BELL_PAIR = Inner("Bell pair", 2, 0, (Level(2, 1, 2),))


def mds_levels(b: int) -> tuple[Level, ...]:
    return tuple(Level(2, i, b - i + 1) for i in range(1, b // 2 + 1))


@cache
def _chains(q: int) -> list[Inner]:
    """Nested Hermitian self-orthogonal MDS codes [b,i] exist for even b ≤ q + 1. The hexacode has
    a word of weight 6, and keeps its weights over an extension of GF(2)."""
    chains = []
    if q % 2 == 0 and q < 6:
        top = Level(4, 2, 4)
        chains += [Inner("hexacode", 6, 0, (Level(2, 1, 6), top)), Inner("hexacode", 6, 2, (top,))]
    for b in range(4, min(q + 1, LONGEST_INNER) + 1, 2):
        levels = mds_levels(b)
        for first in range(b // 2):
            chains.append(Inner("MDS chain", b, 2 * first, levels[first:]))
            merged = Level(b - 2 * first, first + 1, b // 2 + 1)
            if merged.checks > 2 and q**merged.checks <= _LARGEST_OUTER_FIELD:
                chains.append(Inner("MDS chain", b, 2 * first, (merged,)))
    return chains


def of_inner(q: int, blocks: int, inner: Inner) -> Iterator[tuple[int, int, Plan]]:
    """k, d and the plan, for rising d."""
    options = [outer_codes(q**level.checks, blocks) for level in inner.levels]
    for d in range(3, inner.n * blocks if all(options) else 0):
        k, chosen = 0, []
        for (checks, outside, inside), outers in zip(inner.levels, options, strict=True):
            distances = -(-d // outside), -(-d // inside)
            gains = [outer.gain(*distances) for outer in outers]
            if (gain := max(gains)) < 0:
                return
            k += checks * gain
            chosen.append(outers[gains.index(gain)])
        if k or not inner.frozen:
            yield k, d, (inner, tuple(chosen))


def _best(q: int, n: int) -> Iterator[tuple[int, int, bool, Plan]]:
    """While the Bell pair can take Reed-Solomon codes, no longer inner code is as good."""
    inners = [BELL_PAIR, *(_chains(q) if n > 2 * (q * q + 1) else ())]
    best: dict[tuple[int, bool], tuple[int, Plan]] = {}
    for inner in inners:
        for k, d, plan in of_inner(q, n // inner.n, inner) if n % inner.n == 0 else ():
            if k > best.get((d, not inner.frozen), (-1,))[0]:
                best[d, not inner.frozen] = k, plan
    reached = {True: -1, False: 0}
    for (d, pure), (k, plan) in sorted(best.items(), reverse=True):
        if k > reached[pure]:
            reached[pure], reached[False] = k, max(k, reached[False])
            yield k, d, pure, plan


def parameters(q: int, n: int) -> Iterator[tuple[int, int, bool, bool]]:
    return ((k, d, pure, False) for k, d, pure, _ in _best(q, n))


def recipe_of(n: int, plan: Plan) -> str:
    inner, outers = plan
    top = f"[[{inner.n},{inner.n % 2},{inner.n // 2 + 1}]]"
    name = f"{top} of an MDS chain" if "MDS" in inner.kind else inner.kind
    frozen = f" with {inner.frozen} frozen checks" * bool(inner.frozen)
    pairs = " and ".join(dict.fromkeys(f"{outer.name} over GF({outer.q})" for outer in outers))
    return f"{n // inner.n} copies of the {name}{frozen}, joined by nested {pairs}"


def codes(q: int, lengths: range) -> Iterator[Code]:
    for n in lengths:
        for k, d, pure, plan in _best(q, n):
            yield Code(n, k, d, q, pure=pure, recipe=recipe_of(n, plan), data=plan)
