"""Turns a query into one exact condition, and keeps what is needed to score and explain it."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from knowledge_sources.common.expert.expansion import Expander
from knowledge_sources.common.expert.fields import condition_for, searchable_words
from knowledge_sources.common.expert.parser import parse
from knowledge_sources.common.expert.subjects import Hit, Subjects, filed_under
from knowledge_sources.common.expert.tree import All, Atom, Either, MistakeError, Node, Without
from knowledge_sources.common.rulings.replacements import reworded
from metacat.blackboard import Desk, Note
from metacat.catalog import conditions as c
from metacat.errors import QueryError, RulesError
from metacat.rules import TermMapping
from metacat.text.headings import heading_key

_HEADINGS_SHOWN = 12


class Route(NamedTuple):
    """One way in which a record can match a term."""

    condition: c.Condition
    weight: float = 1
    hits: Sequence[Hit] = ()
    mapping: TermMapping | None = None


class Wanted(NamedTuple):
    """One of Miles's positive atoms. Its heaviest route comes first."""

    atom: Atom
    routes: Sequence[Route]


class Compiled(NamedTuple):
    condition: c.Condition
    text: str
    """The query as it was read, expanded and translated."""


class Compiler:
    """Serves one query."""

    def __init__(self, desk: Desk) -> None:
        self._desk = desk
        self._expander = Expander(desk)
        self._subjects = Subjects(desk, self._expander)
        self._mappings = {heading_key(rule.term): rule for rule in desk.rules.term_mappings}
        self._is_in_mapping = False
        self.wanted: dict[str, Wanted] = {}
        self.cautions: list[Note] = []

    def query(self, expression: str) -> Compiled:
        try:
            return self._node(parse(expression), is_positive=True, is_nested=False)
        except MistakeError as mistake:
            raise QueryError(mistake.pointing_at(expression)) from mistake

    def mapping(self, rule: TermMapping, is_positive: bool = True) -> Compiled:
        """A librarian's expression. Its own terms are not mapped again, so it cannot loop."""
        self._is_in_mapping = True
        try:
            return self._node(parse(rule.expression), is_positive)
        except MistakeError as mistake:
            where = mistake.pointing_at(rule.expression)
            raise RulesError(f"The rule “{rule.rule}” has a faulty query. {where}") from mistake
        finally:
            self._is_in_mapping = False

    def _node(self, node: Node, is_positive: bool, is_nested: bool = True) -> Compiled:
        match node:
            case Atom():
                condition, texts = self._atom(node, is_positive)
                joiner = " OR "
            case Without(part):
                inner = self._node(part, not is_positive)
                return Compiled(c.Not(inner.condition), f"NOT {inner.text}")
            case Either(parts):
                found = [self._node(part, is_positive) for part in parts]
                condition = c.any_of(part.condition for part in found)
                texts, joiner = [part.text for part in found], " OR "
            case All(parts, optional):
                found = [self._node(part, is_positive) for part in parts]
                condition = c.all_of(part.condition for part in found)
                texts, joiner = [part.text for part in found], " AND "
                if optional:
                    texts = [f"-{t[4:]}" if t.startswith("NOT ") else f"+{t}" for t in texts]
                    texts += (self._node(part, is_positive).text for part in optional)
                    joiner = " "
        text = joiner.join(texts)
        return Compiled(condition, f"({text})" if is_nested and len(texts) > 1 else text)

    def _atom(self, atom: Atom, is_positive: bool) -> tuple[c.Condition, list[str]]:
        routes, texts = [], [atom.written()]
        if atom.field != "subject":
            as_stored = condition_for(atom, self._desk.catalog)
            routes.append(Route(c.any_of([as_stored, self._reworded(atom)])))
        if rule := self._mapping_for(atom):
            mapped = self.mapping(rule, is_positive)
            routes.append(Route(mapped.condition, mapping=rule))
            texts.append(mapped.text)
        # Asked to expand, a term with no field is also taken as a heading.
        if atom.field == "subject" or not (atom.field or self._expander.mode == "none"):
            searchable_words(atom)
            # What a prohibited term loses, the result gains, and so its aim is reversed.
            keeps_recall = (self._desk.rules.text("expert.preserve") == "recall") == is_positive
            hits = self._subjects.hits(atom, keeps_recall)
            for cost, group in groupby(hits, key=lambda hit: hit.path.cost):
                alike = list(group)
                routes.append(Route(filed_under(alike), self._expander.weight(cost), alike))
            texts += self._added(atom, hits)
        condition = c.any_of(route.condition for route in routes)
        if not self._is_in_mapping:
            self._caution_if_unused(atom, condition)
            if is_positive:
                self.wanted.setdefault(atom.written(), Wanted(atom, routes))
        return condition, texts

    def _reworded(self, atom: Atom) -> c.Condition:
        is_about_headings = atom.field in ("", "word") and not atom.is_truncated
        return reworded(searchable_words(atom), self._desk) if is_about_headings else c.NOTHING

    def _mapping_for(self, atom: Atom) -> TermMapping | None:
        if self._is_in_mapping or atom.is_truncated or atom.field not in ("", "subject"):
            return None
        return self._mappings.get(heading_key(atom.text))

    def _added(self, atom: Atom, hits: list[Hit]) -> Iterator[str]:
        """The headings that the term brought in besides its own."""
        best = {hit.term_id: hit for hit in reversed(hits)}
        ids = list(dict.fromkeys(hit.term_id for hit in hits))
        shown = {heading_key(atom.text)}
        for term_id in ids[:_HEADINGS_SHOWN]:
            for term in self._desk.vocabulary.with_ids([term_id]):
                if term.key not in shown:
                    shown.add(term.key)
                    weight = self._expander.weight(best[term_id].path.cost)
                    text = Atom("subject", "", term.label, 0).written()
                    yield text if weight == 1 else f"{text}^{weight:.2g}"
        if len(ids) > _HEADINGS_SHOWN:
            yield f"{len(ids) - _HEADINGS_SHOWN:,} more"

    def _caution_if_unused(self, atom: Atom, condition: c.Condition) -> None:
        hints = {"subject": " For a word of a heading, use word:.", "type": ""}
        hints |= dict.fromkeys(("library", "location"), " `metacat info` lists the libraries.")
        if atom.field in hints and not self._desk.catalog.store.count(condition):
            text = f"No record has {atom.written()}.{hints[atom.field]}"
            self.cautions.append(Note(text, "warning"))
