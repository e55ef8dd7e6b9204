"""The search over supports for a classical code over a field of up to 256 elements.

Over such a field few entries fit into a packed word, so this keeps one in each byte. As in
`support_kernel`, each level has the later columns reduced modulo those chosen so far, and the last
two positions are a pair of proportional columns. Here only the first few entries of each column
are reduced for that. They name its line, and two columns with one name are compared in full.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ..compiled import inlined, kernel
from ..fields import Field, Matrix
from .words import U

FIELDS = range(9, 257)
_FEWEST_NAMES = 2000


class Arithmetic(NamedTuple):
    """Flat tables of q × q entries, and how many entries of a column name its line."""

    sums: Matrix
    products: Matrix
    inverses: Matrix
    negatives: Matrix
    named_by: int


@lru_cache(maxsize=8)
def arithmetic(gf: Field) -> Arithmetic:
    x = gf.elements
    tables = gf.add(x[:, None], x), gf.multiply(x[:, None], x), gf.power(x, -1), gf.negative(x)
    sums, products, inverses, negatives = (table.astype(np.uint8).ravel() for table in tables)
    named_by = next(size for size in range(2, 20) if gf.order ** (size - 1) >= _FEWEST_NAMES)
    return Arithmetic(sums, products, inverses, negatives, named_by)


@inlined
def _plus_multiple(a: int, factor: int, b: int, q: int, sums: Matrix, products: Matrix) -> int:
    return sums[U(a) * U(q) + U(products[U(factor) * U(q) + U(b)])]  # type: ignore[no-any-return]


@kernel
def _are_dependent(level: Matrix, a: int, b: int, c: int, height: int, field: Arithmetic) -> bool:
    """Whether three columns are, by elimination. With b = c, it is about two."""
    q, count = len(field.inverses), 3 - (b == c)
    columns = np.empty((3, height), np.uint8)
    for row in range(height):
        columns[0, row], columns[1, row] = level[a, row], level[b, row]
        columns[2, row] = level[c, row]
    for i in range(count):
        pivot = 0
        while pivot < height and columns[i, pivot] == 0:
            pivot += 1
        if pivot == height:
            return True
        scale = np.int64(field.negatives[field.inverses[columns[i, pivot]]])
        for j in range(i + 1, count):
            factor = field.products[scale * q + np.int64(columns[j, pivot])]
            for row in range(height):
                columns[j, row] = _plus_multiple(
                    columns[j, row], factor, columns[i, row], q, field.sums, field.products
                )
    return False


@kernel
def walk_linear(
    columns: Matrix,
    ceilings: Matrix,
    field: Arithmetic,
    prefix: Matrix,
    support: Matrix,
    stop: Matrix,
) -> int:
    """The size of a dependent set of columns that starts with `prefix` and keeps below the
    `ceilings`, of which there are at least three; or 0. The set is left in `support`."""
    sums, products, inverses, negatives, named_by = field
    (n, rows), q, last = columns.shape, len(inverses), len(ceilings) - 3
    levels = np.zeros((last + 1, n, rows), np.uint8)
    for column in range(n):
        for row in range(rows):
            levels[0, column, row] = columns[column, row]
    sources, cancelling = np.zeros(rows, np.uint32), np.zeros(rows, np.uint8)
    # A name is entered with the number of its pass times n, plus its column.
    latest, earlier = np.zeros(2 * q ** (named_by - 1), np.int64), np.zeros(n, np.int64)
    depth = stamp = 0
    support[0] = prefix[0] - 1 if len(prefix) else -1

    while depth >= 0 and not stop[0]:
        position = support[depth] + 1
        if position > (prefix[depth] if depth < len(prefix) else ceilings[depth]):
            depth -= 1
            continue
        support[depth], at, own = position, U(depth), U(position)
        height = rows - depth
        pivot = height - 1
        while pivot >= 0 and levels[at, own, U(pivot)] == 0:
            pivot -= 1
        if pivot < 0:
            return depth + 1
        # The pivot's row is dropped, and the top row takes its place.
        kept = height - 1 if depth < last else min(height - 1, named_by)
        scale = U(negatives[inverses[levels[at, own, U(pivot)]]]) * U(q)
        for row in range(kept):
            sources[U(row)] = height - 1 if row == pivot else row
            cancelling[U(row)] = products[scale + U(levels[at, own, sources[U(row)]])]

        if depth < last:
            for later in range(position + 1, n):
                factor = levels[at, U(later), U(pivot)]
                for row in range(kept):
                    entry = levels[at, U(later), sources[U(row)]]
                    levels[at + U(1), U(later), U(row)] = _plus_multiple(
                        entry, factor, cancelling[U(row)], q, sums, products
                    )
            depth += 1
            support[depth] = prefix[depth] - 1 if depth < len(prefix) else position
            continue

        stamp += n
        for later in range(position + 1, n):
            factor, name, inverse = levels[at, U(later), U(pivot)], U(0), U(0)
            for row in range(kept):
                entry = levels[at, U(later), sources[U(row)]]
                value = _plus_multiple(entry, factor, cancelling[U(row)], q, sums, products)
                if not inverse:
                    inverse = U(inverses[value]) * U(q)
                name = name * U(q) + U(products[inverse + U(value)])
            if not name and _are_dependent(levels[depth], position, later, later, height, field):
                support[depth + 1] = later
                return depth + 2
            other = earlier[U(later)] = latest[name] - stamp
            latest[name] = stamp + later
            while other >= 0:
                if _are_dependent(levels[depth], position, other, later, height, field):
                    support[depth + 1], support[depth + 2] = other, later
                    return depth + 3
                other = earlier[other]
    return 0
