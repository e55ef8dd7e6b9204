"""Constacyclic codes over GF(q²) that lie in their Hermitian dual, or nearly: Construction X.

With β of order (q+1)n, the zeros are β^(a + (q+1)j), the roots of x^n − β^(an). Up to
equivalence only a modulo gcd(n, q+1) matters, and a and −a give the same codes.
"""

from collections.abc import Iterator
from functools import lru_cache
from math import gcd
from typing import NamedTuple

from qcodedb import Code, Reference

from ..references import CALDERBANK_ET_AL, KETKAR_ET_AL
from .cosets import EXHAUSTIVE_UP_TO, Cosets, Run

CONSTRUCTION_X = Reference(
    "Quantum codes from nearly self-orthogonal quaternary linear codes",
    authors=("P. Lisoněk", "V. Singh"),
    venue="Des. Codes Cryptogr. 73",
    year=2014,
)
MAX_DEFECT = 2
_MAX_CLASSES = 4


class Recipe(NamedTuple):
    n: int
    a: int
    run: Run


@lru_cache(maxsize=32)
def hermitian_cosets(q: int, n: int, a: int) -> Cosets:
    return Cosets(n, multiplier=q * q, shift=a * (q - 1), twist=q, offset=a)


def radical_run(cosets: Cosets, run: Run) -> int:
    """The longest stretch of zeros without a conjugate. Those are the zeros of C + C^⊥."""
    taken = set(cosets.leaders(run.start, run.length))
    longest = current = 0
    for j in range(run.start, run.start + run.length):
        current = 0 if cosets.conjugate(j) in taken else current + 1
        longest = max(longest, current)
    return longest


def _distance(cosets: Cosets, run: Run) -> int:
    """min(d(C), d(C + C^⊥) + 1), by the BCH bound."""
    if not run.defect:
        return run.length + 1
    return min(run.length + 1, radical_run(cosets, run) + 2)


def _from_cheap_starts(q: int, n: int) -> Iterator[tuple[int, Cosets, Run]]:
    half = gcd(n, q + 1) // 2
    for a in sorted({*range(min(half, _MAX_CLASSES - 1)), half}):
        cosets = hermitian_cosets(q, n, a)
        for start in cosets.starts():
            runs = list(cosets.grow(start, MAX_DEFECT))
            if runs and runs[-1].defect:
                runs += [
                    *cosets.grow(start, 0),
                    *cosets.rightwards(start, MAX_DEFECT),
                ]
            yield from ((a, cosets, run) for run in runs)


def _from_all_starts(q: int, n: int) -> Iterator[tuple[int, Cosets, Run]]:
    """To move a run by n/gcd(n, q+1) only multiplies the positions by elements of norm 1."""
    classes = gcd(n, q + 1)
    for a in range(classes // 2 + 1):
        cosets = hermitian_cosets(q, n, a)
        for start in range(n // classes):
            runs = cosets.rightwards(start, MAX_DEFECT)
            yield from ((a, cosets, run) for run in runs)


@lru_cache(maxsize=256)
def _best_recipes(q: int, n: int, exhaustive: bool) -> dict[tuple[int, int], Recipe]:
    """The fewest zeros for each (defect, d)."""
    # Up to length q + 1, Reed-Solomon codes are MDS already.
    if n <= q + 1 or gcd(n, q) > 1:
        return {}
    best = dict(_best_recipes(q, n, False)) if exhaustive else {}
    for a, cosets, run in (_from_all_starts if exhaustive else _from_cheap_starts)(q, n):
        rival = best.get((run.defect, run.length + 1))
        if rival and rival.run.zeros <= run.zeros:
            continue
        key = run.defect, _distance(cosets, run)
        if key not in best or run.zeros < best[key].run.zeros:
            best[key] = Recipe(n, a, run)
    return best


def _of_length(q: int, length: int, exhaustive: bool) -> Iterator[Code]:
    best: dict[int, Recipe] = {}
    for extra in range(MAX_DEFECT + 1):
        n = length - extra
        for (defect, d), recipe in _best_recipes(
            q, n, exhaustive and n <= EXHAUSTIVE_UP_TO
        ).items():
            if defect == extra and (d not in best or recipe.run.zeros < best[d].run.zeros):
                best[d] = recipe
    for d, recipe in sorted(best.items()):
        n, a, run = recipe
        text = (
            f"the constacyclic code of length {n} over GF({q * q}) with zeros "
            f"b^({a}+{q + 1}j), j = {run.start}..{run.start + run.length - 1}"
        )
        text = f"Construction X on {text}" if run.defect else f"Hermitian construction on {text}"
        source = CONSTRUCTION_X if run.defect else CALDERBANK_ET_AL if q == 2 else KETKAR_ET_AL
        k = length - 2 * run.zeros
        yield Code(length, k, d, q, pure=True, recipe=text, data=recipe, reference=source)


def codes(q: int, lengths: range) -> Iterator[Code]:
    return (code for length in lengths for code in _of_length(q, length, True))


def unlisted(q: int, n: int) -> Iterator[Code]:
    """The codes of the cheap starts that are beaten. Their ids have been cited."""
    listed = {(code.k, code.d) for code in _of_length(q, n, True)}
    return (code for code in _of_length(q, n, False) if (code.k, code.d) not in listed)
