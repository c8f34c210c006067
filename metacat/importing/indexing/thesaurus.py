"""Derives the thesaurus's edges and entries, and joins headings in use to its concepts."""

from collections.abc import Collection, Iterator
from graphlib import CycleError, TopologicalSorter

from metacat.catalog.storage.database import IN_LIST, Database, as_list
from metacat.catalog.vocabulary.entries import EntryKind, families_key, forms
from metacat.importing.indexing.words import WordIds

_INVERSES = {
    "broader": "narrower", "narrower": "broader", "related": "related",
    "broad_match": "narrow_match", "narrow_match": "broad_match", "related_match": "related_match",
    "exact_match": "exact_match", "close_match": "close_match",
}  # fmt: skip

_STATED_EDGES = """
    SELECT origin.key, relation, coalesce(target.key, link.key) AS other, origin.scheme,
           coalesce(target.scheme, nullif(link.scheme, ''), origin.scheme) AS other_scheme
    FROM links AS link
    JOIN concepts AS origin ON origin.id = link.concept
    LEFT JOIN concepts AS target ON target.uri = link.uri AND target.key != ''
    WHERE origin.key != '' AND other != '' AND (other != origin.key OR relation LIKE '%match')
      AND origin.deprecated = (relation = 'replaced_by')
      AND (relation = 'replaced_by' OR NOT coalesce(target.deprecated, 0))
"""

_IS_UNOFFICIAL = "NOT EXISTS (SELECT 1 FROM concepts WHERE key = term.key AND NOT deprecated)"


def add_entries(
    database: Database,
    words: WordIds,
    label: str,
    kind: EntryKind,
    target: str,
    concept: int = 0,
    is_person: bool = False,
) -> None:
    """Write each form in which the label may be typed, leading to the key `target`."""
    for form, way in forms(label, is_person).items():
        families = families_key(words.families(form.split()))
        database.defer(
            "INSERT OR IGNORE INTO entries",
            (form, way, target, concept, families, label, kind),
        )


def index_concepts(database: Database, words: WordIds, since: int) -> None:
    """Derive every edge again, and the entries of concepts changed from generation `since` on."""
    database.flush()
    database.run("DELETE FROM edges")
    database.run(f"INSERT OR IGNORE INTO edges {_STATED_EDGES}")
    for relation, inverse in _INVERSES.items():
        database.run(
            "INSERT OR IGNORE INTO edges SELECT other, ?, key, other_scheme, scheme "
            "FROM edges WHERE relation = ?",
            inverse,
            relation,
        )
    database.run(
        "DELETE FROM entries WHERE concept AND concept NOT IN "
        "(SELECT id FROM concepts WHERE changed_in < ? AND NOT deprecated)",
        since,
    )
    for concept, label, key, deprecated, is_person in database.run(
        "SELECT id, label, key, deprecated, kind = 'person' FROM concepts "
        "WHERE key != '' AND (changed_in >= ? OR deprecated)",
        since,
    ):
        labels = database.rows("SELECT text, kind FROM labels WHERE concept = ?", concept)
        labels.append((label, "alternative" if deprecated else "official"))
        for target in _successors(database, key, {key}) if deprecated else [key]:
            for text, kind in reversed(labels):
                add_entries(database, words, text, kind, target, concept, is_person)


def join_headings(database: Database, term_ids: Collection[int] | None) -> None:
    """Join these main headings, or all, each to the concept that its label or $0 names."""
    database.flush()
    chosen, ids = "IN (SELECT id FROM terms WHERE parent IS NULL)", []
    if term_ids is not None:
        chosen, ids = IN_LIST, [as_list(term_ids)]
    database.run(f"DELETE FROM joins WHERE term {chosen}", *ids)
    if not database.value("SELECT 1 FROM concepts"):
        return
    database.run(
        f"""INSERT INTO joins SELECT term.id, min(entry.target)
        FROM terms AS term
        CROSS JOIN entries AS entry ON entry.form = term.key AND entry.way != 'unqualified'
        CROSS JOIN concepts AS concept ON concept.id = entry.concept
        CROSS JOIN term_authorities AS authority ON authority.term = term.id
        WHERE term.id {chosen} AND {_IS_UNOFFICIAL} AND entry.target != term.key
          AND (authority.scheme IN ('', concept.scheme) OR concept.scheme = '')
        GROUP BY term.id HAVING count(DISTINCT entry.target) = 1""",
        *ids,
    )
    database.run(
        f"""REPLACE INTO joins SELECT term.id, concept.key
        FROM term_authorities AS authority
        CROSS JOIN concepts AS concept ON concept.uri = authority.uri
        CROSS JOIN terms AS term ON term.id = authority.term
        WHERE authority.term {chosen} AND {_IS_UNOFFICIAL}
          AND concept.key != '' AND NOT concept.deprecated AND NOT instr(concept.key, '|')""",
        *ids,
    )


def broader_cycle(database: Database) -> list[str]:
    """The labels along one cycle of broader links, if there is any."""
    sorter = TopologicalSorter[tuple[str, str]]()
    # Only a term with links both up and down can lie on a cycle.
    for key, other, scheme in database.run(
        "SELECT key, other, scheme FROM edges AS up WHERE relation = 'broader' "
        "AND EXISTS (SELECT 1 FROM edges WHERE key = up.key AND relation = 'narrower')"
    ):
        sorter.add((scheme, other), (scheme, key))
    try:
        sorter.prepare()
    except CycleError as cycle:
        sql = "SELECT label FROM concepts WHERE key = ?"
        return [database.value(sql, key) or key for _, key in cycle.args[1]]
    return []


def _successors(database: Database, key: str, seen: set[str]) -> Iterator[str]:
    for other in database.column(
        "SELECT other FROM edges WHERE key = ? AND relation = 'replaced_by'", key
    ):
        if other not in seen:
            seen.add(other)
            if database.value("SELECT min(deprecated) FROM concepts WHERE key = ?", other):
                yield from _successors(database, other, seen)
            else:
                yield other
