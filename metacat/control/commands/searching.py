"""Commands that start a search, or ask for one engine by name."""

import re
from dataclasses import replace

from metacat.blackboard import Note, Stage
from metacat.blackboard.findings import READING_KINDS, TOPIC
from metacat.blackboard.frames import QueryModel
from metacat.blackboard.standard_numbers import can_only_be_a_number
from metacat.catalog.conditions import Field, has
from metacat.control.commands.command import always, command, when_stressed
from metacat.control.commands.moving import ASK_FOR_TOPIC, move_on, show_offer
from metacat.control.screen import Answer, Screen
from metacat.control.views.menus import Ask
from metacat.control.views.results import Headings, Results
from metacat.control.workspace import Workspace
from metacat.errors import QueryError
from metacat.text.call_numbers import lookup_key
from metacat.text.identifiers import find_identifiers
from metacat.text.normalise import words

_QUERY_SYNTAX = re.compile(r'\w:\S|["(*]|\b(?:AND|OR|NOT)\b|(?:^| )[+-]\w')


def _is_a_request(text: str, screen: Screen) -> bool:
    """In "find algebra books" the first word is a request; "find a job" is all topic."""
    return text.split()[0].lower() not in ("a", "an", "your")


def _is_an_expression(text: str, screen: Screen) -> bool:
    return _QUERY_SYNTAX.search(text) is not None


@command(
    "FIND words", "find", "Search for a topic, even one that looks like a code.",
    claims=_is_a_request,
)  # fmt: skip
def find(work: Workspace, answer: Answer) -> None:
    if not answer.text:
        return work.open(Ask(question="What are you looking for?", answer=answer))
    if answer.name and answer.name not in READING_KINDS:
        raise QueryError(f"A reading is one of: {', '.join(READING_KINDS)}.")
    if _is_item_number(answer.text, work):
        return call_number.run(work, answer)
    _search_terms(work, (answer.text,), answer.name)
    return work.go(Results())


@command(
    "INSTEAD", "the other reading", "Take your words the other way: as a topic, title or name."
)
def instead(work: Workspace, answer: Answer) -> None:
    """To the runner-up, or to the kind of reading that the answer names."""
    work.scheduler.settle(Stage.GATHER)
    citations = work.board.citations
    named = (r for found in citations.readings.values() for r in found if r.kind == answer.name)
    if not (other := next(named, None) if answer.name else citations.rival):
        raise QueryError("I see no other way to read this search.")
    work.post(replace(work.board.query, preferred_reading=other.kind), "reading", other.label)
    work.go(Results())


@command("NON", "subject", "Search by subject, choosing headings first.", claims=when_stressed)
def by_subject(work: Workspace, answer: Answer) -> None:
    """The paper's way: headings first, records after."""
    if not answer.text:
        return work.open(ASK_FOR_TOPIC)
    _search_terms(work, tuple(filter(words, answer.text.split(";"))))
    work.scheduler.settle()
    has_headings = bool(work.board.terms.offer.terms)
    return work.go(Headings(records_are_unseen=True) if has_headings else Results())


@command("AUT name", "author", "Find by author.", claims=always)
def author(work: Workspace, answer: Answer) -> None:
    _known_item(work, answer, "Which author?", QueryModel(authors=(answer.text,)))


@command("TIL title", "title", "Find by title.", claims=always)
def title(work: Workspace, answer: Answer) -> None:
    _known_item(work, answer, "Which title?", QueryModel(titles=(answer.text,)))


@command("NUM QA76.9", "call number", "Find by call number, ISBN, ISSN or DOI.", claims=always)
def call_number(work: Workspace, answer: Answer) -> None:
    query = QueryModel(call_numbers=(answer.text,))
    _known_item(work, answer, "Which call number or ISBN?", query)


@command("A-T name / title", "both", "Find by author and title.", claims=always)
def author_and_title(work: Workspace, answer: Answer) -> None:
    name, text = answer.name, answer.text
    if not name:
        name, _, text = (piece.strip() for piece in text.partition("/"))
    if not name:
        return work.open(Ask(question="Which author?", answer=answer))
    query = QueryModel(authors=(name,), titles=(text,))
    return _known_item(work, Answer(answer.command, text, name), "Which title?", query)


@command("SUB heading", "heading", "List the records under one heading.", claims=when_stressed)
def under_heading(work: Workspace, answer: Answer) -> None:
    if not answer.text:
        return work.open(Ask(question="Which heading?", answer=answer))
    work.start_search(QueryModel(), answer.text)
    terms = tuple(term for term in work.desk.terms_for(answer.text) if term.records)
    if not terms:
        work.tell(f"No record has the heading “{answer.text}”.")
    is_exact = answer.name == "exact"
    work.post(replace(work.board.terms, selected=terms, is_exact=is_exact), "heading", answer.text)
    return work.go(Results())


@command("QUERY a AND b", "query", "Run an exact Boolean query.", claims=_is_an_expression)
def expert_query(work: Workspace, answer: Answer) -> None:
    if not answer.text:
        prompt = 'For example: subject:Birds AND year:[1990 TO 2000] NOT title:"field guide"'
        return work.open(Ask(question="Your query?", answer=answer, prompt=prompt))
    work.start_search(QueryModel(expression=answer.text), answer.text)
    work.scheduler.next_engine()
    return work.go(Results())


@command("KEEP", "look wider", "Keep searching: match your words the next, looser way.")
def keep_searching(work: Workspace, answer: Answer) -> None:
    if not work.board.query.parts:
        raise QueryError("Type a topic first. KEEP then tries the next way of matching it.")
    terms = work.board.terms
    work.post(replace(terms, extra_levels=terms.extra_levels + 1, browsed=()), "keep searching")
    if work.scheduler.engine_for("on_words") and work.board.terms.offer.terms:
        return work.go(Headings(records_are_unseen=True))
    return move_on(work)


@command(
    "BRO", "related headings", "Browse the thesaurus, starting from your headings.",
    aliases=("BROWSE",), claims=when_stressed, is_undoable=True,
)  # fmt: skip
def browse(work: Workspace, answer: Answer) -> None:
    if answer.text:
        _search_terms(work, tuple(filter(words, answer.text.split(";"))))
        work.scheduler.settle(Stage.GATHER)
    work.scheduler.engine_for("on_browse")
    terms = work.board.terms
    if terms.browsed and terms.browsed == terms.offer.terms:
        show_offer(work, Headings(records_are_unseen=True))
    else:
        work.tell("There is nothing new to browse from. Type a topic, or pick a heading.")
        if answer.text:
            work.go(Results())


def _search_terms(work: Workspace, texts: tuple[str, ...], reading: str = TOPIC) -> None:
    if not any(map(words, texts)):
        work.notes.append(Note("There are no searchable words in that.", "warning"))
    work.start_search(QueryModel(search_terms=texts, preferred_reading=reading), "; ".join(texts))
    work.scheduler.next_engine()


def _known_item(work: Workspace, answer: Answer, question: str, query: QueryModel) -> None:
    if not answer.text:
        return work.open(Ask(question=question, answer=answer))
    work.start_search(query, answer.text)
    work.scheduler.next_engine()
    return work.go(Results())


def _is_item_number(text: str, work: Workspace) -> bool:
    """A whole call number that the catalog has, or a standard number that it lacks.

    Nobody means those as a topic. A standard number that it has gets a reading of its own.
    """
    key, store = lookup_key(text), work.desk.catalog.store
    if can_only_be_a_number(text):
        return not store.count(has(Field.IDENTIFIER, *find_identifiers(text).tokens))
    has_digit = any(map(str.isdigit, key))
    return has_digit and key.count(".") > 2 and store.count(has(Field.CALL_NUMBER, key)) > 0
