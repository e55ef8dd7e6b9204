"""CSS codes from cyclic codes that contain their dual, extended or not, and their enlargement.

Steane: if C^⊥ ⊆ C ⊂ C' and C' has at least two more dimensions, there is a pure code with
k = dim C + dim C' − n and distance min(d, ⌈(q+1)d'/q⌉).
"""

from collections.abc import Iterator
from functools import lru_cache
from math import gcd
from typing import NamedTuple

from qcodedb import Code

from ..references import paper
from .cosets import EXHAUSTIVE_UP_TO, Cosets, Run

ENLARGED_QUDITS = paper(
    "Concatenated quantum codes constructible in polynomial time: efficient decoding and "
    "error correction",
    "M. Hamada",
    "IEEE Trans. Inform. Theory 54",
    2008,
    "quant-ph/0610195",
)
_ALY_ET_AL = "S. A. Aly, A. Klappenecker, P. K. Sarvepalli"
PLAIN_QUDITS = paper(
    "Primitive quantum BCH codes over finite fields",
    _ALY_ET_AL,
    "IEEE Int. Symp. Inf. Theory",
    2006,
    "quant-ph/0501126",
    paper(
        "On quantum and classical BCH codes",
        _ALY_ET_AL,
        "IEEE Trans. Inform. Theory 53",
        2007,
        "quant-ph/0604102",
    ),
)


class Recipe(NamedTuple):
    """The zeros of C, and those of the larger C'; the same for a plain CSS code.

    Runs that start at 0 stand for the extended codes, whose length is one more.
    """

    outer: Run
    inner: Run

    @property
    def checks(self) -> int:
        return self.outer.zeros + self.inner.zeros


def euclidean_cosets(q: int, n: int) -> Cosets:
    return Cosets(n, multiplier=q, shift=0, twist=1, offset=0)


def _best_of(q: int, growths: list[list[Run]]) -> dict[int, Recipe]:
    best: dict[int, Recipe] = {}
    fewest: dict[int, int] = {}
    for runs in growths:
        for outer in runs:
            _, length, zeros, defect = outer
            if shorter := length * q // (q + 1):  # the least d' that enlargement allows, less 1
                inner = runs[shorter - 1]
            else:
                inner = outer if defect else Run(runs[0].start, 0, 0, 0)
            if zeros - inner.zeros < 2:
                inner = outer
            if length not in fewest or zeros + inner.zeros < fewest[length]:
                fewest[length], best[length + 1] = zeros + inner.zeros, Recipe(outer, inner)
    return best


def _is_primitive(q: int, n: int) -> bool:
    return n + 1 in (q**m for m in range(1, n.bit_length() + 1))


def _from_cheap_starts(q: int, n: int) -> list[list[Run]]:
    cosets = euclidean_cosets(q, n)
    return [[*cosets.grow(start, 0)] for start in cosets.starts()] if _is_primitive(q, n) else []


@lru_cache(maxsize=1024)
def _cyclic(q: int, n: int) -> dict[int, Recipe]:
    growths = _from_cheap_starts(q, n)
    if q < n <= EXHAUSTIVE_UP_TO and gcd(n, q) == 1:
        cosets = euclidean_cosets(q, n)
        growths += [[*cosets.rightwards(start, 0)] for start in range(1, n)]
    return _best_of(q, growths)


@lru_cache(maxsize=1024)
def _extended(q: int, n: int) -> dict[int, Recipe]:
    """The check for the zero 0 also covers one more position, which makes it self-orthogonal."""
    if n < q or gcd(n, q) > 1 or not (n <= EXHAUSTIVE_UP_TO or _is_primitive(q, n)):
        return {}
    return _best_of(q, [[*euclidean_cosets(q, n).rightwards(0, 1)]])


def _as_codes(q: int, n: int, recipes: dict[int, Recipe]) -> Iterator[Code]:
    for d, recipe in sorted(recipes.items()):
        outer, inner = recipe
        zeros = f"{outer.start}..{outer.start + outer.length - 1}"
        text = f"the {'extended ' * outer.defect}cyclic code with zeros {zeros}"
        if inner == outer:
            text = f"CSS code of {text}"
        else:
            text = f"{text}, enlarged by {outer.zeros - inner.zeros} dimensions"
        css = inner == outer
        source = None if q == 2 else PLAIN_QUDITS if css else ENLARGED_QUDITS
        yield Code(
            n,
            n - recipe.checks,
            d,
            q,
            pure=True,
            css=css,
            recipe=text,
            data=recipe,
            reference=source,
        )


def codes(q: int, lengths: range) -> Iterator[Code]:
    powers = (q**m - less for m in range(1, lengths.stop.bit_length() + 1) for less in (0, 1))
    for n in sorted({*range(1, EXHAUSTIVE_UP_TO + 2), *powers}):
        if n in lengths:
            best = dict(_cyclic(q, n))
            for d, recipe in _extended(q, n - 1).items():
                if d not in best or recipe.checks < best[d].checks:
                    best[d] = recipe
            yield from _as_codes(q, n, best)


def unlisted(q: int, n: int) -> Iterator[Code]:
    """The codes of the cheap starts that are beaten. Their ids have been cited."""
    listed = {(code.k, code.d) for code in codes(q, range(n, n + 1))}
    own = _as_codes(q, n, _best_of(q, _from_cheap_starts(q, n)))
    return (code for code in own if (code.k, code.d) not in listed)
