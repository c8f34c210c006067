"""How the marked searches stand, and what is left to do."""

from starlette.responses import Response

from metacat.teaching.marks import JUDGMENTS, TOPICS
from metacat.teaching.todo import MOST_TASKS
from metacat.workbench import forms
from metacat.workbench.bench import Fields, Workbench


def marks(bench: Workbench, fields: Fields) -> Response:
    return bench.page(
        "marks.html",
        standings=bench.teacher.standings(),
        desk=bench.teacher.library.current().desk,
        files=(TOPICS, JUDGMENTS),
    )


def tasks(bench: Workbench, fields: Fields) -> Response:
    most = int(fields["tasks"][:4]) if fields["tasks"].isdecimal() else MOST_TASKS
    made, listed = bench.todo(most, afresh=bool(fields["afresh"]))
    return bench.page(
        "todo.html",
        todo=listed,
        made=made,
        tasks_listed=max(most, len(listed.found_nothing), len(listed.without_heading)),
        fields_of=forms.fields_of,
        saved=bench.just_saved(fields),
    )
