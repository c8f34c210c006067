"""Opens a file, folder, archive or address, and hands each stream to the reader of its format."""

import gzip
import io
import os
import re
import shutil
import sys
import tempfile
import time
import zipfile
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import IO, TYPE_CHECKING, NamedTuple, cast

from isal import igzip, isal_zlib

from metacat.errors import InputError
from metacat.formats import harvests, limits
from metacat.formats.detection import identify
from metacat.formats.items import Item, Opened, Problem, ReadOptions
from metacat.formats.limits import LimitError
from metacat.text.encoding import peek, read_into

if TYPE_CHECKING:
    from _typeshed import WriteableBuffer


_A_DAY = 86_400  # Windows cannot make a date of an earlier time
_GZIP = b"\x1f\x8b"
_ZIP = (b"PK\x03\x04", b"PK\x05\x06")
_ISAL_FAULT = cast(type[Exception], isal_zlib.error)
_ARCHIVE_FAULTS = (EOFError, gzip.BadGzipFile, zipfile.BadZipFile, zlib.error, _ISAL_FAULT)
_ZIP_FAULTS = (OSError, RuntimeError, ValueError, zipfile.BadZipFile)
_OFFICE_FILES = {
    "word/document.xml": "a Word document",
    "ppt/presentation.xml": "a PowerPoint presentation",
    "META-INF/container.xml": "an EPUB book",
    "META-INF/manifest.xml": "an OpenDocument file: save a spreadsheet as CSV or xlsx",
}

_SYSTEM_FILE = re.compile(r"\.[^.].*|~\$.*|__MACOSX|Thumbs\.db|desktop\.ini", re.IGNORECASE)
# Short lines of prose can pass for a list of labels.
_DOCUMENTATION = re.compile(
    r"(?:read.?me|licen[cs]e|copying|copyright|changelog)(?:\.\w+)?|.*\.md", re.IGNORECASE
)


class _Member(NamedTuple):
    name: str
    path: tuple[str, ...]
    items: Iterator[Item]
    """Reads nothing until it is iterated."""


def read(location: str, options: ReadOptions) -> Iterator[Item]:
    """Every item at a location, with an `Opened` ahead of each file's."""
    if location == "-":
        return read_stream("standard input", sys.stdin.buffer, options)
    # Unlike pathlib, os.path answers for an address too long to be a file name.
    if os.path.isdir(location):  # noqa: PTH112
        return _read_members(location, _members(Path(location), options))
    if not os.path.exists(location) and harvests.is_address(location):  # noqa: PTH110
        return _read_address(location, options)
    return _read_file(location, options)


def _read_address(location: str, options: ReadOptions) -> Iterator[Item]:
    from metacat.formats.harvests import http, oai, pages, sru

    protocol, address = harvests.protocol_and_address(location)
    if protocol == "oai":
        yield from pages.items(address, "OAI-PMH", oai.pages(address), options)
    elif protocol == "sru":
        yield from pages.items(address, "SRU", sru.pages(address), options)
    else:
        with http.download(address) as (stream, size):
            yield from read_stream(address, stream, options, size)


def _members(folder: Path, options: ReadOptions) -> Iterator[_Member]:
    """In the order of their names, so that dated update files apply in turn."""
    for path in sorted(folder.rglob("*")):
        if path.is_file():
            yield _Member(str(path), path.relative_to(folder).parts, _read_file(str(path), options))


def _read_file(name: str, options: ReadOptions) -> Iterator[Item]:
    try:
        with Path(name).open("rb") as stream:
            status = os.fstat(stream.fileno())
            written = date.fromtimestamp(min(max(status.st_mtime, _A_DAY), time.time()))
            for item in read_stream(name, stream, options, status.st_size or None):
                yield item._replace(written=written) if isinstance(item, Opened) else item
    except FileNotFoundError:
        raise InputError(f"{name}: there is no such file or folder") from None
    except OSError as error:
        raise InputError(f"{name}: cannot be read ({error.strerror or error})") from None


def read_stream(
    name: str, stream: IO[bytes], options: ReadOptions, size: int | None = None
) -> Iterator[Item]:
    """Every item of an open binary stream, whose `size` is given when it is known."""
    return _Unpacking(name, options, size).items(stream)


@dataclass
class _Unpacking:
    """One file and all that is packed in it, which shares one allowance for expansion."""

    name: str
    options: ReadOptions
    size: int | None
    packed: int = 0
    unpacked: int = 0

    def items(self, stream: IO[bytes]) -> Iterator[Item]:
        return self._read(self.name, _metered(stream, self._on_packed), depth=0)

    def _on_packed(self, count: int) -> None:
        self.packed += count
        if self.options.progress:
            self.options.progress(self.name, min(self.packed, self.size or self.packed), self.size)

    def _on_unpacked(self, count: int) -> None:
        self.unpacked += count
        limits.check_expansion(self.name, self.size or self.packed, self.unpacked)

    def _read(self, name: str, stream: IO[bytes], depth: int) -> Iterator[Item]:
        try:
            head, whole = peek(stream)
            if head.startswith((_GZIP, *_ZIP)) and depth == limits.ARCHIVE_DEPTH:
                raise limits.LimitError(f"{name}: archives are nested more than {depth} deep")
            if head.startswith(_GZIP):
                with igzip.open(whole) as inner:  # type: ignore[no-untyped-call]
                    yield from self._read_packed(name, cast(IO[bytes], inner), depth)
            elif head.startswith(_ZIP):
                yield from self._read_zip(name, stream if depth == 0 else None, whole, depth)
            else:
                found = identify(name, head, self.options)
                yield Opened(name, found.name)
                yield from found.read(name, whole, self.options)
        except _ARCHIVE_FAULTS as error:
            raise _damaged(name, error) from None

    def _read_packed(self, name: str, stream: IO[bytes], depth: int) -> Iterator[Item]:
        return self._read(name, _metered(stream, self._on_unpacked), depth + 1)

    def _read_zip(
        self, name: str, original: IO[bytes] | None, whole: IO[bytes], depth: int
    ) -> Iterator[Item]:
        with ExitStack() as stack:
            if original and original.seekable():
                file = original
            else:  # a zip's table of contents is at its end
                file = stack.enter_context(tempfile.TemporaryFile())
                shutil.copyfileobj(whole, file)
            archive = stack.enter_context(_open_zip(name, file))
            names = archive.namelist()
            if "xl/workbook.xml" in names:
                from metacat.formats.tables import workbooks

                self._on_unpacked(sum(entry.file_size for entry in archive.infolist()))
                yield Opened(name, "xlsx")
                yield from workbooks.read(name, file, self.options)
            elif marker := next((marker for marker in _OFFICE_FILES if marker in names), None):
                raise InputError(f"{name}: seems to be {_OFFICE_FILES[marker]}")
            else:
                yield from _read_members(name, self._members(name, archive, depth))

    def _members(self, name: str, archive: zipfile.ZipFile, depth: int) -> Iterator[_Member]:
        for entry in sorted(archive.infolist(), key=lambda entry: entry.filename):
            if not entry.filename.endswith("/"):
                inner_name = f"{name}/{entry.filename}"
                items = self._read_entry(inner_name, archive, entry, depth)
                yield _Member(inner_name, tuple(entry.filename.split("/")), items)

    def _read_entry(
        self, name: str, archive: zipfile.ZipFile, entry: zipfile.ZipInfo, depth: int
    ) -> Iterator[Item]:
        try:
            stream = archive.open(entry)
        except _ZIP_FAULTS as error:
            cause = "it needs a password" if entry.flag_bits & 1 else str(error)
            raise InputError(f"{name}: cannot be unpacked ({cause})") from None
        with stream:
            yield from self._read_packed(name, stream, depth)


def _open_zip(name: str, file: IO[bytes]) -> zipfile.ZipFile:
    try:
        archive = zipfile.ZipFile(file)
    except _ZIP_FAULTS as error:
        raise _damaged(name, error) from None
    # zipfile unpacks its other methods in unbounded memory.
    methods = {entry.compress_type for entry in archive.infolist()}
    if methods - {zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED}:
        raise InputError(f"{name}: the archive uses an unusual compression: unpack it first")
    return archive


def _damaged(name: str, error: Exception) -> InputError:
    return InputError(f"{name}: the archive is damaged or cut short ({error})")


def _read_members(name: str, members: Iterable[_Member]) -> Iterator[Item]:
    faults = []
    any_read = False
    for member in members:
        if any(map(_SYSTEM_FILE.fullmatch, member.path)):
            continue
        opened = False
        try:
            if _DOCUMENTATION.fullmatch(member.path[-1]):
                raise InputError(f"{member.name}: seems to be documentation")
            for item in member.items:
                any_read = any_read or opened
                opened = True
                yield item
            any_read = True
        except LimitError:
            raise
        except InputError as error:
            faults.append(str(error))
            if not opened:
                yield Opened(member.name, "unreadable")
            cause = str(error).removeprefix(member.name).lstrip(":, ")
            yield Problem("rest of the file" if opened else "whole file", cause, skipped=True)
    if not any_read:
        example = f" ({faults[0]})" if faults else ""
        raise InputError(f"{name}: holds no file of records or thesaurus terms{example}")


def _metered(stream: IO[bytes], on_read: Callable[[int], None]) -> IO[bytes]:
    return io.BufferedReader(_Meter(stream, on_read))


class _Meter(io.RawIOBase):
    def __init__(self, stream: IO[bytes], on_read: Callable[[int], None]) -> None:
        self._stream = stream
        self._on_read = on_read

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return self._stream.seekable()

    def seek(self, offset: int, whence: int = io.SEEK_SET) -> int:
        return self._stream.seek(offset, whence)

    def readinto(self, buffer: "WriteableBuffer") -> int:
        count = read_into(self._stream, buffer)
        self._on_read(count)
        return count
