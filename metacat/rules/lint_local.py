"""Finds local knowledge that is at odds with itself."""

from collections.abc import Iterator, Sequence

from metacat.rules import vocabulary
from metacat.rules.faults import Findings, quoted
from metacat.rules.local import as_texts, tested
from metacat.rules.model import Rule
from metacat.rules.phrases import places
from metacat.rules.rulebook import Rulebook
from metacat.text.headings import heading_key
from metacat.text.normalise import words

_ONE_WINNER = {
    vocabulary.REPLACEMENT: ("heading", "show_as"),
    vocabulary.MAPPING: ("term", "query"),
}
_NEEDED_ONCE = (
    vocabulary.SEE, vocabulary.ADVICE, vocabulary.PIN, vocabulary.HIDING, vocabulary.FORM,
)  # fmt: skip


def check_local(rulebook: Rulebook, own: Sequence[Rule], findings: Findings) -> None:
    replaced = {heading_key(found.old): found.rule for found in rulebook.replacements}
    for rule in own:
        if why := _does_nothing(rule):
            findings.no_effect(rule.place, f"{quoted(rule.name)} {why}.")
        for slip in _slips(rule, replaced):
            findings.warn(rule.place, f"{quoted(rule.name)} {slip}.")
        if rule.kind == vocabulary.PIN:
            hidden = list(_hidden_pins(rulebook, rule))
            findings.in_vain(rule.place, hidden, len(as_texts(rule.then["pin"])))
    names = {rule.name for rule in own}
    _check_winners(rulebook, names, findings)
    _check_repeats(rulebook, names, findings)


def _does_nothing(rule: Rule) -> str:
    then = rule.then
    if then.get("boost") == 0:
        return "has a boost of 0, which changes nothing"
    if empty := [name for name in ("advise", "form", "query") if then.get(name) in ("", ())]:
        return f"has nothing after `{empty[0]}:`"
    if "show_as" in then and tested(rule, "heading") == (then["show_as"],):
        return f"replaces {quoted(str(then['show_as']))} with itself"
    ends = {tuple(words(text)) for text in (*tested(rule, "typed"), *as_texts(then.get("see")))}
    if len(ends) == 1:
        return "leads from a heading to that same heading"
    return ""


def _slips(rule: Rule, replaced: dict[str, str]) -> Iterator[str]:
    for slot in ("typed", "topic"):
        texts = tested(rule, slot)
        if len(texts) == 1 and any(mark in texts[0] for mark in (",", ";", " or ")):
            yield (
                f"takes {quoted(texts[0])} as one phrase. If these are several, "
                "write them as [one, another]"
            )
    if isinstance(new := rule.then.get("show_as"), str):
        is_respelling = heading_key(new) in map(heading_key, tested(rule, "heading"))
        if not is_respelling and (other := replaced.get(heading_key(new))):
            yield f"shows {quoted(new)}, which {quoted(other)} replaces in its turn"


def _hidden_pins(rulebook: Rulebook, pin: Rule) -> Iterator[str]:
    for record_id in as_texts(pin.then["pin"]):
        hidings = rulebook.of_kind(vocabulary.HIDING)
        naming = (rule for rule in hidings if record_id in as_texts(rule.then["hide"]))
        if hiding := next((rule for rule in naming if _holds_whenever(rulebook, rule, pin)), None):
            yield (
                f"{quoted(pin.name)} pins {quoted(record_id)}, which {quoted(hiding.name)} hides "
                "in the same searches."
            )


def _holds_whenever(rulebook: Rulebook, rule: Rule, other: Rule) -> bool:
    has_topics = all(
        any(places(phrase, words(topic)) for phrase in tested(rule, "topic"))
        for topic in tested(other, "topic")
    )
    has_searchers = set(rulebook.searcher_tests(rule)) <= set(rulebook.searcher_tests(other))
    return has_topics and has_searchers and rule.period.covers(other.period)


def _check_winners(rulebook: Rulebook, own: set[str], findings: Findings) -> None:
    for kind, (fact, result) in _ONE_WINNER.items():
        earlier: dict[str, list[Rule]] = {}
        for rule in rulebook.of_kind(kind):
            lost, texts = [], {heading_key(text): text for text in tested(rule, fact)}
            for key, text in texts.items():
                rivals = earlier.setdefault(key, [])
                if first := next((r for r in rivals if r.period.covers(rule.period)), None):
                    lost.append(
                        f"{quoted(rule.name)} conflicts with {quoted(first.name)}, which already "
                        f"gives {result} for {quoted(text)} and wins."
                    )
                else:
                    rivals.append(rule)
            if rule.name in own:
                findings.in_vain(rule.place, lost, len(texts))


def _check_repeats(rulebook: Rulebook, own: set[str], findings: Findings) -> None:
    seen: dict[object, Rule] = {}
    for rule in (rule for kind in _NEEDED_ONCE for rule in rulebook.of_kind(kind)):
        first = seen.setdefault((frozenset(rule.when), tuple(rule.then.items())), rule)
        if first is not rule and rule.name in own and first.period.covers(rule.period):
            findings.no_effect(
                rule.place,
                f"{quoted(rule.name)} only repeats {quoted(first.name)} ({first.place}).",
            )
