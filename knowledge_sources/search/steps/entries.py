"""Steps that take the words as a whole heading or see reference."""

from collections.abc import Iterable

from knowledge_sources.common.lookups import spelled_by
from knowledge_sources.search.steps.step import Found, most_headings
from metacat.blackboard import Desk
from metacat.blackboard.findings import Part
from metacat.catalog.vocabulary.lookup import EntryTerm

_ENTRIES_SCANNED = 200


def exact_heading(part: Part, desk: Desk) -> Found:
    return _headings(desk.thesaurus.entries(part.words), desk, is_official=True)


def heading_with_variants(part: Part, desk: Desk) -> Found:
    entries = desk.thesaurus.variant_entries(part.words, desk.suffixer)
    # WHALE is Whales before it is Whaling.
    plural = (f"{part.text}s", f"{part.text}es")
    return sorted(
        _headings(entries, desk, is_official=True), key=lambda found: found[0].key not in plural
    )


def see_reference(part: Part, desk: Desk) -> Found:
    return _headings(desk.thesaurus.entries(part.words), desk, is_official=False)


def see_reference_with_variants(part: Part, desk: Desk) -> Found:
    entries = desk.thesaurus.variant_entries(part.words, desk.suffixer)
    return _headings(entries, desk, is_official=False)


def initials(part: Part, desk: Desk) -> Found:
    terms = spelled_by(part.text, desk) if len(part.words) == 1 else []
    return [(term, f"those are the initials of {term.label}") for term in terms]


def alphabetical(part: Part, desk: Desk) -> Found:
    filed = desk.thesaurus.alphabetical(part.text, _ENTRIES_SCANNED)
    found = [
        (term, f"“{entry.label}” begins that way")
        for entry in filed
        if entry.form.startswith(part.text) and (term := desk.vocabulary.with_key(entry.target))
    ]
    return sorted(found, key=lambda pair: -pair[0].records)[: most_headings(desk)]


def _headings(entries: Iterable[EntryTerm], desk: Desk, is_official: bool) -> Found:
    found = [
        (entry, term)
        for entry in entries
        if (entry.kind == "official") == is_official
        and (term := desk.vocabulary.with_key(entry.target))
    ]
    found.sort(key=lambda pair: (pair[0].way == "unqualified", -pair[1].records))
    for _, term in found[: most_headings(desk)]:
        if (official := desk.vocabulary.official(term)) != term:
            yield official, f"the catalog now says {official.label}"
        yield term, f"the catalog says {term.label}"
