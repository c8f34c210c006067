"""Writes a session to its file as it goes."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from datetime import date
from pathlib import Path

from metacat import private_files
from metacat.control.screen import Answer
from metacat.control.session import Session
from metacat.control.sources import SourceSet
from metacat.errors import InputError
from metacat.recording.model import SETTINGS, Recording, Step
from metacat.recording.outcomes import first_model, observe, since
from metacat.recording.player import Player
from metacat.recording.reader import read_recording
from metacat.recording.writer import recording_text, step_text
from metacat.rules import Rulebook
from metacat.rules.slots import shown


class Recorder:
    def __init__(
        self, path: Path, steps: int, model: Mapping[str, str], warnings: tuple[str, ...] = ()
    ) -> None:
        self.warnings = warnings
        """After `resume`: what could not be brought back, for the searcher to see."""
        self._path = path
        self._steps = steps
        self._model = model

    def add(self, answer: Answer, session: Session) -> None:
        """Call it after each answer that the session accepted."""
        if answer.command == "SAVE":
            answer = Answer("SAVE")  # A file's path may name its owner.
        now = observe(session)
        text = step_text(Step(answer, outcome=since(now, self._model)), self._steps + 1)
        try:
            private_files.append(self._path, text)
        except OSError as error:
            raise InputError(
                f"{self._path}: This step could not be recorded: {error.strerror}."
            ) from None
        self._steps, self._model = self._steps + 1, now.model


def start(path: Path, session: Session) -> Recorder:
    """Begin a new file for a session that has had no answers yet."""
    board = session.board
    recording = Recording(
        path,
        board.task.today,
        session.page_size,
        {slot: shown(value) for slot, value in board.user.stated.items() if value is not None},
        _choices(session.desk.rules),
    )
    try:
        private_files.create(path, recording_text(recording))
    except FileExistsError:
        raise InputError(
            f"{path} exists already. Choose another name, or carry it on with --resume."
        ) from None
    except OSError as error:
        raise InputError(f"{path}: The recording cannot be made: {error.strerror}.") from None
    return Recorder(path, 0, first_model())


def resume(path: Path, latest: Callable[[], SourceSet], page_size: int) -> tuple[Session, Recorder]:
    """The session as it stood before it was quit. Its own date and page size hold, if stored."""
    recording, sources = read_recording(path), latest()
    recording = replace(
        recording,
        today=recording.today or date.today(),
        page_size=recording.page_size or page_size,
        choices={**_choices(sources.desk.rules), **recording.choices},
    )
    while True:
        player = Player(recording, sources, latest)
        troubles = [
            f"Step {p.number}: {text}" for p in player.steps() for text in p.outcome.skipped
        ]
        if not player.session.is_over:
            break
        recording = replace(recording, steps=recording.steps[:-1])
    # Steps can be appended only to the recorder's own layout, with no torn step at its end.
    private_files.replace(path, recording_text(recording))
    warnings = (*recording.warnings, *troubles)
    return player.session, Recorder(path, len(recording.steps), player.model, warnings)


def _choices(rules: Rulebook) -> dict[str, str]:
    return {
        name: rules.text(setting)
        for name, setting in SETTINGS.items()
        if rules.settings[setting].origin == "option"
    }
