"""Passive: headings, see references and links, with the library's own rules laid over them."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

from metacat.blackboard.desk import LinkKind, Neighbour, Suffixer
from metacat.catalog.cooccurrence import used_together
from metacat.catalog.snapshot import Snapshot
from metacat.catalog.vocabulary.entries import EntryKind, forms
from metacat.catalog.vocabulary.lookup import EntryTerm
from metacat.catalog.vocabulary.terms import Renaming, Term
from metacat.rules import Rulebook
from metacat.text.headings import heading_key
from metacat.text.morphology import roots

# A mapping to another vocabulary is walked like the link it resembles.
_LINK_KINDS: dict[str, LinkKind] = {
    "narrower": "narrower", "broader": "broader", "related": "related",
    "narrow_match": "narrower", "broad_match": "broader", "related_match": "related",
}  # fmt: skip


class OnlineThesaurus:
    """Switched off, it knows the headings in use and nothing more."""

    def __init__(self, catalog: Snapshot, rules: Rulebook, is_on: bool = True) -> None:
        self._catalog = catalog
        self._is_on = is_on
        self._derived_limit = rules.count("browser.derived_links")
        self._most_links = rules.count("browser.links_followed")
        self._renaming = Renaming((rule.old, rule.new) for rule in rules.replacements)
        self.vocabulary = catalog.vocabulary.renamed(self._renaming)
        self._local = list(_local_entries(rules))
        self._neighbours = lru_cache(5_000)(self._stated_neighbours)
        self._derived = lru_cache(1_000)(self._used_together)

    def entries(self, words: Sequence[str]) -> list[EntryTerm]:
        form = " ".join(words)
        local = [entry for entry in self._local if entry.form == form]
        return self._with_equivalents([*local, *self.vocabulary.entries(form)])

    def variant_entries(self, words: Sequence[str], suffixer: Suffixer) -> list[EntryTerm]:
        found = [entry for entry in self._local if roots(entry.form.split()) == roots(words)]
        families = [family for word in words if (family := suffixer.family(word))]
        if len(families) == len(words):
            found += self.vocabulary.entries_in_families(families)
        return self._with_equivalents(found)

    def alphabetical(self, form: str, limit: int, *, backwards: bool = False) -> list[EntryTerm]:
        filed = self.vocabulary.entries_from(form, limit, backwards=backwards)
        filed += [e for e in self._local if e.way == "filed" and (e.form < form) == backwards]
        return sorted(map(self._as_shown, filed), reverse=backwards)[:limit]

    def neighbours(self, key: str) -> list[Neighbour]:
        return list(self._neighbours(key))

    def linked(self, term: Term, kind: LinkKind) -> list[Term]:
        if kind == "derived":
            return self._derived(term)
        neighbours = self.neighbours(self.vocabulary.official(term).key)
        terms = (self.vocabulary.with_key(key) for found, key, _ in neighbours if found == kind)
        return sorted(filter(None, terms), key=lambda other: (-other.records, other.key))

    def scope_note(self, term: Term) -> str:
        return self._catalog.thesaurus.note(self._renaming.stored_keys(term.key))

    def used_for(self, term: Term) -> list[str]:
        local = [e.label for e in self._local if e.target == term.key and e.kind != "official"]
        stated = self._catalog.thesaurus.used_for(self._renaming.stored_keys(term.key))
        return list(dict.fromkeys([*local, *stated]))

    def _stored_keys(self, key: str) -> list[str]:
        return self._renaming.stored_keys(key) if self._is_on else []

    def _with_equivalents(self, found: list[EntryTerm]) -> list[EntryTerm]:
        """Another vocabulary's term for the same thing is reached as if by a see reference."""
        shown = list(map(self._as_shown, found))
        shown += [
            entry._replace(target=other, kind="alternative")
            for entry in shown
            for stored in self._stored_keys(entry.target)
            for other in self._catalog.thesaurus.equivalents(stored)
            if other != entry.target
        ]
        return [entry for entry in shown if self._is_on or entry.kind == "official"]

    def _as_shown(self, entry: EntryTerm) -> EntryTerm:
        """A replaced heading lives on as a see reference to the library's wording."""
        target = self._renaming.key(entry.target)
        if target == entry.target:
            return entry
        kind = "alternative" if entry.kind == "official" else entry.kind
        return entry._replace(target=target, kind=kind)

    def _stated_neighbours(self, key: str) -> list[Neighbour]:
        found = (
            Neighbour(_LINK_KINDS[relation], self._renaming.key(other), links)
            for stored in self._stored_keys(key)
            for relation, other, links in self._catalog.thesaurus.leading_edges(
                stored, self._most_links
            )
            if relation in _LINK_KINDS
        )
        return [neighbour for neighbour in dict.fromkeys(found) if neighbour.key != key]

    def _used_together(self, term: Term) -> list[Term]:
        ids = used_together(self._catalog, term, self._derived_limit)
        return [other for other in self.vocabulary.with_ids(ids) if other.key != term.main_key]


def _local_entries(rules: Rulebook) -> Iterator[EntryTerm]:
    ways_in: list[tuple[str, str, EntryKind]] = [
        (typed, heading, "alternative")
        for rule in rules.see_references
        for typed in rule.typed
        for heading in rule.headings
    ]
    ways_in += [(rule.new, rule.new, "official") for rule in rules.replacements]
    for label, heading, kind in ways_in:
        for form, way in forms(label).items():
            yield EntryTerm(form, way, heading_key(heading), label, kind)
