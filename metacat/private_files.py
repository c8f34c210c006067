"""Writes files that hold something about a searcher.

They are for their owner alone on POSIX. On Windows they take their folder's permissions.
"""

import os
import tempfile
from pathlib import Path


def create(path: Path, text: str) -> None:
    """Raises FileExistsError rather than overwrite."""
    with open(path, "xb", opener=lambda name, flags: os.open(name, flags, 0o600)) as file:
        file.write(text.encode())


def append(path: Path, text: str) -> None:
    """All of the text reaches the disk, or the file stays as it was."""
    length = path.stat().st_size
    try:
        with path.open("ab") as file:
            file.write(text.encode())
            file.flush()
            os.fsync(file.fileno())
    except OSError:
        os.truncate(path, length)
        raise


def replace(path: Path, text: str) -> None:
    """A reader sees the old file or the new one, never a part."""
    path = path.resolve()
    handle, draft = tempfile.mkstemp(dir=path.parent, prefix=".", suffix=".part")
    try:
        with os.fdopen(handle, "wb") as file:
            file.write(text.encode())
            file.flush()
            os.fsync(file.fileno())
        Path(draft).replace(path)
    finally:
        Path(draft).unlink(missing_ok=True)
