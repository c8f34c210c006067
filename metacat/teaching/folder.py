"""A library's rules folder: saves a change whole or not at all, and can take it back."""

import json
import os
import shutil
import tempfile
from base64 import b64decode, b64encode
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from hashlib import sha256
from pathlib import Path
from typing import NamedTuple

from filelock import FileLock, Timeout

from metacat.errors import RulesError
from metacat.rules.folders import SUFFIXES

HISTORY = ".history"
HISTORY_VERSION = 1
MOST_UNDONE = 50

_LOCK_SECONDS = 10


class EditedMeanwhileError(RulesError):
    """The files are no longer those that a change was made for."""


class Change(NamedTuple):
    """New content for one file."""

    summary: str
    """What it does, as an order: `Add “law desk”`."""
    file: str
    content: bytes
    made_for: str
    """The folder's fingerprint when the change was worked out."""
    rule: str = ""
    """The name of the rule that it is about, or of the first of them."""

    @property
    def key(self) -> str:
        return _digest(f"{self.made_for} {self.file} ".encode() + self.content)


class Saved(NamedTuple):
    """A change that can still be undone."""

    number: int
    summary: str
    time: str
    effect: str
    file: str
    before: bytes | None
    """None if the change made the file."""
    digest_after: str


class RulesFolder:
    def __init__(self, path: Path) -> None:
        if path.is_file():
            raise RulesError(f"{path} is a file. Name the folder that holds the rules.")
        if not path.is_dir():
            raise RulesError(f"{path}: There is no such folder. `metacat rules init` makes one.")
        self.path = path

    def fingerprint(self) -> str:
        """Another after any edit of a rules file, whatever its size and time of day."""
        with self._file_errors():
            parts = [(path.name, _digest(path.read_bytes())) for path in self._rules_files()]
        return _digest(json.dumps(parts).encode())

    @contextmanager
    def copy_with(self, change: Change) -> Iterator[Path]:
        """A folder of the rules as they would be, for as long as the block runs."""
        with self._file_errors(), tempfile.TemporaryDirectory("", ".trial-", self.path) as name:
            for path in self._rules_files():
                shutil.copyfile(path, Path(name, path.name))
            Path(name, change.file).write_bytes(change.content)
            yield Path(name)

    def save(self, change: Change, effect: str = "") -> Saved:
        with self.locked():
            if self.fingerprint() != change.made_for:
                raise EditedMeanwhileError(
                    "The rules have been edited since this change was tried, so it was not saved. "
                    "Try it again on the rules as they are now."
                )
            self._own(change.file)
            paths = self._history_files()
            saved = Saved(
                int(paths[-1].stem) + 1 if paths else 1,
                change.summary,
                datetime.now().isoformat(" ", "minutes"),
                effect,
                change.file,
                self._read(change.file),
                _digest(change.content),
            )
            # The way back is on the disk before there is anything to take back.
            self.write(_history_name(saved.number), _stored(saved))
            try:
                self.write(change.file, change.content)
            except RulesError:
                (self.path / _history_name(saved.number)).unlink()
                raise
            for path in paths[: 1 - MOST_UNDONE]:
                path.unlink()
        return saved

    def history(self) -> list[Saved]:
        """The latest first."""
        with self._file_errors():
            return [_restored(path) for path in reversed(self._history_files())]

    def undo(self, number: int | None = None) -> Saved:
        """Take back the latest change. With a `number`, only if that is still the latest."""
        with self.locked():
            if not (paths := self._history_files()):
                raise RulesError("There is no change to undo.")
            saved = _restored(paths[-1])
            if number not in (None, saved.number):
                raise EditedMeanwhileError("That is no longer the latest change. Look again.")
            if (now := self._read(saved.file)) != saved.before:
                if now is None or _digest(now) != saved.digest_after:
                    raise EditedMeanwhileError(
                        f"{self.path / saved.file} has been edited since that change, and undoing "
                        "it would lose the edit. Change or remove the rule instead."
                    )
                if saved.before is None:
                    self._own(saved.file).unlink()
                else:
                    self.write(saved.file, saved.before)
            paths[-1].unlink()
        return saved

    @contextmanager
    def locked(self) -> Iterator[None]:
        """Keeps out other desks and commands. A text editor takes no lock."""
        with self._file_errors():
            self._own(HISTORY).mkdir(exist_ok=True)
            try:
                with FileLock(self._own(f"{HISTORY}/lock"), timeout=_LOCK_SECONDS):
                    yield
            except Timeout:
                raise RulesError(f"Somebody else is saving in {self.path}. Try again.") from None

    def write(self, name: str, content: bytes) -> None:
        """A reader sees the old file or the new one, never a part. Hold the lock for it."""
        path = self._own(name)
        draft = path.with_name(f".{path.name}.part")
        with self._file_errors():
            path.parent.mkdir(exist_ok=True)
            if path.exists() and not os.access(path, os.W_OK):
                raise RulesError(f"{path} is read-only, so it was not changed.")
            draft.unlink(missing_ok=True)
            try:
                with draft.open("xb") as file:
                    file.write(content)
                    file.flush()
                    os.fsync(file.fileno())
                if path.exists():
                    shutil.copymode(path, draft)
                draft.replace(path)
            finally:
                draft.unlink(missing_ok=True)

    def _own(self, name: str) -> Path:
        path = (self.path / name).resolve()
        if not path.is_relative_to(self.path.resolve()):
            raise RulesError(
                f"{self.path / name} leads out of the rules folder. Edit it where it is kept."
            )
        return path

    def _read(self, name: str) -> bytes | None:
        path = self._own(name)
        return path.read_bytes() if path.exists() else None

    def _rules_files(self) -> list[Path]:
        return sorted(
            p for p in self.path.iterdir() if p.suffix.lower() in SUFFIXES and p.is_file()
        )

    def _history_files(self) -> list[Path]:
        paths = (path for path in (self.path / HISTORY).glob("*.json") if path.stem.isdecimal())
        return sorted(paths, key=lambda path: int(path.stem))

    @contextmanager
    def _file_errors(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            raise RulesError(f"{error.filename or self.path}: {error.strerror}.") from None


def _digest(content: bytes) -> str:
    return sha256(content).hexdigest()[:32]


def _history_name(number: int) -> str:
    return f"{HISTORY}/{number}.json"


def _stored(saved: Saved) -> bytes:
    before = None if saved.before is None else b64encode(saved.before).decode()
    return json.dumps({"version": HISTORY_VERSION, **saved._asdict(), "before": before}).encode()


def _restored(path: Path) -> Saved:
    try:
        fields = json.loads(path.read_bytes())
        if fields.pop("version") > HISTORY_VERSION:
            raise RulesError(f"{path} was written by a newer Metacat. Upgrade Metacat.")
        before = None if fields["before"] is None else b64decode(fields["before"])
        return Saved(**{**fields, "number": int(path.stem), "before": before})
    except (AttributeError, KeyError, TypeError, ValueError):
        raise RulesError(f"{path} is damaged. Delete it: the rules do not depend on it.") from None
