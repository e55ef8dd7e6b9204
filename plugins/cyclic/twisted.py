"""The twisted codes of Bierbrauer and Edel, with Construction X.

Let β have order N, and let γ generate GF(q^κ). For a set A of exponents, the checks are the words
(Tr f(β^i) | Tr γf(β^i)) for all f = Σ a_z x^z over z in A. A word (a|b) commutes with them just if
b − γa lies in the cyclic code with the zeros A, so any bound for that code holds for the distance.

At each exponent the checks fill a line or the plane. The symplectic form pairs z with −z, and two
lines are orthogonal just if they are equal. That gives the rank 2e of the Gram matrix, and e more
qudits repair it; the distance is then min(d, d' + 1), where d' is the bound for the radical.
"""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from math import gcd
from typing import NamedTuple

import attrs

from qcodedb import Code

from ..references import BIERBRAUER_EDEL, paper
from .cosets import EXHAUSTIVE_UP_TO, multiplicative_order

CONSTRUCTION_X = attrs.evolve(
    BIERBRAUER_EDEL,
    also=[
        paper(
            "Characterization of nearly self-orthogonal quasi-twisted codes and "
            "related quantum codes",
            "M. F. Ezerman, M. Grassl, S. Ling, F. Özbudak, B. Özkaya",
            "IEEE Trans. Inform. Theory",
            2025,
            "2405.15057",
        )
    ],
)
MAX_DEFECT = 8
_PLANE = -1
_LARGEST_GRID = 12


class Recipe(NamedTuple):
    """The exponents start + step·(i + j·stride), for i < length and j < layers, modulo step·n.

    One layer has the BCH bound. Several have that of Hartmann and Tzeng, d = length + layers,
    if the stride is prime to n. A code with `inner` exponents is doubled as (u | u+v).
    """

    n: int
    kappa: int
    step: int
    start: int
    length: int
    layers: int = 1
    stride: int = 0
    inner: int = 0

    @property
    def exponents(self) -> list[int]:
        places = (i + j * self.stride for j in range(self.layers) for i in range(self.length))
        return [(self.start + self.step * place) % (self.step * self.n) for place in places]


@lru_cache(maxsize=4)
def _cosets(q: int, modulus: int) -> tuple[list[int], list[int], list[int]]:
    """For each z: the least member of its coset, the power of q that leads from there to z, and
    the size of the coset."""
    coset, powers, sizes = [-1] * modulus, [0] * modulus, [0] * modulus
    for first in range(modulus):
        z, power = first, 0
        while coset[z] < 0:
            coset[z], powers[z] = first, power
            z, power = z * q % modulus, power + 1
        sizes[first] = power or sizes[coset[first]]
    return coset, powers, sizes


class Exponents:
    """The cyclotomic cosets modulo N, and within each the orbits under q^κ, which name lines."""

    def __init__(self, q: int, modulus: int, kappa: int) -> None:
        self.modulus = modulus
        self.coset, powers, self.size = _cosets(q, modulus)
        self.line = [
            _PLANE if size % kappa else power % kappa
            for power, size in zip(powers, self.size, strict=True)
        ]
        self.strides = [pow(q, i, modulus) for i in range(1, self.size[1] // 2 + 1)]


class Checks:
    """The checks of a growing set of exponents: their number, and half the rank of their form."""

    def __init__(self, exponents: Exponents) -> None:
        self._table = exponents
        self.lines: dict[int, int] = {}
        self._defects: dict[int, int] = {}
        self.rows = self.defect = 0

    def add(self, z: int) -> bool:
        """Returns whether the checks of z meet those of an exponent's negative."""
        table, lines = self._table, self.lines
        coset, mirror, own = table.coset[z], table.coset[-z], table.line[z]
        if (had := lines.get(coset)) is None:
            self.rows += table.size[z] * (1 + (own == _PLANE))
        elif had in (own, _PLANE):
            return mirror in lines
        else:
            self.rows += table.size[z]
            own = _PLANE
        lines[coset] = own
        if (other := lines.get(mirror)) is None:
            return False
        rank = 1 + (own == other) if _PLANE in (own, other) else other != table.line[-z]
        defect = rank * table.size[z] // (1 + (coset == mirror))
        self.defect += defect - self._defects.get(coset, 0)
        self._defects[coset] = self._defects[mirror] = defect
        return True

    def in_radical(self, z: int) -> bool:
        """Whether the checks that z stands for commute with all."""
        other = self.lines.get(self._table.coset[-z])
        return other is None or other == self._table.line[-z] != _PLANE


def degrees(q: int, modulus: int) -> list[int]:
    """The κ that give more than a CSS code."""
    r = multiplicative_order(q, modulus)
    return [kappa for kappa in range(2, r + 1) if r % kappa == 0]


class Best(dict[tuple[int, int], tuple[int, Recipe]]):
    """The fewest checks, and how, for each length and distance."""

    def note(self, length: int, d: int, rows: int, recipe: Recipe) -> None:
        if rows <= length and rows < self.get((length, d), (length + 1,))[0]:
            self[length, d] = rows, recipe


def radical_runs(checks: Checks, run: Iterable[int]) -> tuple[int, int]:
    """The longest stretch of these exponents that lies in the radical, and the last."""
    longest = last = 0
    for z in run:
        last = last + 1 if checks.in_radical(z) else 0
        if last > longest:
            longest = last
    return longest, last


def _grow_run(table: Exponents, first: Recipe, doubling: bool, best: Best) -> int:
    """Notes the codes of ever longer runs. Returns the length at which the checks were too many
    for any code, or 0 if it gave up sooner."""
    n, step, start = first.n, first.step, first.start
    checks, modulus, prefixes = Checks(table), table.modulus, [0]
    longest, last, is_current = 0, 0, True
    for length in range(1, n):
        z = start + step * (length - 1)
        if checks.add(z % modulus):
            is_current = False
        rows, defect, d = checks.rows, checks.defect, length + 1
        if defect > MAX_DEFECT or rows > n + defect:
            return length
        if is_current:
            last += 1
        elif defect:
            run = (y % modulus for y in range(start, z + 1, step))
            (longest, last), is_current = radical_runs(checks, run), True
        if defect:
            d = min(d, max(longest, last) + 2)
            if 2 * d < length:
                return 0
        rival = best.get((n + defect, d))
        if rival is None or rows < rival[0]:
            best.note(n + defect, d, rows, Recipe(n, first.kappa, step, start, length))
        # The first exponents give a subcode of the checks, with half the distance.
        prefixes.append(rows)
        if doubling and defect == (start == 0) and d == length + 1 > 2:
            key, total = (2 * (n + defect), d), rows + prefixes[length // 2]
            if key not in best or total < best[key][0]:
                best.note(*key, total, first._replace(length=length, inner=length // 2))
    return n


def grids(table: Exponents, first: Recipe) -> Iterator[tuple[Recipe, Checks]]:
    """Sets for the Hartmann-Tzeng bound that need fewer checks than a typical run of their
    distance. A stride that is a power of q brings few new cosets."""
    n, coset, modulus, r = first.n, table.coset, table.modulus, table.size[1]
    a, b = first.start, (first.start + first.step) % modulus
    for stride in table.strides:
        shift = stride * first.step
        if (
            len({coset[a], coset[b], coset[(a + shift) % modulus], coset[(b + shift) % modulus]})
            > 3
        ):
            continue
        for layers in (2, 3):
            checks = Checks(table)
            for length in range(1, _LARGEST_GRID // layers + 1):
                for layer in range(layers):
                    checks.add((a + first.step * (length - 1) + layer * shift) % modulus)
                if checks.rows > min(n, (length + layers - 1) * r - (length > 1)):
                    break
                if length > 1:
                    yield first._replace(length=length, layers=layers, stride=stride % n), checks


def _try_starts(q: int, n: int, kappa: int, step: int, best: Best) -> None:
    """A run from past the middle is the negative of an earlier one, unless it gets to the end, from
    no farther than the first run reaches. So it is not new, if none was given up or is doubled."""
    modulus, exhaustive = step * n, n <= EXHAUSTIVE_UP_TO
    table, doubling = Exponents(q, modulus, kappa), q == 2 and exhaustive
    with_grids = exhaustive and q ** table.size[1] <= modulus**2
    # To add half the modulus to all exponents only changes the signs of positions.
    stop = modulus // (2 - n % 2) if exhaustive else 2
    reach = n if doubling else 1
    for start in range(step - 1, stop, step):
        if (
            table.size[start] > 2 * MAX_DEFECT
            and table.coset[start] == table.coset[-start]
            and table.line[start] != table.line[-start]
        ):
            continue  # its own checks are too far from commuting
        first = Recipe(n, kappa, step, start, 1)
        if not stop // 2 < start <= stop - step * reach:
            length = _grow_run(table, first, doubling, best)
            if start < step or not length:
                reach = max(reach, length or n)
        for recipe, checks in grids(table, first) if with_grids else ():
            if not checks.defect:
                best.note(n, recipe.length + recipe.layers, checks.rows, recipe)


@lru_cache(maxsize=1024)
def _best_recipes(q: int, n: int) -> Best:
    best = Best()
    # Up to length q + 1, Reed-Solomon codes are MDS already.
    if n <= q + 1 or gcd(n, q) > 1:
        return best
    for step in (1, 2) if q % 2 and n % 2 == 0 else (1,):
        order = multiplicative_order(q, step * n)
        if n > EXHAUSTIVE_UP_TO and q**order > (q + 1) * step * n:
            continue
        # In a field so large that two cosets outweigh the length, nothing is to be gained.
        for kappa in degrees(q, step * n) if 3 * order <= n + 12 else ():
            _try_starts(q, n, kappa, step, best)
    return best


def _describe(q: int, length: int, recipe: Recipe) -> str:
    n, kappa, step, start, count, layers, stride, inner = recipe
    zeros = f"{start}+{step if step > 1 else ''}i, i < {count}"
    if layers > 1:
        zeros = f"{start}+{step}(i+{stride}j), i < {count}, j < {layers} (Hartmann-Tzeng bound)"
    text = f"the twisted code of length {n} over GF({q}^{kappa}) with the exponents {zeros}"
    text = f"Construction X on {text}" if length > n * (1 + bool(inner)) else text
    return f"(u | u+v) from {text}, and from the first {inner} of these" if inner else text


def codes(q: int, lengths: range) -> Iterator[Code]:
    for length in lengths:
        parents = {*range(max(1, length - MAX_DEFECT), length + 1)}
        parents |= {length // 2 - 1, length // 2} if q == 2 and length > 2 else set()
        best = Best()
        for n in sorted(parents, reverse=True):
            for (own, d), (rows, recipe) in _best_recipes(q, n).items():
                if own == length and d > 2:
                    best.note(length, d, rows, recipe)
        for (_, d), (rows, recipe) in sorted(best.items()):
            text = _describe(q, length, recipe)
            source = CONSTRUCTION_X if length > recipe.n * (1 + bool(recipe.inner)) else None
            yield Code(
                length, length - rows, d, q, pure=True, recipe=text, data=recipe, reference=source
            )
