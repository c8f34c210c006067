"""A change before it is saved: one search side by side, and the past searches that it touches."""

from typing import NamedTuple

from starlette.responses import Response

from metacat.blackboard.verdicts import RuleVerdict, rule_verdicts
from metacat.control.screen import Screen
from metacat.control.sources import SourceSet
from metacat.errors import InputError, RulesError
from metacat.teaching.drafts import draft_of
from metacat.teaching.effects import summed_up, worst_first
from metacat.teaching.folder import Change, EditedMeanwhileError
from metacat.teaching.lists import Import, plan_import
from metacat.teaching.searches import Search, records_on, session_after
from metacat.teaching.trials import Trial
from metacat.workbench import forms, wording
from metacat.workbench.bench import Fields, Workbench, fields_for, go_to
from metacat.workbench.pages import rules


class Side(NamedTuple):
    screen: Screen
    places: dict[str, int]
    """Where each record stands, by its id, from 1."""
    verdict: RuleVerdict | None
    """On the rule that is being tried."""


def trial(bench: Workbench, fields: Fields) -> Response:
    """`do` is on, off or remove. Without it, the fields are a rule's form."""
    teacher = bench.teacher
    if fields["do"] not in ("", "on", "off", "remove"):
        raise InputError("What can be done to a rule is on, off or remove.")
    if fields["do"]:
        editor, name = teacher.editor(), fields["rule"]
        is_on = fields["do"] == "on"
        change = editor.remove(name) if fields["do"] == "remove" else editor.switch(name, is_on)
        return _shown(bench, fields, teacher.try_out(change))
    try:
        tried = teacher.try_out(_change_in_form(bench, fields))
    except EditedMeanwhileError:
        raise
    except RulesError as error:
        return rules.form(bench, fields, [str(error)])
    return rules.form(bench, fields, tried.faults) if tried.faults else _shown(bench, fields, tried)


def import_form(bench: Workbench, fields: Fields, trouble: str = "") -> Response:
    return bench.page("import.html", 400 if trouble else 200, fields=fields, trouble=trouble)


def import_list(bench: Workbench, fields: Fields) -> Response:
    upload, columns = fields.upload, (fields["left"], fields["right"])
    try:
        if not (upload and upload.filename):
            raise InputError("Choose a file first.")
        if any(columns) and not all(columns):
            raise InputError("Name both columns, or neither.")
        plan = plan_import(
            bench.teacher,
            upload.filename,
            upload.file.read(),
            fields["kind"],
            columns if all(columns) else None,
        )
    except InputError as error:
        return import_form(bench, fields, str(error))
    if plan.change is None:
        return bench.page("nothing_new.html", plan=plan)
    return _shown(bench, fields, bench.teacher.try_out(plan.change), plan)


def save(bench: Workbench, fields: Fields) -> Response:
    tried, then = bench.take(fields["trial"])
    saved = bench.teacher.save(tried)
    return go_to(f"{then}{'&' if '?' in then else '?'}saved={saved.number}")


def _change_in_form(bench: Workbench, fields: Fields) -> Change:
    editor, draft = bench.teacher.editor(), forms.with_reason(forms.draft_in(fields))
    if not draft.then:
        raise RulesError("Say what the rule should do.")
    if not draft.reason:
        raise RulesError("Give a reason, so that your colleagues know why the rule is there.")
    kind = editor.loaded.rulebook.kinds.get(fields["kind"])
    if kind and kind.subjects and draft.when.keys().isdisjoint(kind.subjects):
        labels = (f"“{wording.label(slot)}”" for slot in kind.subjects)
        raise RulesError(f"Fill in {' or '.join(labels)}.")
    if not fields["rule"]:
        return editor.add([draft])
    if fields["seen"] != forms.stamp(draft_of(editor.rule(fields["rule"]))):
        raise EditedMeanwhileError(
            f"“{fields['rule']}” has been edited since its form was opened. Open it again."
        )
    return editor.change(fields["rule"], draft)


def _shown(bench: Workbench, fields: Fields, tried: Trial, plan: Import | None = None) -> Response:
    search = tried.showcase(fields.search)
    sides = []
    if search.words and tried.after:
        sides = [_side(search, sources, tried) for sources in (tried.before, tried.after)]
    if fields["back"] == "todo":
        then = bench.address("todo")
    else:
        then = bench.address("", fields_for(search)) if fields["q"] else bench.address("rules")
    bench.hold(tried, then)
    return bench.page(
        "trial.html",
        trial=tried,
        plan=plan,
        fields=fields,
        subject=[pair for pair in fields.pairs if pair not in fields.context or pair[0] == "back"],
        search=search,
        sides=sides,
        marks=bench.teacher.marks.of(search.words),
        summary=summed_up(tried.effects),
        changed=worst_first(tried.effects),
        cancel=then,
    )


def _side(search: Search, sources: SourceSet, tried: Trial) -> Side:
    with session_after(search, sources) as session:
        screen, verdicts = session.screen, rule_verdicts(session.board, session.desk)
    places = {item.record.id: place for place, item in enumerate(records_on(screen), start=1)}
    return Side(
        screen, places, next((v for v in verdicts if v.rule.name == tried.change.rule), None)
    )
