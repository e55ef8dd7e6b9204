from itertools import combinations

import numpy as np
import pytest

import qcodedb
from qcodedb.matrices import field, proven_weight
from qcodedb.matrices.distance.measure import measure
from qcodedb_plugins.paired import family, matrices
from qcodedb_plugins.paired.outer import BCH, Cartesian, Curve, ReedSolomon
from qcodedb_plugins.paired.outer_matrices import nested_pair
from support import matrix_of, not_proved, plain


@pytest.mark.parametrize(
    "q, longest, farthest", [(2, 36, 8), (3, 28, 7), (4, 18, 6), (5, 14, 6), (9, 10, 5)]
)
def test_the_short_codes_are_confirmed(database, q, longest, farthest):
    codes = [c for c in database.codes("paired", q, range(1, longest + 1)) if c.d <= farthest]
    assert not_proved(database, codes) == []


@pytest.mark.parametrize("q", [2, 3, 4, 5, 7])
def test_each_chain_has_its_weights(q):
    gf = field(q)
    for inner in [family.BELL_PAIR, *family._chains(q)]:
        rows, start = matrices._chain(q, inner), inner.frozen
        assert plain(q).commute(rows, rows) and plain(q).rank(rows) == inner.n
        for count, outside, inside in inner.levels if inner.n <= 6 else ():
            below, own = plain(q).dual_rows(rows[:start]), plain(q).kernel(rows[: start + count])
            for checks, weight in ((below, outside), (own, inside)):
                for support in combinations(range(inner.n), weight - 1):
                    columns = [*support, *(inner.n + j for j in support)]
                    assert len(gf.row_reduce(checks[:, columns])[0]) == len(columns)
            start += count


@pytest.mark.parametrize(
    "outer",
    [
        ReedSolomon(4, 5),
        ReedSolomon(9, 7),
        ReedSolomon(9, 10),
        Curve(4, 8, (2, 3)),
        Curve(9, 15, (3, 2)),
        Curve(9, 22, (3, 4)),
        Curve(16, 24, (2, 3)),
        Curve(16, 20, (2, 5)),
        Curve(25, 35, (2, 3)),
        Cartesian(4, 4, 3),
        Cartesian(9, 8, 2),
        BCH(4, 15, 2),
        BCH(4, 21, 3),
        BCH(9, 20, 2),
    ],
    ids=str,
)
def test_outer_pairs_are_nested_and_have_their_distances(outer):
    gf, pairs = field(outer.q), [(a, b) for a in range(1, 6) for b in range(1, a + 1)]
    usable = [pair for pair in pairs if outer.gain(*pair) >= 0]
    assert len(usable) > 5
    for a, b in usable:
        large, small = (gf.row_reduce(rows)[0] for rows in nested_pair(outer, a, b))
        assert len(gf.row_reduce(np.vstack([large, small]))[0]) == len(large)
        assert len(large) - len(small) == outer.gain(a, b)
        assert not len(large) or proven_weight(gf, gf.null_space(large), a) >= a
        assert proven_weight(gf, small, b) >= b


@pytest.mark.parametrize(
    "q, n", [(2, 48), (2, 96), (2, 150), (3, 40), (3, 108), (4, 60), (5, 78), (7, 120)]
)
def test_long_codes_have_their_dimension_and_no_light_word(q, n):
    for code in {code.data[0]: code for code in family.codes(q, range(n, n + 1))}.values():
        found = measure(field(q), matrices.build(code), time_limit=0.05, enough=code.d)
        assert found.k == code.k and (found.lightest if code.pure else found.d_upper) >= code.d


def test_the_bell_pair_gives_the_best_known_codes_of_length_64(database):
    rows = qcodedb.compare(64, 8, d=range(9, 17), families=["paired"], database=database).rows
    assert [row.codes[0].k for row in rows] == [40, 38, 34, 32, 28, 26, 22, 20]


@pytest.mark.parametrize(
    "outer, b, d, k",
    [
        ("simple.q3.n4.k2.d2", 3, 3, 6),
        ("quantum-mds.q3.n10.k6.d3", 3, 6, 14),
        ("quantum-mds.q4.n9.k5.d3", 3, 5, 13),
        ("simple.q5.n6.k4.d2", 5, 6, 10),
        ("simple.q7.n5.k3.d2", 7, 5, 19),
        ("simple.q9.n5.k3.d2", 3, 4, 5),
        ("simple.q8.n6.k4.d2", 5, 4, 20),
    ],
)
def test_odd_chains_are_confirmed(database, outer, b, d, k):
    code = database.code(f"{outer}+ODD{1000 * b + d}")
    assert (code.k, code.d, code.pure) == (k, d, True)
    assert not_proved(database, [code]) == []


def test_an_odd_chain_wins_a_cell(database):
    code = qcodedb.table(7, 144, database=database).cells[100].code
    assert (code.family, code.d) == ("paired-odd", 13)
    found = measure(field(7), matrix_of(database, code), time_limit=0.1, enough=13)
    assert found.k == 100 and found.lightest >= 13


@pytest.mark.parametrize(
    "id, cause",
    [
        ("simple.q2.n4.k2.d2+ODD3003", "no chain"),
        ("simple.q3.n4.k2.d2+ODD4003", "no chain"),
        ("simple.q3.n6.k4.d2+ODD3005", "distance of 3"),
        ("simple.q3.n4.k2.d2+L1+ODD3003", "must be pure"),
    ],
)
def test_a_wrong_odd_chain_is_refused(cli, id, cause):
    assert cli(f"show {id}").refused(cause)
