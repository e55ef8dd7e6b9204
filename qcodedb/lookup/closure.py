"""The largest k for each n and d that the basic rules reach, in any order. It holds only integers.

The columns are closed from the largest d down. Each takes in the column above, as it is and
punctured, and then all sums and lengthenings. Once is enough: to puncture a sum is no better than
to puncture a summand.
"""

import zlib
from array import array
from bisect import bisect_right
from collections.abc import Sequence
from itertools import chain
from operator import sub
from typing import Any

_NONE = -20_000
"""The k where there is no pure code. It stays negative in a sum."""
Column = list[int]


def _larger(a: Sequence[int], b: Sequence[int]) -> Column:
    return [x if x > y else y for x, y in zip(a, b, strict=True)]


def _largest_so_far(numbers: Sequence[int]) -> Column:
    top = _NONE
    return [top := x if x > top else top for x in numbers]


def _with_sums(closed: Column, offered: Column, lengthening: bool) -> Column:
    """All sums of the codes of two columns, of which the first has its own sums already.

    This is an unbounded knapsack. A sum has the checks of both summands, so a code is only added
    where the length could do with that many.
    """
    best, size = _larger(closed, offered), len(closed)
    first = next((n for n in range(1, size) if best[n] >= lengthening), size)
    if best == closed or 2 * first >= size:
        return best
    checks = [*map(sub, range(size), best)]
    fewest, most = min(checks[first:]), _largest_so_far(checks[2 * first :])
    sums = [*closed]
    for n in range(first, size):
        k = offered[n]
        if k <= sums[n] or k < 0 or (lengthening and k == offered[n - 1]):
            continue
        sums[n] = k
        start = max(n + first, 2 * first + bisect_right(most, n - k + fewest))
        for low in range(start, size, n):
            pairs = zip(sums[low : low + n], sums[low - n : low], strict=False)
            sums[low : low + n] = [x if x >= y + k else y + k for x, y in pairs]
    best = _larger(sums, best)
    return _largest_so_far(best) if lengthening else best


class Closure:
    """`pure[d][n]` is the largest k of a pure code, or negative. `all[d][n]` is that of any code,
    or 0 if none has k > 0. Without `shortens`, no code is punctured or measured."""

    def __init__(self, longest: int, shortens: bool = True) -> None:
        self.longest, self.shortens = longest, shortens
        self.pure: list[Any] = []
        self.all: list[Any] = []
        self._open_to = 0
        self._grow(0)

    def _grow(self, d: int) -> None:
        while len(self.pure) <= d + 1:
            self.pure.append([_NONE] * (self.longest + 1))
            self.all.append([0] * (self.longest + 1))

    def largest_k(self, n: int, d: int, *, pure: bool = False) -> int:
        """−1 if there is no code."""
        if d >= len(self.pure):
            return -1
        k: int = (not pure and self.all[d][n]) or self.pure[d][n]
        return k if k >= 0 else -1

    def dimensions(self, n: int, *, pure: bool = False) -> list[int]:
        """The largest k for d = 1, 2, ..., as far as there is a pure code, or one with k > 0."""
        row = [column[n] for column in (self.pure if pure else self.all)[1:]]
        while row and row[-1] < 1 - pure:
            row.pop()
        return row

    def distances(self, n: int) -> list[int]:
        """The largest d for k = 0, 1, ..., n, or 1 where there is no code."""
        row = [1] * (n + 1)
        for d, k in enumerate(self.dimensions(n), 1):
            row[1 : k + 1] = [d] * k
        row[0] = max(1, len(self.dimensions(n, pure=True)))
        return row

    def cut(self, n: int, k: int, d: int, pure: bool) -> tuple[int, int, int]:
        """What is left of a code once it is no longer than `longest`. Its d may be below 1."""
        if (excess := n - self.longest) <= 0:
            return n, k, d
        return self.longest, k + excess * pure, (d - excess) * self.shortens

    def lacks(self, n: int, k: int, d: int, *, pure: bool = False) -> bool:
        """Whether such a code would be a gain. A longer one is, if it can be cut down to one."""
        n, k, d = self.cut(n, k, d, pure)
        return d > 0 and k > self.largest_k(n, d, pure=pure)

    def offer(self, n: int, k: int, d: int, pure: bool) -> bool:
        """Take in a code. Returns whether it is at least as good as what its cell had."""
        if n > self.longest:
            n, k, d = self.cut(n, k, d, pure)
            if d < 1:
                return False
        if d + 1 >= len(self.pure):
            self._grow(d)
        column = (self.pure if pure else self.all)[d]
        if k > column[n]:
            column[n] = k
            if d > self._open_to:
                self._open_to = d
        return bool(k == column[n])

    def take_in(self, other: "Closure") -> None:
        """All codes of another closure of the same length."""
        top = len(other.pure) - 2
        self._grow(top)
        self._open_to = max(self._open_to, top)
        for own, others in ((self.pure, other.pure), (self.all, other.all)):
            own[1 : top + 1] = map(_larger, own[1 : top + 1], others[1 : top + 1])

    def close(self) -> bool:
        """Apply the rules. Returns whether any code was gained since the last time."""
        top, self._open_to = self._open_to, 0
        for d in range(top, 0, -1):
            pure, every = self.pure[d], _larger(self.all[d], self.all[d + 1])
            if self.shortens:
                pure = _larger(pure, [_NONE, *[k + (k >= 0) for k in self.pure[d + 1][2:]], _NONE])
                every = _larger(every, [*self.all[d + 1][1:], 0])
            self.pure[d] = _with_sums(self.pure[d + 1], pure, lengthening=False)
            lengthened = _largest_so_far([0, *self.pure[d][1:]])
            if _larger(lengthened, every) != lengthened:
                lengthened = _with_sums(lengthened, _largest_so_far(every), lengthening=True)
            self.all[d] = lengthened
        return top > 0

    def packed(self) -> bytes:
        return zlib.compress(array("h", [*chain(*self.pure, *self.all)]), 1)

    @classmethod
    def unpacked(cls, longest: int, shortens: bool, packed: bytes) -> "Closure":
        """It can be read, and taken in by another."""
        closure, size = cls(longest, shortens), longest + 1
        numbers = memoryview(zlib.decompress(packed)).cast("h")
        columns = [numbers[start : start + size] for start in range(0, len(numbers), size)]
        closure.pure, closure.all = columns[: len(columns) // 2], columns[len(columns) // 2 :]
        return closure
