"""Warns of rules that load but cannot do what their author meant."""

from collections.abc import Iterable, Iterator

from metacat.rules import engine, vocabulary
from metacat.rules.faults import Fault, Place, quoted
from metacat.rules.local import tested
from metacat.rules.model import Rule
from metacat.rules.rulebook import Rulebook
from metacat.rules.situations import Facts, situations
from metacat.rules.slots import shown
from metacat.rules.trace import why_first

_CHAINED = (vocabulary.SEARCHER, vocabulary.CONTROL, vocabulary.STRATEGY)


def logic_warnings(rulebook: Rulebook, own: Iterable[Rule]) -> Iterator[Fault]:
    """Rules that can never fire, and rules that contradict each other."""
    for rule in own:
        if rule.kind in _CHAINED:
            yield from (Fault(rule.place, message) for message in _troubles(rulebook, rule))


def _troubles(rulebook: Rulebook, rule: Rule) -> Iterator[str]:
    name = quoted(rule.name)
    every = situations(rulebook, rule)
    if every is None:
        yield f"{name} depends on too many conditions to check whether it can fire."
        return
    possible = list(every)
    holding = [facts for facts in possible if rule.holds(facts)]
    if not holding:
        yield f"{name} can never fire: {_impossibility(rule, possible)}."
        return
    peers = rulebook.of_kind(rule.kind)
    for result in (result for result in rule.then if result != "warn"):
        winners = [(engine.winner(peers, result, facts) or rule, facts) for facts in holding]
        if all(winner is not rule for winner, _ in winners):
            first = winners[0][0]
            yield (
                f"{name} can never fire for {result}: another rule always sets it first, such as "
                f"{quoted(first.name)} ({first.place}), which {why_first(first, rule)}."
            )
        else:
            yield from _conflicts(rule, result, winners)
        if rule.origin != "shipped":
            yield from _conflicts_won(rule, result, peers, winners)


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


def gap_warnings(rulebook: Rulebook, folder: Place) -> Iterator[Fault]:
    """Searches that no strategy rule would steer, as after a shipped one is switched off."""
    shapes = rulebook.kinds[vocabulary.STRATEGY].facts["shape"].choices
    rules = rulebook.of_kind(vocabulary.STRATEGY)
    for strategy in rulebook.strategies:
        if missed := [shape for shape in shapes if not rulebook.steps(strategy, shape).rule]:
            own = (r for r in rules if r.origin != "shipped" and strategy in tested(r, "strategy"))
            yield Fault(
                next((rule.place for rule in own), folder),
                f"The strategy {quoted(strategy)} has no steps when the shape is "
                f"{' or '.join(missed)}. Add a rule for that.",
            )
