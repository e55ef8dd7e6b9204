"""Twisted codes as parents for shortening. Their checks need not commute.

The puncture code of one is constacyclic, with a zero at z + z' for each two exponents whose
lines differ. It is far larger than that of a random code, so one parent serves many lengths.
"""

import re
from collections.abc import Iterator
from functools import lru_cache
from math import gcd, log
from typing import Any

import numpy as np

from qcodedb import InputError, Parent
from qcodedb.matrices import Matrix

from .cosets import multiplicative_order
from .matrices import TwistedChecks
from .twisted import Checks, Exponents, Recipe, degrees, grids

LONGEST = 1400
_MAX_MODULUS = 6000
_KEPT = 3


def _label(recipe: Recipe) -> str:
    return "-".join(map(str, recipe[:7] if recipe.layers > 1 else recipe[:5]))


def _zeros(table: Exponents, q: int, exponents: list[int]) -> int:
    """The number of checks of the puncture code, by and large."""
    lines, modulus = dict[int, set[int]](), table.modulus
    kappa = 1 + max(table.line)
    for z in exponents:
        for power in range(table.size[z] * (kappa if table.line[z] < 0 else 1)):
            lines.setdefault(z * pow(q, power, modulus) % modulus, set()).add(power % kappa)
    others = [y for y, own in lines.items() if own != {0}]
    sums = {table.coset[(z + y) % modulus] for z in exponents for y in others}
    return sum(table.size[z] for z in sums)


def _of_length(
    q: int, n: int, step: int, kappa: int, longest: int
) -> Iterator[tuple[int, int, Parent]]:
    """Rows, zeros of the puncture code, and the parent."""
    table, sets = Exponents(q, step * n, kappa), dict[int, list[tuple[Any, ...]]]()
    # Moving all exponents by the order of β^(q−1) gives the same code, up to scalars.
    for start in range(table.modulus // gcd(table.modulus, q - 1)):
        first, checks = Recipe(n, kappa, step, start, 1), Checks(table)
        for length in range(1, n // 2):
            checks.add((start + step * (length - 1)) % table.modulus)
            if checks.rows > min(n, longest):
                break
            sets.setdefault(length + 1, []).append(
                (checks.rows + checks.defect / 8, checks.rows, start, length)
            )
        for recipe, checks in grids(table, first):
            sets.setdefault(recipe.length + recipe.layers, []).append(
                (checks.rows + checks.defect / 8, checks.rows, *recipe[3:7])
            )
    for d, options in sets.items():
        by_rows = sorted(options, key=lambda option: option[1:])[: 2 * _KEPT]
        for _, rows, *rest in (
            dict.fromkeys([*sorted(options)[: 4 * _KEPT], *by_rows]) if d > 2 else ()
        ):
            recipe = Recipe(n, kappa, step, *rest)
            if (zeros := _zeros(table, q, recipe.exponents)) <= n:
                yield rows, zeros, Parent(_label(recipe), n + 2, rows, d)


def candidates(q: int, longest: int) -> Iterator[Parent]:
    for n in range(q + 2, min(LONGEST, 8 * longest + q**3)):
        found: dict[int, list[tuple[int, int, Parent]]] = {}
        for step in (step for step in range(1, q + 2) if (q * q - 1) % step == 0):
            modulus = step * n
            if gcd(n, q) > 1 or modulus > _MAX_MODULUS or (step > 1 and gcd(n, step) == 1):
                continue
            # The roots of unity must lie in a field that is not much larger than their number.
            if (
                multiplicative_order(q, modulus)
                > (2.1 if n <= 2 * longest else 1.3) * log(modulus, q) + 0.5
            ):
                continue
            for kappa in degrees(q, modulus):
                if (q - 1) % step == 0 or kappa == 2:
                    for option in _of_length(q, n, step, kappa, longest):
                        found.setdefault(option[2].d, []).append(option)
        for options in found.values():
            fewest = n + 1
            for _, zeros, parent in sorted(options):
                if zeros < fewest:
                    fewest = zeros
                    yield parent


def _recipe(q: int, label: str) -> Recipe:
    if re.fullmatch(r"\d{1,5}(-\d{1,5}){4}(-\d{1,2}-\d{1,5})?", label):
        recipe = Recipe(*map(int, label.split("-")))
        n, modulus = recipe.n, recipe.n * recipe.step
        if (
            0 < modulus <= _MAX_MODULUS
            and gcd(q, modulus) == 1
            and recipe.kappa in degrees(q, modulus)
            and 0 < recipe.length < n
            and (recipe.layers == 1 or (recipe.layers > 1 and gcd(recipe.stride, n) == 1))
            and recipe.length + recipe.layers <= n
        ):
            return recipe
    raise InputError(f"'{label}' names no twisted code over GF({q})")


@lru_cache(maxsize=128)
def build(q: int, label: str) -> tuple[Matrix, int]:
    """One more position is added for each end of a run whose exponent brings just two checks.
    A word that uses one is free of those checks, and so loses at most one in weight.
    """
    recipe = _recipe(q, label)
    checks, exponents, n = TwistedChecks(q, recipe), recipe.exponents, recipe.n
    rows, ends = checks.of(exponents), list[int]()
    for end in (0, -1) if recipe.layers == 1 and recipe.length > 1 else ():
        others = checks.of(exponents[1:] if end == 0 else exponents[:-1])
        if len(checks.of([exponents[end]])) == 2 == len(rows) - len(others):
            ends.append(end)
    if ends:
        inner = checks.of(exponents[0 in ends : len(exponents) - (-1 in ends)])
        rows = np.vstack([*(checks.of([exponents[end]]) for end in ends), inner])
    extended = np.pad(rows.reshape(len(rows), 2, n), ((0, 0), (0, 0), (0, len(ends))))
    for index in range(len(ends)):
        extended[2 * index : 2 * index + 2, :, n + index] = np.eye(2, dtype=np.int32)
    return extended.reshape(len(rows), -1), recipe.length + recipe.layers
