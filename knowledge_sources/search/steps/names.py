"""Steps for a person as subject. Each gives up one more element of the name."""

from knowledge_sources.common.lookups import people
from knowledge_sources.search.steps.step import Found, Search, most_headings
from metacat.blackboard import Desk
from metacat.blackboard.findings import Part


def named(given_names: int | None, part: Part, desk: Desk) -> Found:
    """People with the surname and this many of the given names, or all of them."""
    if part.person is None:
        return []
    found = people([part.person.surname, *part.person.given[:given_names]], desk)
    return [(term, f"the catalog says {term.label}") for term, _ in found[: most_headings(desk)]]


def with_topic(search: Search, given_names: int) -> Search:
    """Another step, run on the topic words, the surname and this many given names."""

    def shortened(part: Part, desk: Desk) -> Found:
        dropped = part.person.given[given_names:] if part.person else ()
        return search(Part(tuple(word for word in part.words if word not in dropped)), desk)

    return shortened
