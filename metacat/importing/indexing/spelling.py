"""Arrays of ids as the texts of index fields, with no Python step for each id."""

from binascii import hexlify

import numpy as np
from numpy.typing import NDArray

from metacat.catalog.conditions import SUBDIVIDED, WHOLE
from metacat.catalog.tokens import Integers, Mask

Cells = NDArray[np.uint64]
"""Eight characters each. Unused ones are null, and vanish when the cells are joined."""

_CELL = np.dtype("<u8")
_SPACE, _WHOLE, _SUBDIVIDED = (
    np.frombuffer(last.encode().rjust(_CELL.itemsize, b"\0"), _CELL)
    for last in (" ", WHOLE, SUBDIVIDED)
)
_END_OF_ROW = "\n"


def id_cells(ids: Integers, ending: Cells = _SPACE) -> Cells:
    """Each id's `id_token`, and one more character. An id has at most 28 bits, so there is room."""
    padded = np.frombuffer(hexlify(ids.astype(">u4").data), _CELL)
    _, bits = np.frexp(ids.astype(np.float64))
    leading_zeros = (32 - bits) >> 2
    cells: Cells = padded >> (leading_zeros << 3).astype(np.uint64) | ending
    return cells


def heading_cells(ids: Integers, is_whole: Mask, schemes: NDArray[np.bytes_]) -> Cells:
    """Two cells for each token of the HEADING field."""
    marked = id_cells(ids, np.where(is_whole, _WHOLE, _SUBDIVIDED))
    return np.stack((marked, schemes.astype("S8").view(_CELL) | _SPACE), axis=1)


def texts_by_row(cells: Cells, rows: Integers, row_count: int) -> list[str]:
    """`rows` tells whose each token is, and never falls."""
    row_starts = np.searchsorted(rows, np.arange(1, row_count, dtype=np.int32))
    cells_per_token = cells.size // max(len(rows), 1)
    ended = np.insert(cells.ravel(), row_starts * cells_per_token, ord(_END_OF_ROW))
    text = ended.astype(_CELL, copy=False).tobytes().translate(None, b"\0").decode()
    return text.split(_END_OF_ROW)
