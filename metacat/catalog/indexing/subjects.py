"""The headings' share of a batch of profiles.

Whole headings are many, but they are made of far fewer parts. So each part is worked out once, and
a heading costs only the look-up of its terms.
"""

from array import array
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from metacat.catalog.conditions import GAP, scheme_code
from metacat.catalog.database import storable
from metacat.catalog.indexing.terms import TermIds
from metacat.catalog.indexing.words import WordIds
from metacat.catalog.profiles import ROLE_BITS, Integers, Role
from metacat.text.heading_lines import END_OF_LINE, read_line
from metacat.text.headings import KEY_SEPARATOR, direct_order, part_key
from metacat.text.identifiers import authority_key
from metacat.text.normalise import words

_MOST_PARTS_HELD = 300_000
_MOST_TERMS_HELD = 1_600_000  # about a million records' worth
_OPENINGS = {"minor": Role.TERM, "major": Role.MAJOR_TERM}


class Part(NamedTuple):
    term: int
    """A main heading's id. A subdivision has none: it depends on what comes before."""
    key: str
    label: str
    kind: str
    scheme: str
    text: str
    """Its share of the SUBJECT field."""
    tokens: bytes
    """Its share of a profile: a term token with no id yet, and then its words."""


class Parts(dict[str, Part]):
    """By their `heading_lines`. Looking one up registers its words and its main heading."""

    def __init__(self, word_ids: WordIds, term_ids: TermIds) -> None:
        self._words = word_ids
        self.terms = term_ids

    def __missing__(self, line: str) -> Part:
        rank, kind, scheme, uri, label = read_line(storable(line))
        spelled = words(label)
        ids = list(map(self._words.__getitem__, spelled))
        key = text = " ".join(spelled)
        if direct_order(label) != label:
            key = part_key(label)
            self._words.families(key.split())  # initials may have run together into a new word
        term, opening, role = 0, Role.SUBDIVIDED_TERM, Role.SUBDIVISION
        if rank:
            term = self.terms.main(key, label, kind, scheme, uri and authority_key(uri))
            opening = Role.FORM_TERM if kind == "form" else _OPENINGS[rank]
            text, role = f"{GAP} {text}", Role.MAIN
        tokens = array("i", [opening, *[word_id << ROLE_BITS | role for word_id in ids]])
        part = Part(term, key, label, kind, scheme_code(scheme), text, tokens.tobytes())
        self[line] = part
        return part

    def bound_memory(self) -> None:
        if len(self) > _MOST_PARTS_HELD:
            self.clear()
        if len(self.terms) > _MOST_TERMS_HELD:
            self.terms.settle()


class Subjects:
    """Gathers the headings of several records, end to end."""

    def __init__(self, parts: Parts) -> None:
        self._parts = parts
        self._term_ids: list[int] = []
        self._tokens: list[bytes] = []
        self._schemes: list[str] = []
        self._part_counts: list[int] = []
        self.texts: list[str] = []
        """Each record's SUBJECT field."""

    def add(self, headings: str) -> None:
        """The next record's."""
        terms, texts = self._parts.terms, []
        term, key = 0, ""
        for line in headings.split(END_OF_LINE) if headings else ():
            main_term, own_key, label, kind, scheme, text, tokens = self._parts[line]
            if main_term:
                term, key = main_term, own_key
                self._schemes.append(scheme)
            else:
                key = f"{key}{KEY_SEPARATOR}{own_key}"
                term = terms.get(key) or terms.subdivided(key, term, label, kind)
            self._term_ids.append(term)
            self._tokens.append(tokens)
            texts.append(text)
        self._part_counts.append(len(texts))
        self.texts.append(" ".join(texts).removeprefix(f"{GAP} "))

    def tokens(self) -> tuple[Integers, Integers]:
        """The tokens of the profiles, and whose each is."""
        tokens = np.frombuffer(b"".join(self._tokens), np.int32).copy()
        opens_part = tokens >> ROLE_BITS == 0
        tokens[opens_part] |= np.array(self._term_ids, np.int32) << ROLE_BITS
        rows = np.arange(len(self._part_counts), dtype=np.int32).repeat(self._part_counts)
        return tokens, rows[np.cumsum(opens_part) - 1]

    def schemes(self) -> NDArray[np.bytes_]:
        """The `scheme_code` of each heading."""
        return np.array(self._schemes, "S8")
