"""What Metacat keeps under a nickname: the searcher's answers about themselves, and a count."""

import hashlib
import json
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path
from typing import NamedTuple

from filelock import FileLock, Timeout

from metacat import private_files
from metacat.blackboard.frames import UserModel
from metacat.errors import InputError
from metacat.locations import home
from metacat.rules import USER_SLOTS, Value

VERSION = 1

_LONGEST_NICKNAME = 60
_LOCK_SECONDS = 10
_KEPT_SLOTS = tuple(slot for slot in USER_SLOTS if slot != "sessions")


class Statement(NamedTuple):
    slot: str
    value: Value
    sessions: int
    """How many sessions had begun when it was saved."""


@dataclass(frozen=True)
class Profile:
    nickname: str
    date_created: date
    sessions: int = 0
    statements: tuple[Statement, ...] = ()
    """Oldest first. They tell what each session started from, and so what it changed."""

    @property
    def user(self) -> dict[str, Value]:
        """The stated slots of the user model."""
        return {**self.stated_after(self.sessions), "sessions": self.sessions}

    def stated_after(self, sessions: int) -> dict[str, Value]:
        stated = {s.slot: s.value for s in self.statements if s.sessions <= sessions}
        return {slot: value for slot, value in stated.items() if value is not None}


def visit(nickname: str) -> Profile:
    """Count a new session, and return the profile as it stood before. A new nickname gets one."""
    path = _path(nickname)
    with _locked():
        profile = _read(path) if path.exists() else Profile(_tidied(nickname), date.today())
        _write(path, replace(profile, sessions=profile.sessions + 1))
    return profile


def remember(nickname: str, user: UserModel) -> None:
    """Keep what a session changed, and only that: another may have been open at the same time."""
    path = _path(nickname)
    with _locked():
        if not path.exists():
            return  # It was forgotten during the session, and stays forgotten.
        profile = _read(path)
        earlier = user.stated.get("sessions")
        at_start = profile.stated_after(earlier if isinstance(earlier, int) else profile.sessions)
        changes = [
            Statement(slot, user.stated.get(slot), profile.sessions)
            for slot in _KEPT_SLOTS
            if user.stated.get(slot) != at_start.get(slot)
        ]
        _write(path, replace(profile, statements=(*profile.statements, *changes)))


def find(nickname: str) -> Profile:
    return _read(_existing(nickname))


def every_profile() -> Iterator[Profile | InputError]:
    """A damaged file does not hide the others."""
    for path in sorted(_folder().glob("*.json")):
        try:
            yield _read(path)
        except InputError as error:
            yield error


def forget(nickname: str) -> None:
    with _locked():
        _existing(nickname).unlink()


def _folder() -> Path:
    return home() / "profiles"


def _tidied(nickname: str) -> str:
    name = " ".join(unicodedata.normalize("NFKC", nickname).split())
    if not (0 < len(name) <= _LONGEST_NICKNAME and name.isprintable()):
        raise InputError(f"A nickname is 1 to {_LONGEST_NICKNAME} printable characters.")
    return name


def _path(nickname: str) -> Path:
    """A digest is a safe file name on every system, whatever was typed."""
    digest = hashlib.sha256(_tidied(nickname).casefold().encode()).hexdigest()
    return _folder() / f"{digest[:32]}.json"


def _existing(nickname: str) -> Path:
    if not (path := _path(nickname)).exists():
        raise InputError(
            f"There is no profile called “{_tidied(nickname)}”. `metacat profile list` shows them."
        )
    return path


@contextmanager
def _locked() -> Iterator[None]:
    _folder().mkdir(mode=0o700, parents=True, exist_ok=True)
    try:
        with FileLock(_folder() / "lock", timeout=_LOCK_SECONDS, mode=0o600):
            yield
    except Timeout:
        raise InputError(f"{_folder()}: Another Metacat is holding the profiles.") from None


def _read(path: Path) -> Profile:
    try:
        data = json.loads(path.read_bytes())
        if data["version"] > VERSION:
            raise InputError(f"{path}: This profile is from a newer Metacat. Upgrade to use it.")
        return Profile(
            _tidied(data["nickname"]),
            date.fromisoformat(data["date_created"]),
            int(data["sessions"]),
            tuple(_statement(**statement) for statement in data["statements"]),
        )
    except (ValueError, KeyError, TypeError) as error:
        raise InputError(
            f"{path}: This profile is damaged ({error}). "
            "`metacat profile forget` and its nickname removes it."
        ) from None


def _statement(slot: str, value: Value, sessions: int) -> Statement:
    if slot not in _KEPT_SLOTS or not isinstance(value, str | None):
        raise ValueError(f"{slot} cannot be {value}")
    return Statement(slot, value, int(sessions))


def _write(path: Path, profile: Profile) -> None:
    data = {
        "version": VERSION,
        "nickname": profile.nickname,
        "date_created": profile.date_created.isoformat(),
        "sessions": profile.sessions,
        "statements": [statement._asdict() for statement in profile.statements],
    }
    private_files.replace(path, json.dumps(data, indent=2, ensure_ascii=False) + "\n")
