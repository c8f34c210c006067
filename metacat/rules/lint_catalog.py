"""Finds local knowledge that is about something the catalog does not have."""

from collections.abc import Callable, Iterable, Iterator

from metacat.catalog import conditions as c
from metacat.catalog.snapshot import Snapshot
from metacat.rules import vocabulary
from metacat.rules.faults import Findings, quoted
from metacat.rules.local import as_texts, record_number, tested
from metacat.rules.model import Rule
from metacat.rules.rulebook import Rulebook
from metacat.text.headings import KEY_SEPARATOR, heading_key
from metacat.text.normalise import words

HasHeading = Callable[[str], bool]

KINDS = (
    vocabulary.SEE, vocabulary.REPLACEMENT, vocabulary.BOOST, vocabulary.PIN, vocabulary.HIDING,
    vocabulary.FORM,
)  # fmt: skip
"""The kinds of rule that `check_holdings` has something to say about."""

_HEADINGS_READ = 200


def check_headings(
    rulebook: Rulebook, own: Iterable[Rule], has: HasHeading, findings: Findings
) -> None:
    """For a caller that can only say which headings there are."""
    introduced = {heading_key(found.new) for found in rulebook.replacements}
    for rule in own:
        named = (*as_texts(rule.then.get("see")), *tested(rule, "heading"))
        known = set() if rule.kind == vocabulary.REPLACEMENT else introduced
        lacking = [label for label in named if not (heading_key(label) in known or has(label))]
        messages = [f"{quoted(rule.name)} {_lacks(label, 'the catalog')}" for label in lacking]
        findings.in_vain(rule.place, messages, len(named))


def check_holdings(
    rulebook: Rulebook, own: Iterable[Rule], catalog: Snapshot, called: str, findings: Findings
) -> None:
    """`called` is how a message names the catalog."""
    holdings = _Holdings(rulebook, catalog, called)
    for rule in own:
        for troubles in holdings.troubles(rule):
            messages = [f"{quoted(rule.name)} {trouble}" for trouble in troubles if trouble]
            findings.in_vain(rule.place, messages, len(troubles))


def _lacks(label: str, called: str, hint: str = "") -> str:
    hint = hint or "`metacat search` shows the headings that it has."
    return f"names the heading {quoted(label)}, which {called} lacks. {hint}"


class _Holdings:
    def __init__(self, rulebook: Rulebook, catalog: Snapshot, called: str) -> None:
        self._catalog = catalog
        self._vocabulary = catalog.vocabulary.renamed(rulebook.renaming)
        self._called = called

    def troubles(self, rule: Rule) -> Iterator[list[str]]:
        """For each list of things that the rule names, what is wrong with each thing, if any."""
        then = rule.then
        yield [self._as_destination(label) for label in as_texts(then.get("see"))]
        yield [self._as_record(i) for i in as_texts(then.get("pin") or then.get("hide"))]
        if rule.kind == vocabulary.REPLACEMENT:
            yield [self._as_wording(label) for label in tested(rule, "heading")]
        if rule.kind == vocabulary.BOOST:
            yield from self._as_boost(tested(rule, "heading"), tested(rule, "material"))
        if forms := as_texts(then.get("form")):
            # Catalogs name a form in different ways, so one of the names is enough.
            spelled = list(map(words, forms))
            in_headings = (c.Phrase(c.Field.SUBJECT, tuple(form)) for form in spelled)
            coded = c.has(c.Field.FORM, *map(c.joined, spelled))
            yield [self._if_none(c.any_of([coded, *in_headings]), "asks for a form")]

    def _as_destination(self, label: str) -> str:
        if term := self._vocabulary.term(label):
            return self._if_none(term.under, f"leads to {quoted(label)}, a heading")
        entries = self._vocabulary.entries(" ".join(words(label)))
        meant = self._vocabulary.in_use([entry.target for entry in entries])
        return _lacks(label, self._called, f"It says {quoted(meant[0].label)}." if meant else "")

    def _as_record(self, record_id: str) -> str:
        if record_number(record_id, self._catalog.number_of) is not None:
            return ""
        return f"names the record {quoted(record_id)}, which {self._called} lacks. " + (
            "Write each space as %20." if " " in record_id else "`metacat search` shows ids."
        )

    def _as_wording(self, label: str) -> str:
        """What is replaced may be a subdivision, or a term that only the thesaurus has."""
        stored = self._catalog.vocabulary
        if stored.term(label):
            return ""
        run = heading_key(label).join([KEY_SEPARATOR] * 2)
        holding = stored.containing(_HEADINGS_READ, words=words(label), main_only=False)
        is_there = any(run in term.key.join([KEY_SEPARATOR] * 2) for term in holding)
        return "" if is_there else _lacks(label, self._called)

    def _as_boost(self, labels: tuple[str, ...], materials: tuple[str, ...]) -> Iterator[list[str]]:
        ids = {label: self._heading_ids(label) for label in labels}
        yield ["" if found else _lacks(label, self._called) for label, found in ids.items()]
        every = [term_id for found in ids.values() for term_id in found]
        if materials and (every or not labels):
            under = c.has(c.Field.UNDER, *every) if every else c.EVERYTHING
            what = "a heading with a type of material" if every else "a type of material"
            of_type = c.has(c.Field.MATERIAL, *materials)
            yield [self._if_none(c.all_of([under, of_type]), f"boosts {what}")]

    def _heading_ids(self, label: str) -> list[int]:
        """A boost may name a heading by a see reference."""
        entries = self._vocabulary.entries(" ".join(words(label)))
        keys = [heading_key(label), *(entry.target for entry in entries)]
        return [i for term in filter(None, map(self._vocabulary.with_key, keys)) for i in term.ids]

    def _if_none(self, records: c.Condition, what: str) -> str:
        is_found = self._catalog.store.select(records, 1)
        return "" if is_found else f"{what} that no record of {self._called} has."
