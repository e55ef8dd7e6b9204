"""Cyclic, constacyclic and twisted codes, whose distance is bounded by their zeros."""

import qcodedb
from qcodedb import Family, Parents, Reference, Rule, lazily

from ..references import BIERBRAUER_EDEL, CALDERBANK_ET_AL, RAINS_NONBINARY, STEANE_ENLARGEMENT
from . import auxiliary, bch, constacyclic, residues, twisted


@qcodedb.hookimpl
def qcodedb_families() -> list[Family]:
    return [
        Family(
            name="bch-css",
            summary="CSS codes of cyclic and extended cyclic codes, enlarged where that gains",
            reference=STEANE_ENLARGEMENT,
            codes=bch.codes,
            unlisted=bch.unlisted,
            build=lazily(f"{__name__}.matrices", "build_bch"),
            sparse=True,
        ),
        Family(
            name="constacyclic",
            summary="Hermitian self-orthogonal constacyclic codes, and Construction X",
            reference=CALDERBANK_ET_AL,
            codes=constacyclic.codes,
            unlisted=constacyclic.unlisted,
            build=lazily(f"{__name__}.matrices", "build_constacyclic"),
        ),
        Family(
            name="quadratic-residue",
            summary="quadratic residue codes and their extensions, with the square-root bound",
            reference=RAINS_NONBINARY,
            codes=residues.codes,
            build=lazily(f"{__name__}.matrices", "build_residue"),
        ),
        Family(
            name="twisted",
            summary="additive twisted BCH codes, with Construction X and (u | u+v)",
            reference=BIERBRAUER_EDEL,
            codes=twisted.codes,
            build=lazily(f"{__name__}.matrices", "build_twisted"),
        ),
    ]


@qcodedb.hookimpl
def qcodedb_rules() -> list[Rule]:
    return [
        Rule(
            name="auxiliary-x",
            letter="AUX",
            summary="Construction X on cyclic checks, with the new qudits encoded in another code",
            reference=Reference(
                "Entanglement-assisted quantum error-correcting codes with imperfect ebits",
                authors=("C.-Y. Lai", "T. A. Brun"),
                venue="Phys. Rev. A 86",
                year=2012,
                doi="10.1103/PhysRevA.86.032319",
                note="To encode the extra qudits is their idea. The bound on d is derived in "
                "qcodedb; no priority is claimed",
                also=[BIERBRAUER_EDEL],
            ),
            derive=auxiliary.derive,
            sketch=auxiliary.sketch,
            build=lazily(f"{__name__}.matrices", "build_auxiliary"),
        )
    ]


@qcodedb.hookimpl
def qcodedb_parents() -> list[Parents]:
    summary = "twisted, constacyclic and Reed-Solomon codes, self-orthogonal or not"
    return [
        Parents(
            "twisted",
            lazily(f"{__name__}.parents", "candidates"),
            lazily(f"{__name__}.parents", "build"),
            summary,
        )
    ]
