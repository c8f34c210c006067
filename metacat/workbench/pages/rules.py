"""The library's rules, the form for one, and the changes that can be undone."""

from starlette.responses import Response

from metacat.control.sources import SourceSet
from metacat.errors import RulesError
from metacat.model import Record
from metacat.rules import vocabulary
from metacat.rules.nodes import spelling
from metacat.teaching.drafts import Draft, draft_of, written_id
from metacat.teaching.searches import Search, records_on, screen_of
from metacat.workbench import forms, wording
from metacat.workbench.bench import Fields, Workbench, go_to

_MOST_LISTED = 100


def listing(bench: Workbench, fields: Fields) -> Response:
    desk, editor = bench.teacher.library.current().desk, bench.teacher.editor()
    wanted = fields["match"].casefold()
    rules = [
        rule
        for rule in editor.loaded.rulebook.rules
        if not wanted or wanted in draft_of(rule).text.casefold()
    ]
    own = [rule for rule in rules if rule.origin != "shipped"]
    own.sort(key=lambda rule: rule.name.casefold())
    names = set(editor.loaded.rule_names)
    return bench.page(
        "rules.html",
        desk=desk,
        match=fields["match"],
        own=own[:_MOST_LISTED],
        own_count=len(own),
        shipped=[rule for rule in rules if rule.origin == "shipped"],
        off=[
            (entry.name, spelling(entry.name) in editor.written)
            for entry in editor.loaded.switched_off
            if entry.name in names and wanted in entry.name.casefold()
        ],
        complaints=bench.teacher.complaints(),
        saved=bench.just_saved(fields),
    )


def form(bench: Workbench, fields: Fields, faults: list[str] | None = None) -> Response:
    """For a new rule of `kind`, or for the one named `rule`. `seen` says it has been filled in."""
    sources = bench.teacher.library.current()
    rulebook, kind, draft, seen = sources.desk.rules, fields["kind"], forms.draft_in(fields), ""
    if fields["rule"]:
        rule = bench.teacher.editor().rule(fields["rule"])
        kind, seen = rule.kind, fields["seen"] or forms.stamp(draft_of(rule))
        draft = draft if fields["seen"] else draft_of(rule)
    if kind not in rulebook.kinds:
        raise RulesError("There is no such kind of rule.")
    return bench.page(
        "form.html",
        400 if faults else 200,
        kind=kind,
        draft=draft,
        form=forms.form_for(rulebook.kinds[kind], draft, rulebook),
        rule=fields["rule"],
        seen=seen,
        context=fields.context,
        find=fields["find"],
        records=_records_to_offer(draft, fields, sources)
        if kind in (vocabulary.PIN, vocabulary.HIDING)
        else {},
        faults=faults or [],
    )


def history(bench: Workbench, fields: Fields) -> Response:
    return bench.page(
        "history.html", changes=bench.teacher.folder.history(), undone=fields["undone"]
    )


def undo(bench: Workbench, fields: Fields) -> Response:
    number = int(fields["number"]) if fields["number"].isdecimal() else 0
    return go_to(bench.address("history", undone=bench.teacher.folder.undo(number).summary))


def _records_to_offer(draft: Draft, fields: Fields, sources: SourceSet) -> dict[str, Record | None]:
    """By id: those chosen, in their order, and then what a search finds."""
    chosen = [record_id for values in draft.then.values() for record_id in values]
    records = {record_id: wording.record_with(record_id, sources.desk) for record_id in chosen}
    if record := wording.record_with(fields["find"], sources.desk):
        return records | {written_id(record.id): record}
    if words := fields["find"] or ("" if chosen else fields["q"]):
        found = records_on(screen_of(Search.of(words), sources))
        records |= {written_id(item.record.id): item.record for item in found}
    return records
