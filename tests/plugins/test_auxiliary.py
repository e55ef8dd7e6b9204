"""Construction X with an auxiliary code, against the distance engine and brute force."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import qcodedb
from qcodedb.matrices import field
from qcodedb.matrices.distance.measure import measure
from qcodedb_plugins.cyclic import auxiliary
from support import matrix_of, not_proved, plain


def joined(database, q, zeros, k, d):
    """With the shortest code of at least this k and d."""
    rows = (qcodedb.compare(m, q, d=d, database=database).rows for m in range(2 * d, 20))
    other = next(row[0].codes[0] for row in rows if row and row[0].codes and row[0].codes[0].k >= k)
    return database.code(f"{other.id}+AUX{zeros.number}")


@pytest.mark.parametrize(
    "q, n",
    [(2, 15), (2, 21), (2, 31), (3, 8), (3, 13), (3, 20), (4, 15), (4, 21), (5, 12), (9, 16)],
)
def test_short_codes_are_confirmed(database, q, n):
    codes = [
        joined(database, q, zeros, e, delta)
        for _, zeros, e, radical in auxiliary._best_runs(q, n)
        for delta in (2, 3)
        if e <= 5 and radical + delta <= min(zeros.length + 2, 7)
    ]
    assert not_proved(database, codes) == []


@given(st.sampled_from([(2, 5), (2, 7), (3, 4), (3, 5), (4, 5), (5, 4)]), st.data())
def test_any_run_that_an_id_names_has_its_parameters(database, case, data):
    q, n = case
    first, length = data.draw(st.integers(0, n - 1)), data.draw(st.integers(1, n))
    zeros = auxiliary.Zeros(data.draw(st.integers(2, 3)), n, first, length)
    try:
        code = database.code(f"simple.q{q}.n4.k2.d2+AUX{zeros.number}")
    except qcodedb.InputError as error:
        assert "checks" in str(error)
    else:
        _, k, d, _ = plain(q).parameters(matrix_of(database, code))
        assert k == code.k and d >= code.d


@pytest.mark.parametrize(
    "q, n, k, d", [(8, 68, 46, 10), (3, 95, 47, 12), (5, 110, 44, 19), (13, 27, 9, 9)]
)
def test_the_database_has_the_long_ones(database, q, n, k, d):
    code = qcodedb.table(q, n, database=database).cells[k].code
    assert code.d >= d
    found = measure(field(q), matrix_of(database, code), time_limit=0.1, enough=code.d)
    assert found.k == k and found.d_upper >= code.d


@pytest.mark.parametrize(
    "operator, cause",
    [
        ("AUX7", "names no checks"),
        ("AUX206400109", "names no checks"),  # the length is even
        ("AUX206300901", "names no checks"),  # they commute
        ("AUX206300915", "logical qudits"),
    ],
)
def test_a_wrong_id_is_refused(cli, operator, cause):
    assert cli(f"show simple.q8.n5.k1.d3+{operator}").refused(cause)
