"""Codes of distance 3 from partial spreads, and qubit codes of distance 4 from caps."""

import qcodedb
from qcodedb import Family, Parent, Parents, Reference, lazily

from ..references import GOTTESMAN_PASTING
from . import caps, spreads


@qcodedb.hookimpl
def qcodedb_families() -> list[Family]:
    return [
        Family(
            name="spreads",
            summary="distance 3, by pasting codes of length q^m",
            precedence=1,
            reference=GOTTESMAN_PASTING,
            codes=spreads.codes,
            build=lazily(f"{__name__}.matrices", "build_spread"),
            sparse=True,
        ),
        Family(
            name="caps",
            summary="qubit codes of distance 4, from caps over GF(4) and their products",
            precedence=1,
            reference=Reference(
                "The geometry of quantum codes",
                authors=(
                    "J. Bierbrauer",
                    "G. Faina",
                    "M. Giulietti",
                    "S. Marcugini",
                    "F. Pambianco",
                ),
                venue="Innov. Incidence Geom. 6",
                year=2008,
                doi="10.2140/iig.2008.6.53",
            ),
            codes=caps.codes,
            build=lazily(f"{__name__}.matrices", "build_cap"),
            sparse=True,
        ),
    ]


@qcodedb.hookimpl
def qcodedb_parents() -> list[Parents]:
    parent = Parent(str(caps.TANGENT.points), caps.TANGENT.points, 2 * caps.TANGENT.rank, 4)
    return [
        Parents(
            "cap",
            candidates=lambda q, longest: [parent] * (q == 2),
            build=lazily(f"{__name__}.matrices", "build_parent"),
            summary=caps.TANGENT.name,
        ),
        Parents(
            "spread",
            candidates=spreads.parents,
            build=lazily(f"{__name__}.matrices", "build_largest_spread"),
            summary="the largest partial spreads of lines",
        ),
    ]
