"""Random codes with a planted word, so that a distance has a known ceiling at any size.

`benchmarks/planted.py` runs thousands of these trials, and the tests run a seeded sample.
"""

from typing import NamedTuple

import numpy as np

from qcodedb.matrices import Matrix, field
from qcodedb.matrices.distance.control import EXHAUSTED, Control
from qcodedb.matrices.distance.driver import ENGINES, Side
from qcodedb.matrices.distance.problem import Problem
from qcodedb.matrices.distance.supports import Supports

FIELDS = (2, 3, 4, 5, 8, 9)
KINDS = ("css", "general", "additive")
SHAPES = ("plain", "impure", "state")
"""A state has k = 0, so that only the zero word is trivial."""
SYMMETRIES = ("none", "cyclic", "quasi-cyclic", "hidden")
PLACES = ("anywhere", "start", "end", "ends", "half", "short orbit")


class Trial(NamedTuple):
    engine: type
    q: int
    kind: str
    shape: str
    symmetry: str
    place: str
    seed: int


class Planted(NamedTuple):
    problem: Problem
    weight: int
    runs: list


def support(n, weight, place, run, rng):
    """`run` is the length of the shift's orbits."""
    periods = [p for p in range(1, run) if run % p == 0 and weight % (run // p) == 0]
    if place == "short orbit" and periods:
        period = int(rng.choice(periods))
        firsts = [start + i for start in range(0, n - run + 1, run) for i in range(period)]
        if (count := weight * period // run) <= len(firsts):
            chosen = rng.choice(firsts, count, replace=False)
            return (chosen[:, None] + np.arange(0, run, period)).ravel()
    pool = {
        "start": np.arange(weight),
        "end": np.arange(n - weight, n),
        "ends": np.r_[: weight // 2, n - (weight + 1) // 2 : n],
        "half": np.arange(max(weight, n // 2)) + rng.integers(2) * (n - max(weight, n // 2)),
    }.get(place, np.arange(n))
    return rng.choice(pool, weight, replace=False)


def word_on(positions, n, order, block, rng, alike=False):
    word = np.zeros((n, block), np.int32)
    values = rng.integers(1, order**block, 1 if alike else len(positions))
    word[positions] = values[:, None] // order ** np.arange(block) % order
    return word


def shifts(word, run):
    """The images of an (n, block) word under the shift of each run. A last few stay fixed."""
    places, steps = np.arange(len(word)), np.arange(run)[:, None]
    moved = places - places % run + (places + steps) % run
    return word[np.where(places < len(word) // run * run, moved, places)].reshape(run, -1)


def sparse_check(gf, n, block, words, rng):
    """A light row that is orthogonal to the words, on a few more positions than it needs."""
    for size in range(5, n + 1):
        columns = (rng.choice(n, size, replace=False)[:, None] * block + np.arange(block)).ravel()
        if len(space := gf.null_space(words[:, columns])):
            row = np.zeros(n * block, np.int32)
            row[columns] = gf.matmul(rng.integers(1, gf.order, (1, len(space))), space)[0]
            return row
    return np.zeros(n * block, np.int32)


def check_across(gf, n, block, word, run, rng):
    """A light row that meets the word, and whose shifts are all orthogonal to it."""
    words = shifts(word, run)
    rows = (sparse_check(gf, n, block, words, rng) for _ in range(15))
    on_word = word.any(axis=1)
    return max(rows, key=lambda row: min(2, row.reshape(n, block).any(axis=1)[on_word].sum()))


def plant(trial, n, weight, redundancy, sparse=False):
    """A code with about so many checks for each column, and a non-trivial word of this weight."""
    rng, gf = np.random.default_rng(trial.seed), field(trial.q)
    block = {"css": 1, "general": 2, "additive": 2 * gf.degree}[trial.kind]
    gf = field(gf.characteristic) if trial.kind == "additive" else gf
    blocks = int(rng.integers(2, 5)) if trial.symmetry != "cyclic" else 1
    run = 1 if trial.symmetry == "none" else max(2, n // blocks)
    n = n if run == 1 else run * blocks + (blocks > 1) * int(rng.integers(2))
    positions = support(n, weight, trial.place, run, rng)
    word = word_on(positions, n, gf.order, block, rng, trial.place == "short orbit")
    if trial.symmetry == "cyclic" and trial.place != "short orbit":
        word = in_a_cyclic_code(gf, n, block, weight, rng)
    kept = shifts(word, run)
    trivial = kept[:0]
    if trial.shape == "impure":
        light = word_on(rng.choice(n, max(1, weight // 2), replace=False), n, gf.order, block, rng)
        trivial = shifts(light, run) if run == 1 else symmetrized(gf, light, run)
    checks = np.zeros((0, n * block), np.int32)
    kept = np.vstack([kept, trivial])
    space = gf.null_space(kept)
    for _ in range(-(-int(redundancy * n * block) // run) if len(space) else 0):
        if not sparse:
            row = gf.matmul(rng.integers(gf.order, size=(1, len(space))), space)[0]
        elif len(trivial) or rng.random() < 0.6:
            row = sparse_check(gf, n, block, kept, rng)
        else:
            row = check_across(gf, n, block, word, run, rng)
        checks = np.vstack([checks, shifts(row.reshape(n, block), run)])
    if trial.shape != "state" and len(words := gf.null_space(checks)):
        heavy = gf.matmul(rng.integers(gf.order, size=(1, len(words))), words)
        trivial = np.vstack([trivial, symmetrized(gf, heavy.reshape(n, block), run)])
    if len(gf.row_reduce(np.vstack([trivial, kept[:1]]))[0]) == len(gf.row_reduce(trivial)[0]):
        trivial = trivial[:0]
    runs = [run] * (n // run) + [1] * (n % run)
    if trial.symmetry == "hidden":
        columns = (rng.permutation(n)[:, None] * block + np.arange(block)).ravel()
        checks, trivial, runs = checks[:, columns], trivial[:, columns], []
    return Planted(Problem(gf, block, checks, trivial), int(word.any(axis=1).sum()), runs)


def symmetrized(gf, word, run):
    """The sum of a word's shifts, which spans a space that they keep."""
    return gf.matmul(np.ones((1, run), np.int32), shifts(word, run))


def in_a_cyclic_code(gf, n, block, weight, rng):
    """Of some words of this weight, the one whose shifts leave room for the most checks."""
    places = (rng.choice(n, weight, replace=False) for _ in range(15))
    words = (word_on(positions, n, gf.order, block, rng) for positions in places)
    return min(words, key=lambda word: len(gf.row_reduce(shifts(word, n))[0]))


def first_word(engine, problem, weight):
    """The weight at which one method alone finds a word, or None if it excludes this weight."""
    control = Control(None, 1, None)
    for level in range(1, weight + 1):
        if (word := engine.search(level, control)) is not EXHAUSTED:
            return problem.weight_of(word, engine.name, level)
    return None


def trial_of(seed):
    """Listing all words suits few codes, so it gets few trials."""
    rng = np.random.default_rng([seed, 1])
    choices = ENGINES[:1] + ENGINES[1:] * 5, FIELDS, KINDS, SHAPES, SYMMETRIES, PLACES
    return Trial(*(options[rng.integers(len(options))] for options in choices), seed)


def classical_trial_of(seed):
    """For the search over supports in a large field, which has a kernel of its own."""
    rng = np.random.default_rng([seed, 3])
    q = int(rng.choice([9, 16, 25, 49, 64, 81, 121, 169, 256]))
    symmetry, place = rng.choice(SYMMETRIES[:3]), rng.choice(PLACES)
    return Trial(Supports, q, "css", "state", symmetry, place, seed)


def run(trial, seconds):
    """The planted weight and the weight that was found, at the largest size whose proof is
    estimated to take so long. Without any guessing, only the method can find the word."""
    rng = np.random.default_rng([trial.seed, 2])
    sparse = trial.engine.name == "connected supports" or trial.symmetry == "hidden"
    n = int(rng.integers(24, 100))
    weight, redundancy = int(rng.integers(6, 13)), rng.uniform(0.45, 0.95)
    while True:
        problem, planted, runs = plant(trial, n, weight, redundancy, sparse)
        Side(problem, runs).find_symmetry(0.02 if trial.symmetry != "none" else 0.002)
        engine = trial.engine(problem)
        cost = engine.cost(planted, float("inf"))
        if cost <= seconds:
            return planted, first_word(engine, problem, planted)
        if weight == 1:
            return None  # the method does not take such a code
        shorter = n > 16 and rng.random() < 0.5
        n, weight = (n * 4 // 5, weight) if shorter else (n, weight - 1)


def stabilizer_with(q, n, k, weight, rng, css=False) -> Matrix:
    """A random stabilizer with a logical operator of this weight; for k = 0, with such a row."""
    gf = field(q)
    word = word_on(rng.choice(n, weight, replace=False), n, q, 2 - css, rng)
    rows = np.pad(word, ((0, 0), (0, int(css)))).T.reshape(1, -1)
    while len(rows) < n - k + (k > 0):
        words = gf.null_space(np.hstack([gf.negative(rows[:, n:]), rows[:, :n]]))
        row = gf.matmul(rng.integers(q, size=(1, len(words))), words)
        if css:
            row[0, np.s_[:n] if len(rows) % 2 else np.s_[n:]] = 0
        larger = np.vstack([rows, row])
        rows = larger if len(gf.row_reduce(larger)[0]) == len(larger) else rows
    return rows[k > 0 :]
