"""Reads the query as a topic: the records that are about it, not those with its words scattered."""

from collections.abc import Iterator
from itertools import combinations

from knowledge_sources.common.lookups import (
    anywhere,
    as_phrase,
    has_hits,
    in_title_or_subject,
    names_one_heading,
    written_open,
)
from knowledge_sources.common.rulings.verdicts import ruled_on, where_words_count
from metacat.blackboard import Blackboard, Desk, Post, Stage
from metacat.blackboard.findings import TOPIC, Closeness, Part, Reading
from metacat.blackboard.source import offering, what_is_sought
from metacat.catalog import conditions as c

_WEAK, _STRONG = 0.5, 0.9
_MANY_RECORDS = 12
_MOST_LISTED = 1_000
"""Later sources ask about these records again and again, and a list is far quicker to test."""
_MOST_WORDS_COMBINED = 4
_NAME_FIELDS = (c.Field.AUTHOR, c.Field.CREDITS)


class TopicReader:
    name = "topic reader"
    stage = Stage.GATHER

    def wants(self, board: Blackboard) -> object:
        return what_is_sought(board) if board.query.search_terms else None

    def run(self, board: Blackboard, desk: Desk) -> Iterator[Post]:
        query = board.query
        by_parts = _as_ruled(_by_parts(board, desk), board, desk)
        as_a_whole = (m.term.under for m in board.terms.answering_matches)
        about = c.all_of([c.any_of([by_parts, *as_a_whole]), *(i.condition for i in query.intents)])
        subject = next(
            (m.term for m in board.terms.exact_matches if names_one_heading(board)), None
        )
        found = desk.catalog.store.select(about, _MOST_LISTED)
        if len(found) < _MOST_LISTED:
            about = c.Numbers(tuple(found))
        support = 1 if subject else min(len(found) / _MANY_RECORDS, 1)
        strength = _WEAK + (_STRONG - _WEAK) * support
        label = f"works about {subject.label if subject else f'“{_typed(board)}”'}"
        yield from offering(self.name, [Reading(TOPIC, label, about, strength)], board)


def _typed(board: Blackboard) -> str:
    return "; ".join(board.query.search_terms).replace('"', "")


def _by_parts(board: Blackboard, desk: Desk) -> c.Condition:
    """Every part or one of its alternatives, with enough of them where a subject is named."""
    required: list[list[c.Condition]] = []
    for part in board.query.parts:
        if not (part.follows_or and required):
            required.append([])
        required[-1].append(_has_part(part, board, desk))
    if not required:
        return c.NOTHING
    every_part = c.all_of(map(c.any_of, required))
    return every_part if board.query.pieces else c.all_of([every_part, _unscattered(board, desk)])


def _has_part(part: Part, board: Blackboard, desk: Desk) -> c.Condition:
    if part.matching == "prefix":
        return c.any_of(c.Prefix(field, part.text) for field in c.WORD_FIELDS)
    if part.matching == "phrase":
        return as_phrase(part.words)
    typed = desk.stop_list.content(part.words)
    if typed[0] in desk.stop_list:
        by_words = as_phrase(part.words)  # nothing but small words, which are everywhere
    elif not any(match.part == part for match in board.terms.exact_matches):
        by_words = anywhere(typed, desk)
    elif len(typed) == 1:
        # The heading stands in for the variants, which may be other words: AID for AIDS.
        spellings = [word.text for word in desk.suffixer.spellings(typed[0])]
        by_words = c.any_of(c.has(field, *spellings) for field in (*c.WORD_FIELDS, c.Field.FORM))
    else:
        # The words of a concept such as CIVIL WAR mean nothing when they stand apart in a note.
        named = c.all_of(in_title_or_subject(word, desk) for word in typed)
        by_words = c.any_of([named, as_phrase(part.words, [c.Field.NOTES, *_NAME_FIELDS])])
    return c.any_of([by_words, _filed(part, board), _written_otherwise(part, desk)])


def _filed(part: Part, board: Blackboard) -> c.Condition:
    matches = (m for m in board.terms.all_matches if m.part == part)
    ids = [i for match in matches if match.closeness >= Closeness.ALIKE for i in match.term.ids]
    return c.has(c.Field.UNDER, *ids) if ids else c.NOTHING


def _written_otherwise(part: Part, desk: Desk) -> c.Condition:
    """As it was typed before a repair, and as a compound written closed or open."""
    is_respelled = any(word.text == part.typed for word in desk.suffixer.spellings(part.text))
    ways = [part.typed.split()] if part.typed and not is_respelled else []
    ways += [["".join(part.words)]] if len(part.words) == 2 else []
    found = [anywhere(way, desk) for way in ways if all(has_hits(word, desk) for word in way)]
    if len(part.words) == 1 and (pieces := written_open(part.text, desk)):
        found.append(as_phrase(pieces))
    return c.any_of(found)


def _unscattered(board: Blackboard, desk: Desk) -> c.Condition:
    """Half of the words name the subject, author or form, or a note has them all in a row."""
    parts = board.query.parts
    each = [
        c.any_of([_in_a_name(word, desk), _filed(part, board), _written_otherwise(part, desk)])
        for part in parts
        for word in desk.stop_list.content(part.words)
    ]
    if len(each) == 1:
        return c.EVERYTHING
    needed = (len(each) + 1) // 2 if len(each) <= _MOST_WORDS_COMBINED else 1
    in_a_row = as_phrase([word for part in parts for word in part.words], [c.Field.NOTES])
    return c.any_of([*map(c.all_of, combinations(each, needed)), in_a_row])


def _in_a_name(word: str, desk: Desk) -> c.Condition:
    others = (c.has(field, word) for field in (*_NAME_FIELDS, c.Field.FORM))
    return c.any_of([in_title_or_subject(word, desk), *others])


def _as_ruled(answer: c.Condition, board: Blackboard, desk: Desk) -> c.Condition:
    """Where a cataloger or librarian has ruled on a word, that replaces the record's own text."""
    if not (rulings := board.citations.rulings):
        return answer
    counts = where_words_count(board, desk)
    ruled_words = (counts[ruling.word] for ruling in rulings if ruling.word in counts)
    others = c.all_of([answer, c.Not(ruled_on(rulings)), *dict.fromkeys(ruled_words)])
    return c.any_of([others, c.all_of([ruled_on(rulings), *counts.values()])])
