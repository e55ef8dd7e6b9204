"""The engine for high rates: try every support. Its cost does not grow with q."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial
from math import comb, inf
from operator import itemgetter
from typing import NamedTuple

import numpy as np

from ..fields import Matrix
from .control import EXHAUSTED, WORTH_THREADS, Control, Exhausted
from .linear_kernel import FIELDS, arithmetic, walk_linear
from .packing import layout, pack, scaling
from .problem import Problem, count_within
from .support_kernel import walk
from .wide_kernel import walk_wide

_SECONDS_PER_SUPPORT = 7e-9
_SECONDS_PER_PIVOT = 1.4e-7
_TASKS_PER_THREAD = 16
_LARGEST_WIDE_PRIME = 7
WORTH_ITS_OWN_KERNEL = 0.005
"""The estimated seconds from which a classical code gets the faster kernel."""


class _Plan(NamedTuple):
    """The supports to try: in one of the symmetry's orders, from these starts and below these
    ceilings."""

    cost: float
    on_wheel: bool
    starts: Sequence[int]
    ceilings: tuple[int, ...]


class Supports:
    name = "supports"

    def __init__(self, problem: Problem) -> None:
        self._problem, self._starts = problem, problem.symmetry.starts
        self._packed = cache(self._pack)
        is_classical = problem.block == 1 and not len(problem.trivial)
        self._fits_bytes = is_classical and problem.gf.order in FIELDS

    def _plan(self, weight: int) -> _Plan:
        problem, n, q = self._problem, self._problem.n, self._problem.gf.order
        seconds, depth = _SECONDS_PER_SUPPORT * problem.block**2, weight
        if problem.block <= 2:
            seconds, depth = _SECONDS_PER_SUPPORT, weight - (problem.block == 1 and weight > 2)
        # Each shorter support on the way costs an elimination. At low rates they are most of all.
        pivot = _SECONDS_PER_PIVOT * min(1, (q + 1) / 9)
        if self._fits_bytes:
            seconds, pivot = seconds / 2, pivot / 2
        count = min(sum(comb(n - 1 - start, depth - 1) for start in self._starts), 10**200)
        cost = count * (seconds + pivot * depth / max(1, n - depth))
        plan = _Plan(cost, False, self._starts, tuple(range(n - weight, n)))
        if cost > WORTH_THREADS and weight > 3 and (ceilings := problem.symmetry.ceilings(weight)):
            # The last two positions are never restricted.
            ceilings = *ceilings[:-2], n - 2, n - 1
            leaves, pivots = (count_within((0,) * i, ceilings[:i]) for i in (depth, depth - 1))
            cost = min(leaves, 10**200) * seconds + min(pivots, 10**200) * pivot
            plan = min(plan, _Plan(cost, True, range(ceilings[0] + 1), ceilings), key=itemgetter(0))
        return plan

    def cost(self, weight: int, rival: float) -> float:
        is_too_wide = self._problem.block > 2 and self._problem.gf.order > _LARGEST_WIDE_PRIME
        return inf if is_too_wide else self._plan(weight).cost

    def _order(self, on_wheel: bool) -> Matrix:
        return self._problem.symmetry.wheel_order if on_wheel else self._problem.symmetry.order

    def _mixed_checks(self, lanes: int) -> Matrix:
        """The kernels filter by the lowest two words, so those should depend on every check."""
        gf, rows = self._problem.gf, self._problem.basis.copy()
        if not len(rows):
            rows = np.zeros((1, rows.shape[1]), np.int32)
        for start in range(0, min(2 * lanes, len(rows)), lanes):
            own, others = (
                rows[start : start + lanes],
                np.delete(rows, np.s_[start : start + lanes], axis=0),
            )
            mixture = np.random.default_rng(start).integers(gf.order, size=(len(own), len(others)))
            own[:] = gf.add(own, gf.matmul(mixture, others))
        return rows

    def _pack(self, on_wheel: bool) -> tuple[Matrix, Matrix]:
        gf = self._problem.gf
        lanes, order = scaling(gf).lanes, self._problem.columns(self._order(on_wheel))
        parts = self._mixed_checks(lanes), self._problem.logicals
        columns, logicals = (pack(gf, m.T[order], lanes) for m in parts)
        return columns.astype(np.uint32), logicals.astype(np.uint32)

    def _tasks(self, plan: _Plan, threads: int) -> Iterator[tuple[tuple[int, ...], float]]:
        """The first few positions of the supports, with roughly their share of the work."""
        n, weight, ceilings = self._problem.n, len(plan.ceilings), plan.ceilings
        if plan.cost < WORTH_THREADS and len(plan.starts) == n:
            yield (), 1.0
            return

        def size(prefix: tuple[int, ...]) -> int:
            if plan.on_wheel:
                return count_within(
                    (prefix[-1] + 1,) * (weight - len(prefix)), ceilings[len(prefix) :]
                )
            return comb(n - 1 - prefix[-1], weight - len(prefix))

        prefixes: list[tuple[int, ...]] = [
            (start,) for start in plan.starts if start <= ceilings[0]
        ]
        total, deepest = sum(map(size, prefixes)), weight - 4 + min(self._problem.block, 2)
        # Long searches are also cut up to show their progress.
        pieces = max(_TASKS_PER_THREAD * threads, int(min(200, plan.cost)))
        pieces *= plan.cost >= WORTH_THREADS
        prefixes.reverse()
        while prefixes:
            prefix = prefixes.pop()
            if len(prefix) < deepest and size(prefix) * pieces > total:
                prefixes += ((*prefix, p) for p in range(ceilings[len(prefix)], prefix[-1], -1))
            else:
                yield prefix, size(prefix) / max(1, total)

    def _walker(self, plan: _Plan) -> Callable[[Matrix, Matrix, Matrix], int]:
        """A function of the prefix, the support and the stop flag. It gives the support's size."""
        problem, gf, ceilings = self._problem, self._problem.gf, np.array(plan.ceilings, np.int64)
        if problem.block > 2:
            (lanes, masks), order = layout(gf), problem.columns(self._order(plan.on_wheel))
            checks, logicals = (
                pack(gf, m.T[order], lanes) for m in (problem.basis, problem.logicals)
            )
            columns = np.hstack([checks, logicals])
            return partial(walk_wide, columns, checks.shape[1], problem.block, ceilings, masks)
        if self._fits_bytes and len(ceilings) > 2 and plan.cost >= WORTH_ITS_OWN_KERNEL:
            field = arithmetic(gf)
            rows = self._mixed_checks(field.named_by)[:, self._order(plan.on_wheel)]
            return partial(walk_linear, np.ascontiguousarray(rows.T, np.uint8), ceilings, field)
        (columns, logicals), tables = self._packed(plan.on_wheel), scaling(gf)[:5]

        def run(prefix: Matrix, support: Matrix, stop: Matrix) -> int:
            hits, size, _ = walk(
                columns, logicals, problem.block, ceilings, prefix, 1, support, stop, *tables
            )
            return size if hits else 0

        return run

    def search(self, weight: int, control: Control) -> Matrix | Exhausted:
        plan = self._plan(weight)
        walker, order = self._walker(plan), self._order(plan.on_wheel)

        def work(prefix: tuple[int, ...], stop: Matrix) -> Matrix | None:
            support = np.zeros(weight + 1, np.int64)
            size = walker(np.array(prefix, np.int64), support, stop)
            return order[support[:size]] if size else None

        support = control.first(self._tasks(plan, control.threads), work, plan.cost)
        return support if support is EXHAUSTED else self._problem.word_on(support)
