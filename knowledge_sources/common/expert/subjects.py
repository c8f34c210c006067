"""The headings in use that a `subject:` term stands for."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from knowledge_sources.common.expert.expansion import Concept, Expander, Path
from knowledge_sources.common.expert.tree import Atom, MistakeError
from metacat.blackboard import Desk
from metacat.catalog.conditions import Condition, Field, any_of, has, scheme_tokens
from metacat.catalog.vocabulary.headings_in_use import HeadingsInUse
from metacat.text.headings import KEY_SEPARATOR, heading_key, part_key, split_label
from metacat.text.normalise import words

Schemes = frozenset[str] | None
"""The vocabularies from which a heading must have been assigned. None for any."""


class Hit(NamedTuple):
    term_id: int
    schemes: Schemes
    path: Path


Choices = Mapping[str, list[tuple[Schemes, Path]]]
"""What may stand for one part of a heading, by stored key."""


def filed_under(hits: Sequence[Hit]) -> Condition:
    ids = sorted({hit.term_id for hit in hits if hit.schemes is None})
    assigned = sorted({(scheme, hit.term_id) for hit in hits for scheme in hit.schemes or ()})
    tokens = [token for pair in assigned for token in scheme_tokens(*pair)]
    fields = (has(Field.UNDER, *ids), has(Field.HEADING, *tokens))
    return any_of(field for field in fields if field.tokens)


class Subjects:
    def __init__(self, desk: Desk, expander: Expander) -> None:
        self._desk = desk
        self._expander = expander
        self._headings = HeadingsInUse(desk.catalog)

    def hits(self, atom: Atom, keeps_recall: bool) -> list[Hit]:
        """Cheapest first."""
        if atom.scheme and not self._headings.knows_scheme(atom.scheme):
            hint = f"It has: {', '.join(self._headings.all_schemes()) or 'none with a name'}."
            raise MistakeError(atom.place, f"the catalog has no vocabulary “{atom.scheme}”. {hint}")
        whole = self._choices(atom.text, atom, keeps_recall)
        hits = [Hit(i, *way) for key, i in self._headings.ids(whole).items() for way in whole[key]]
        parts = [part for part in split_label(atom.text) if part_key(part)]
        if len(parts) > 1 and not atom.is_truncated:
            hits += self._coordinated([self._choices(part, atom, keeps_recall) for part in parts])
        return sorted(hits, key=lambda hit: (hit.path.cost, len(hit.path.links), hit.term_id))

    def _choices(self, label: str, atom: Atom, keeps_recall: bool) -> Choices:
        keys = self._beginning(label) if atom.is_truncated else self._named(label)
        reached = self._expander.reach([Concept(atom.scheme, key) for key in keys], keeps_recall)
        stored_keys = self._desk.vocabulary.renaming.stored_keys
        stored = [old for concept in reached for old in stored_keys(concept.key)]
        joined, defining = self._headings.joined_to(stored), self._headings.defining(stored)
        choices: dict[str, list[tuple[Schemes, Path]]] = {}
        for (scheme, key), path in reached.items():
            for old in stored_keys(key):
                schemes = self._schemes(scheme, defining.get(old, set()))
                choices.setdefault(old, []).append((schemes, path))
                # The import has already checked that these headings are of the concept.
                for variant in joined.get(old, ()):
                    choices.setdefault(variant, []).append((None, path))
        return choices

    def _schemes(self, scheme: str, defining: set[str]) -> Schemes:
        """A thesaurus that no record uses lends its links to others, unless they define the key."""
        if not scheme:
            return None
        if scheme in self._headings.schemes:
            return frozenset((scheme, ""))
        rivals = defining - {scheme, ""}
        return self._headings.schemes - rivals | {""} if rivals else None

    def _named(self, label: str) -> list[str]:
        """The heading itself and its translations. If no record has it, see references too."""
        vocabulary = self._desk.vocabulary
        term, entries = vocabulary.term(label), self._desk.thesaurus.entries(words(label))
        if term or any(entry.way != "unqualified" for entry in entries):
            entries = [entry for entry in entries if entry.way != "unqualified"]
        if term and term.records:
            entries = [entry for entry in entries if entry.kind == "translation"]
        own = vocabulary.renaming.key(heading_key(label))
        official = [vocabulary.official(term).key] if term else []
        return list(dict.fromkeys((own, *official, *(entry.target for entry in entries))))

    def _beginning(self, label: str) -> list[str]:
        start = heading_key(label)
        keys = self._headings.keys_starting(start)
        keys += [
            key
            for rule in self._desk.rules.replacements
            if (key := heading_key(rule.new)).startswith(start)
        ]
        self._expander.spend(len(keys))
        return list(map(self._desk.vocabulary.renaming.key, keys))

    def _coordinated(self, parts: list[Choices]) -> Iterator[Hit]:
        """Headings that hold every part, whatever else stands between and around them."""
        is_ordered = self._desk.rules.flag("expert.ordered")
        for term_id, key in self._headings.holding(parts):
            heading = key.split(KEY_SEPARATOR)
            # If it fits without its last part, the shorter heading brings this one along.
            shorter = set(_fittings(parts, heading[:-1], is_ordered))
            for schemes, path in _fittings(parts, heading, is_ordered):
                if (schemes, path) not in shorter and self._expander.weight(path.cost) > 0:
                    yield Hit(term_id, schemes, path)


def _fittings(
    parts: list[Choices], heading: list[str], is_ordered: bool
) -> Iterator[tuple[Schemes, Path]]:
    """Each way to give every part a place of its own in the heading."""
    if not parts:
        yield None, Path()
        return
    for place, key in enumerate(heading):
        if key not in parts[0]:
            continue
        left = heading[place + 1 :] if is_ordered else heading[:place] + heading[place + 1 :]
        for later_schemes, later in _fittings(parts[1:], left, is_ordered):
            for schemes, path in parts[0][key]:
                both = schemes & later_schemes if schemes and later_schemes else None
                if both != frozenset():
                    links = path.links + later.links
                    yield both or schemes or later_schemes, Path(path.cost + later.cost, links)
