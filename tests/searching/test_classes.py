from concurrent.futures import ThreadPoolExecutor

import attrs
import numpy as np
import pytest

import qcodedb
from qcodedb import InputError, VerificationError
from qcodedb.catalogs.library import Library
from qcodedb.catalogs.store import Store
from qcodedb.catalogs.witnesses import Description, Stabilizer, Witnessed
from qcodedb.disk.folders import store_path
from qcodedb.matrices import css_stabilizer, field
from qcodedb_plugins.constructions.groups import Group
from qcodedb_plugins.constructions.two_block import checks_of
from qcodedb_plugins.light.screening import screen
from qcodedb_plugins.search import computed
from support import not_proved, plain


@pytest.fixture
def search(monkeypatch):
    """Against a database without its catalogs, so that there is much to find."""

    def run(*arguments, **options):
        with monkeypatch.context() as patch, ThreadPoolExecutor(1) as executor:
            patch.setattr(Library, "needed", lambda *_, **__: [])
            patch.setenv("QCODEDB_CACHE", "cache")
            database = qcodedb.Database()
            return qcodedb.search(*arguments, executor=executor, database=database, **options).finds

    return run


@pytest.mark.parametrize("q, lengths", [(2, range(28, 31)), (3, range(12, 17))])
def test_light_finds_are_stored_as_polynomials(cli, search, q, lengths):
    finds = search(q, lengths, max_weight=6, max_tasks=1)
    assert finds and all(isinstance(code.data.load(), Description) for code in finds)
    assert all(code.css and code.weight <= 6 for code in finds)
    assert cli("catalog export search -o finds.toml").code == 0
    database = qcodedb.Database(catalogs=["finds.toml"], stored=False)
    for code in finds:
        found = qcodedb.verify(qcodedb.build(code.id, database=database))
        assert (found.k, found.d_upper, found.weight) == (code.k, code.d, code.weight)


def test_css_finds_are_css(search):
    finds = search(2, range(28, 31), css=True, max_tasks=3)
    assert all(code.css for code in finds) and not_proved(qcodedb.Database(), finds) == []


def test_a_strategy_must_suit_the_class(cli):
    assert cli("search --q 2 --n 20 --strategy two-block").refused("--max-weight")
    assert cli("search --q 2 --n 20 --css --strategy cyclic").refused("css-pairs")


def test_the_screening_agrees_with_brute_force():
    x, z = checks_of(
        field(2), Group((7,)), dict.fromkeys([0, 1, 3], 1), dict.fromkeys([0, 2, 3, 4], 1)
    )
    _, k, d, _ = plain(2).parameters(css_stabilizer(x, z))
    supports = [np.where(side, np.arange(14), -1) for side in (x, z)]
    assert screen(*supports, 14, np.ones(15, np.int64))[:2] == (k, d)


def test_computed_parents_give_their_known_shortenings(search):
    finds = search(2, range(29, 41), strategies=["computed-parents"], max_tasks=60)
    shortened = [code for code in finds if (code.n - code.k, code.d) == (16, 5)]
    assert not_proved(qcodedb.Database(), shortened) == []


def test_the_distance_in_a_label_is_not_trusted():
    labels = (
        f"85-85-5-{'-'.join(map(str, s))}" for s, size, _ in computed._sets(2, 85, 85) if size == 4
    )
    with pytest.raises(VerificationError, match="could be proved"):
        computed.build(2, next(labels))
    with pytest.raises(InputError):
        computed.build(2, "85-84-5-1")


def test_a_find_of_a_class_is_stored_beside_its_dense_twin():
    rows = Stabilizer([[1, 1, 1, 1, 0, 0, 0, 0], [0, 0, 0, 0, 1, 1, 1, 1]])
    dense = qcodedb.Code(
        4, 2, 2, 2, family="search", evidence="verified", data=Witnessed(lambda: rows)
    )
    light = attrs.evolve(dense, css=True, weight=4, tag="w4")
    store = Store(store_path())
    for code in (dense, light, dense, light):
        store.append("search", "a test", [code])
    assert [code.id for code in store.contents("search").codes] == [dense.id, light.id]
