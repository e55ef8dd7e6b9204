"""Paired concatenation: a chain of short stabilizers, and nested classical codes on each level."""

import qcodedb
from qcodedb import Family, Reference, Rule, lazily

from . import family, odd

_REFERENCE = Reference(
    "Generalized concatenation for quantum codes",
    authors=("M. Grassl", "P. W. Shor", "B. Zeng"),
    year=2009,
    arxiv="0905.0428",
    note="The idea is theirs. This form is derived in qcodedb; no priority is claimed",
)


@qcodedb.hookimpl
def qcodedb_families() -> list[Family]:
    return [
        Family(
            name="paired",
            summary="Bell pairs, hexacodes or MDS chains, joined by nested classical codes",
            reference=_REFERENCE,
            codes=family.codes,
            parameters=family.parameters,
            build=lazily(f"{__name__}.matrices", "build"),
            precedence=-1,
        )
    ]


@qcodedb.hookimpl
def qcodedb_rules() -> list[Rule]:
    return [
        Rule(
            name="paired-odd",
            letter="ODD",
            summary="MDS chains of odd length, joined by nested classical codes and a quantum one",
            reference=_REFERENCE,
            derive=odd.derive,
            sketch=odd.sketch,
            build=lazily(f"{__name__}.matrices", "build_odd"),
        )
    ]
