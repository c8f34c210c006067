"""Steps that look for the words inside longer headings."""

from collections.abc import Iterable

from knowledge_sources.search.steps.step import Found, most_headings
from metacat.blackboard import Desk
from metacat.blackboard.findings import Part
from metacat.catalog.vocabulary.terms import Term
from metacat.text.headings import KEY_SEPARATOR


def words_in_main(part: Part, desk: Desk) -> Found:
    words = desk.stop_list.content(part.words)
    return _holding(desk.vocabulary.containing(most_headings(desk), words=words))


def words_in_subdivided(part: Part, desk: Desk) -> Found:
    words = desk.stop_list.content(part.words)
    return _holding(desk.vocabulary.containing(most_headings(desk), words=words, main_only=False))


def variants_in_main(part: Part, desk: Desk) -> Found:
    return _holding(_with_variants(desk.stop_list.content(part.words), desk, main_only=True))


def variants_in_subdivided(part: Part, desk: Desk) -> Found:
    return _holding(_with_variants(desk.stop_list.content(part.words), desk, main_only=False))


def any_variant(part: Part, desk: Desk) -> Found:
    """Each word's best headings in turn, so that a common word does not crowd out a rare one."""
    found = [
        (place, term, word)
        for word in desk.stop_list.content(part.words)
        for place, term in enumerate(_with_variants([word], desk, main_only=True))
    ]
    found.sort(key=lambda triple: triple[0])
    return [(term, f"{term.label} has “{word}”") for _, term, word in found[: most_headings(desk)]]


def _with_variants(words: Iterable[str], desk: Desk, main_only: bool) -> list[Term]:
    families = [desk.suffixer.family(word) or 0 for word in words]
    return desk.vocabulary.containing(most_headings(desk), families=families, main_only=main_only)


def _holding(terms: list[Term]) -> Found:
    """A heading brings its subdivided forms, so those are not named a second time."""
    keys = {term.key for term in terms}
    return [
        (term, f"that is part of {term.label}")
        for term in terms
        if term.key.rpartition(KEY_SEPARATOR)[0] not in keys
    ]
