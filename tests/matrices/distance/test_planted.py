"""No method may exclude the weight of a word that was planted. This needs no brute force."""

from itertools import combinations, product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import planting
from qcodedb import VerificationError
from qcodedb.matrices import Sieve, field
from qcodedb.matrices.distance import driver, middle, supports
from qcodedb.matrices.distance.control import EXHAUSTED, Control
from qcodedb.matrices.distance.linear_kernel import arithmetic, walk_linear
from qcodedb.matrices.distance.measure import measure
from qcodedb.matrices.distance.problem import Symmetry
from qcodedb.model.errors import ProofError
from support import plain


@pytest.mark.parametrize("first", range(0, 160, 40))
def test_a_seeded_sample_of_the_trials(first):
    trials = [planting.trial_of(seed) for seed in range(first, first + 40)]
    results = {trial: result for trial in trials if (result := planting.run(trial, 0.01))}
    assert len(results) > 25
    assert [trial for trial, (_, found) in results.items() if found is None] == []


def test_the_kernel_for_large_fields_at_its_size(monkeypatch):
    calls, walk = [], supports.walk_linear
    monkeypatch.setattr(supports, "walk_linear", lambda *args: calls.append(1) or walk(*args))
    trials = [*map(planting.classical_trial_of, range(40))]
    assert [trial for trial in trials if planting.run(trial, 0.1)[1] is None] == []
    assert len(calls) > 20


@given(st.sampled_from([9, 16, 25, 81, 256]), st.integers(1, 7), st.integers(0, 10**6))
def test_the_kernel_for_large_fields_finds_just_the_dependent_sets(q, rows, seed):
    """Few different entries make light words, and lines with the same name, likely."""
    rng, n = np.random.default_rng(seed), 8
    columns = rng.choice([0, *rng.integers(q, size=3)], size=(n, rows))
    weight, support = int(rng.integers(3, 6)), np.zeros(7, np.int64)
    ceilings, start, stop = np.arange(n - weight, n), np.zeros(0, np.int64), np.zeros(1, np.int32)
    size = walk_linear(
        columns.astype(np.uint8), ceilings, arithmetic(field(q)), start, support, stop
    )
    if size:
        assert len(set(support[:size])) == size > plain(q).rank(columns[support[:size]])
    else:
        assert all(plain(q).rank(columns[[*s]]) == weight for s in combinations(range(n), weight))


def shapes_of_plans():
    """Each way in which the cost model splits the errors, over sizes far past those of a test."""
    shapes = {}
    for q, block, anchored in product((2, 3, 4, 9), (1, 2), (False, True)):
        values = q**block - 1
        for n, weight in product((12, 22, 40, 64, 100, 256), range(1, 15)):
            for leaders in {1, values // (q - 1)}:
                plan = middle._plan(n, weight, values, leaders, field(q).characteristic, anchored)
                if plan.cost < 1e5:
                    shapes[weight, anchored, plan.kept, plan.probing, min(plan.digits, 2)] = None
    return [*shapes]


def test_every_shape_of_plan_for_meeting_in_the_middle(monkeypatch):
    shapes = shapes_of_plans()
    assert any(kept[:2] != probing[:2] and w % 2 == 0 for w, _, kept, probing, _ in shapes)
    for seed, (weight, anchored, kept, probing, digits) in enumerate(shapes):
        weight += anchored
        q, kind = [(3, "general"), (5, "css"), (4, "css")][seed % 3] if weight < 7 else (2, "css")
        place = planting.PLACES[seed % 5]
        trial = planting.Trial(None, q, kind, planting.SHAPES[seed % 3], "none", place, seed)
        problem, _, _ = planting.plant(trial, max(12, weight + 6), weight, 1.2)
        engine = middle.MeetInTheMiddle(problem)
        plan = middle._Plan(0, digits, kept, probing)
        anchors = range(problem.n - weight + 1) if anchored else [None]
        monkeypatch.setattr(engine, "_plans", lambda _, a=anchors, p=plan: [(i, p) for i in a])
        word = engine.search(weight, Control(None, 1, None))
        assert word is not EXHAUSTED and problem.weight_of(word, "it", weight), trial


@pytest.mark.parametrize(
    "q, n, k, weight, css",
    [(2, 64, 19, 8, False), (4, 22, 0, 6, True), (3, 34, 8, 6, False), (2, 90, 10, 8, True)],
)
def test_a_whole_proof_without_guessing(monkeypatch, q, n, k, weight, css):
    monkeypatch.setattr(driver.Minimum, "guess", lambda self: None)
    monkeypatch.setattr(driver.Minimum, "_share_for_guessing", lambda *_: 0)
    for seed in range(3):
        stabilizer = planting.stabilizer_with(q, n, k, weight, np.random.default_rng(seed), css)
        found = measure(field(q), stabilizer)
        assert found.k == k and found.exact and found.d_lower <= weight


def test_the_overstated_matrices(shared):
    import qcodedb

    for name, d in (("q2_n64_k19_d8", 8), ("q4_n22_k0_d6", 6)):
        found = qcodedb.verify(shared / "inputs" / "overstated" / f"{name}.json")
        assert (found.d_lower, found.d_upper) == (d, d)


@pytest.mark.parametrize("fault", ["zero word", "nothing", "no word", "too heavy"])
def test_what_the_driver_cannot_accept_is_an_error(monkeypatch, fault):
    class Faulty:
        name = "a faulty method"

        def __init__(self, problem):
            self._problem = problem

        def cost(self, weight, rival):
            return 0

        def search(self, weight, control):
            word = self._problem.generators[0]
            wrong = {"zero word": 0 * word, "no word": np.eye(len(word), dtype=np.int32)[0]}
            return (wrong | {"nothing": None, "too heavy": word})[fault]

    stabilizer = planting.stabilizer_with(2, 64, 19, 8, np.random.default_rng(0))
    monkeypatch.setattr(driver, "ENGINES", (Faulty,))
    with pytest.raises(ProofError, match="a faulty method"):
        measure(field(2), stabilizer)
    with pytest.raises(VerificationError, match="a faulty method"):
        Sieve(2, 7, 10**12).first(stabilizer[None])


def test_a_word_below_the_proven_bound_is_an_error():
    trial = planting.Trial(None, 2, "css", "state", "none", "start", 0)
    problem = planting.plant(trial, 20, 4, 1.2).problem
    problem.symmetry = Symmetry(np.arange(20))
    minimum = driver.Minimum([problem])
    minimum.lower = 5
    with pytest.raises(ProofError, match="excluded"):
        minimum.guess()


def test_a_search_that_is_stopped_excludes_nothing():
    def work(task, stop):
        stop[0] = 1

    with pytest.raises(ProofError):
        Control(None, 1, None).first([(0, 1.0)], work, 0)
