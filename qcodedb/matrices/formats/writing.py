"""Picks the writer for a file by its extension."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np

from ...model.errors import InputError
from ..constructions import hermitian_words
from ..fields import Matrix, field
from . import grid, json_format, mtxe, npy, pauli
from .raw import FORMS

Writer = Callable[[Matrix, int, str], bytes]


def _with_a_row(writer: Callable[..., bytes], matrix: Matrix, *rest: object) -> bytes:
    """Plain text cannot show the length of an empty stabilizer, except by the identity."""
    return writer(matrix if len(matrix) else np.zeros((1, matrix.shape[1]), np.int32), *rest)


_WRITERS: dict[str, Writer] = {
    ".json": json_format.write,
    ".mtx": mtxe.write,
    ".mtxe": mtxe.write,
    ".pauli": partial(_with_a_row, pauli.write),
    ".txt": partial(_with_a_row, grid.write),
    ".npy": npy.write,
}
_FORM_WRITERS: dict[str, Callable[..., bytes]] = {
    ".json": json_format.write,
    ".txt": partial(_with_a_row, grid.write_form),
}


def _in_form(writer: Callable[..., bytes], form: str, matrix: Matrix, q: int, id: str) -> bytes:
    small, large = field(q), field(q * q)
    if form == "additive":
        matrix = np.vstack([small.multiply(matrix, small.exp(i)) for i in range(small.degree)])
    words = hermitian_words(small, matrix)
    if form == "hermitian" and 2 * len(words := large.row_reduce(words)[0]) != len(matrix):
        raise InputError(f"the matrix of {id} is not linear over GF({q * q}); use --form additive")
    return writer(words, q, id, form)


def writer_for(path: Path, columns: str | None = None, form: str | None = None) -> Writer:
    """`columns` asks for MTXE with integer entries, in that order."""
    suffix = path.suffix.lower()
    if suffix not in _WRITERS:
        raise InputError(f"{path}: the extension must be one of {', '.join(_WRITERS)}")
    if columns not in (None, "blocks", "interleaved"):
        raise InputError(f"the column order must be 'blocks' or 'interleaved', not '{columns}'")
    if columns and _WRITERS[suffix] is not mtxe.write:
        raise InputError("--columns applies only to .mtx files")
    if form:
        if form not in FORMS or suffix not in _FORM_WRITERS:
            raise InputError(
                f"--form is {' or '.join(FORMS)}, and applies only to .json and .txt files"
            )
        return partial(_in_form, _FORM_WRITERS[suffix], form)
    return partial(mtxe.write, columns=columns) if columns else _WRITERS[suffix]
