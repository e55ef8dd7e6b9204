"""Constacyclic codes over GF(q²), by their zeros.

Let β have the order r·n, where r divides q + 1. The roots of x^n − β^n are the β^z for z ≡ 1
modulo r, and a code has whole cosets {z, q²z, q⁴z, ...} of them as its zeros.
"""

from functools import lru_cache
from math import gcd

import flint
import numpy as np

from qcodedb.matrices import Matrix, field

Zeros = frozenset[int]


def coset_of(q: int, order: int, z: int) -> Zeros:
    coset = [z % order]
    while (z := coset[-1] * q * q % order) != coset[0]:
        coset.append(z)
    return frozenset(coset)


def cosets_of(q: int, n: int, order: int) -> dict[int, Zeros]:
    """All cosets of roots, each under its least member."""
    step = order // n
    cosets = (coset_of(q, order, z) for z in range(1 % step, order, step))
    return {min(coset): coset for coset in cosets}


@lru_cache(maxsize=2)
def _powers(q: int, order: int) -> Matrix:
    """β^i in the basis 1, β, β², ..., for the first irreducible factor that has such a root."""
    gf = field(q * q)
    cyclotomic = [int(c) % gf.characteristic for c in flint.fmpz_poly.cyclotomic(order).coeffs()]
    factor = gf.factor(cyclotomic)[0][0]
    powers = np.eye(order, len(factor), dtype=np.int32)
    for i in range(1, order):
        shifted = np.roll(powers[i - 1], 1)
        powers[i] = gf.subtract(shifted, gf.multiply(factor, shifted[-1]))
    return powers[:, :-1]


@lru_cache(maxsize=512)
def _checks_of(q: int, n: int, order: int, z: int) -> Matrix:
    return field(q * q).row_reduce(_powers(q, order)[z * np.arange(n) % order].T)[0]


def parity_checks(q: int, n: int, order: int, leaders: list[int]) -> Matrix:
    """Independent checks for the cosets of these zeros."""
    return np.vstack([_checks_of(q, n, order, z) for z in leaders])


class ZeroSets:
    """The unions of cosets, up to the maps z → uz + t that keep weights and the Hermitian form.

    A unit u permutes the positions, and t multiplies position i by β^(ti), which has norm 1.
    The defect of a set counts its zeros z for which −qz is one too. The code of the checks is
    self-orthogonal just if there is none.
    """

    def __init__(self, q: int, n: int, order: int) -> None:
        cosets, step = cosets_of(q, n, order), order // n
        self.leaders, index = [*cosets], np.zeros(order, int)
        for place, coset in enumerate(cosets.values()):
            index[[*coset]] = place
        leaders = np.array(self.leaders)
        self.conjugates: list[int] = index[-q * leaders % order].tolist()
        self._sizes = np.array([*map(len, cosets.values())])
        units = (u for u in range(1, order + 1) if gcd(u, order) == 1)
        shifts = range(0, order, order // gcd(order, q + 1))
        maps = ((u, t) for u in units for t in shifts if (u + t - 1) % step == 0)
        images = np.unique([index[(u * leaders + t) % order] for u, t in maps], axis=0)
        # The sum of these over a set names each of its images, and the least sum names its class.
        self._labels = np.random.default_rng(0).integers(2**54, size=len(cosets))[images.T]

    def measures(self, sets: Matrix) -> tuple[Matrix, Matrix]:
        """The number of zeros and the defect of each set, given as a mask on the cosets."""
        return sets @ self._sizes, (sets & sets[:, self.conjugates]) @ self._sizes

    def _larger(self, sets: Matrix, most_zeros: int, most_defect: int) -> Matrix:
        """A row (set, coset) for each class of the sets that have one more coset."""
        (zeros, defect), sums = self.measures(sets), sets @ self._labels
        larger, names = [], []
        for coset, (size, conjugate) in enumerate(zip(self._sizes, self.conjugates, strict=True)):
            clash = size if conjugate == coset else 2 * size * sets[:, conjugate]
            fits = ~sets[:, coset] & (zeros + size <= most_zeros) & (defect + clash <= most_defect)
            larger.append(np.stack([np.flatnonzero(fits), np.full(fits.sum(), coset)], axis=1))
            names.append((sums[fits] + self._labels[coset]).min(axis=1))
        return np.vstack(larger)[np.unique(np.concatenate(names), return_index=True)[1]]

    def classes(
        self, most_zeros: int, most_defect: int, tries: int, rng: np.random.Generator
    ) -> tuple[Matrix, bool]:
        """One set from each class, and whether none is missing.

        The sets grow by one coset at a time. Where a step would make more than so many `tries`,
        or keep more than a tenth as many sets, it takes a random part.
        """
        count = len(self.leaders)
        levels, is_whole = [np.zeros((1, count), bool)], True
        while len(sets := levels[-1]):
            sets = sets[self.measures(sets)[0] + self._sizes.min() <= most_zeros]
            steps = self._larger(sets[: tries // count], most_zeros, most_defect)
            is_whole &= len(sets) <= tries // count and len(steps) <= tries // 10
            parents, cosets = rng.permutation(steps)[: tries // 10].T
            levels.append(sets[parents] | (cosets[:, None] == np.arange(count)))
        return np.vstack(levels[1:]), is_whole
