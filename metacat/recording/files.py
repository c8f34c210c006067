"""Finds the recordings that a command was pointed at."""

from collections.abc import Iterable
from pathlib import Path

from metacat.errors import InputError
from metacat.locations import shipped


def recordings_in(paths: Iterable[Path]) -> list[Path]:
    """Files as they are, and the YAML files in and below folders."""
    found = []
    for path in paths:
        if not path.is_dir():
            found.append(path)
        elif inside := sorted(file for file in path.rglob("*") if _is_recording(file, path)):
            found += inside
        else:
            raise InputError(f"{path}: There are no recordings (.yaml files) in this folder.")
    return list(dict.fromkeys(found))


def examples() -> list[Path]:
    """The shipped sessions, which were made on the sample catalog."""
    return recordings_in([shipped("sessions")])


def _is_recording(file: Path, folder: Path) -> bool:
    is_hidden = any(part.startswith(".") for part in file.relative_to(folder).parts)
    return file.suffix.lower() in (".yaml", ".yml") and not is_hidden and file.is_file()
