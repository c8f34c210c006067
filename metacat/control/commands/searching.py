"""Commands that start a search or move it on to another engine."""

from dataclasses import replace

from metacat.blackboard import Note, Stage
from metacat.blackboard.frames import QueryModel
from metacat.catalog.conditions import Field, has
from metacat.control.screen import Answer
from metacat.control.views.menus import Ask, Interview, KnownItems, Start
from metacat.control.views.results import Headings, Results
from metacat.control.workspace import Workspace
from metacat.errors import QueryError
from metacat.text.call_numbers import isbn_key, lookup_key
from metacat.text.normalise import words

_MOST_WORDS = 100
_EXHAUSTED = "I have tried everything I can with that. Try other words, or QUIT to finish."


def find(work: Workspace, answer: Answer) -> None:
    if not answer.text:
        return work.open(Ask(question="What are you looking for?", answer=answer))
    if _is_item_number(answer.text, work):
        return call_number(work, answer)
    _search_terms(work, (answer.text,))
    return work.go(Results())


def by_subject(work: Workspace, answer: Answer) -> None:
    """The paper's way: headings first, records after."""
    if not answer.text:
        question = "What is your topic? Separate several with semicolons."
        return work.open(Ask(question=question, answer=answer))
    _search_terms(work, tuple(filter(words, answer.text.split(";"))))
    work.scheduler.settle(Stage.GATHER)
    has_headings = bool(work.board.terms.on_offer)
    return work.go(Headings(records_are_unseen=True) if has_headings else Results())


def author(work: Workspace, answer: Answer) -> None:
    _known_item(work, answer, "Which author?", QueryModel(authors=(answer.text,)))


def title(work: Workspace, answer: Answer) -> None:
    _known_item(work, answer, "Which title?", QueryModel(titles=(answer.text,)))


def call_number(work: Workspace, answer: Answer) -> None:
    query = QueryModel(call_numbers=(answer.text,))
    _known_item(work, answer, "Which call number or ISBN?", query)


def author_and_title(work: Workspace, answer: Answer) -> None:
    name, text = answer.name, answer.text
    if not name:
        name, _, text = (piece.strip() for piece in text.partition("/"))
    if not name:
        return work.open(Ask(question="Which author?", answer=answer))
    query = QueryModel(authors=(name,), titles=(text,))
    return _known_item(work, Answer(answer.command, text, name), "Which title?", query)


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


def expert_query(work: Workspace, answer: Answer) -> None:
    if not answer.text:
        hint = 'For example: subject:Birds AND year:[1990 TO 2000] NOT title:"field guide"'
        return work.open(Ask(question="Your query?", answer=answer, hint=hint))
    work.start_search(QueryModel(expression=answer.text), answer.text)
    work.scheduler.next_engine()
    return work.go(Results())


def keep_searching(work: Workspace, answer: Answer) -> None:
    if not work.board.query.parts:
        raise QueryError("Type a topic first. KEEP then tries the next way of matching it.")
    terms = work.board.terms
    work.post(replace(terms, extra_levels=terms.extra_levels + 1, browsed=()), "keep searching")
    if work.scheduler.try_engine("keyword searcher") and work.board.terms.offer.terms:
        return work.go(Headings(records_are_unseen=True))
    return move_on(work)


def browse(work: Workspace, answer: Answer) -> None:
    if answer.text:
        _search_terms(work, tuple(filter(words, answer.text.split(";"))))
        work.scheduler.settle(Stage.GATHER)
    if work.scheduler.try_engine("thesaurus browser"):
        work.go(Headings())
    else:
        work.tell("There is nothing new to browse from. Type a topic, or pick a heading.")


def end(work: Workspace, answer: Answer) -> None:
    view, terms = work.views[-1], work.board.terms
    if isinstance(view, Interview) and len(work.views) == 1:
        work.go(KnownItems())
    elif len(work.views) > 1:
        work.views = work.views[:-1]
    elif isinstance(view, Headings) and (view.records_are_unseen or terms.newly_selected):
        work.go(Results())
    elif isinstance(view, Results) and view.offer_is_unseen and terms.offer.terms:
        work.go(Headings())
    elif isinstance(view, Start):
        work.views = ()
    elif isinstance(view, KnownItems):
        by_subject(work, Answer("NON"))
    else:
        move_on(work)


def move_on(work: Workspace) -> None:
    """Let the control table try engines until one has headings to offer."""
    while work.scheduler.next_engine():
        if work.board.terms.offer.terms:
            return work.go(Headings())
    work.notes.append(Note(_EXHAUSTED, "warning"))
    return work.go(Start())


def _search_terms(work: Workspace, texts: tuple[str, ...]) -> None:
    count = sum(len(words(text)) for text in texts)
    if count > _MOST_WORDS:
        raise QueryError(f"That is {count} words: the limit is {_MOST_WORDS}.")
    if not count:
        work.notes.append(Note("There are no searchable words in that.", "warning"))
    work.start_search(QueryModel(search_terms=texts), "; ".join(texts))
    work.scheduler.next_engine()


def _known_item(work: Workspace, answer: Answer, question: str, query: QueryModel) -> None:
    if not answer.text:
        return work.open(Ask(question=question, answer=answer))
    work.start_search(query, answer.text)
    work.scheduler.next_engine()
    return work.go(Results())


def _is_item_number(text: str, work: Workspace) -> bool:
    """An ISBN, or a whole call number that the catalog has: nobody means those as a topic."""
    key, store = lookup_key(text), work.desk.catalog.store
    if isbn_key(text):
        return True
    has_digit = any(map(str.isdigit, key))
    return has_digit and key.count(".") > 2 and store.count(has(Field.CALL_NUMBER, key)) > 0
