"""Passive: headings, see references and links, with the library's own rules laid over them."""

from collections.abc import Iterator, Sequence
from copy import copy
from functools import lru_cache

from metacat.blackboard.desk import LinkKind, Neighbour, Suffixer
from metacat.catalog.cooccurrence import used_together
from metacat.catalog.snapshot import Snapshot
from metacat.catalog.vocabulary.entries import EntryKind, forms
from metacat.catalog.vocabulary.lookup import EntryTerm
from metacat.catalog.vocabulary.terms import Term
from metacat.rules import Rulebook, vocabulary
from metacat.rules.phrases import is_acronym, says
from metacat.text.headings import heading_key
from metacat.text.morphology import roots

# A mapping to another vocabulary is walked like the link it resembles.
_LINK_KINDS: dict[str, LinkKind] = {
    "narrower": "narrower", "broader": "broader", "related": "related",
    "narrow_match": "narrower", "broad_match": "broader", "related_match": "related",
}  # fmt: skip


class OnlineThesaurus:
    """Switched off, it knows the headings in use and nothing more."""

    applies = (vocabulary.SEE,)

    def __init__(self, catalog: Snapshot, rules: Rulebook, is_on: bool = True) -> None:
        self._catalog = catalog
        self._is_on = is_on
        self._derived_limit = rules.count("browser.derived_links")
        self._most_links = rules.count("browser.links_followed")
        self._renaming = rules.renaming
        self.vocabulary = catalog.vocabulary.renamed(self._renaming)
        self._rules = rules
        self._by_roots: dict[str, list[tuple[str, EntryTerm]]] = {}
        for rule, entry in _local_entries(rules):
            self._by_roots.setdefault(roots(entry.form.split()), []).append((rule, entry))
        self._neighbours = lru_cache(5_000)(self._stated_neighbours)
        self._derived = lru_cache(1_000)(self._used_together)

    def under(self, rules: Rulebook) -> "OnlineThesaurus":
        is_narrower = rules.rules is self._rules.rules and rules.dormant >= self._rules.dormant
        if not is_narrower or rules.replacements != self._rules.replacements:
            return OnlineThesaurus(self._catalog, rules, self._is_on)
        narrowed = copy(self)  # It shares what has been looked up so far.
        narrowed._rules = rules
        return narrowed

    def entries(self, words: Sequence[str]) -> list[EntryTerm]:
        form = " ".join(words)
        stated = self.vocabulary.entries(form)
        # A search that finds this heading never gets as far as trying other endings.
        alike = (form, f"{form}s", form.removesuffix("s")) if _has_heading(stated) else (form,)
        local = [entry for entry in self._variants(words) if entry.form in alike]
        return self._with_equivalents(self._beside(local, stated))

    def variant_entries(self, words: Sequence[str], suffixer: Suffixer) -> list[EntryTerm]:
        families = [family for word in words if (family := suffixer.family(word))]
        is_known = len(families) == len(words)
        stated = self.vocabulary.entries_in_families(families) if is_known else []
        return self._with_equivalents(self._beside(self._variants(words), stated))

    def alphabetical(self, form: str, limit: int, *, backwards: bool = False) -> list[EntryTerm]:
        filed = self.vocabulary.entries_from(form, limit, backwards=backwards)
        filed += [e for e in self._local() if e.way == "filed" and (e.form < form) == backwards]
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
        """Without any wording that the library has replaced."""
        local = [e.label for e in self._local() if e.target == term.key and e.kind != "official"]
        stated = self._catalog.thesaurus.used_for(self._renaming.stored_keys(term.key))
        shown = dict.fromkeys(map(self._renaming.label, (*local, *stated)))
        return [label for label in shown if label != term.label]

    def _local(self, words: Sequence[str] | None = None) -> list[EntryTerm]:
        """The library's entries that are in force: all, or those with the roots of these words."""
        if not self._by_roots:
            return []
        found = self._by_roots.values() if words is None else [self._by_roots.get(roots(words), [])]
        return [e for alike in found for rule, e in alike if rule not in self._rules.dormant]

    def _variants(self, words: Sequence[str]) -> list[EntryTerm]:
        return [e for e in self._local(words) if not is_acronym(e.label) or says(e.label, words)]

    def _beside(self, local: list[EntryTerm], stated: list[EntryTerm]) -> list[EntryTerm]:
        """A search stops at a heading, so a library's synonym in the same words ranks as one."""
        if local and self._is_on and _has_heading(stated):
            local = [*local, *(entry._replace(kind="official") for entry in local)]
        return [*local, *stated]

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


def _has_heading(entries: list[EntryTerm]) -> bool:
    return any(entry.kind == "official" for entry in entries)


def _local_entries(rules: Rulebook) -> Iterator[tuple[str, EntryTerm]]:
    """Each with the name of its rule."""
    ways_in: list[tuple[str, str, str, EntryKind]] = [
        (rule.rule, typed, heading, "alternative")
        for rule in rules.see_references
        for typed in rule.typed
        for heading in rule.headings
    ]
    ways_in += [(rule.rule, rule.new, rule.new, "official") for rule in rules.replacements]
    for name, label, heading, kind in ways_in:
        for form, way in forms(label).items():
            yield name, EntryTerm(form, way, heading_key(heading), label, kind)
