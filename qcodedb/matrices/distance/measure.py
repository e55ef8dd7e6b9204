"""The parameters of a stabilizer matrix."""

from collections.abc import Sequence
from fractions import Fraction
from math import inf
from typing import Any

import attrs
import numpy as np

from ...model.codes import Progress
from ...model.display import Displayed
from ...model.errors import LimitError, VerificationError
from ..compiled import OutOfTime
from ..constructions import linear_generator
from ..fields import Field, Matrix, field
from ..symplectic import (
    check_weight,
    checks,
    clash,
    digits_of,
    halves,
    interleave,
    is_css,
    separate,
    weights_of,
)
from .control import Control
from .driver import Minimum
from .problem import Problem

MAX_ADDITIVE_FIELD = 32
_ALWAYS_SET_UP = 10**6


@attrs.frozen(kw_only=True)
class Verification(Displayed):
    """d_lower is proven, and `witness`, a row (x|z), has weight d_upper.

    `pure` is None while that is undecided. No non-zero word of the normalizer is lighter than
    `pure_to`, and one has the weight `lightest`. `notes` says what was assumed in reading a file.
    An `additive` stabilizer is linear over the prime field alone, and its k may be a `Fraction`.
    `claims` says of each parameter that the file states whether it is true, or None if that is
    undecided.

    `css` and `weight` are those of the rows as given. On request, `d_x` and `d_z` are lower and
    upper bounds for the two sides, and `logicals` has 2k rows, of which i and k + i are a pair.
    `construct` leaves its matrix in `stabilizer`.
    """

    n: int
    k: int | Fraction
    q: int
    d_lower: int
    d_upper: int
    pure: bool | None
    witness: tuple[int, ...] | None = attrs.field(repr=False)
    pure_to: int
    notes: tuple[str, ...] = ()
    additive: bool = False
    interrupted: bool = False
    name: str = ""
    claims: tuple[tuple[str, int, bool | None], ...] = ()
    lightest: int = 0
    css: bool = False
    weight: int = 0
    d_x: tuple[int, int] | None = None
    d_z: tuple[int, int] | None = None
    logicals: tuple[tuple[int, ...], ...] | None = attrs.field(default=None, repr=False)
    stabilizer: Any = attrs.field(default=None, repr=False, eq=False)

    @property
    def exact(self) -> bool:
        return self.d_lower == self.d_upper


def css_sides(stabilizer: Matrix, reduced: Matrix) -> tuple[Matrix, Matrix] | None:
    """The X-type and Z-type rows of a CSS code, as they were given if that is possible."""
    for rows in (stabilizer, reduced):
        if is_css(rows):
            x, z = halves(rows)
            return x[x.any(axis=1)], z[z.any(axis=1)]
    return None


class _Code:
    """A stabilizer as the engines' problems: one, or two of half the size for a CSS code."""

    def __init__(self, gf: Field, stabilizer: Matrix, reduced: Matrix, additive: bool) -> None:
        self.gf, self.block = gf, 2
        self._small: Field | None = None
        css = None if additive else css_sides(stabilizer, reduced)
        may_be_linear = css is None and reduced.size <= _ALWAYS_SET_UP
        if additive:
            self.gf, self.block = field(gf.characteristic), 2 * gf.degree
            basis = gf.exp(np.arange(gf.degree))
            products = gf.trace(gf.multiply(interleave(checks(gf, stabilizer))[..., None], basis))
            own = digits_of(gf, interleave(stabilizer))
            self._sides = [(products.reshape(own.shape), own)]
        elif may_be_linear and (linear := linear_generator(gf, reduced)) is not None:
            # The normalizer is the Hermitian dual, which has half the columns.
            self.gf, self.block, self._small = field(gf.order**2), 1, gf
            self._sides = [(self.gf.power(linear, gf.order), linear)]
        elif css is None:
            self._sides = [(interleave(checks(gf, stabilizer)), interleave(stabilizer))]
        else:
            alike = np.array_equal(gf.row_reduce(css[0])[0], gf.row_reduce(css[1])[0])
            self.block, self._sides = 1, [(css[1], css[0]), css][: 2 - alike]

    def problems(self, logical: bool) -> list[Problem]:
        return [
            Problem(self.gf, self.block, c, own if logical else own[:0]) for c, own in self._sides
        ]

    def witness(self, minimum: Minimum) -> Matrix | None:
        if (word := minimum.word) is None:
            return None
        if self._small:
            return np.asarray(self.gf.coordinates(self._small, word).T.ravel())
        if self.block > 1:
            places = self.gf.order ** np.arange(self.block // 2)
            return separate(word.reshape(-1, len(places)) @ places)
        parts = [word, np.zeros_like(word)]
        return np.concatenate(parts[::-1] if minimum.side else parts)


def _entangled(reduced: Matrix) -> Matrix:
    """The qudits that no stabilizer of weight 1 is seen to fix."""
    x, z = halves(reduced[weights_of(reduced) == 1])
    return np.flatnonzero(~(x | z).any(axis=0))


def _rank(gf: Field, stabilizer: Matrix, additive: bool) -> tuple[Matrix, int | Fraction, bool]:
    """The reduced rows, the rank over GF(q), and whether the span is still not linear."""
    reduced = gf.row_reduce(stabilizer)[0]
    rank = len(field(gf.characteristic).row_reduce(digits_of(gf, stabilizer))[0]) if additive else 0
    if not additive or rank == gf.degree * len(reduced):
        return reduced, len(reduced), False
    if gf.order > MAX_ADDITIVE_FIELD:
        raise LimitError(f"additive codes are limited to q <= {MAX_ADDITIVE_FIELD}")
    return reduced, Fraction(rank, gf.degree) if rank % gf.degree else rank // gf.degree, True


def _check_commutation(gf: Field, stabilizer: Matrix, additive: bool, thorough: bool) -> None:
    if pair := clash(gf, stabilizer, additive=additive, thorough=thorough):
        raise VerificationError(f"rows {pair[0]} and {pair[1]} do not commute over GF({gf.order})")


def measure(
    gf: Field,
    stabilizer: Matrix,
    *,
    time_limit: float | None = None,
    threads: int | None = None,
    progress: Progress | None = None,
    enough: float = inf,
    affordable: float = inf,
    orbits: Sequence[int] = (),
    additive: bool = False,
) -> Verification:
    """First the lightest word of the normalizer; then, if that is a stabilizer, the distance.

    The search ends early once the distance is proved to be at least `enough`, and at a
    level that is estimated to take more than `affordable` seconds. `orbits` is a hint
    at a symmetry. With `additive`, the rows span the stabilizer over the prime field.
    """
    control, n = Control(time_limit, threads, progress), stabilizer.shape[1] // 2
    large = stabilizer.size > _ALWAYS_SET_UP
    control.status = "reducing the matrix"
    try:
        with (control if large else Control(None, 1, None)).watching():
            reduced, rank, additive = _rank(gf, stabilizer, additive)
    except OutOfTime:
        raise VerificationError("the time limit ended before even the rank was known") from None
    _check_commutation(gf, stabilizer, additive, thorough=not large)
    k = n - rank
    # Qudits that are fixed by themselves add nothing to a logical operator, and slow the search.
    qudits = _entangled(reduced) if k and not additive else np.arange(n)
    columns = np.concatenate([qudits, n + qudits])
    passes: list[Minimum] = []
    notes, interrupted, witness = [], False, None

    def set_up() -> _Code:
        given, echelon = (m if len(qudits) == n else m[:, columns] for m in (stabilizer, reduced))
        code = _Code(gf, given, echelon, additive)
        for logical in (False, True) if k else (False,):
            passes.append(Minimum(code.problems(logical), orbits))
        passes[-1].guess()
        return code

    code = None if large else set_up()
    try:
        with control.watching():
            if code is None:
                notes = [
                    "the time ended before it was proved that the rows commute; random tests say so"
                ]
                _check_commutation(gf, stabilizer, additive, thorough=True)
                notes, code = [], set_up()
            is_foreseeable = affordable < inf and 2 < enough < inf and not passes[0].is_sparse
            if is_foreseeable and passes[0].cost_of(int(enough) - 1) > affordable:
                raise OutOfTime
            if k:
                passes[0].guess()
                passes[0].run(control, enough, affordable, may_give_up=True)
                passes[-1].take_over(passes[0])
            passes[-1].run(control, enough, affordable)
    except (OutOfTime, KeyboardInterrupt) as error:
        interrupted = isinstance(error, KeyboardInterrupt)
    bounds: Any = (1, n, 1, n)
    if code:
        passes[-1].take_over(passes[0])
        bounds = passes[0].lower, passes[0].upper, passes[-1].lower, min(passes[-1].upper, n)
        if (word := code.witness(passes[-1])) is not None:
            witness = np.zeros(2 * n, np.int32)
            witness[columns] = word
    elif not k:
        witness = reduced[weights_of(reduced).argmin()] if not additive else None
        bounds = (1, n, 1, n if witness is None else int(weights_of(witness[None])[0]))
    lightest_lower, lightest_upper, d_lower, d_upper = bounds
    if len(qudits) < n:
        lightest_lower = lightest_upper = 1
    pure = True if k == 0 or lightest_lower >= d_upper else None
    return Verification(
        n=n,
        k=k,
        q=gf.order,
        d_lower=d_lower,
        d_upper=d_upper,
        pure=False if lightest_upper < d_lower else pure,
        witness=None if witness is None else tuple(witness.tolist()),
        pure_to=lightest_lower,
        lightest=min(lightest_upper, d_upper),
        notes=tuple(notes),
        css=is_css(stabilizer),
        weight=check_weight(stabilizer),
        additive=additive,
        interrupted=interrupted,
    )
