"""What each rule did in the search on a board, or what stopped it."""

from collections.abc import Callable, Iterable
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from metacat.blackboard.board import Blackboard
from metacat.blackboard.desk import Desk
from metacat.blackboard.findings import Closeness, Note
from metacat.blackboard.in_force import stated
from metacat.blackboard.mentions import mentions, topic_texts, typed_texts
from metacat.blackboard.wording import all_quoted, by_rule, reads_as
from metacat.rules import vocabulary
from metacat.rules.local import as_texts, record_number, tested
from metacat.rules.model import Rule
from metacat.rules.phrases import places, says
from metacat.rules.slots import shown
from metacat.rules.trace import Verdict, out_of_date, trace, unmet
from metacat.text.headings import KEY_SEPARATOR, heading_key
from metacat.text.normalise import key
from metacat.text.wording import counted

_RECORDS_READ = 50


class RuleVerdict(NamedTuple):
    rule: Rule
    fired: bool
    why: tuple[str, ...]
    """What it did, or what stopped it, in clauses of plain text."""


def rule_verdicts(board: Blackboard, desk: Desk) -> list[RuleVerdict]:
    """One for every rule that is switched on. Give a session's own board and desk, once it has
    worked out its screen or outcome."""
    search = _Search(board, desk)
    return [search.verdict(rule) for rule in desk.rules.rules]


def _fired(rule: Rule, *effects: str) -> RuleVerdict:
    return RuleVerdict(rule, True, effects)


def _idle(rule: Rule, *obstacles: str) -> RuleVerdict:
    return RuleVerdict(rule, False, obstacles)


class _Search:
    """A rule has fired only if its effect is on the board."""

    def __init__(self, board: Blackboard, desk: Desk) -> None:
        self._board = board
        self._desk = desk
        self._model = desk.rules.infer(stated(board)).values
        self._typed = typed_texts(board)
        self._topics = topic_texts(board)
        self._by_kind: dict[str, Callable[[Rule], RuleVerdict]] = {
            vocabulary.SEARCHER: self._searcher,
            vocabulary.SEE: self._synonym,
            vocabulary.REPLACEMENT: self._replacement,
            vocabulary.BOOST: self._boost,
            vocabulary.ADVICE: self._advice,
            vocabulary.PIN: self._pin,
            vocabulary.HIDING: self._hiding,
            vocabulary.MAPPING: self._mapping,
            vocabulary.FORM: self._form,
            vocabulary.CONTROL: self._control,
            vocabulary.STRATEGY: self._strategy,
        }

    def verdict(self, rule: Rule) -> RuleVerdict:
        if not rule.period.includes(today := self._board.task.today):
            return _idle(rule, out_of_date(rule, today))
        obstacles = [*unmet(self._desk.rules.searcher_tests(rule), self._model)]
        obstacles += self._unmentioned(rule)
        return _idle(rule, *obstacles) if obstacles else self._by_kind[rule.kind](rule)

    def _unmentioned(self, rule: Rule) -> list[str]:
        topics = tested(rule, "topic")
        if not (phrases := topics or tested(rule, "typed")):
            return []
        texts = self._topics if topics else self._typed
        found = list(mentions(phrases, texts, self._desk, as_texts(rule.then.get("see"))))
        if not found:
            return [f"the search {'is not about' if topics else 'lacks'} {_either(phrases)}"]
        if all(mention.inside for mention in found):
            return [f"“{found[0].phrase}” is only a part of the longer name “{found[0].inside}”"]
        return []

    def _searcher(self, rule: Rule) -> RuleVerdict:
        _, effects, obstacles = self._inferred[rule.name]
        done = (f"{name}: {shown(value)}" for name, value in effects.items())
        return RuleVerdict(rule, bool(effects), (*done, *obstacles))

    def _synonym(self, rule: Rule) -> RuleVerdict:
        terms, phrases = self._board.terms, tested(rule, "typed")
        named = filter(None, map(self._desk.vocabulary.term, as_texts(rule.then["see"])))
        if not (headings := [term for term in named if term.records]):
            return _idle(rule, "no record has its heading")
        led = [
            match
            for found in terms.matches.values()
            for match in found
            if match.term in headings and match.closeness is Closeness.SAME
            if any(says(phrase, match.part.words) for phrase in phrases)
        ]
        if kept := [match for match in led if match in terms.all_matches]:
            steps = (f"led from “{match.part.text}” to {match.term.label}" for match in kept)
            return _fired(rule, *dict.fromkeys(steps))
        if led:
            return _idle(rule, "the rest of the query takes the word in another sense")
        parts = self._board.query.parts
        if not any(says(phrase, part.words) for phrase in phrases for part in parts):
            return _idle(rule, f"the query was read as {all_quoted(part.text for part in parts)}")
        return _idle(rule, "no step of the search looked up a see reference for those words")

    def _replacement(self, rule: Rule) -> RuleVerdict:
        if not (won := self._replacing.get(rule.name)):
            return _idle(rule, "an earlier rule replaces the same heading")
        if met := [old for old in won if heading_key(old) in self._wordings_met]:
            return _fired(rule, *(f"shows {old} as {rule.then['show_as']}" for old in met))
        return _idle(rule, f"no heading or leading record of this search has {_either(won)}")

    def _boost(self, rule: Rule) -> RuleVerdict:
        if moved := sum(by_rule(rule.name) in reasons for reasons in self._boost_reasons):
            way = "raised" if float(str(rule.then["boost"])) > 0 else "lowered"
            return _fired(rule, f"{way} {counted(moved)}")
        return _idle(rule, "none of the records that were scored has its heading or type")

    def _advice(self, rule: Rule) -> RuleVerdict:
        text = str(rule.then["advise"])
        if Note(text, "advice") in self._board.query.advice:
            return _fired(rule, f"advise: {text}")
        return _idle(rule, "no knowledge source posted its advice")

    def _pin(self, rule: Rule) -> RuleVerdict:
        citations, numbers = self._board.citations, self._numbers(rule, "pin")
        said = f"put first by {by_rule(rule.name)}"
        if pinned := [i for i, n in numbers.items() if said in self._board.why(n)]:
            return _fired(rule, f"put first: {', '.join(pinned)}")
        if hidings := [citations.hidden[n] for n in numbers.values() if n in citations.hidden]:
            return _idle(rule, f"the rule “{hidings[0]}” hides its record")
        return self._passed_over(rule, numbers, citations.pinned)

    def _hiding(self, rule: Rule) -> RuleVerdict:
        hidden, numbers = self._board.citations.hidden, self._numbers(rule, "hide")
        if left_out := [i for i, number in numbers.items() if hidden.get(number) == rule.name]:
            return _fired(rule, f"left out: {', '.join(left_out)}")
        return self._passed_over(rule, numbers, hidden)

    def _passed_over(
        self, rule: Rule, numbers: dict[str, int], taken: Iterable[int]
    ) -> RuleVerdict:
        citations = self._board.citations
        if not numbers:
            return _idle(rule, "the catalog lacks its records")
        if set(numbers.values()) <= set(taken):
            return _idle(rule, "an earlier rule does the same")
        if citations.listing or (citations.reading and citations.reading.kind != "topic"):
            return _idle(rule, "the search is for a known item, and not for a topic")
        return _idle(rule, "its records are outside the searcher's limits or chosen headings")

    def _mapping(self, rule: Rule) -> RuleVerdict:
        terms, expression = tested(rule, "term"), str(rule.then["query"])
        reasons = {ruling.reason for ruling in self._board.citations.rulings}
        if used := [said for term in terms if (said := reads_as(term, expression)) in reasons]:
            return _fired(rule, *used)
        if self._board.query.expression and f"the library reads as {expression}" in self._leading:
            return _fired(rule, f"query: {expression}")
        if not self._is_typed(terms):
            return _idle(rule, f"the search lacks {_either(terms)}")
        return _idle(rule, "its query finds nothing, or an earlier rule maps the same term")

    def _form(self, rule: Rule) -> RuleVerdict:
        phrases, label = tested(rule, "asks_for"), " or ".join(as_texts(rule.then["form"]))
        for intent in self._board.query.intents:
            if intent.label == label and intent.typed in map(key, phrases):
                return _fired(rule, f"took “{intent.typed}” as asking for {label}")
        if not self._is_typed(phrases):
            return _idle(rule, f"the search lacks {_either(phrases)}")
        return _idle(rule, "the words name a subject here, or the topic is not held in that form")

    def _control(self, rule: Rule) -> RuleVerdict:
        if engines := [run.source for run in self._board.runs() if run.rule == rule.name]:
            return _fired(rule, *(f"chose the {engine}" for engine in dict.fromkeys(engines)))
        return _idle(rule, "it chose none of the engines that ran")

    def _strategy(self, rule: Rule) -> RuleVerdict:
        if rule.name in (steered_by := self._board.terms.steered_by):
            return _fired(rule, f"steps: {shown(rule.then['steps'])}")
        if others := dict.fromkeys(filter(None, steered_by)):
            return _idle(rule, f"the steps for this query came from {all_quoted(others)}")
        return _idle(rule, "no words were looked up")

    def _is_typed(self, phrases: Iterable[str]) -> bool:
        return any(places(phrase, text.words) for phrase in phrases for text in self._typed)

    def _numbers(self, rule: Rule, result: str) -> dict[str, int]:
        number_of = self._desk.catalog.number_of
        found = {i: record_number(i, number_of) for i in as_texts(rule.then[result])}
        return {record_id: number for record_id, number in found.items() if number is not None}

    @cached_property
    def _inferred(self) -> dict[str, Verdict]:
        verdicts = trace(self._desk.rules, stated(self._board)).verdicts
        return {verdict.rule.name: verdict for verdict in verdicts}

    @cached_property
    def _replacing(self) -> dict[str, list[str]]:
        won: dict[str, list[str]] = {}
        for found in self._desk.rules.replacements:
            won.setdefault(found.rule, []).append(found.old)
        return won

    @cached_property
    def _wordings_met(self) -> set[str]:
        """The key of every run of parts in the headings, as stored, that this search shows."""
        catalog, terms = self._desk.catalog, self._board.terms
        records = catalog.records(list(islice(self._board.citations.ranked, _RECORDS_READ)))
        ids = [i for term in (*terms.offer.terms, *terms.selected) for i in term.ids]
        keys = [heading.key for record in records.values() for heading in record.headings]
        keys += [term.key for term in catalog.vocabulary.with_ids(ids)]
        return {
            KEY_SEPARATOR.join(parts[start:stop])
            for parts in (key.split(KEY_SEPARATOR) for key in keys)
            for stop in range(len(parts) + 1)
            for start in range(stop)
        }

    @cached_property
    def _boost_reasons(self) -> list[str]:
        candidates = self._board.citations.candidates
        return list(map("\n".join, self._board.why_each(candidates.numbers if candidates else ())))

    @cached_property
    def _leading(self) -> str:
        """The reasons for the first records."""
        numbers = list(islice(self._board.citations.ranked, _RECORDS_READ))
        return "\n".join(reason for reasons in self._board.why_each(numbers) for reason in reasons)


def _either(phrases: Iterable[str]) -> str:
    return " or ".join(f"“{phrase}”" for phrase in phrases)
