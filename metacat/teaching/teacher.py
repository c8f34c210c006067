"""Tries a change to the rules on past searches, and saves it."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import date
from itertools import islice
from pathlib import Path
from threading import Event, RLock

from metacat.control.library import Library
from metacat.control.sources import SourceSet, load_sources
from metacat.errors import InputError, MetacatError, RulesError
from metacat.recording.model import Recording
from metacat.recording.reader import read_recording
from metacat.rules import load_rules
from metacat.teaching.changes import Editor
from metacat.teaching.checking import Complaint, check_change, complaints_about
from metacat.teaching.effects import Effect, summed_up
from metacat.teaching.folder import Change, RulesFolder, Saved
from metacat.teaching.kept import read_kept
from metacat.teaching.marks import Marks
from metacat.teaching.past import (
    Past,
    PastSearch,
    kept_search,
    merged,
    recording_files,
    related,
    searches_in,
)
from metacat.teaching.searches import Search, Showing, Showings, showing_of
from metacat.teaching.trials import Trial

MOST_SEARCHES = 50


class Teacher:
    """One library's catalog, rules folder and past searches. Threads can share it."""

    def __init__(
        self, library: Library, recordings: Sequence[Path] = (), most: int = MOST_SEARCHES
    ) -> None:
        """`most` limits how many searches without marks a change is tried on."""
        assert library.rules_folder, "the library must follow a folder"
        self.library = library
        self.folder = RulesFolder(library.rules_folder)
        self.marks = Marks(self.folder)
        self._paths = recordings
        self.most = most
        self._lock = RLock()
        self._recorded: dict[tuple[Path, int], tuple[Recording, list[PastSearch]]] = {}
        self._in_use, self._on_trial = Showings(), Showings()
        recording_files(recordings)  # a mistyped folder is reported at once

    def editor(self) -> Editor:
        return Editor(self.folder)

    def past(self) -> Past:
        recorded, troubles = self._read_recordings()
        try:
            kept = read_kept(self.library.folder)
        except InputError as error:
            kept, troubles = [], [*troubles, str(error)]
        marked = self._marked()
        every = merged(
            [*marked, *map(kept_search, kept), *(s for _, found in recorded for s in found)]
        )
        return Past(every, [recording for recording, _ in recorded], kept, troubles)

    def chosen(self, searches: Sequence[PastSearch], texts: Iterable[str] = ()) -> list[PastSearch]:
        """All with marks. Of the others, first those related to these texts."""
        unmarked = [past for past in searches if not past.marks]
        first = related(unmarked, texts, self.library.current().desk)
        others = {past.search: past for past in (*first, *unmarked)}
        return [*(past for past in searches if past.marks), *islice(others.values(), self.most)]

    def showing(self, search: Search, sources: SourceSet) -> Showing:
        """Under the rules in use. It is remembered until they, the catalog or the day change."""
        with self._lock:
            return self._in_use.of(search, sources, sources)

    def prepare(self, stop: Event) -> None:
        """Replay the likeliest searches ahead of the first trial, which then takes half as long."""
        with suppress(MetacatError):  # whoever next needs them is told
            for past in self.chosen(self.past().searches):
                if stop.is_set():
                    return
                self.showing(past.search, self.library.current())

    def check(self, change: Change) -> Trial:
        """A trial on no searches."""
        before = self.library.current()
        rulebook, complaints = check_change(self.folder, change, before.desk.catalog)
        after = load_sources(before.desk.catalog, rulebook) if rulebook else None
        return Trial(change, complaints, before, after)

    def try_out(self, change: Change) -> Trial:
        """A rule that starts later is tried as on its first day."""
        trial = self.check(change)
        if trial.faults:
            return trial
        past = self.past()
        searches = self.chosen(past.searches, trial.texts)
        effects = self.effects(trial, searches, trial.showcase(Search.of("")).day)
        left_out = len(past.searches) - len(searches)
        return replace(trial, effects=effects, left_out=left_out, troubles=past.troubles)

    def effects(
        self, trial: Trial, searches: Iterable[PastSearch], day: date | None = None
    ) -> list[Effect]:
        assert trial.after, "rules that do not load cannot be tried"
        effects = []
        for past in searches:
            search = past.search._replace(day=day)
            with self._lock:
                after = self._on_trial.of(search, trial.after, trial.identity)
            effects.append(Effect(past, self.showing(search, trial.before), after))
        return effects

    def complaints(self) -> list[Complaint]:
        """About the rules as they are."""
        return complaints_about(self.folder.path, self.library.current().desk.catalog)

    def mark(self, typed: str, grades: Mapping[str, int | None]) -> None:
        """As `Marks.mark`, for records that the catalog has."""
        catalog = self.library.current().desk.catalog
        for record_id, grade in grades.items():
            if grade is not None and catalog.number_of(record_id) is None:
                raise InputError(f"The catalog has no record with the id “{record_id}”.")
        self.marks.mark(typed, grades)

    def standings(self) -> list[Effect]:
        """Each search with marks: under the shipped rules alone, and under the library's."""
        sources = self.library.current()
        shipped = load_sources(sources.desk.catalog, load_rules())
        return [
            Effect(past, showing_of(past.search, shipped), self.showing(past.search, sources))
            for past in self._marked()
        ]

    def save(self, trial: Trial) -> Saved:
        if trial.faults:
            raise RulesError(f"Nothing was saved. {' '.join(trial.faults)}")
        with self._lock:
            is_fresh = self._on_trial.is_about((trial.change.key, self.library.current()))
            saved = self.folder.save(
                trial.change, summed_up(trial.effects) if trial.effects else ""
            )
            if is_fresh:  # this trial's "after" is the next one's "before"
                self._in_use = self._on_trial.carried_to(self.library.current())
        return saved

    def _marked(self) -> list[PastSearch]:
        return [PastSearch(Search.of(t), marks=grades) for t, grades in self.marks.all().items()]

    def _read_recordings(self) -> tuple[list[tuple[Recording, list[PastSearch]]], list[str]]:
        """Each file is played once for as long as it stays as it is."""
        found, troubles = {}, []
        with self._lock:
            for file in recording_files(self._paths):
                try:
                    key = file, file.stat().st_mtime_ns
                    found[key] = self._recorded.get(key) or self._played(file)
                except (InputError, OSError) as error:
                    troubles.append(str(error))
            self._recorded = found
        return list(found.values()), troubles

    def _played(self, file: Path) -> tuple[Recording, list[PastSearch]]:
        recording = replace(read_recording(file), today=None)
        return recording, list(searches_in(recording, self.library.current()))
