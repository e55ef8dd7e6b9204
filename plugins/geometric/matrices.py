"""The stabilizers of the spread and cap codes."""

import numpy as np

from qcodedb import Code, InputError
from qcodedb.matrices import Matrix, field, hermitian_stabilizer

from . import caps, spreads

_ORBITS_OF_40 = "00011 00103 11323 01312 01313 00113 01213 01233"
"""Under the cyclic shift of the coordinates. Both lists were found by a search on orbits."""
_POINTS_OF_41 = (
    "00012 00120 00133 01001 01031 01100 01130 01202 01232 01303 01333 10032 10122 10123 10133 "
    "10221 10222 10231 10321 10323 10330 11002 11011 11031 11101 11110 11120 11212 11222 11233 "
    "11303 11323 11330 12002 12013 12100 12111 12203 12212 12301 12310"
)


def _vectors(q: int, m: int) -> Matrix:
    """All of GF(q)^m, as columns."""
    return np.asarray(np.arange(q**m) // q ** np.arange(m)[:, None] % q, np.int32)


def _spread(q: int, blocks: tuple[int, ...]) -> Matrix:
    gf, xs, zs = field(q), [], []
    for m in blocks:
        x, padding = _vectors(q, m), ((blocks[0] - m + 2, 0), (0, 0))
        last = gf.matmul(gf.negative(gf.rootless_polynomial(m)[None, :-1]), x)
        xs.append(np.pad(x, padding))
        zs.append(np.pad(np.vstack([x[1:], last]), padding))
        xs[-1][-m - 2], zs[-1][-m - 1] = 1, 1
    return np.hstack(xs + zs)


def build_spread(code: Code) -> Matrix:
    return _spread(code.q, code.data)


def build_largest_spread(q: int, label: str) -> tuple[Matrix, int]:
    """The blocks leave the last two or three coordinates, where one more line fits."""
    if label not in (parent.label for parent in spreads.parents(q, spreads.LONGEST_PARENT)):
        raise InputError(f"'{label}' names no spread for q = {q}")
    rows = _spread(q, spreads.all_blocks(int(label)))
    rows = np.pad(rows.reshape(len(rows), 2, -1), ((0, 0), (0, 0), (0, 1)))
    rows[-2:, :, -1] = np.eye(2, dtype=np.int32)
    return rows.reshape(len(rows), -1), 3


def _listed(text: str) -> Matrix:
    return np.array([[*map(int, point)] for point in text.split()], np.int32).T


def _distinct(points: Matrix) -> Matrix:
    """Each projective point once, with a leading 1."""
    gf, points = field(4), points[:, points.any(axis=0)]
    leading = points[(points != 0).argmax(axis=0), np.arange(points.shape[1])]
    return np.unique(gf.multiply(points, gf.power(leading, -1)), axis=1)


def _glynn() -> Matrix:
    """The products of two conjugate linear forms over GF(16) that are not proportional."""
    large, small = field(16), field(4)
    a = _vectors(16, 3)
    mixed = large.multiply(a, large.power(np.roll(a, 1, axis=0), 4))
    traces = large.add(mixed, large.power(mixed, 4))
    points = large.coordinates(small, np.vstack([large.power(a, 5), traces]))[..., 0]
    return _distinct(points[:, traces.any(axis=0)])


def _paraboloid() -> Matrix:
    """The elliptic quadric without its point (0,0,0,1): the points (1, x, y, N(x + αy))."""
    large, small = field(16), field(4)
    norms = large.coordinates(small, large.power(large.elements, 5))[:, 0]
    return np.vstack([np.ones(16, np.int32), large.coordinates(small, large.elements).T, norms])


def _pairs(a: Matrix, b: Matrix) -> Matrix:
    return np.vstack([np.repeat(a, b.shape[1], axis=1), np.tile(b, a.shape[1])])


def _affine_coordinates(points: Matrix) -> Matrix:
    """Scales the points into a hyperplane's complement, and drops the coordinate that is 1."""
    gf = field(4)
    values = gf.matmul(_vectors(4, len(points)).T, points)
    form = int(values.all(axis=1).argmax())
    dropped = int(np.flatnonzero(_vectors(4, len(points))[:, form])[0])
    return np.delete(gf.multiply(points, gf.power(values[form], -1)), dropped, axis=0)


def _points(cap: caps.Cap) -> Matrix:
    gf, tip = field(4), np.array([[0], [0], [0], [1]], np.int32)
    match cap:
        case caps.HYPEROVAL:
            return np.hstack(
                [gf.power(gf.elements, np.arange(3)[:, None]), [[0, 0], [1, 0], [0, 1]]]
            )
        case caps.OVOID:
            return np.hstack([_paraboloid(), tip])
        case caps.FORTY:
            return np.hstack([np.roll(_listed(_ORBITS_OF_40), shift, axis=0) for shift in range(5)])
        case caps.LARGEST:
            return _listed(_POINTS_OF_41)
        case caps.GLYNN:
            return _glynn()
        case caps.TANGENT:
            finite = _paraboloid()[1:]
            at_infinity = np.hstack([_pairs(tip[1:], finite), _pairs(finite, tip[1:])])
            return np.hstack([_pairs(_paraboloid(), finite), np.pad(at_infinity, ((1, 0), (0, 0)))])
    affine, other = cap.factors
    return _pairs(_affine_coordinates(_points(affine)), _points(other))


def build_cap(code: Code) -> Matrix:
    return hermitian_stabilizer(2, _points(code.data))


def build_parent(q: int, label: str) -> tuple[Matrix, int]:
    if (q, label) != (2, str(caps.TANGENT.points)):
        raise InputError(f"'{label}' names no cap for q = {q}")
    return hermitian_stabilizer(2, _points(caps.TANGENT)), 4
