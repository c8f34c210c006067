"""A term that a librarian mapped to an expert query finds that query's records."""

from collections.abc import Iterator, Sequence

from knowledge_sources.common.expert.compiler import Compiler
from knowledge_sources.common.rulings.dependencies import identity
from knowledge_sources.common.rulings.replacements import replacement_rulings
from metacat.blackboard import Desk
from metacat.blackboard.findings import Ruling
from metacat.blackboard.wording import reads_as
from metacat.text.normalise import words


def librarians_rulings(typed: Sequence[str], desk: Desk) -> Iterator[Ruling]:
    yield from replacement_rulings(typed, desk)
    if not desk.rules.term_mappings:
        return
    asked = [identity(word, desk) for word in typed]
    for rule in desk.rules.term_mappings:
        term = [identity(word, desk) for word in desk.stop_list.content(words(rule.term))]
        places = (at for at in range(len(asked)) if term and asked[at : at + len(term)] == term)
        if (start := next(places, None)) is not None:
            numbers = frozenset(desk.catalog.store.select(Compiler(desk).mapping(rule).condition))
            reason = reads_as(rule.term, rule.expression)
            for word in typed[start : start + len(term)] if numbers else ():
                yield Ruling(word, numbers, True, reason)
