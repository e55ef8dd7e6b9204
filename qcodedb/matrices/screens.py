"""Random information sets, which drop most candidates of a search long before a proof would.

A screen drops a stabilizer only if its normalizer has a light word. To pass proves nothing.
"""

from typing import Any, Protocol

import numpy as np

from .compiled import NO_ALARM, kernel
from .constructions import hermitian_words, linear_generator
from .distance.light_words import Geometry, chance, geometry, hunt, round_cost
from .distance.packing import lane_bits, lane_values, layout, pack_rows
from .distance.words import U
from .fields import Field, Matrix, field
from .linear_kernels import null_space, row_reduce
from .symplectic import checks, interleave

_SECONDS_PER_ENTRY = 1.5e-9


class Screen(Protocol):
    seconds: float
    """The estimated time of a round."""
    odds: float
    """That a round finds a given word of the heaviest weight."""

    def first(self, start: int, rounds: int, budget: int) -> tuple[int, int]:
        """How far past `start` the first stabilizer is that survives so many rounds, or −1; and
        the rounds used. It gives up after `budget` rounds."""


@kernel
def _first_additive(
    batch: Matrix, weight: int, rounds: int, budget: int, shape: Geometry, masks: Any, tables: Any
) -> tuple[int, int]:
    (p, log, exp, sums), values, bits, stop = tables
    degree, used = shape.digits // 2, 0
    for index in range(len(batch)):
        if used > budget:
            break
        words = null_space(batch[index].copy(), p, log, exp, sums, stop)
        multiples = np.empty((degree * len(words), words.shape[1]), np.int32)
        for row in range(len(multiples)):
            for column in range(words.shape[1]):
                multiples[row, column] = exp[log[words[row // degree, column]] + row % degree]
        rows = pack_rows(multiples, values, 2 * shape.per_word, bits)
        best = np.zeros(rows.shape[1], np.uint64)
        found, taken = hunt(rows, shape, masks, rounds, index, weight + 1, weight, best, stop)
        used += taken + 1
        if found > weight:
            return index, used
    return -1, used


class _AdditiveScreen:
    """The distance engine's own search for light words."""

    def __init__(self, gf: Field, batch: Matrix, weight: int, shape: Geometry) -> None:
        _, rows, columns = batch.shape
        self.seconds, share = round_cost(gf, shape, columns - rows)
        self.odds = chance(shape.n, shape.n - rows // 2, weight, share)
        flat = interleave(checks(gf, batch.reshape(-1, columns)))
        self._batch = np.ascontiguousarray(flat.reshape(batch.shape), np.int32)
        self._weight = weight
        tables = gf.tables, lane_values(gf), lane_bits(gf), NO_ALARM
        self._setting = shape, layout(gf, 2).masks, tables

    def first(self, start: int, rounds: int, budget: int) -> tuple[int, int]:
        return _first_additive(self._batch[start:], self._weight, rounds, budget, *self._setting)


@kernel
def _lightest_of_two(reduced: Matrix, pivots: Matrix, log: Matrix) -> int:
    """The least weight of a word that passes these checks with one or two entries off the pivots.

    A multiple of one column cancels another in the rows where the two have that ratio, so the
    commonest ratio gives the lightest word on the pair.
    """
    units, rank, zero = len(log) - 1, len(pivots), log[0]
    logs, free, lightest = np.empty((reduced.shape[1], rank), np.int32), 0, rank + 1
    for column in range(reduced.shape[1]):
        if column - free < rank and pivots[column - free] == column:
            continue
        weight = 1
        for row in range(rank):
            logs[free, row] = log[reduced[row, column]]
            weight += reduced[row, column] != 0
        free, lightest = free + 1, min(lightest, weight)
    counts, pair = np.zeros(units, np.int64), 0
    for i in range(free):
        for j in range(i):
            # Counting on from a higher floor spares clearing the counts for each pair.
            pair += rank + 1
            commonest, empty = pair, 0
            for row in range(rank):
                a, b = logs[U(i), U(row)], logs[U(j), U(row)]
                if a == zero or b == zero:
                    empty += a == b
                else:
                    ratio = U(a - b + units * (a < b))
                    counts[ratio] = max(counts[ratio], pair) + 1
                    commonest = max(commonest, counts[ratio])
            lightest = min(lightest, 2 + rank - empty - (commonest - pair))
    return lightest


@kernel
def _first_linear(
    batch: Matrix, weight: int, rounds: int, budget: int, tables: Any, stop: Matrix
) -> tuple[int, int]:
    (p, log, exp, sums), used, state = tables, 0, U(1)
    for index in range(len(batch)):
        if used > budget:
            break
        rows, survives = batch[index].copy(), True
        for _ in range(rounds):
            for i in range(1, rows.shape[1]):
                state = state * U(6364136223846793005) + U(1442695040888963407)
                j = (state >> U(32)) * U(i + 1) >> U(32)
                for row in range(len(rows)):
                    rows[row, i], rows[row, j] = rows[row, j], rows[row, i]
            pivots = row_reduce(rows, p, log, exp, sums, stop)
            rows, used = rows[: len(pivots)], used + 1
            if len(pivots) < rows.shape[1] and _lightest_of_two(rows, pivots, log) <= weight:
                survives = False
                break
        if survives:
            return index, used
    return -1, used


class _LinearScreen:
    """For codes that are linear over GF(q²), where a round tries all multiples at once."""

    def __init__(self, gf: Field, batch: Matrix, weight: int) -> None:
        n, rank = batch.shape[2] // 2, batch.shape[1] // 2
        self.seconds = 5e-6 + _SECONDS_PER_ENTRY * rank * ((n - rank) ** 2 + 2 * rank * n)
        self.odds = chance(n, n - rank, weight, 1)
        self._batch = np.ascontiguousarray(hermitian_words(gf, batch), np.int32)
        self._weight, self._tables = weight, field(gf.order**2).tables

    def first(self, start: int, rounds: int, budget: int) -> tuple[int, int]:
        batch = self._batch[start:]
        return _first_linear(batch, self._weight, rounds, budget, self._tables, NO_ALARM)


def screen_for(gf: Field, batch: Matrix, weight: int) -> Screen | None:
    """The one that suits the first of a stack of stabilizers. None if the field is too large."""
    if linear_generator(gf, batch[0]) is not None:
        return _LinearScreen(gf, batch, weight)
    shape = geometry(gf, batch.shape[2] // 2, 2)
    return shape and _AdditiveScreen(gf, batch, weight, shape)
