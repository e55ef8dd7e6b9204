"""From classical codes to stabilizers: the constructions that families share."""

from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from .fields import Field, Matrix, field
from .symplectic import block_diagonal, commutators, halves

_LARGEST_LINEAR_FIELD = 32


def css_stabilizer(x_checks: ArrayLike, z_checks: ArrayLike) -> Matrix:
    """X-type and Z-type rows, which must be orthogonal to one another."""
    return block_diagonal(np.asarray(x_checks), np.asarray(z_checks))


def enlarged_stabilizer(gf: Field, kept: Matrix, merged: Matrix, scale: ArrayLike = 1) -> Matrix:
    """Steane's enlargement of C to C', from parity checks: `kept` for C', and both for C.

    The t ≥ 2 checks B in `merged` give t rows (B | AB) in place of 2t, where A has no
    eigenvalue. Without any, this is the CSS code of C. The Z half is multiplied by `scale`, for
    codes that are self-orthogonal only under a weighted product.
    """
    rows = css_stabilizer(kept, kept)
    if len(merged) == 1:
        raise ValueError("an enlargement needs at least two checks")
    if len(merged):
        # A is the companion matrix of a polynomial without a root.
        last = gf.matmul(gf.negative(gf.rootless_polynomial(len(merged))[None, :-1]), merged)
        rows = np.vstack([rows, np.hstack([merged, np.vstack([merged[1:], last])])])
    x, z = halves(rows)
    return np.hstack([x, gf.multiply(z, scale)])


def hermitian_stabilizer(q: int, generator: Matrix) -> Matrix:
    """The rows over GF(q) of a linear code over GF(q²), or of each in a stack of codes.

    They commute if the code lies in its Hermitian dual, and weights are kept.
    """
    large = field(q * q)
    rows = np.concatenate([generator, large.multiply(generator, large.exp(1))], axis=-2)
    small = field(q)
    if rows.size < large.order:
        x, z = np.moveaxis(large.coordinates(small, rows), -1, 0)
    else:  # a table is faster
        x, z = (column[rows] for column in large.coordinates(small, large.elements).T)
    return np.concatenate([x, z], axis=-1)


def hermitian_words(gf: Field, rows: Matrix) -> Matrix:
    """Rows (x|z) as the words x + αz over GF(q²)."""
    large = field(gf.order**2)
    elements = large.embed(gf, gf.elements)
    x, z = halves(rows)
    return large.add(elements[x], large.multiply(elements, large.exp(1))[z])


def linear_generator(gf: Field, rows: Matrix) -> Matrix | None:
    """The inverse of `hermitian_stabilizer`, if independent rows span a linear code over GF(q²).

    It is None for qubits and large fields too, where nothing is gained by that form.
    """
    if not 2 < gf.order <= _LARGEST_LINEAR_FIELD or len(rows) % 2:
        return None
    words = field(gf.order**2).row_reduce(hermitian_words(gf, rows))[0]
    return words if 0 < 2 * len(words) == len(rows) else None


def hypergraph_product(gf: Field, first: Matrix, second: Matrix) -> Matrix:
    """Tillich and Zémor's product of two check matrices, with its redundant rows."""
    (r, n), (s, m) = first.shape, second.shape
    eye = partial(np.eye, dtype=np.int32)
    x = np.hstack([np.kron(first, eye(m)), np.kron(eye(r), second.T)])
    z = np.hstack([np.kron(eye(n), second), gf.negative(np.kron(first.T, eye(s)))])
    return css_stabilizer(x, z)


def construction_x(gf: Field, rows: Matrix) -> Matrix:
    """Make independent rows commute, with one new qudit for each pair that does not."""
    rows = rows.copy()
    gram = commutators(gf, rows, rows)
    pairs = []
    while gram.any():
        i, j = np.argwhere(gram)[0]
        rows[j] = gf.multiply(rows[j], gf.power(gram[i, j], -1))
        others = np.setdiff1d(np.arange(len(rows)), [i, j])
        with_i, with_j = commutators(gf, rows[others], rows[[i, j]]).T
        shift = gf.matmul(np.stack([gf.negative(with_j), with_i], axis=1), rows[[i, j]])
        rows[others] = gf.add(rows[others], shift)
        pairs.append((i, j))
        gram = np.zeros_like(gram)
        rest = np.setdiff1d(np.arange(len(rows)), pairs)
        gram[np.ix_(rest, rest)] = commutators(gf, rows[rest], rows[rest])
    extra = np.zeros((2, len(rows), len(pairs)), np.int32)
    for qudit, (i, j) in enumerate(pairs):
        extra[0, i, qudit], extra[1, j, qudit] = 1, gf.characteristic - 1
    x, z = halves(rows)
    return np.hstack([x, extra[0], z, extra[1]])


def puncture_code(gf: Field, stabilizer: Matrix) -> Matrix:
    """A basis of Rains's puncture code: the weights on the qudits that keep the rows commuting."""
    x, z = halves(stabilizer)
    i, j = np.triu_indices(len(stabilizer), 1)
    return gf.null_space(gf.subtract(gf.multiply(x[i], z[j]), gf.multiply(z[i], x[j])))


def puncture_checks(gf: Field, rows: Matrix, rng: np.random.Generator) -> Matrix:
    """Independent checks of the puncture code, from random pairs of words. Very rarely, one is
    missing."""
    count = min(rows.shape[1] // 2, len(rows) * (len(rows) - 1) // 2) + 40
    (x, z), (u, v) = (
        halves(gf.matmul(rng.integers(gf.order, size=(count, len(rows))), rows)) for _ in "ab"
    )
    return gf.row_reduce(gf.subtract(gf.multiply(x, v), gf.multiply(z, u)))[0]


def shorten(gf: Field, stabilizer: Matrix, word: Matrix) -> Matrix:
    """The code on the support of a word of the puncture code. Pure codes keep their distance."""
    x, z = halves(stabilizer)
    support = np.flatnonzero(word)
    return gf.row_reduce(np.hstack([x[:, support], gf.multiply(z[:, support], word[support])]))[0]
