"""Stores concepts, so that several files can describe one and each can be imported again."""

from dataclasses import replace
from pathlib import PurePath

from metacat.catalog.storage.database import digest, storable
from metacat.importing.identity import scoped
from metacat.importing.summary import Summary
from metacat.importing.update import Update
from metacat.model import Concept, Label, Link
from metacat.text.headings import LABEL_SEPARATOR, heading_key, split_label
from metacat.text.identifiers import authority_key

_DESCRIBING_TABLES = ("labels", "links", "definitions")
_IS_UNDEFINED = "NOT EXISTS (SELECT 1 FROM definitions WHERE concept = concepts.id)"


class ConceptImport:
    def __init__(self, update: Update, source: str, summary: Summary) -> None:
        self._update = update
        self._database = update.database
        self._source = source
        self._summary = summary
        self._document: int | None = None

    def start_file(self) -> None:
        self._document = None

    def put(self, concept: Concept) -> None:
        described = repr(concept)
        if "\\ud" in described:  # how repr writes half a surrogate pair
            concept = _storable(concept)
        uri = authority_key(concept.uri) or f"{concept.scheme}/{heading_key(concept.label)}"
        document, generation = self._document_id(), self._update.generation
        fingerprint = digest(described.encode())
        concept_id, label, earlier, seen_in = self._database.row(
            "SELECT id, label, digest, seen_in FROM concepts "
            "LEFT JOIN definitions ON concept = id AND document = ? WHERE uri = ?",
            document,
            uri,
        ) or (0, "", None, None)
        if earlier == fingerprint:
            outcome = "unchanged"
        else:
            outcome = "updated" if label else "added"
            if earlier is not None and seen_in != generation:
                self._forget(concept_id, document)
            concept_id = self._store(concept, uri, document)
        self._database.run(
            "REPLACE INTO definitions VALUES (?, ?, ?, ?)",
            concept_id,
            document,
            fingerprint,
            generation,
        )
        for alias in concept.aliases:
            self._update.aliases.give(scoped(self._source, alias), "concept", uri)
        if seen_in != generation:
            self._summary.concepts[_counted_as(concept, outcome)] += 1

    def delete(self, name: str) -> bool:
        """Take back what this source said of the concept with this alias, if there is one."""
        if not (uri := self._update.aliases.meaning(scoped(self._source, name), "concept")):
            return False
        self._database.flush()
        concept_id = self._database.value("SELECT id FROM concepts WHERE uri = ?", uri)
        sql = "SELECT id FROM documents WHERE source = ?"
        for document in self._database.column(sql, self._source):
            self._forget(concept_id, document)
        self._update.concepts_changed = True
        self._update.aliases.forget(uri, "concept")
        sql = "UPDATE concepts SET changed_in = ? WHERE id = ?"
        self._database.run(sql, self._update.generation, concept_id)
        self._database.run(f"DELETE FROM concepts WHERE id = ? AND {_IS_UNDEFINED}", concept_id)
        self._summary.concepts["deleted"] += 1
        return True

    def remove_source(self) -> None:
        documents = "(SELECT id FROM documents WHERE source = ?)"
        changed = self._database.run(
            "UPDATE concepts SET changed_in = ? WHERE id IN "
            f"(SELECT concept FROM definitions WHERE document IN {documents})",
            self._update.generation,
            self._source,
        )
        self._update.concepts_changed |= changed.rowcount > 0
        for table in _DESCRIBING_TABLES:
            self._database.run(f"DELETE FROM {table} WHERE document IN {documents}", self._source)
        self._database.run("DELETE FROM documents WHERE source = ?", self._source)
        self._summary.concepts["deleted"] += self._database.run(
            f"DELETE FROM concepts WHERE {_IS_UNDEFINED}"
        ).rowcount

    def _store(self, concept: Concept, uri: str, document: int) -> int:
        self._update.concepts_changed = True
        label = LABEL_SEPARATOR.join(split_label(concept.label))
        self._database.run(
            """INSERT INTO concepts VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?)
            ON CONFLICT (uri) DO UPDATE SET
                scheme = iif(excluded.label = '', scheme, excluded.scheme),
                label = iif(excluded.label = '', label, excluded.label),
                key = iif(excluded.label = '', key, excluded.key),
                kind = iif(excluded.kind = 'topic', kind, excluded.kind),
                note = iif(excluded.note = '', note, excluded.note),
                deprecated = excluded.deprecated OR (excluded.label = '' AND deprecated),
                changed_in = excluded.changed_in""",
            *(uri, concept.scheme, label, heading_key(label), concept.kind, concept.note),
            *(concept.deprecated, self._update.generation),
        )
        concept_id: int = self._database.value("SELECT id FROM concepts WHERE uri = ?", uri)
        for other_label in concept.labels:
            self._database.defer(
                "INSERT OR IGNORE INTO labels",
                (concept_id, document, *other_label),
            )
        for relation, to, text, scheme in concept.links:
            target = (to and authority_key(to), text, text and heading_key(text), scheme)
            self._database.defer(
                "INSERT OR IGNORE INTO links",
                (concept_id, document, relation, *target),
            )
        return concept_id

    def _forget(self, concept_id: int, document: int) -> None:
        for table in _DESCRIBING_TABLES:
            self._database.run(
                f"DELETE FROM {table} WHERE concept = ? AND document = ?", concept_id, document
            )

    def _document_id(self) -> int:
        if self._document is None:
            named = (storable(PurePath(self._summary.current_file).name), self._source)
            self._database.run("INSERT OR IGNORE INTO documents VALUES (NULL, ?, ?)", *named)
            sql = "SELECT id FROM documents WHERE name = ? AND source = ?"
            self._document = self._database.value(sql, *named)
        return self._document


def _counted_as(concept: Concept, outcome: str) -> str:
    if concept.deprecated and outcome != "unchanged":
        return "deprecated"
    return outcome if concept.label else "linked"


def _storable(concept: Concept) -> Concept:
    return replace(
        concept,
        uri=storable(concept.uri),
        label=storable(concept.label),
        scheme=storable(concept.scheme),
        note=storable(concept.note),
        labels=tuple(
            Label(storable(text), kind, storable(tag)) for text, kind, tag in concept.labels
        ),
        links=tuple(Link(relation, *map(storable, to)) for relation, *to in concept.links),
    )
