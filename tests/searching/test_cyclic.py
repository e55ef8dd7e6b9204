"""The sweep of constacyclic codes misses none, and the screens drop no good one."""

from itertools import combinations, product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from qcodedb.matrices import field, hermitian_stabilizer, proven_weight
from qcodedb.matrices.screens import screen_for
from qcodedb_plugins.search import cyclic
from qcodedb_plugins.search.cyclic_parts import linear_part
from qcodedb_plugins.search.zeros import ZeroSets, parity_checks
from support import plain


def parameters(q, rows):
    """The number of checks, the rank of their Gram matrix, and the classical distance."""
    gf = field(q * q)
    gram = gf.matmul(rows, gf.power(rows, q).T)
    return len(rows), len(gf.row_reduce(gram)[0]), proven_weight(gf, rows, len(rows) + 1)


def all_constacyclic_checks(q, n, most):
    """From the divisors of x^n − c, for every c of norm 1."""
    gf = field(q * q)
    for c in gf.exp((q - 1) * np.arange(q + 1)):
        blocks = []
        for f, _ in gf.factor([gf.negative(c), *[0] * (n - 1), 1]):
            multiples = [np.roll(np.pad(f, (0, n - len(f))), i) for i in range(n + 1 - len(f))]
            blocks.append(gf.null_space(np.reshape(multiples, (-1, n))))
        for count in range(1, most + 1):
            stacks = map(np.vstack, combinations(blocks, count))
            yield from (rows for rows in stacks if len(rows) <= most)


@pytest.mark.parametrize("q, n, most", [(2, 21, 7), (3, 10, 5), (3, 16, 4), (4, 15, 3), (5, 9, 4)])
def test_the_classes_have_the_parameters_of_all_constacyclic_codes(q, n, most):
    found = set()
    for piece in cyclic.pieces(q, range(n, n + 1)):
        if piece.startswith(f"{n} linear") and piece.endswith(" 0"):
            order = n * int(piece.split()[2])
            space = ZeroSets(q, n, order)
            sets, is_whole = space.classes(most, most, 10**5, np.random.default_rng(0))
            assert is_whole
            for mask, *measures in zip(sets, *space.measures(sets), strict=True):
                leaders = np.array(space.leaders)[mask].tolist()
                own = parameters(q, parity_checks(q, n, order, leaders))
                assert list(own[:2]) == measures
                found.add(own)
    assert found == {parameters(q, rows) for rows in all_constacyclic_checks(q, n, most)}


def test_there_is_one_set_in_each_class():
    """For n = 8 and q = 3 the zeros are single, and the maps are z → uz + t for an even t."""
    maps = list(product((1, 3, 5, 7), (0, 2, 4, 6)))
    subsets = (s for size in range(1, 5) for s in combinations(range(8), size))
    classes = {min(tuple(sorted((u * z + t) % 8 for z in s)) for u, t in maps) for s in subsets}
    space, rng = ZeroSets(3, 8, 8), np.random.default_rng(0)
    assert len(space.classes(4, 4, 1000, rng)[0]) == len(classes)
    assert not space.classes(4, 4, 30, rng)[1]


@pytest.mark.parametrize(
    "q, n, leaders, extra",
    [(2, 15, [0], 1), (3, 8, [1, 5], 2), (4, 15, [1, 11], 2), (2, 7, [1, 3], 6)],
)
def test_a_repaired_part_commutes(q, n, leaders, extra):
    part = linear_part(q, n, n, leaders)
    rows = part.rows.reshape(len(part.rows), -1)
    assert part.extra == extra and plain(q).commute(rows, rows)


@given(st.sampled_from([2, 3, 4, 5, 9]), st.integers(1, 4), st.booleans(), st.integers(0, 999))
def test_a_screen_drops_a_code_just_if_it_has_a_light_word(q, rank, linear, seed):
    rng, n = np.random.default_rng(seed), 8
    words = rng.integers(q * q, size=(rank, n)) * (rng.random((rank, n)) < 0.9)
    rows = hermitian_stabilizer(q, words) if linear else rng.integers(q, size=(2 * rank, 2 * n))
    rows = plain(q).reduce(rows)[0]
    supports = (s for size in range(1, n + 1) for s in combinations(range(n), size))
    least = next(
        len(s) for s in supports if plain(q).rank(rows[:, [*s, *np.add(s, n)]]) < 2 * len(s)
    )
    for weight in (least - 1, least):
        index, _ = screen_for(field(q), rows[None], weight).first(0, 300, 10**6)
        assert index == (0 if weight < least else -1)
