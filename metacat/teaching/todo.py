"""The to-do list: what past searches missed, each with a synonym that was tried by replay."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from metacat.blackboard.findings import Closeness
from metacat.control.sources import SourceSet, load_sources
from metacat.recording.model import Recording
from metacat.recording.report import Report
from metacat.teaching.drafts import Draft, synonym
from metacat.teaching.effects import Effect
from metacat.teaching.kept import KeptSearch
from metacat.teaching.past import Past, PastSearch, kept_recording, merged, related
from metacat.teaching.searches import Search, records_on, session_after, showing_of
from metacat.teaching.teacher import Teacher
from metacat.teaching.trials import Trial
from metacat.text.normalise import key, words
from metacat.text.wording import counted

MOST_TASKS = 15

_LEAST_RECORDS = 2
_READ_PER_TRIED = 6
"""Failures are rarer than successes, so more kept searches are read than a rule is tried on."""


class Proposal(NamedTuple):
    typed: str
    heading: str
    picks: int
    """How many searches ended at that heading. With none, it is Metacat's own guess."""
    changes: Sequence[Effect] = ()
    """The past searches that it changes."""
    obstacle: str = ""
    """Why it is not proposed after all."""

    @property
    def draft(self) -> Draft:
        return synonym(self.typed, self.heading)

    @property
    def evidence(self) -> str:
        if self.picks:
            return "Searchers' picks led there."
        return "No pick leads there, but it is the closest heading."


class Task(NamedTuple):
    words: str
    times: int
    proposal: Proposal | None


class Todo(NamedTuple):
    found_nothing: list[Task]
    without_heading: list[Task]
    unlisted: int
    """How many rarer tasks there are."""
    unread: int
    """How many rarer kept searches were not looked at."""
    past: Past


def todo(teacher: Teacher, most: int = MOST_TASKS) -> Todo:
    """Each list has the `most` most frequent. What today's rules have mended is left out."""
    past, sources = teacher.past(), teacher.library.current()
    kept = past.kept[: _READ_PER_TRIED * teacher.most]
    report = _report(past.recordings, kept, sources)
    failed, gaps = report.found_nothing.most_common(most), report.without_heading.most_common(most)
    wanted = [
        phrase
        for phrase in report.without_heading
        if phrase in dict(gaps) or any(_is_in(phrase, typed) for typed, _ in failed)
    ]
    proposals = _tried(teacher, _candidates(wanted, report, past, sources), past.searches)
    return Todo(
        [Task(typed, times, _remedy(typed, proposals.values())) for typed, times in failed],
        [Task(phrase, times, proposals.get(phrase)) for phrase, times in gaps],
        len(report.found_nothing) + len(report.without_heading) - len(failed) - len(gaps),
        len(past.kept) - len(kept),
        past,
    )


def still_open(earlier: Todo, teacher: Teacher) -> Todo:
    """An earlier list without the tasks that have been done since. That is quick to find out."""
    sources = teacher.library.current()
    return earlier._replace(
        found_nothing=[
            task
            for task in earlier.found_nothing
            if not teacher.showing(Search.of(task.words), sources).total
        ],
        without_heading=[
            task
            for task in earlier.without_heading
            if not sources.desk.thesaurus.entries(words(task.words))
        ],
    )


def _report(recordings: list[Recording], searches: list[KeptSearch], sources: SourceSet) -> Report:
    report = Report()
    for recording in recordings:
        report.add(recording, sources)
    for kept in searches:
        one = Report()
        one.add(kept_recording(kept), sources)
        report.found_nothing += Counter(dict.fromkeys(one.found_nothing, kept.times))
        report.without_heading += Counter(dict.fromkeys(one.without_heading, kept.times))
        report.leads += one.leads
    return report


def _candidates(
    phrases: Iterable[str], report: Report, past: Past, sources: SourceSet
) -> list[Proposal]:
    """Where the picks led. Only words that were a whole search are worth a guess."""
    led_to = {typed: Proposal(typed, to, picks) for typed, to, picks in report.see_references()}
    whole = {key(each.search.words) for each in past.searches}
    found = (
        led_to.get(phrase) or (_guess(phrase, sources) if key(phrase) in whole else None)
        for phrase in phrases
    )
    return [proposal for proposal in found if proposal]


def _guess(phrase: str, sources: SourceSet) -> Proposal | None:
    """The first heading offered, if it says the same or stands on most of the records shown."""
    with session_after(Search.of(phrase), sources) as session:
        terms, shown = session.board.terms, records_on(session.screen)
        total = session.board.citations.total
    if not (first := next((term for term in terms.offer.terms if term.records), None)):
        return None
    says_the_same = any(
        match.term == first and match.closeness >= Closeness.ALIKE and match.part.text == phrase
        for match in terms.all_matches
    )
    found = [item.record for item in shown if not (item.is_near and total)]
    under = sum(any(h.key.startswith(first.key) for h in record.headings) for record in found)
    is_on_most = under >= _LEAST_RECORDS and 2 * under > len(found)
    return Proposal(phrase, first.label, 0) if says_the_same or is_on_most else None


def _tried(
    teacher: Teacher, proposals: list[Proposal], searches: list[PastSearch]
) -> dict[str, Proposal]:
    """Each is replayed on the searches that have its words, and all at once on the others."""
    if not proposals:
        return {}
    editor, desk = teacher.editor(), teacher.library.current().desk
    names = [draft.name for draft in editor.named(proposal.draft for proposal in proposals)]
    together = teacher.check(editor.add([proposal.draft for proposal in proposals]))
    if together.after is None:
        return {p.typed: p._replace(obstacle=together.faults[0]) for p in proposals}
    complaints = {complaint.rule: complaint.message for complaint in together.complaints}
    surprises = _surprises(teacher, together, [proposal.typed for proposal in proposals], searches)
    tried = {}
    for proposal, name in zip(proposals, names, strict=True):
        alone = load_sources(desk.catalog, together.after.desk.rules.without({*names} - {name}))
        suspects = merged([*related(searches, [proposal.typed], desk), *surprises])
        effects = (
            Effect(
                past, teacher.showing(past.search, together.before), showing_of(past.search, alone)
            )
            for past in teacher.chosen(suspects)
        )
        changes = [effect for effect in effects if effect.verdict != "same"]
        obstacle = complaints.get(name) or _obstacle(proposal.typed, changes)
        tried[proposal.typed] = proposal._replace(changes=changes, obstacle=obstacle)
    return tried


def _surprises(
    teacher: Teacher, together: Trial, phrases: list[str], searches: list[PastSearch]
) -> list[PastSearch]:
    """The searches that the rules change, although they have none of the rules' words."""
    chosen = teacher.chosen(searches)
    expected = {past.search for past in related(chosen, phrases, together.before.desk)}
    effects = teacher.effects(together, (past for past in chosen if past.search not in expected))
    return [effect.past for effect in effects if effect.verdict != "same"]


def _obstacle(typed: str, changes: Sequence[Effect]) -> str:
    """The rule is meant to replace what its own search showed, so only marks count there."""
    harmed = [
        effect.past.search
        for effect in changes
        if effect.verdict == "worse"
        and (effect.past.marks or key(effect.past.search.words) != key(typed))
    ]
    if harmed:
        others = f" and {counted(len(harmed) - 1, 'other')}" if harmed[1:] else ""
        return f"It would make the search “{harmed[0]}”{others} worse."
    return "" if changes else "It would change none of the searches."


def _remedy(typed: str, proposals: Iterable[Proposal]) -> Proposal | None:
    """One for words of this search that changes it, and if possible a harmless one."""
    helpful = (
        proposal
        for proposal in proposals
        if _is_in(proposal.typed, typed)
        if any(key(effect.past.search.words) == key(typed) for effect in proposal.changes)
    )
    return min(helpful, key=lambda proposal: bool(proposal.obstacle), default=None)


def _is_in(phrase: str, typed: str) -> bool:
    return f" {key(phrase)} " in f" {key(typed)} "
