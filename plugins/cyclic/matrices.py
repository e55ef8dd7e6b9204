"""The stabilizers of cyclic and constacyclic codes.

The roots of unity may lie in a huge field. It is never built: a root is x modulo an irreducible
factor f of the cyclotomic polynomial, and the coefficients of its powers are the parity checks.
"""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import count
from math import gcd

import numpy as np

from qcodedb import Code
from qcodedb.matrices import (
    Field,
    Matrix,
    construction_x,
    css_stabilizer,
    enlarged_stabilizer,
    field,
    hermitian_stabilizer,
    logical_operators,
)

from . import twisted
from .auxiliary import HERMITIAN, Zeros
from .bch import euclidean_cosets
from .constacyclic import hermitian_cosets
from .residues import is_square


def _powers_of_x(gf: Field, modulus: Matrix, count: int) -> Matrix:
    """Row e has the coefficients of x^e modulo a monic polynomial."""
    powers = np.zeros((count, len(modulus) - 1), np.int32)
    powers[0, 0] = 1
    reduction = gf.negative(modulus[:-1])
    for e in range(1, count):
        powers[e, 1:] = powers[e - 1, :-1]
        powers[e] = gf.add(powers[e], gf.multiply(reduction, powers[e - 1, -1]))
    return powers


def _checks(gf: Field, n: int, constant: int, *zeros: list[int]) -> list[Matrix]:
    """Independent parity checks for each list of zeros β^e, where β^n is the constant."""
    powers = _root_of(gf, n, constant)

    def rows(e: int) -> Matrix:
        wraps, exponents = np.divmod(e * np.arange(n), n)
        return gf.row_reduce(gf.multiply(powers[exponents].T, gf.power(constant, wraps)))[0]

    return [np.vstack([np.zeros((0, n), np.int32), *map(rows, exponents)]) for exponents in zeros]


def _root_of(gf: Field, n: int, constant: int) -> Matrix:
    """β^0..β^(n−1), for a root β of x^n − constant with n times the constant's order."""
    polynomial = np.zeros(n + 1, np.int32)
    polynomial[[0, n]] = gf.negative(constant), 1
    order = n * (gf.order - 1) // gcd(gf.order - 1, int(gf.log(constant)))
    primes = [r for r in range(2, n + 1) if n % r == 0 and all(r % s for s in range(2, r))]
    for factor, _ in reversed(gf.factor(polynomial)):
        powers = _powers_of_x(gf, factor, n)
        lower = [order // r for r in primes]
        values = [gf.multiply(powers[e % n], gf.power(constant, e // n)) for e in lower]
        if not any(np.array_equal(value, powers[0]) for value in values):
            return powers
    raise AssertionError("x^n − c always has a root of full order")


@lru_cache(maxsize=512)
def _roots_of_unity(q: int, n: int) -> Matrix:
    return _root_of(field(q), n, 1)


def build_bch(code: Code) -> Matrix:
    (outer, inner), gf = code.data, field(code.q)
    n = code.n - outer.defect
    cosets = euclidean_cosets(code.q, n)
    leaders = cosets.leaders(inner.start, inner.length)
    others = [j for j in cosets.leaders(outer.start, outer.length) if j not in leaders]
    kept, merged = _checks(gf, n, 1, leaders, others)
    if not outer.defect:
        return enlarged_stabilizer(gf, kept, merged)
    kept, merged = (np.pad(rows, ((0, 0), (0, 1))) for rows in (kept, merged))
    kept[0, n] = 1
    return enlarged_stabilizer(gf, kept, merged, [1] * n + [-n % gf.characteristic])


def build_residue(code: Code) -> Matrix:
    n, q = code.data, code.q
    squares = {i * i % n for i in range(1, n)}
    if is_square(q, n):
        leaders = euclidean_cosets(q, n).leaders(1, n - 1)
        x_zeros, z_zeros = (
            [j for j in leaders if j in squares],
            [j for j in leaders if -j % n not in squares],
        )
        rows = css_stabilizer(*_checks(field(q), n, 1, x_zeros, z_zeros))
    else:
        zeros = [j for j in euclidean_cosets(q * q, n).leaders(1, n - 1) if j in squares]
        rows = hermitian_stabilizer(q, *_checks(field(q * q), n, 1, zeros))
    ones = np.ones((1 - code.k, n), np.int32)
    return construction_x(field(q), np.vstack([rows, css_stabilizer(ones, ones)]))


class TwistedChecks:
    """The checks of a twisted code, exponent by exponent, in GF(q)[x] modulo a factor f."""

    def __init__(self, q: int, recipe: twisted.Recipe) -> None:
        self._gf, self._n, self._modulus = field(q), recipe.n, recipe.step * recipe.n
        self._powers = _roots_of_unity(q, self._modulus)
        self._gamma = self._times_gamma(q, recipe.kappa)

    def _times_gamma(self, q: int, kappa: int) -> Matrix:
        """Multiplication by an element of degree κ, found among the traces down to GF(q^κ)."""
        gf, powers, modulus = self._gf, self._powers, self._modulus
        r = powers.shape[1]
        frobenius = powers[np.arange(r) * q % modulus]
        conjugation = [np.eye(r, dtype=np.int32)]
        for _ in range(kappa):
            conjugation.append(gf.matmul(conjugation[-1], frobenius))
        subfield = gf.null_space(gf.subtract(conjugation[-1], conjugation[0]).T)
        for number in count(1):
            gamma = gf.matmul([[number // q**i % q for i in range(kappa)]], subfield)
            if not any(np.array_equal(gf.matmul(gamma, c), gamma) for c in conjugation[1:-1]):
                break
        return np.vstack([gf.matmul(gamma, powers[(i + np.arange(r)) % modulus]) for i in range(r)])

    def of(self, exponents: Iterable[int]) -> Matrix:
        """Independent rows. A coefficient is as good a linear form as a trace."""
        gf, rows = self._gf, [np.zeros((0, 2 * self._n), np.int32)]
        for z in exponents:
            values = self._powers[z * np.arange(self._n) % self._modulus]
            rows.append(np.hstack([values.T, gf.matmul(values, self._gamma).T]))
        return gf.row_reduce(np.vstack(rows))[0]


def build_twisted(code: Code) -> Matrix:
    recipe, gf = code.data, field(code.q)
    checks = TwistedChecks(code.q, recipe)
    rows = construction_x(gf, checks.of(recipe.exponents))
    if not recipe.inner:
        return rows
    # The repaired words that restrict to the inner checks.
    n, length, inner = recipe.n, code.n // 2, checks.of(recipe.exponents[: recipe.inner])
    own = np.r_[:n, length : length + n]
    order = np.concatenate([own, np.setdiff1d(np.arange(2 * length), own)])
    reduced, pivots = gf.row_reduce(rows[:, order])
    inner = gf.matmul(inner[:, pivots], reduced)[:, np.argsort(order)]
    doubled = [
        np.tile(rows.reshape(-1, 2, length), 2),
        np.pad(inner.reshape(-1, 2, length), ((0, 0), (0, 0), (length, 0))),
    ]
    return np.vstack(doubled).reshape(-1, 2 * code.n)


def _constacyclic_checks(q: int, n: int, a: int, start: int, length: int) -> Matrix:
    gf = field(q * q)
    zeros = [a + (q + 1) * j for j in hermitian_cosets(q, n, a).leaders(start, length)]
    (checks,) = _checks(gf, n, int(gf.exp(q - 1)), zeros)
    return hermitian_stabilizer(q, checks)


def build_constacyclic(code: Code) -> Matrix:
    (n, a, run), q = code.data, code.q
    return construction_x(field(q), _constacyclic_checks(q, n, a, run.start, run.length))


def build_auxiliary(code: Code, stabilizers: Sequence[Matrix]) -> Matrix:
    """Logical qudits of the auxiliary code that are not needed are fixed."""
    assert code.step
    q, gf, (auxiliary,) = code.q, field(code.q), stabilizers
    kappa, n, first, length = Zeros.of(code.step.times)
    if kappa == HERMITIAN:
        start, a = divmod(first, gcd(n, q + 1))
        checks = _constacyclic_checks(q, n, a, start, length)
    else:
        recipe = twisted.Recipe(n, kappa, 1, first, length)
        checks = TwistedChecks(q, recipe).of(recipe.exponents)
    repaired = construction_x(gf, checks).reshape(len(checks), 2, -1)
    e, m = repaired.shape[2] - n, code.n - n
    xs, zs = np.vsplit(logical_operators(gf, auxiliary), 2)
    encoded = gf.matmul(repaired[..., n:].reshape(-1, 2 * e), np.vstack([xs[:e], zs[:e]]))
    joined = np.concatenate([repaired[..., :n], encoded.reshape(-1, 2, m)], axis=2)
    fixed = np.pad(np.vstack([auxiliary, zs[e:]]).reshape(-1, 2, m), ((0, 0), (0, 0), (n, 0)))
    return np.vstack([joined, fixed]).reshape(-1, 2 * code.n)
