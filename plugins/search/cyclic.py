"""Goes through the constacyclic and the additive cyclic codes of a length, with Construction X.

Such a code is a sum of parts, one for each irreducible factor of x^n − c together with its
conjugate, and parts of different factors commute. A part whose own rows do not commute gets the
extra qudits that repair it.
"""

from collections.abc import Iterator
from functools import cache
from itertools import product
from math import gcd
from typing import NamedTuple

import numpy as np

from qcodedb.matrices import Matrix, Survey

from .cyclic_parts import MAX_EXTRA, Part, additive_choices, linear_part, stabilizer_of
from .zeros import ZeroSets

_BATCH = 64
_LARGEST_Q = 32
_FEW_CLASSES = 3000
Size = tuple[int, int]
"""The numbers of rows and of extra qudits."""


class Turn(NamedTuple):
    """The tries for each step of `ZeroSets.classes`, and the work to add to the budget."""

    tries: int
    work: int


_TURNS = Turn(60_000, 10**9), Turn(1_500_000, 6 * 10**9)
"""The first goes through a length that has few classes, and samples the others for a moment."""


def _orders_of_constants(q: int, n: int) -> list[int]:
    """The least order of a constant of norm 1, for each order that its class modulo the n-th
    powers can have. Any other constant gives equivalent codes."""
    divisors = [r for r in range(q + 1, 0, -1) if (q + 1) % r == 0]
    return sorted({gcd((q + 1) // r, n): r for r in divisors}.values())


def pieces(q: int, lengths: range) -> Iterator[str]:
    """Every length gets a turn before any gets the next."""
    cores = range(max(3, lengths[0] - MAX_EXTRA), lengths[-1] + 1)
    for turn, n in product(range(len(_TURNS)), cores):
        if gcd(n, q) == 1 and q <= _LARGEST_Q:
            yield from (f"{n} linear {r} {turn}" for r in _orders_of_constants(q, n))
            yield f"{n} additive 1 {turn}"


def _is_wanted(survey: Survey, n: int, size: Size, linear: bool) -> bool:
    rows, extra = size
    orbits = (n, *[1] * extra)
    return bool(survey.needed(n + extra, n + extra - rows, orbits=orbits, linear=linear))


def _wanted_sizes(survey: Survey, n: int, linear: bool) -> list[Size]:
    step = 1 + linear
    sizes = product(range(step, n + MAX_EXTRA + 1, step), range(MAX_EXTRA + 1))
    return [size for size in sizes if _is_wanted(survey, n, size, linear)]


def _offer(survey: Survey, n: int, size: Size, codes: list[list[Part]], linear: bool) -> None:
    rows, extra = size
    batch = np.array([stabilizer_of(parts, n, rows, extra) for parts in codes])
    kind = "a Hermitian constacyclic" if linear else "an additive cyclic"
    recipe = f"{kind} code of length {n}" + ", extended by Construction X" * bool(extra)
    survey.spend(2000 * len(codes))
    survey.offer(batch, (n, *[1] * extra), recipe, linear=linear)


def _classes(
    survey: Survey, space: ZeroSets, sizes: list[Size], tries: int
) -> tuple[dict[Size, Matrix], bool]:
    """The sets of zeros for each size, and whether they are all."""
    sets, is_whole = space.classes(max(sizes)[0] // 2, MAX_EXTRA, tries, survey.rng)
    zeros, defect = space.measures(sets)
    return {(rows, e): sets[(2 * zeros == rows) & (defect == e)] for rows, e in sizes}, is_whole


def _sweep_linear(survey: Survey, n: int, order: int, turn: int, sizes: list[Size]) -> None:
    space = ZeroSets(survey.q, n, order)

    @cache
    def part(*cosets: int) -> Part:
        return linear_part(survey.q, n, order, [space.leaders[coset] for coset in cosets])

    def parts_of(mask: Matrix) -> list[Part]:
        """A coset is one part together with its conjugate, if the set has both."""
        pairs = ({i, j if mask[j := space.conjugates[i]] else i} for i in np.flatnonzero(mask))
        return [part(*cosets) for cosets in sorted({tuple(sorted(pair)) for pair in pairs})]

    sets, is_whole = _classes(survey, space, sizes, _TURNS[0].tries)
    is_few = is_whole and sum(map(len, sets.values())) <= _FEW_CLASSES
    if turn and is_few:
        return
    if turn and not is_whole:
        sets, _ = _classes(survey, space, sizes, _TURNS[turn].tries)
    if turn or is_few:
        survey.allow(_TURNS[turn].work)
    # The sizes take turns, and a code with few checks raises the bar for those with more.
    batches = sorted((start, size) for size in sizes for start in range(0, len(sets[size]), _BATCH))
    for start, size in batches:
        if not survey.exhausted and _is_wanted(survey, n, size, True):
            _offer(survey, n, size, [*map(parts_of, sets[size][start : start + _BATCH])], True)


def _sweep_additive(survey: Survey, n: int, turn: int, sizes: list[Size]) -> None:
    waiting: dict[Size, list[list[Part]]] = {size: [] for size in sizes}
    for parts in additive_choices(survey.q, n, max(sizes)[0], survey.rng, again=turn > 0):
        size = sum(len(part.rows) for part in parts), sum(part.extra for part in parts)
        survey.spend(300)
        if size in waiting:
            waiting[size].append(parts)
            if len(waiting[size]) == _BATCH:
                _offer(survey, n, size, waiting[size], False)
                waiting[size] = []
        if survey.exhausted:
            break
    for size, codes in waiting.items():
        if codes:
            _offer(survey, n, size, codes, False)


def sweep(piece: str, survey: Survey) -> None:
    length, kind, constant, turn = piece.split()
    n, linear = int(length), kind == "linear"
    if not (sizes := _wanted_sizes(survey, n, linear)):
        return
    if linear:
        _sweep_linear(survey, n, n * int(constant), int(turn), sizes)
    else:
        _sweep_additive(survey, n, int(turn), sizes)
