"""Pages that ask or explain: the guided questions, known items and expert queries, and help."""

from starlette.responses import Response

from metacat.control.screen import Answer, Screen
from metacat.web import search
from metacat.web.visit import Visit


def guide(visit: Visit) -> Response:
    """The terminal asks one question at a time. A form can show them all."""
    questions: list[Screen] = []
    screen = visit.show(Answer("GUIDE"))
    while screen.name == "question":
        questions.append(screen)
        screen = visit.show(screen.default.answer)
    return visit.page("guide.html", questions=questions, said=dict(visit.search.my))


def advanced(visit: Visit, mistake: str = "") -> Response:
    return visit.page("advanced.html", status=400 if mistake else 200, mistake=mistake)


def help_page(visit: Visit) -> Response:
    return visit.page(
        "help.html", most=search.MOST, longest_text=search.LONGEST_TEXT, last_page=search.LAST_PAGE
    )
