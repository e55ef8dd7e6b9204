"""What a search strategy is given: a target, randomness, and a fast test for light words."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import takewhile
from math import comb, inf
from typing import Any

import attrs
import numpy as np

from ..model.errors import ProofError
from .compiled import kernel
from .distance.control import EXHAUSTED, Control
from .distance.driver import Side
from .distance.information_sets import InformationSets
from .distance.middle import MeetInTheMiddle
from .distance.packing import scaling
from .distance.problem import Problem, Symmetry
from .distance.support_kernel import walk
from .distance.supports import Supports
from .fields import Matrix, field
from .screens import screen_for
from .symplectic import checks, interleave, separate

UNIT_SECONDS = 1.5e-8
"""What one unit of work is reckoned to take."""
SET_UP_SECONDS = 0.01
"""What it is reckoned to take to start a proof."""
_FEW_SUPPORTS = 400_000
_LONGEST_PROOF = 20.0
"""Estimated seconds, past which a candidate is dropped rather than proved."""


@kernel
def _pack_columns(rows: Matrix, constants: Matrix, values: Matrix) -> Matrix:
    n, bits, lanes = rows.shape[1] // 2, constants[2], constants[6]
    columns = np.zeros((2 * n, (len(rows) + lanes - 1) // lanes), np.uint32)
    for i in range(len(rows)):
        word, shift = i // lanes, i % lanes * bits
        for j in range(n):
            columns[2 * j, word] |= values[rows[i, j]] << shift
            columns[2 * j + 1, word] |= values[rows[i, n + j]] << shift
    return columns


@kernel
def _sift(
    batch: Matrix, weight: int, starts: Matrix, limit: int, budget: int, tables: Any
) -> tuple[int, int, int]:
    """The first matrix without a light word or −1, the last count of supports, and the work."""
    constants, place, orbit, line, log, values = tables
    r, n = batch.shape[1], batch.shape[2] // 2
    support, stop = np.zeros(weight + 1, np.int64), np.zeros(1, np.int32)
    no_logicals = np.zeros((2 * n, 0), np.uint32)
    ceilings, hits, work = np.arange(n - weight, n), 0, 0
    for index in range(len(batch)):
        if work > budget:
            break
        work += 100 + r * n
        columns, hits = _pack_columns(batch[index], constants, values), 0
        for start in range(len(starts)):
            if hits < limit and starts[start] <= n - weight:
                found, _, steps = walk(
                    columns, no_logicals, 2, ceilings, starts[start : start + 1], limit - hits,
                    support, stop, constants, place, orbit, line, log,
                )  # fmt: skip
                hits, work = hits + found, work + steps
        if hits == 0:
            return index, 0, work
    return -1, hits, work


@lru_cache(maxsize=65536)
def proof_cost(
    q: int,
    n: int,
    k: int,
    d: int,
    orbits: int | tuple[int, ...] | None = None,
    linear: bool = False,
) -> float:
    """The estimated seconds to prove a dense code pure, with so many orbits of qudits, or with
    those of a shift, by falling length.

    `linear` is for a code that is linear over GF(q²).
    """
    if d <= 1 or k >= n:
        return 0
    # The engines reckon with the shape alone, so any checks of this rank will do.
    block = 1 if linear and q <= 32 else 2
    rows = np.eye((n - k) * block // 2, block * n, dtype=np.int32)
    problem = Problem(field(q ** (3 - block)), block, rows, rows[:0])
    if isinstance(orbits, tuple):
        runs = [*orbits]
    else:
        count = orbits or n
        runs = [(n + i) // count for i in reversed(range(count))]
    turning = np.arange(runs.count(runs[0]) * runs[0]).reshape(-1, runs[0]).T
    wheel = turning if isinstance(orbits, tuple) or orbits == 1 else None
    problem.symmetry = Symmetry(np.repeat(np.arange(len(runs)), runs), None, wheel)
    costs = [Supports(problem).cost(d - 1, 0), MeetInTheMiddle(problem).cost(d - 1, 0)]
    high_rate = 3 * k > n + 10  # where information sets are hopeless, and slow to estimate
    return min(costs if high_rate else [*costs, InformationSets(problem).ideal_cost(d - 1)])


class Sieve:
    """Tests candidates for a pure distance of d, and ends a task when its budget is spent.

    The budget counts work (one unit is about one support tried), not time, so that a seed gives
    the same finds on any machine. `orbits` is the symmetry of the last candidate that passed.
    """

    def __init__(self, q: int, d: int, budget: int) -> None:
        self._gf, self._weight, self._budget = field(q), d - 1, budget
        self._tables = tuple(scaling(self._gf))
        self.orbits: tuple[int, ...] = ()
        self._proved: Matrix | None = None

    @property
    def exhausted(self) -> bool:
        return self._budget <= 0

    @property
    def budget(self) -> int:
        """The work that is left."""
        return self._budget

    def spend(self, work: int) -> None:
        """Account for work that the strategy did itself."""
        self._budget -= work

    def _walk(self, batch: Matrix, starts: Sequence[int] | None, limit: int) -> tuple[int, int]:
        batch = np.ascontiguousarray(batch, np.int32)
        first = np.array(range(batch.shape[2] // 2) if starts is None else starts, np.int64)
        index, hits, work = _sift(
            batch, self._weight, first, limit, max(0, self._budget), self._tables
        )
        self.spend(work + 1000)
        return index, hits

    def first(self, batch: Matrix, starts: Sequence[int] | None = None) -> Matrix | None:
        """The first of a stack of stabilizers whose normalizer has no word lighter than d.

        Each is dropped at its first light word. If a symmetry permutes runs of adjacent qudits
        transitively, pass the first qudit of each run as `starts`.
        """
        for index, certain in self._survivors(batch, starts):
            if certain:
                return np.asarray(batch[index])
            if self._is_pure(interleave(checks(self._gf, batch[index]))):
                self._proved = np.array(batch[index])
                return np.asarray(batch[index])
        return None

    def likely(self, batch: Matrix, starts: Sequence[int] | None = None) -> int | None:
        """The index of the first that passes the quick tests, which prove nothing."""
        return next((index for index, _ in self._survivors(batch, starts)), None)

    def _survivors(self, batch: Matrix, starts: Sequence[int] | None) -> Iterator[tuple[int, bool]]:
        """Indices, and whether all supports were tried."""
        n = batch.shape[2] // 2
        self.orbits = () if starts is None else tuple(np.diff([*starts, n]).tolist())
        firsts = range(n) if starts is None else starts
        supports = sum(comb(max(0, n - 1 - start), max(0, self._weight - 1)) for start in firsts)
        if supports <= _FEW_SUPPORTS / (20 if self._gf.order == 2 else 1):
            index, _ = self._walk(batch, starts, 1)
            yield from [(index, True)] * (index >= 0)
            return
        for index in self._screened(batch):
            if supports > _FEW_SUPPORTS:
                yield index, False
            elif self._walk(batch[index : index + 1], starts, 1)[0] == 0:
                yield index, True

    def has_proved(self, stabilizer: Matrix) -> bool:
        """Whether the distance engine passed this very matrix, taking no symmetry on trust."""
        return self._proved is not None and np.array_equal(self._proved, stabilizer)

    def _screened(self, batch: Matrix) -> Iterator[int]:
        """Each gets rounds until a light word is unlikely, or a proof would be quicker."""
        (count, rows, columns), start = batch.shape, 0
        if not count or not (screen := screen_for(self._gf, batch, self._weight)):
            yield from takewhile(lambda _: not self.exhausted, range(count))
            return
        n, orbits = columns // 2, len(self.orbits) or None
        proof = SET_UP_SECONDS + proof_cost(self._gf.order, n, n - rows, self._weight + 1, orbits)
        odds = screen.odds * max(self.orbits, default=1)
        seconds = min(proof, _LONGEST_PROOF) / 4
        rounds = 1 + int(min(5 / odds if odds else 0, seconds / screen.seconds))
        units = 1 + int(screen.seconds / UNIT_SECONDS)
        while not self.exhausted and start < count:
            step, used = screen.first(start, rounds, self._budget // units)
            self.spend(used * units + 1000)
            if step < 0:
                return
            start += step + 1
            yield start - 1

    def _is_pure(self, rows: Matrix) -> bool:
        """The heaviest level goes first, since it holds most of the light words."""
        side, control = (
            Side(Problem(self._gf, 2, rows, rows[:0]), self.orbits),
            Control(None, 1, None),
        )
        try:
            for weight in range(self._weight, 0, -1):
                if (choice := side.engine_for(weight, guessing=False)) is None:
                    continue
                engine, seconds = choice
                if seconds > _LONGEST_PROOF:
                    return False
                if (word := engine.search(weight, control)) is not EXHAUSTED:
                    side.problem.weight_of(word, engine.name, weight)
                    return False
            return True
        finally:
            self.spend(int((2e-3 + control.work + side.symmetry_cost) / UNIT_SECONDS))

    def count(self, stabilizer: Matrix, limit: int, starts: Sequence[int] | None = None) -> int:
        """Roughly how many supports hold a light word, up to `limit`. It is 0 only if none does."""
        return self._walk(stabilizer[None], starts, max(limit, 2))[1]

    def light_words(self, stabilizer: Matrix, limit: int) -> Matrix | None:
        """One word from each line of the normalizer's words lighter than d.

        None if there are far more than `limit`, or if listing them is out of reach.
        """
        gf, control = self._gf, Control(None, 1, None)
        rows = interleave(checks(gf, stabilizer))
        engine, lines = MeetInTheMiddle(Problem(gf, 2, rows, rows[:0])), dict[bytes, Matrix]()
        if engine.cost(self._weight, inf) > _LONGEST_PROOF / 8:
            return None
        try:
            for weight in range(1, self._weight + 1):
                for words in engine.every_word(weight, limit * 2**weight // 8, control):
                    if not words.any(axis=1).all():
                        raise ProofError(f"{engine.name} gave the zero word")
                    first = words[np.arange(len(words)), (words != 0).argmax(axis=1)]
                    words = gf.multiply(words, gf.power(first, -1)[:, None]).astype(np.uint8)
                    lines.update((word.tobytes(), word) for word in words)
        except OverflowError:
            return None
        finally:
            self.spend(int((5e-3 + control.work) / UNIT_SECONDS) + 400 * len(lines))
        return separate(np.array([*lines.values()], np.int32).reshape(-1, rows.shape[1]))


@attrs.frozen(eq=False)
class Task:
    """Look for a pure [[n, ≥k, ≥d]]_q code, with `rng` as the only source of chance.

    A strategy may set `notes["recipe"]` to say how it made its find.
    """

    n: int
    k: int
    d: int
    q: int
    rng: np.random.Generator
    sieve: Sieve
    parents: tuple[Matrix, ...] = ()
    notes: dict[str, str] = attrs.Factory(dict)
