"""Writes the ways in to a heading or concept."""

from metacat.catalog.storage.database import Database
from metacat.catalog.vocabulary.entries import EntryKind, families_key, forms
from metacat.importing.indexing.words import WordIds


def add_entries(
    database: Database, words: WordIds, label: str, kind: EntryKind, target: str, concept: int = 0
) -> None:
    for form, way in forms(label).items():
        families = families_key(words.families(form.split()))
        database.defer(
            "INSERT OR IGNORE INTO entries",
            (form, way, target, concept, families, label, kind),
        )
