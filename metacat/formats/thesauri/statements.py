"""Gathers statements by subject on disk, since RDF may state them in any order."""

import sqlite3
from collections.abc import Iterable, Iterator
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

from metacat.formats.thesauri.rdf_terms import LINKS, TEXTS

BLANK = "_:"

Statement = tuple[str, str, str, str | None]
"""Subject, role, value and language. A value with no language, not even "", is a node."""


class Value(NamedTuple):
    text: str
    language: str | None


Description = dict[str, list[Value]]
"""All that is said of one subject, by role."""

# A label, a note or a concept with no address is a node whose text is stated elsewhere.
_DESCRIPTIONS = f"""
    SELECT s.subject, s.role, coalesce(w.value, s.value), coalesce(w.language, s.language)
    FROM statements AS s LEFT JOIN wordings AS w
      ON s.language IS NULL AND w.subject = s.value
      AND (s.role IN {tuple(TEXTS)} OR s.role IN {tuple(LINKS)} AND s.value GLOB '{BLANK}*')
    WHERE s.subject NOT IN (SELECT subject FROM stubs)
    ORDER BY s.subject
"""
_WORDINGS = f"""
    CREATE TABLE wordings AS SELECT subject, value, language FROM statements
    WHERE language IS NOT NULL
      AND (role = 'wording' OR role = 'preferred' AND subject GLOB '{BLANK}*');
    CREATE INDEX wordings_by_subject ON wordings (subject);
"""
# LC's files repeat the bare label of each concept of another vocabulary that they map to.
_STUBS = """
    CREATE TABLE stubs (subject TEXT PRIMARY KEY) WITHOUT ROWID;
    INSERT OR IGNORE INTO stubs SELECT value FROM statements
    WHERE role GLOB '*_match' AND subject GLOB '*//id.loc.gov/*'
      AND value NOT GLOB '*//id.loc.gov/*' AND value NOT GLOB '_:*';
    DELETE FROM stubs WHERE subject IN (
        SELECT subject FROM statements
        WHERE subject IN stubs AND role NOT IN ('type', 'preferred', 'name')
    );
"""


class Statements:
    def __init__(self) -> None:
        # SQLite keeps a nameless database in a temporary file that not even a kill leaves behind.
        self._database = sqlite3.connect("", check_same_thread=False)
        self._database.executescript("""
            PRAGMA journal_mode = OFF;
            PRAGMA temp_store = FILE;
            PRAGMA cache_size = -32000;
            CREATE TABLE statements (subject TEXT, role TEXT, value TEXT, language TEXT);
        """)

    def add(self, statements: Iterable[Statement]) -> None:
        self._database.executemany("INSERT INTO statements VALUES (?, ?, ?, ?)", statements)

    def descriptions(self) -> Iterator[tuple[str, Description]]:
        self._database.executescript(_WORDINGS + _STUBS)
        for subject, rows in groupby(self._database.execute(_DESCRIPTIONS), itemgetter(0)):
            description: Description = {}
            for _, role, text, language in rows:
                description.setdefault(role, []).append(Value(text, language))
            yield subject, description

    def close(self) -> None:
        self._database.close()
