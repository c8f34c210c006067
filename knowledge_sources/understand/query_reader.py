"""Splits what was typed into concepts, by the longest match on headings and see references."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from knowledge_sources.common.lookups import (
    entries_for,
    has_hits,
    people,
    spelled_by,
    terms_in_use,
    terms_of,
)
from metacat.blackboard import Blackboard, Desk, Post, Stage
from metacat.blackboard.findings import Name, Part, Piece, Repair
from metacat.blackboard.frames import QueryModel
from metacat.blackboard.wording import repaired
from metacat.catalog.conditions import Field, Phrase
from metacat.text.normalise import words

_LONGEST_CONCEPT = 8
_LONGEST_NAME = 3
_SHORTEST_HALF = 3
_LEAST_SHARE_OF_WORD = 0.02


class QueryReader:
    name = "query reader"
    stage = Stage.UNDERSTAND

    def wants(self, board: Blackboard) -> object:
        query = board.query
        wanted = (query.sought, query.repairs, query.intents, query.struck)
        return wanted if query.search_terms else None

    def run(self, board: Blackboard, desk: Desk) -> Iterator[Post]:
        query = board.query
        parts = [
            _with_typed(part, query.repairs)._replace(follows_or=piece.follows_or and not place)
            for piece in query.sought
            for place, part in enumerate(_parts_of(piece, query, desk))
            if part.text not in query.struck
        ]
        unknown = [
            word
            for part in parts
            for word in desk.stop_list.content(part.words)
            if part.matching != "prefix"
            if not (has_hits(word, desk) or _is_concept(part.words, desk))
        ]
        query = replace(query, parts=tuple(dict.fromkeys(parts)), unknown_words=tuple(unknown))
        yield Post(query, "longest match", " + ".join(part.text for part in parts))


def _parts_of(piece: Piece, query: QueryModel, desk: Desk) -> list[Part]:
    if piece.matching != "words":
        return [Part(tuple(words(piece.text)), matching=piece.matching)]
    # A stop word stands in for an intent's words, so that its neighbours stay apart.
    taken = [Repair(intent.typed, "of") for intent in query.intents]
    return _parts(repaired(piece.text, [*query.repairs, *taken]), desk)


def _with_typed(part: Part, repairs: Sequence[Repair]) -> Part:
    typed = " ".join(repaired(part.text, [Repair(read_as, typed) for typed, read_as in repairs]))
    return part if typed == part.text else part._replace(typed=typed)


def _parts(typed: list[str], desk: Desk) -> list[Part]:
    if not typed or entries_for(typed, desk):
        return [_concept(tuple(typed), desk)] if typed else []
    # A title such as "To have and have not" is nothing but small words: keep them all.
    return list(_split(typed, desk)) or [Part(tuple(typed))]


def _split(typed: list[str], desk: Desk) -> Iterator[Part]:
    loose: list[str] = []
    while typed:
        part, skipped = _opening_concept(typed, desk), _request_length(typed, desk)
        if part and len(part.words) <= skipped:
            part = None
        is_loose = not (part or skipped) and typed[0] not in desk.stop_list
        if is_loose and has_hits(typed[0], desk):
            loose.append(typed[0])
        else:
            if loose:
                yield Part(tuple(loose))
            if part or is_loose:
                yield part or Part((typed[0],))
            loose = []
        typed = typed[len(part.words) if part else skipped or 1 :]
    if loose:
        yield Part(tuple(loose))


def _request_length(typed: list[str], desk: Desk) -> int:
    phrases = desk.rules.request_phrases
    return next((len(p) for p in phrases if tuple(typed[: len(p)]) == p), 0)


def _opening_concept(typed: list[str], desk: Desk) -> Part | None:
    if typed[0] in desk.stop_list:
        return None
    for length in range(min(len(typed), _LONGEST_CONCEPT), 0, -1):
        span = tuple(typed[:length])
        if span[-1] in desk.stop_list and len(span[-1]) > 1:
            continue
        if _is_concept(span, desk) and not _is_chance(span, desk):
            return _concept(span, desk)
        if length <= _LONGEST_NAME and (person := _person(span, desk)):
            return Part(span, person)
        if length == 2 and _is_compound(span, desk):
            return Part(span)
    return None


def _concept(span: tuple[str, ...], desk: Desk) -> Part:
    kinds = {term.kind for term in terms_of(entries_for(span, desk), desk)}
    return Part(span, _person(span, desk) if kinds == {"person"} else None)


def _is_concept(span: tuple[str, ...], desk: Desk) -> bool:
    return bool(terms_in_use(span, desk) or (len(span) == 1 and spelled_by(span[0], desk)))


def _is_compound(pair: tuple[str, ...], desk: Desk) -> bool:
    """WILD FLOWER is also written closed. CIVIL WAR stands so inside headings, and CIVIL is not
    short for Civilization there."""
    if min(map(len, pair)) >= _SHORTEST_HALF and desk.catalog.lexicon.word("".join(pair)):
        return True
    only_by_variant = not desk.thesaurus.entries(pair[:1]) and terms_in_use(pair[:1], desk)
    return bool(only_by_variant) and desk.catalog.store.count(Phrase(Field.SUBJECT, pair)) > 1


def _is_chance(span: tuple[str, ...], desk: Desk) -> bool:
    """In NUCLEAR WASTE, a word that is everywhere does not mean the rare Waste (Economics)."""
    word = desk.catalog.lexicon.word(span[0]) if len(span) == 1 else None
    terms = terms_in_use(span, desk)
    return bool(word and terms and terms[0].records < _LEAST_SHARE_OF_WORD * word.records)


def _person(span: Sequence[str], desk: Desk) -> Name | None:
    """A name in either order. A middle name that the catalog lacks does not spoil it."""
    if len(span) == 1:
        # A lone word is a surname only if that is its main use in headings.
        most_used = desk.vocabulary.containing(1, words=span)
        return next((name for term, name in people(span, desk) if term in most_used), None)
    if found := people(span, desk):
        return found[0][1]
    for middle in range(1, len(span)) if len(span) == _LONGEST_NAME else ():
        is_name_like = len(span[middle]) == 1 or not has_hits(span[middle], desk)
        if is_name_like and (found := people([*span[:middle], *span[middle + 1 :]], desk)):
            return Name(found[0][1].surname, (*found[0][1].given, span[middle]))
    return None
