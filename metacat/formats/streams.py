"""Unpack a stream, tell its format, and hand it to that format's reader."""

import gzip
import shutil
import tempfile
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import ExitStack
from dataclasses import dataclass
from typing import IO, cast

from isal import igzip, isal_zlib

from metacat.errors import InputError
from metacat.formats import limits
from metacat.formats.formats import identify
from metacat.formats.items import Item, Opened, ReadOptions
from metacat.formats.members import Member, read_members
from metacat.formats.metering import metered
from metacat.text.encoding import peek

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
        return self._read(self.name, metered(stream, self._on_packed), depth=0)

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
        return self._read(name, metered(stream, self._on_unpacked), depth + 1)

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
                from metacat.formats import workbooks

                self._on_unpacked(sum(entry.file_size for entry in archive.infolist()))
                yield Opened(name, "xlsx")
                yield from workbooks.read(name, file, self.options)
            elif marker := next((marker for marker in _OFFICE_FILES if marker in names), None):
                raise InputError(f"{name}: seems to be {_OFFICE_FILES[marker]}")
            else:
                yield from read_members(name, self._members(name, archive, depth))

    def _members(self, name: str, archive: zipfile.ZipFile, depth: int) -> Iterator[Member]:
        for entry in sorted(archive.infolist(), key=lambda entry: entry.filename):
            if not entry.filename.endswith("/"):
                inner_name = f"{name}/{entry.filename}"
                items = self._read_entry(inner_name, archive, entry, depth)
                yield Member(inner_name, tuple(entry.filename.split("/")), items)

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
