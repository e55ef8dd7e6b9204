"""A pure code has distance 3 if the lines that its qudits span are pairwise skew.

The lines ⟨(1,0,x), (0,1,Ax)⟩ for x in GF(q)^m, where A has no eigenvalue, cover all but a subspace
of dimension m, in which the same can be done again. The checks commute if m(q − 1) > 2, as every
polynomial of degree 2 then sums to zero.
"""

from collections.abc import Iterator

from qcodedb import Code, Parent

from ..references import BIERBRAUER_EDEL

LONGEST_PARENT = 1400


def codes(q: int, lengths: range) -> Iterator[Code]:
    least = 3 if q == 2 else 2
    for m in range(least, lengths.stop.bit_length() + 1):
        for last in range(m, least - 1, -2):
            blocks = tuple(range(m, last - 1, -2))
            if (n := sum(q**j for j in blocks)) in lengths:
                text = f"a partial spread of {' + '.join(str(q**j) for j in blocks)} lines"
                source = BIERBRAUER_EDEL if q > 2 else None
                yield Code(
                    n, n - m - 2, 3, q, pure=True, recipe=text, data=blocks, reference=source
                )


def all_blocks(m: int) -> tuple[int, ...]:
    return tuple(range(m, 1, -2))


def parents(q: int, longest: int) -> Iterator[Parent]:
    """The largest partial spreads, whose checks need not commute."""
    for m in range(3, longest.bit_length() + 1):
        n = 1 + sum(q**j for j in all_blocks(m))
        if n <= LONGEST_PARENT:
            yield Parent(str(m), n, m + 2, 3)
