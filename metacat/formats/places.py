"""Where an import can read from: a file, a folder, standard input or an address."""

import os
import sys
from collections.abc import Iterator
from pathlib import Path

from metacat.errors import InputError
from metacat.formats.items import Item, ReadOptions
from metacat.formats.members import Member, read_members
from metacat.formats.streams import read_stream


def read(location: str, options: ReadOptions) -> Iterator[Item]:
    """Every item at a location, with an `Opened` ahead of each file's."""
    if location == "-":
        return read_stream("standard input", sys.stdin.buffer, options)
    # Unlike pathlib, os.path answers for an address too long to be a file name.
    if os.path.isdir(location):  # noqa: PTH112
        return read_members(location, _members(Path(location), options))
    if not os.path.exists(location):  # noqa: PTH110
        from metacat.formats import remote  # it is built on `read_stream`

        if remote.is_remote(location):
            return remote.read(location, options)
    return _read_file(location, options)


def _members(folder: Path, options: ReadOptions) -> Iterator[Member]:
    """In the order of their names, so that dated update files apply in turn."""
    for path in sorted(folder.rglob("*")):
        if path.is_file():
            yield Member(str(path), path.relative_to(folder).parts, _read_file(str(path), options))


def _read_file(name: str, options: ReadOptions) -> Iterator[Item]:
    try:
        with Path(name).open("rb") as stream:
            yield from read_stream(name, stream, options, os.fstat(stream.fileno()).st_size or None)
    except FileNotFoundError:
        raise InputError(f"{name}: there is no such file or folder") from None
    except OSError as error:
        raise InputError(f"{name}: cannot be read ({error.strerror or error})") from None
