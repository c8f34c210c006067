"""Finds rules that load, but whose dates or logic keep them from doing what their author meant."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from functools import cache

from metacat.rules import engine, vocabulary
from metacat.rules.conditions import Condition
from metacat.rules.faults import Findings, Place, quoted
from metacat.rules.local import tested
from metacat.rules.model import Rule
from metacat.rules.rulebook import Rulebook
from metacat.rules.situations import Facts, situations
from metacat.rules.slots import shown
from metacat.rules.trace import why_first

_CHAINED = (vocabulary.SEARCHER, vocabulary.CONTROL, vocabulary.STRATEGY)


def check_dates(own: Iterable[Rule], today: date, findings: Findings) -> None:
    for rule in own:
        first, last = rule.period.start, rule.period.end
        if last < first:
            findings.no_effect(
                rule.place, f"{quoted(rule.name)} ends ({last}) before it begins ({first})."
            )
        elif last < today:
            findings.no_effect(
                rule.place,
                f"{quoted(rule.name)} ended on {last}. Give it new dates, or write `enabled: no`.",
            )


def check_logic(rulebook: Rulebook, own: Iterable[Rule], findings: Findings) -> None:
    """Rules that can never fire, and rules that contradict each other."""

    @cache
    def nobody_meets(tests: tuple[Condition, ...]) -> str:
        rule = Rule("", "", vocabulary.SEARCHER, tests, {}, Place(), "added")
        possible = list(situations(rulebook, rule) or ())
        is_met = not possible or any(map(rule.holds, possible))
        return "" if is_met else _impossibility(rule, possible)

    for rule in own:
        if rule.kind in _CHAINED:
            _check_chained(rulebook, rule, findings)
        elif (tests := rulebook.searcher_tests(rule)) and (why := nobody_meets(tests)):
            findings.no_effect(rule.place, f"{quoted(rule.name)} can never fire: {why}.")


def _check_chained(rulebook: Rulebook, rule: Rule, findings: Findings) -> None:
    name = quoted(rule.name)
    every = situations(rulebook, rule)
    if every is None:
        findings.warn(
            rule.place, f"{name} depends on too many conditions to check whether it can fire."
        )
        return
    possible = list(every)
    holding = [facts for facts in possible if rule.holds(facts)]
    if not holding:
        findings.no_effect(rule.place, f"{name} can never fire: {_impossibility(rule, possible)}.")
        return
    # A rule that holds only on some of this one's days is an exception to it, and no rival.
    peers = [peer for peer in rulebook.of_kind(rule.kind) if peer.period.covers(rule.period)]
    wasted = []
    for result in rule.then:
        winners = [(engine.winner(peers, result, facts) or rule, facts) for facts in holding]
        if why := _wasted(rulebook, rule, result, winners):
            wasted.append(f"{name} {why}.")
        elif result != "warn":
            for message in _conflicts(rule, result, winners):
                findings.warn(rule.place, message)
        if result != "warn" and rule.origin != "shipped":
            for message in _conflicts_won(rule, result, peers, winners):
                findings.warn(rule.place, message)
    findings.in_vain(rule.place, wasted, len(rule.then))


def _wasted(
    rulebook: Rulebook, rule: Rule, result: str, winners: Sequence[tuple[Rule, Facts]]
) -> str:
    """Why this one of its results makes no difference, if it makes none."""
    if result == "warn":
        return "" if rule.then[result] else "has an empty warning"
    if all(winner is not rule for winner, _ in winners):
        first = winners[0][0]
        return (
            f"can never fire for {result}: another rule always sets it first, such as "
            f"{quoted(first.name)} ({first.place}), which {why_first(first, rule)}"
        )
    if result in rulebook.own_slots and not _is_tested(rulebook, result):
        return f"sets {result}, which no rule tests"
    others = [peer for peer in rulebook.of_kind(rule.kind) if peer is not rule]
    slot = rulebook.kinds[rule.kind].results[result]
    is_default = rule.origin == "added" and rule.then[result] == slot.default
    if is_default and not any(engine.winner(others, result, facts) for _, facts in winners):
        return f"changes nothing in {result}, which is {shown(slot.default)} without it"
    return ""


def _is_tested(rulebook: Rulebook, slot: str) -> bool:
    return any(test.slot == slot for rule in rulebook.rules for test in rule.when)


def _impossibility(rule: Rule, possible: list[Facts]) -> str:
    for test in rule.when:
        if not any(test.holds(facts.get(test.slot)) for facts in possible):
            return f"no question and no rule makes {test.slot} {test.wording or 'anything else'}"
    return "its conditions never hold together"


def _conflicts(rule: Rule, result: str, winners: list[tuple[Rule, Facts]]) -> Iterator[str]:
    rivals = {winner.name: (winner, facts) for winner, facts in winners}
    for winner, facts in rivals.values():
        if _contradicts(winner, rule, result):
            yield _conflict(winner, rule, result, facts)


def _conflicts_won(
    rule: Rule, result: str, peers: Iterable[Rule], winners: list[tuple[Rule, Facts]]
) -> Iterator[str]:
    """A shipped loser is not checked in its own right, so its conflict is reported here."""
    won = [facts for winner, facts in winners if winner is rule]
    for peer in peers:
        if peer.origin == "shipped" and result in peer.then and _contradicts(rule, peer, result):
            shared = [facts for facts in won if peer.holds(facts)]
            yield from (_conflict(rule, peer, result, facts) for facts in shared[:1])


def _contradicts(winner: Rule, loser: Rule, result: str) -> bool:
    """An exception to a general rule is deliberate, and so is overruling a shipped one."""
    is_exception = {test.slot for test in winner.when} > {test.slot for test in loser.when}
    same_standing = (winner.origin == "added") == (loser.origin == "added")
    return winner.then[result] != loser.then[result] and same_standing and not is_exception


def _conflict(winner: Rule, loser: Rule, result: str, facts: Facts) -> str:
    slots = dict.fromkeys(test.slot for test in winner.when + loser.when)
    case = " and ".join(f"{slot} is {shown(facts.get(slot))}" for slot in slots)
    return (
        f"{quoted(winner.name)} and {quoted(loser.name)} conflict when {case}: one makes {result} "
        f"{shown(winner.then[result])}, the other {shown(loser.then[result])}. "
        f"{quoted(winner.name)} {why_first(winner, loser)}."
    )


def check_gaps(rulebook: Rulebook, folder: Place, findings: Findings) -> None:
    """Searches that no strategy rule would steer, and answers that no rule would use."""
    shapes = rulebook.kinds[vocabulary.STRATEGY].facts["shape"].choices
    rules = rulebook.of_kind(vocabulary.STRATEGY)
    for strategy in rulebook.strategies:
        if missed := [shape for shape in shapes if not rulebook.steps(strategy, shape).rule]:
            own = (r for r in rules if r.origin != "shipped" and strategy in tested(r, "strategy"))
            findings.warn(
                next((rule.place for rule in own), folder),
                f"The strategy {quoted(strategy)} has no steps when the shape is "
                f"{' or '.join(missed)}. Add a rule for that.",
            )
    for question in rulebook.questions:
        if question.slot in rulebook.own_slots and not _is_tested(rulebook, question.slot):
            findings.warn(
                folder,
                f"The question {quoted(question.name)} fills {question.slot}, which no rule tests.",
            )
