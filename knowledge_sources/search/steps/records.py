"""Steps that find records by their words, and take those records' headings."""

from knowledge_sources.common.lookups import anywhere
from knowledge_sources.search.steps.step import Found, most_headings
from metacat.blackboard import Desk
from metacat.blackboard.findings import Part
from metacat.catalog.conditions import Clue, Condition, Field, all_of, any_of, has, id_token
from metacat.catalog.cooccurrence import characteristic_terms
from metacat.text.wording import counted

_RECORDS_CONSULTED = 30


def words_in_title(part: Part, desk: Desk) -> Found:
    condition = all_of(has(Field.TITLE, word) for word in desk.stop_list.content(part.words))
    return _their_headings(condition, "that in the title", part, desk)


def variants_in(field: Field, part: Part, desk: Desk) -> Found:
    condition = all_of(_each_word(field, part, desk))
    return _their_headings(condition, f"such words in the {field}", part, desk)


def any_variant_in_title(part: Part, desk: Desk) -> Found:
    condition = any_of(_each_word(Field.TITLE, part, desk))
    return _their_headings(condition, "one of those words in the title", part, desk)


def words_in_record(part: Part, desk: Desk) -> Found:
    condition = anywhere(desk.stop_list.content(part.words), desk)
    return _their_headings(condition, "such words", part, desk)


def _each_word(field: Field, part: Part, desk: Desk) -> list[Condition]:
    return [
        has(field, *desk.suffixer.variants(word)) for word in desk.stop_list.content(part.words)
    ]


def _their_headings(condition: Condition, what: str, part: Part, desk: Desk) -> Found:
    families = filter(None, map(desk.suffixer.family, desk.stop_list.content(part.words)))
    clues = [Clue(Field.FAMILY, id_token(family)) for family in families]
    records = desk.catalog.tokens(desk.catalog.store.best(clues, condition, _RECORDS_CONSULTED))
    return [
        (term, f"{term.label} is on {counted(count)} with {what}")
        for term_id, count in characteristic_terms(desk.catalog, records, most_headings(desk))
        for term in desk.vocabulary.with_ids([term_id])
    ]
