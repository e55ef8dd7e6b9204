"""The parts that constacyclic and additive cyclic codes are sums of."""

from collections.abc import Iterator, Sequence
from itertools import product
from math import prod
from typing import NamedTuple

import numpy as np

from qcodedb.matrices import (
    Field,
    Matrix,
    commutators,
    construction_x,
    css_stabilizer,
    field,
    hermitian_stabilizer,
)

from .zeros import parity_checks

MAX_EXTRA = 3
_MAX_CHOICES = 300_000
_FEW_CHOICES = 300
_MAX_LINES = 40
"""Of a factor that has more lines, so many are taken at random."""


class Part(NamedTuple):
    """Commuting rows as (row, half, qudit), on the n qudits and `extra` more."""

    rows: Matrix
    extra: int


def stabilizer_of(parts: list[Part], n: int, rows: int, extra: int) -> Matrix:
    whole, row, qudit = np.zeros((rows, 2, n + extra), np.int32), 0, n
    for part, more in parts:
        whole[row : row + len(part), :, :n] = part[..., :n]
        whole[row : row + len(part), :, qudit : qudit + more] = part[..., n:]
        row, qudit = row + len(part), qudit + more
    return whole.reshape(rows, -1)


def _self_orthogonal(q: int, rows: Matrix) -> Matrix:
    """Construction X that stays linear over GF(q²), which makes the proof faster.

    If a word v has the norm −N(s) ≠ 0, a new column ⟨row, v⟩/s lowers the rank of the Gram
    matrix by one. A non-zero Hermitian form has such a word among the a + λb for rows a and b.
    """
    gf = field(q * q)
    while (gram := gf.matmul(rows, gf.power(rows, q).T)).any():
        i, j = np.argwhere(gram)[0]
        words = gf.add(rows[i], gf.multiply(gf.elements[:, None], rows[j]))
        conjugates = gf.power(words, q).T
        norms = gf.matmul(words, conjugates).diagonal()
        pick = np.flatnonzero(norms)[0]
        inverse = gf.exp(-(gf.log(gf.negative(norms[pick])) // (q + 1)))
        rows = np.hstack([rows, gf.multiply(gf.matmul(rows, conjugates[:, [pick]]), inverse)])
    return rows


def linear_part(q: int, n: int, order: int, leaders: list[int]) -> Part:
    rows = _self_orthogonal(q, parity_checks(q, n, order, leaders))
    return Part(hermitian_stabilizer(q, rows).reshape(2 * len(rows), 2, -1), rows.shape[1] - n)


def _minimal_codes(gf: Field, n: int) -> list[Matrix]:
    """For each factor f of x^n − 1, the checks that say that f divides a word."""
    polynomial, codes = np.zeros(n + 1, np.int32), []
    polynomial[[0, n]] = gf.negative(1), 1
    for f, _ in gf.factor(polynomial):
        multiples = np.zeros((n + 1 - len(f), n), np.int32)
        for i, row in enumerate(multiples):
            row[i : i + len(f)] = f
        codes.append(gf.row_reduce(gf.null_space(multiples))[0])
    return codes


def _repaired(gf: Field, spans: Sequence[Matrix]) -> list[Part]:
    parts = []
    for rows in spans:
        extra = len(gf.row_reduce(commutators(gf, rows, rows))[0]) // 2
        if extra <= MAX_EXTRA:
            parts.append(Part(construction_x(gf, rows).reshape(len(rows), 2, -1), extra))
    return parts


def _pairs(gf: Field, codes: list[Matrix]) -> list[tuple[int, int]]:
    first = np.array([code[0] for code in codes]).T
    partners = (int(gf.matmul(code, first).any(axis=0).argmax()) for code in codes)
    return [(i, j) for i, j in enumerate(partners) if i <= j]


def _additive_options(q: int, n: int, rng: np.random.Generator) -> list[list[Part]]:
    """For each pair of factors: a line (B | BΛ) for a circulant Λ, or a plane, on its sides."""
    gf = field(q)
    codes, options = _minimal_codes(gf, n), []

    def line(
        code: Matrix, sign: int, slope: Sequence[int] | None, symmetric: bool = False
    ) -> Matrix:
        if slope is None:
            return np.hstack([np.zeros_like(code), code])
        powers, row = np.arange(len(slope)), np.zeros(n, np.int32)
        row[sign * powers] = slope
        if symmetric:
            row[-powers] = slope
        return np.hstack([code, gf.matmul(code, row[np.arange(n) - np.arange(n)[:, None]])])

    for i, j in _pairs(gf, codes):
        a, b = codes[i], codes[j]
        degree = len(a) if i < j else (len(a) + 1) // 2
        slopes: list[Sequence[int] | None] = [None]
        if q**degree <= _MAX_LINES:
            slopes += product(range(q), repeat=degree)
        else:
            slopes += [[0], *rng.integers(q, size=(_MAX_LINES, degree)).tolist()]
        spans = [css_stabilizer(a, a)]
        spans += [line(a, 1, slope, i == j) for slope in slopes]
        if i < j:
            spans += [css_stabilizer(b, b), *(line(b, -1, slope) for slope in slopes)]
            spans += [np.vstack([line(a, 1, slope), line(b, -1, slope)]) for slope in slopes]
        options.append(_repaired(gf, spans))
    return [*filter(None, options)]


def additive_choices(
    q: int, n: int, most_rows: int, rng: np.random.Generator, *, again: bool
) -> Iterator[list[Part]]:
    """Additive cyclic codes in a random order. If they are few, `again` gives none."""
    options = _additive_options(q, n, rng)
    sizes = [len(parts) + 1 for parts in options]
    if not sizes or (again and prod(sizes) <= _FEW_CHOICES and max(sizes) < _MAX_LINES):
        return
    if prod(sizes) <= _MAX_CHOICES:
        picks = np.unravel_index(rng.permutation(prod(sizes)), sizes)
        for row in np.transpose(picks).tolist():
            yield [parts[pick - 1] for parts, pick in zip(options, row, strict=True) if pick]
        return
    for _ in range(_MAX_CHOICES):
        choice, rows = [], 0
        for index in rng.permutation(len(options)):
            part = options[index][rng.integers(len(options[index]))]
            if (rows := rows + len(part.rows)) > most_rows:
                break
            choice.append(part)
            yield [*choice]
