"""The stabilizers of paired concatenation."""

from collections.abc import Sequence

import numpy as np

from qcodedb import Code
from qcodedb.matrices import (
    Field,
    Matrix,
    commutators,
    field,
    hermitian_stabilizer,
    logical_operators,
)

from .family import Inner, Plan
from .odd import plan_of
from .outer_matrices import nested_pair

_HEXACODE = [[2, 3, 2, 3, 2, 3], [0, 0, 1, 1, 1, 1], [0, 1, 0, 1, 2, 3]]


def _mds_rows(q: int, b: int) -> Matrix:
    """v·x^i for i < b/2, where the norms of v are orthogonal to all products x^i·conj(x^j)."""
    small, large = field(q), field(q * q)
    if b <= q:
        points = large.embed(small, small.elements[:b])
        norms = small.interpolation_weights(small.elements[:b])
    else:
        points, norms = (
            large.exp((q - 1) * np.arange(b)),
            small.power(small.negative(1), np.arange(b)),
        )
    return large.multiply(
        large.exp(small.log(norms)), large.power(points, np.arange(b // 2)[:, None])
    )


def _chain(q: int, inner: Inner) -> Matrix:
    """The checks f, level by level."""
    if inner.kind == "hexacode":
        base, words = 2, np.array(_HEXACODE)
    elif inner.n == 2:
        return np.array([[1, 1, 0, 0], [0, 0, 1, field(q).negative(1)]], np.int32)
    else:
        base, words = q, _mds_rows(q, inner.n)
    return np.vstack([hermitian_stabilizer(base, word[None]) for word in words])


def _partners(gf: Field, checks: Matrix) -> Matrix:
    """Rows e that commute with each other, and with all checks but their own."""
    size, (x, z) = len(checks), np.hsplit(checks, 2)
    system = np.hstack([gf.negative(z), x, np.eye(size, dtype=np.int32)])
    reduced, pivots = gf.row_reduce(system)
    rows = np.zeros_like(checks)
    rows[:, pivots] = reduced[:, 2 * size :].T
    return gf.subtract(rows, gf.matmul(np.tril(commutators(gf, rows, rows)), checks))


def _over_subfield(large: Field, small: Field, rows: Matrix) -> Matrix:
    """A basis over the small field, with the coordinates of each entry side by side."""
    degree = large.degree // small.degree
    multiples = np.vstack([large.multiply(rows, large.exp(i)) for i in range(degree)])
    return large.coordinates(small, multiples).reshape(len(multiples), rows.shape[1] * degree)


def _tensor(gf: Field, outer: Matrix, inner: Matrix) -> Matrix:
    blocks, size = outer.shape[1] // len(inner), inner.shape[1] // 2
    words = gf.matmul(outer.reshape(-1, len(inner)), inner).reshape(len(outer), blocks, 2, size)
    return words.swapaxes(1, 2).reshape(len(outer), 2 * blocks * size)


def _of_levels(code: Code, plan: Plan, checks: Matrix, partners: Matrix) -> Matrix:
    gf, (inner, outers) = field(code.q), plan
    start, blocks = inner.frozen, code.n // inner.n
    parts = [_tensor(gf, np.eye(blocks * start, dtype=np.int32), checks[:start])] if start else []
    for (count, outside, inside), outer in zip(inner.levels, outers, strict=True):
        large, own = field(outer.q), slice(start, start + count)
        pair = nested_pair(outer, -(-code.d // outside), -(-code.d // inside))
        # A dual over the small field is the dual over the large one, written in the dual basis.
        words, subcode = (_over_subfield(large, gf, large.row_reduce(rows)[0]) for rows in pair)
        parts += [
            _tensor(gf, gf.null_space(words), checks[own]),
            _tensor(gf, subcode, partners[own]),
        ]
        start += count
    return np.vstack(parts)


def build(code: Code) -> Matrix:
    checks = _chain(code.q, code.data[0])
    return _of_levels(code, code.data, checks, _partners(field(code.q), checks))


def build_odd(code: Code, stabilizers: Sequence[Matrix]) -> Matrix:
    """One logical operator completes the chain, and its partner is the other."""
    assert code.step
    gf, (outer,) = field(code.q), stabilizers
    _, plan = plan_of(code.step.parents[0], code.step.times)
    checks = _chain(code.q, plan[0])
    checks = np.vstack([checks, logical_operators(gf, checks)[0]])
    partners = _partners(gf, checks)
    by_qudit = np.stack(np.hsplit(outer, 2), axis=-1).reshape(outer.shape)
    encoded = _tensor(gf, by_qudit, np.stack([partners[-1], checks[-1]]))
    return np.vstack([_of_levels(code, plan, checks, partners), encoded])
