"""Records as short arrays of ids, so that hundreds can be scored without reading one."""

from collections.abc import Sequence
from enum import IntEnum
from functools import cached_property
from itertools import pairwise
from typing import get_args

import numpy as np
from numpy.typing import NDArray

from metacat.model import Material

Integers = NDArray[np.int32]
Mask = NDArray[np.bool_]
Scores = NDArray[np.float64]

ROLE_BITS = 4
TOKEN = "<i4"
"""As stored: a value, and its role in the lowest bits."""
MATERIALS: tuple[str, ...] = get_args(Material)


class Role(IntEnum):
    """What one of a record's tokens is. Up to FORM its value is a word id."""

    TITLE = 0
    OTHER_TITLE = 1
    MAIN = 2
    SUBDIVISION = 3
    KEYWORD = 4
    SUMMARY = 5
    AUTHOR = 6
    FORM = 7
    """A word of a genre heading or of a coded characteristic."""
    TERM = 8
    """A main heading's term id. It and the next two open a heading, whose tokens follow."""
    MAJOR_TERM = 9
    FORM_TERM = 10
    SUBDIVIDED_TERM = 11
    YEAR = 12
    MATERIAL = 13


class RecordTokens:
    """The tokens of several records, end to end. `row` tells whose each token is."""

    def __init__(self, numbers: Sequence[int], tokens: Integers, row: Integers) -> None:
        self.numbers = tuple(numbers)
        self.value: Integers = tokens >> ROLE_BITS
        self.role: Integers = tokens & (1 << ROLE_BITS) - 1
        self.row = row

    @classmethod
    def unpacked(cls, numbers: Sequence[int], stored: Sequence[bytes]) -> "RecordTokens":
        tokens = np.frombuffer(b"".join(stored), TOKEN).astype(np.int32, copy=False)
        lengths = [len(own) // tokens.itemsize for own in stored]
        return cls(numbers, tokens, np.repeat(np.arange(len(numbers), dtype=np.int32), lengths))

    def packed(self) -> list[bytes]:
        """Each record's tokens, as they are stored."""
        tokens = (self.value << ROLE_BITS | self.role).astype(TOKEN, copy=False)
        starts = np.searchsorted(self.row, np.arange(len(self) + 1)) * tokens.itemsize
        data = tokens.tobytes()
        return [data[start:end] for start, end in pairwise(starts.tolist())]

    def __len__(self) -> int:
        return len(self.numbers)

    @cached_property
    def row_of(self) -> dict[int, int]:
        return {number: row for row, number in enumerate(self.numbers)}

    def span(self, row: int) -> slice:
        """Where one record's tokens are."""
        return slice(*np.searchsorted(self.row, [row, row + 1]))

    def playing(self, *roles: Role) -> Mask:
        wanted = np.zeros(1 << ROLE_BITS, np.bool_)
        wanted[list(roles)] = True
        return wanted[self.role]

    @cached_property
    def is_word(self) -> Mask:
        return self.role <= Role.FORM

    @cached_property
    def opens_heading(self) -> Mask:
        return self.playing(Role.TERM, Role.MAJOR_TERM, Role.FORM_TERM)

    @cached_property
    def is_term(self) -> Mask:
        return self.opens_heading | self.playing(Role.SUBDIVIDED_TERM)

    @cached_property
    def heading(self) -> Integers:
        """For a token inside a heading, the position of the token that opens that heading."""
        positions = np.arange(len(self.role), dtype=np.int32)
        return np.maximum.accumulate(np.where(self.opens_heading, positions, 0))

    def rows_with(self, tokens: Mask) -> Mask:
        """Which records have at least one of the marked tokens."""
        return np.bincount(self.row[tokens], minlength=len(self)) > 0

    def tokens_of(self, term_ids: Sequence[int]) -> NDArray[np.intp]:
        """The positions at which these headings stand."""
        positions, ids = self._terms
        return positions[np.isin(ids, term_ids) if len(term_ids) != 1 else ids == term_ids[0]]

    def rows_under(self, term_ids: Sequence[int]) -> Mask:
        return np.bincount(self.row[self.tokens_of(term_ids)], minlength=len(self)) > 0

    @cached_property
    def _terms(self) -> tuple[NDArray[np.intp], Integers]:
        positions = np.flatnonzero(self.is_term)
        return positions, self.value[positions]

    def attribute(self, role: Role) -> Integers:
        """Each record's YEAR (a serial's last; 0 when unknown) or index into MATERIALS."""
        return self.value[self.playing(role)]
