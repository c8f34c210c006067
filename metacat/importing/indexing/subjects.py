"""The headings' share of a batch of profiles.

Whole headings are many, but they are made of far fewer parts. So each part is worked out once, and
a heading costs only the look-up of its terms.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from metacat.catalog.conditions import GAP, scheme_code
from metacat.catalog.storage.database import storable
from metacat.catalog.tokens import ROLE_BITS, Integers, Mask, Role
from metacat.importing.indexing.terms import TermIds
from metacat.importing.indexing.word_cache import END_OF_TEXT
from metacat.text.heading_lines import END_OF_LINE, NO_RANK, read_line
from metacat.text.headings import KEY_SEPARATOR, direct_order, part_key
from metacat.text.identifiers import authority_key
from metacat.text.memo import remembered
from metacat.text.normalise import key

_MOST_MAINS_HELD = 300_000
_MOST_TERMS_HELD = 1_600_000  # about a million records' worth
_OPENINGS = {"minor": Role.TERM, "major": Role.MAJOR_TERM}

_Main = tuple[int, str, str, int, bytes]
"""Its term id, key, words, opening role and scheme code. A plain tuple unpacks fastest."""


class MainHeadings(dict[str, _Main]):
    """By their `heading_lines`. Looking one up registers it."""

    def __init__(self, term_ids: TermIds) -> None:
        self.terms = term_ids

    def __missing__(self, line: str) -> _Main:
        rank, kind, scheme, uri, label = read_line(storable(line))
        own_key, words = _key_and_words(label)
        term = self.terms.main(own_key, label, kind, scheme, uri and authority_key(uri))
        opening = Role.FORM_TERM if kind == "form" else _OPENINGS[rank]
        self[line] = main = term, own_key, f"{GAP} {words}", opening, scheme_code(scheme).encode()
        return main

    def bound_memory(self) -> None:
        if len(self) > _MOST_MAINS_HELD:
            self.clear()
        if len(self.terms) > _MOST_TERMS_HELD:
            self.terms.settle()


class Parts(NamedTuple):
    """A place in each array for every part of every heading."""

    row: Integers
    term: Integers
    role: Integers
    """That of the term in a profile."""
    word_role: Integers
    scheme: NDArray[np.bytes_]
    is_last: Mask
    is_kept: Mask
    """A heading that a record repeats in a second scheme says nothing new, and is not."""


class Subjects:
    """Gathers the headings of several records, end to end."""

    def __init__(self, mains: MainHeadings) -> None:
        self._mains = mains
        self._term_ids: list[int] = []
        self._roles: list[int] = []
        self._schemes: list[bytes] = []
        self.part_counts: list[int] = []
        self.texts: list[str] = []
        """Each record's SUBJECT field. It is also a text for each part."""

    def add(self, headings: str) -> None:
        """The next record's."""
        terms, texts = self._mains.terms, []
        term, whole_key = 0, ""
        for line in headings.split(END_OF_LINE) if headings else ():
            if line[0] != NO_RANK:
                term, whole_key, words, role, scheme = self._mains[line]
                self._schemes.append(scheme)
            else:
                ending, words, label, kind, role = _subdivision(line)
                whole_key += ending
                term = terms.get(whole_key) or terms.subdivided(whole_key, term, label, kind)
            self._term_ids.append(term)
            self._roles.append(role)
            texts.append(words)
        self.part_counts.append(len(texts))
        self.texts.append(END_OF_TEXT.join(texts).removeprefix(GAP))

    def parts(self) -> Parts:
        rows = np.arange(len(self.part_counts), dtype=np.int32).repeat(self.part_counts)
        terms = np.fromiter(self._term_ids, np.int32, len(rows))
        roles = np.frombuffer(bytes(self._roles), np.uint8).astype(np.int32)
        is_main = roles != Role.SUBDIVIDED_TERM
        heading, openings = np.cumsum(is_main) - 1, roles[is_main]
        is_last = np.roll(is_main, -1)
        identities = rows[is_main].astype(np.int64) << 32 | terms[is_last] << ROLE_BITS | openings
        is_first = np.zeros(len(openings), np.bool_)
        is_first[np.unique(identities, return_index=True)[1]] = True

        word_roles = np.where(is_main, Role.MAIN.value, Role.SUBDIVISION.value).astype(np.int32)
        word_roles[openings[heading] == Role.FORM_TERM] = Role.FORM
        schemes = np.frombuffer(b"".join(self._schemes), "S7")[heading]
        return Parts(rows, terms, roles, word_roles, schemes, is_last, is_first[heading])


@remembered
def _subdivision(line: str) -> tuple[str, str, str, str, int]:
    """What it adds to a key, and its words, label, kind and role."""
    _, kind, _, _, label = read_line(storable(line))
    own_key, words = _key_and_words(label)
    return KEY_SEPARATOR + own_key, words, label, kind, Role.SUBDIVIDED_TERM


def _key_and_words(label: str) -> tuple[str, str]:
    words = key(label)
    return words if direct_order(label) == label else part_key(label), words
