"""Warns of local knowledge that is at odds with itself or with the catalog."""

from collections.abc import Callable, Iterable, Iterator

from metacat.rules import vocabulary
from metacat.rules.faults import Fault, quoted
from metacat.rules.local import as_texts, tested
from metacat.rules.model import Rule
from metacat.rules.rulebook import Rulebook
from metacat.text.headings import heading_key

HasHeading = Callable[[str], bool]

_ONE_WINNER = {
    vocabulary.REPLACEMENT: ("heading", "show_as"),
    vocabulary.MAPPING: ("term", "query"),
}


def local_warnings(rulebook: Rulebook, own: Iterable[Rule]) -> Iterator[Fault]:
    replaced = {heading_key(found.old): found.rule for found in rulebook.replacements}
    decided = {
        "heading": replaced,
        "term": {heading_key(found.term): found.rule for found in rulebook.term_mappings},
    }
    for rule in own:
        messages = list(_slips(rule, replaced))
        if rule.kind in _ONE_WINNER:
            fact, result = _ONE_WINNER[rule.kind]
            messages += [
                f"{quoted(rule.name)} conflicts with {quoted(first)}, which already gives "
                f"{result} for {quoted(text)} and wins."
                for text in tested(rule, fact)
                if (first := decided[fact][heading_key(text)]) != rule.name
            ]
        yield from (Fault(rule.place, message) for message in messages)


def catalog_warnings(rulebook: Rulebook, own: Iterable[Rule], has: HasHeading) -> Iterator[Fault]:
    """A heading that a replacement introduces counts as present."""
    introduced = {heading_key(found.new) for found in rulebook.replacements}
    for rule in own:
        for heading in (*as_texts(rule.then.get("see")), *tested(rule, "heading")):
            is_new = rule.kind != vocabulary.REPLACEMENT and heading_key(heading) in introduced
            if not is_new and not has(heading):
                yield Fault(
                    rule.place,
                    f"{quoted(rule.name)} names the heading {quoted(heading)}, which the catalog "
                    "lacks. `metacat search` shows the headings that it has.",
                )


def _slips(rule: Rule, replaced: dict[str, str]) -> Iterator[str]:
    name = quoted(rule.name)
    if rule.then.get("boost") == 0:
        yield f"{name} has a boost of 0, which changes nothing."
    for slot in ("typed", "topic"):
        texts = tested(rule, slot)
        if len(texts) == 1 and any(mark in texts[0] for mark in (",", ";", " or ")):
            yield (
                f"{name} takes {quoted(texts[0])} as one phrase. If these are several, "
                "write them as [one, another]."
            )
    if isinstance(new := rule.then.get("show_as"), str):
        other = replaced.get(heading_key(new), rule.name)
        if other != rule.name:
            yield f"{name} shows {quoted(new)}, which {quoted(other)} replaces in its turn."
        elif new in tested(rule, "heading"):
            yield f"{name} replaces {quoted(new)} with itself."
