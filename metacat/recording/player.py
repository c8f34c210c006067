"""Plays a recording on the session loop, with no terminal."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path

from metacat.blackboard.board import LogEntry
from metacat.control.screen import Answer, Screen
from metacat.control.session import Session
from metacat.control.sources import SourceSet, load_sources
from metacat.control.typed import understand
from metacat.errors import InputError, QueryError, RulesError
from metacat.recording.model import DEFAULT_PAGE_SIZE, SETTINGS, Outcome, Recording, Step
from metacat.recording.outcomes import differences, first_model, observe, one_line, since, unmet
from metacat.recording.reader import read_recording


@dataclass(frozen=True)
class Played:
    number: int
    step: Step
    screen: Screen
    outcome: Outcome
    """As it would be stored."""
    log: tuple[LogEntry, ...]
    """What the step added to the blackboard's log."""
    differences: tuple[str, ...]
    """From the stored outcome."""
    unmet: tuple[str, ...]
    """Expectations that did not hold."""


class Player:
    def __init__(
        self,
        recording: Recording,
        sources: SourceSet,
        latest: Callable[[], SourceSet] | None = None,
    ) -> None:
        self.recording = recording
        self.session = _opened(recording, sources, latest or (lambda: sources))
        self.model = first_model()
        """The user and task models after the last step played."""

    def steps(self) -> Iterator[Played]:
        logged, recorded_model = 0, self.model
        for number, step in enumerate(self.recording.steps, start=1):
            skipped = tuple(map(one_line, self._carry_out(step)))
            now = replace(observe(self.session), skipped=skipped)
            outcome, self.model = since(now, self.model), dict(now.model)
            recorded = step.outcome or replace(outcome, skipped=())
            recorded_model = {**recorded_model, **recorded.model}
            # A slot is compared where either run changes it, not again at every later step.
            slots = {**recorded.model, **outcome.model}
            changes = differences(
                replace(recorded, model={slot: recorded_model[slot] for slot in slots}),
                replace(now, model={slot: now.model[slot] for slot in slots}),
                self.session.desk.catalog,
                self.session.desk.rules.renaming,
            )
            yield Played(
                number,
                step,
                self.session.screen,
                outcome,
                tuple(self.session.board.since(logged)),
                tuple(changes),
                tuple(unmet(step.expect, now)) if step.expect else (),
            )
            logged = self.session.board.serial

    def _carry_out(self, step: Step) -> Iterator[str]:
        """Do as much of the step as can still be done, and yield what cannot."""
        screen, desk = self.session.screen, self.session.desk
        try:
            answer = step.act if isinstance(step.act, Answer) else understand(step.act, screen)
            records = [r for r in answer.records if desk.catalog.number_of(r) is not None]
            headings = [label for label in answer.headings if self._is_there(label, answer)]
            for record_id in (r for r in answer.records if r not in records):
                yield f"The record {record_id} is gone from the catalog."
            for label in (h for h in answer.headings if h not in headings):
                yield f"The heading “{label}” is gone from the catalog."
            if records or headings or not (answer.records or answer.headings):
                self.session.send(replace(answer, records=tuple(records), headings=tuple(headings)))
        except QueryError as error:
            yield str(error)

    def _is_there(self, label: str, answer: Answer) -> bool:
        """A thesaurus may keep a heading whose records are gone, but it cannot be picked."""
        terms = self.session.desk.terms_for(label)
        return bool(terms) and (answer.command != "SEL" or terms[0].records > 0)


def replayed_screens(path: Path, sources: SourceSet) -> Iterator[tuple[str, Screen]]:
    """Each step as a line of text, with the screen that it led to."""
    for played in Player(read_recording(path), sources).steps():
        yield str(played.step), played.screen


def _opened(recording: Recording, sources: SourceSet, latest: Callable[[], SourceSet]) -> Session:
    settings = {SETTINGS[name]: value for name, value in recording.choices.items()}

    @lru_cache(maxsize=1)
    def as_recorded(sources: SourceSet) -> SourceSet:
        desk = sources.desk
        return (
            load_sources(desk.catalog, desk.rules.with_settings(settings)) if settings else sources
        )

    try:
        user = {
            slot: sources.desk.rules.read_value(slot, text) for slot, text in recording.user.items()
        }
        first = as_recorded(sources)
    except RulesError as error:
        raise InputError(f"{recording.path}: {error}") from None
    return Session(
        first,
        latest=lambda: as_recorded(latest()),
        today=recording.today,
        page_size=recording.page_size or DEFAULT_PAGE_SIZE,
        user=user,
    )
