"""Writes an export to a file, whole or not at all."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from metacat.errors import QueryError
from metacat.formats.export.marc import LeftOutError


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """An earlier file of this name stays as it is until the new one is complete."""
    try:
        if path.exists() and not path.is_file():  # a pipe or a device
            with path.open("wb") as out:
                yield out
        else:
            yield from _through_a_draft(Path(os.path.realpath(path)))
    except OSError as error:
        raise QueryError(f"{path} cannot be written: {error.strerror}.") from error


def _through_a_draft(path: Path) -> Iterator[BinaryIO]:
    draft = path.with_name(f".metacat-{os.getpid()}.part")
    out = draft.open("wb")
    try:
        with out:
            if path.exists():
                shutil.copymode(path, draft)
            yield out
        draft.replace(path)
    except LeftOutError:  # all the other records are there
        draft.replace(path)
        raise
    finally:
        draft.unlink(missing_ok=True)
