from concurrent.futures import Executor, Future, ThreadPoolExecutor

import numpy as np
import pytest

import qcodedb
from qcodedb.catalogs.store import Store
from qcodedb.disk.folders import store_path
from qcodedb.interface.registry import Registry
from qcodedb.lookup.assembly import labelled_parent
from qcodedb.matrices import field, shorten
from qcodedb.matrices.distance.measure import measure
from qcodedb.searching import shortening
from qcodedb.searching.tasks import Job, Target, run_job
from support import matrix_of, not_proved, plain, write

# No bundled catalog has codes over GF(17), so there is something to find.
SMALL = {
    "q": 17,
    "n": 21,
    "k": 7,
    "time_limit": None,
    "strategies": ["construction-x", "constacyclic"],
}


def ids(result):
    return [code.id for code in result.finds]


@pytest.mark.parametrize(
    "strategy, q, target",
    [
        ("constacyclic", 2, (13, 1, 5)),
        ("constacyclic", 3, (10, 4, 4)),
        ("quasi-twisted", 2, (10, 4, 3)),
        ("quasi-twisted", 4, (10, 4, 4)),
        ("construction-x", 2, (8, 3, 3)),
        ("construction-x", 5, (9, 3, 4)),
        ("circulant-graph", 2, (12, 0, 6)),
        ("circulant-graph", 3, (6, 0, 4)),
        ("local", 2, (9, 3, 3)),
        ("local", 9, (7, 3, 3)),
        ("expurgation", 2, (12, 5, 3)),
        ("expurgation", 3, (10, 2, 4)),
        ("puncture-code", 3, (8, 4, 3)),
    ],
)
def test_each_strategy_finds_a_known_code(database, strategy, q, target):
    parent = matrix_of(database, database.code("quantum-mds.q3.n10.k6.d3"))
    jobs = (Job(0, q, strategy, (), Target(*target), attempt, (parent,)) for attempt in range(40))
    (find,) = next(filter(None, map(run_job, jobs)))
    n, k, d, lightest = plain(q).parameters(np.array(find.witness.rows))
    assert (k, d, lightest == d) == (find.k, find.d, find.pure)
    assert n == target[0] and k >= target[1] and d >= target[2]


def test_a_find_is_stored_and_ranked(cli):
    before = cli("table --q 17 --n 21 --format json").json["cells"][7]["d_lower"]
    report = cli(
        "search --q 17 --n 21 --k 7 --strategy construction-x --strategy constacyclic "
        "--seed 5 --max-tasks 12 --jobs 2 --format json"
    ).json
    assert report["finds"] and report["stopped_by"] in ("task limit", "nothing left to try")
    cell = cli("table --q 17 --n 21 --format json").json["cells"][7]
    assert cell["d_lower"] > before and cell["evidence"] == "verified"
    assert cli("catalog verify --q 17 --format json").json["proved"] == len(report["finds"])


def test_a_seed_gives_the_same_finds_on_dask(tmp_path, monkeypatch):
    from distributed import LocalCluster

    def matrices(home, **options):
        monkeypatch.setenv("QCODEDB_HOME", str(tmp_path / home))
        result = qcodedb.search(**SMALL, seed=5, max_tasks=12, **options)
        return {code.id: code.data() for code in result.finds}

    local = matrices("local", jobs=1)
    options = {"host": "127.0.0.1", "dashboard_address": None, "threads_per_worker": 1}
    with LocalCluster(n_workers=2, **options) as cluster:
        assert matrices("cluster", scheduler=cluster.scheduler_address) == local != {}


def test_an_interrupt_loses_nothing():
    def interrupt(code):
        raise KeyboardInterrupt

    with ThreadPoolExecutor(1) as executor:
        result = qcodedb.search(**SMALL, executor=executor, on_find=interrupt)
    assert result.stopped_by == "interrupt" and result.finds
    assert ids(result) == [c.id for c in qcodedb.Database().codes("search", 17, range(21, 22))]


def test_a_search_goes_on_where_it_stopped():
    for _ in range(2):  # no [[14,3,5]] is known, and no bound excludes it
        assert qcodedb.search(2, 14, k=3, max_tasks=3, jobs=1, strategies=["local"]).finds == ()
    assert sorted(Store(store_path()).attempts(0, 2)) == [(14, 3, 5, i) for i in range(6)]


def test_a_strategy_is_not_believed(cli):
    write(
        "liar.py",
        """
        import qcodedb

        @qcodedb.hookimpl
        def qcodedb_strategies():
            run = lambda task: [[1] + [0] * (2 * task.n - 1)]
            return [qcodedb.Strategy(name="liar", run=run, share=lambda *cell: 1)]
        """,
    )
    outcome = cli("--plugin liar.py search --q 17 --n 21 --strategy liar --format json")
    assert outcome.json["finds"] == [] and "'liar'" in outcome.err
    assert qcodedb.catalog_list() == []


@pytest.mark.parametrize(
    "sweep, piece, q, wanted",
    [
        ("cyclic", "17 linear 1 0", 2, (17, 9, 4)),
        ("cyclic", "25 linear 1 0", 2, (25, 1, 9)),  # impure
        ("cyclic", "21 additive 1 0", 2, (22, 14, 3)),
        ("cyclic", "10 linear 4 0", 3, (10, 4, 4)),
        ("cyclic", "15 linear 1 0", 4, (16, 10, 4)),  # with Construction X
        ("shapes", "7 2 2", 2, (14, 6, 4)),
        ("shapes", "5 2 2", 4, (10, 4, 4)),
    ],
)
def test_each_sweep_finds_a_known_code(sweep, piece, q, wanted):
    n, k, d = wanted
    (find,) = run_job(
        Job(0, q, sweep, (), piece=piece, wanted={n: [d * (j == k) for j in range(n + 1)]})
    )
    found = qcodedb.verify(np.array(find.witness.rows), q=q)
    assert (found.n, found.k, found.d_lower) == find[:3] == wanted


def test_a_users_search_shortens():
    with ThreadPoolExecutor(1) as executor:
        result = qcodedb.search(
            17, 40, d=9, strategies=["shortening"], max_tasks=12, executor=executor
        )
    assert {(code.family, code.evidence) for code in result.finds} == {("shortened", "constructed")}
    assert not_proved(qcodedb.Database(), result.finds) == []


@pytest.mark.parametrize(
    "q, parent, wanted",
    [
        (2, "cap:288", (200, 186, 4)),
        (3, "spread:3", (28, 23, 3)),
        (4, "spread:3", (65, 60, 3)),
        (2, "spread:4", (21, 15, 3)),
        (3, "twisted:121-5-1-56-5", (91, 71, 6)),
        (4, "twisted:63-3-1-0-6", (41, 24, 7)),
        (9, "grid:2-5", (100, 88, 5)),
    ],
)
def test_a_word_of_a_wanted_weight_is_found(q, parent, wanted):
    (find,) = shortening.run_job(Job(0, q, "shortening", (), piece=parent, wanted=[wanted[0]]))
    rows, _ = labelled_parent(Registry(), q, parent)
    found = measure(field(q), shorten(field(q), rows, np.array(find.witness.word)), enough=find.d)
    assert find[:3] == wanted == (found.n, found.k, found.pure_to)


def test_a_lost_worker_ends_the_search_cleanly():
    class Lossy(Executor):
        def submit(self, function, job):
            future = Future()
            future.set_exception(ConnectionError("the scheduler is gone"))
            return future

    assert qcodedb.search(**SMALL, executor=Lossy()).stopped_by == "the loss of a worker"
