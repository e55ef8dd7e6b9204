import pytest
from hypothesis import example, given
from hypothesis import strategies as st

import qcodedb

FIELDS = st.sampled_from([2, 3, 4, 5, 7, 8, 9])


def best_of(result, family):
    return [next((c for c in row.codes if c.family == family), None) for row in result.rows]


def test_length_64_over_gf8(database):
    result = qcodedb.compare(64, 8, d=range(3, 9), database=database)
    assert [c.k for c in best_of(result, "cartesian-steane")] == [60, 56, 51, 46, 40, 34]
    assert [row.k_gv for row in result.rows] == [58, 54, 50, 48, 44, 42]
    assert [c.k for c in best_of(result, "quantum-mds")] == [66 - 2 * d for d in range(3, 9)]
    assert [row.gap for row in result.rows] == [0] * 6
    at_eight = [code.family for code in result.rows[-1].codes]
    assert at_eight.index("munuera-tenorio-torres") < at_eight.index("cartesian-steane")
    lengthened = best_of(result, "la-guardia-alves")[:4]
    assert [(c.n, c.k, c.step.rule, c.evidence, c.pure) for c in lengthened] == [
        (64, k, "lengthen", "cited", False) for k in (57, 53, 49, 45)
    ]


@given(n=st.integers(1, 90), q=FIELDS)
@example(n=1, q=2)
@example(n=2, q=3)
@example(n=30, q=25)
@example(n=70, q=64)
def test_rows_are_ranked_and_within_the_bounds(database, n, q):
    result = qcodedb.compare(n, q, d=range(1, n + 2), database=database)
    assert result.rows[0].codes[0].k == result.rows[0].k_upper == n
    assert (result.rows[-1].codes, result.rows[-1].k_upper) == ((), None)
    for row in result.rows:
        dimensions = [code.k for code in row.codes]
        assert dimensions == sorted(dimensions, reverse=True)
        assert len({code.family for code in row.codes}) == len(row.codes)
        assert all(code.n == n and code.q == q and code.d >= row.d for code in row.codes)
        for k in dimensions + [row.k_gv] * (row.k_gv is not None):
            assert k <= row.k_upper <= n + 2 - 2 * row.d


@given(n=st.integers(1, 133), q=FIELDS)
def test_every_id_leads_back_to_its_code(database, n, q):
    codes = {code for row in qcodedb.compare(n, q, database=database).rows for code in row.codes}
    for code in sorted(codes, key=lambda code: code.id)[::3]:
        assert set(code.id) <= set("abcdefghijklmnopqrstuvwxyz0123456789.+-_LPMSERDCAUXO")
        assert database.code(code.id) == code


@given(n=st.integers(1, 45) | st.integers(120, 133), q=FIELDS, data=st.data())
def test_compare_check_and_table_agree(database, n, q, data):
    k = data.draw(st.integers(0, n))
    lengths = range(max(1, n - 2), n + 1)
    fresh = qcodedb.Database(stored=False)  # what was asked before must not matter
    cell = qcodedb.table(q, lengths, database=fresh).cells[k - n - 1]
    assert (cell.n, cell.k) == (cell.code.n, cell.code.k) == (n, k)
    distances = range(1, min(n, cell.d_upper + 1) + 1)
    verdicts = qcodedb.check(*((n, k, d, q) for d in distances), database=database).results
    rows = qcodedb.compare(n, q, d=distances, database=database).rows
    for d, verdict, row in zip(distances, verdicts, rows, strict=True):
        bands = {"known": cell.d_lower, "exists": cell.d_gv or 0, "open": cell.d_upper}
        assert verdict.verdict == next((v for v, top in bands.items() if d <= top), "impossible")
        assert (d <= (cell.d_gv or 0)) == (row.k_gv is not None and row.k_gv >= k)
        if k:  # for k = 0 only pure codes count, which a row's best need not be
            assert (d <= cell.d_lower) == any(code.k >= k for code in row.codes)
            assert (d <= cell.d_upper) == (k <= (row.k_upper or 0))


def test_filters(database):
    result = qcodedb.compare(64, 8, k=50, families=["cartesian-steane"], database=database)
    assert [[c.k for c in row.codes] for row in result.rows][2:] == [[60], [56], [51]]


def test_a_length_without_a_family_still_has_bounds(database):
    (row,) = qcodedb.compare(10, 3, d=3, families=["suzuki"], database=database).rows
    assert (row.codes, row.k_upper, row.k_gv, row.gap) == ((), 6, 4, None)


@pytest.mark.parametrize("n, q", [(0, 2), (5, 6), (5, 1), (20_001, 2), (5, 2**21)])
def test_bad_parameters(database, n, q):
    with pytest.raises(qcodedb.InputError):
        qcodedb.compare(n, q, database=database)
