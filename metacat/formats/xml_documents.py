"""MARCXML records wherever they stand: in a collection, or in an SRU, OAI-PMH or Alma reply.

Each record is cut out and parsed alone. A bad one cannot end the file, and no document type
ever reaches the parser, so no entity is expanded or fetched.
"""

import codecs
import html
import io
import re
from collections.abc import Iterator
from dataclasses import replace
from typing import IO

from metacat.errors import InputError
from metacat.formats import limits
from metacat.formats.items import Deletion, Item, Problem, ReadOptions
from metacat.formats.marc.fields import DamagedRecordError
from metacat.formats.marc.marcxml import TooDeepError, parse
from metacat.formats.marc.records import items_of
from metacat.formats.splitting import Scanner
from metacat.model import Record
from metacat.text.encoding import detect_encoding, peek, text_stream

_PREFIX = r"(?:[\w.-]{1,40}:)?"
_RECORD = (
    rf"{_PREFIX}record(?:\s[^<>]*)?>\s*(?:<!--[^<>]*-->\s*)*"
    rf"<{_PREFIX}(?:leader|controlfield|datafield)\b"
)
SIGNATURE = re.compile(
    rf"\A\s*(?=<)(?s:.*?)<(?:{_RECORD}|{_PREFIX}(?:OAI-PMH|searchRetrieveResponse)\b"
    rf"|{_PREFIX}collection\s[^<>]*MARC21/slim)"
)
_NEXT = re.compile(
    rf"<(?:(?P<comment>!--)|(?P<entity>!ENTITY)|(?P<record>{_RECORD})"
    rf"|(?P<header>{_PREFIX}header[\s>])|(?P<escaped>{_PREFIX}recordData[^<>]*>\s*&lt;)"
    rf"|(?P<payload>{_PREFIX}(?:metadata|recordData)(?:\s[^<>]*)?>(?=\s*<[^/])))"
)
_RECORD_END = re.compile(rf"<(?:(?P<closed>/{_PREFIX}record\s*>)|{_RECORD})")
_HEADER_END = re.compile(rf"</{_PREFIX}header\s*>|<{_PREFIX}(?:metadata|record)\b")
_ROOT = re.compile(r"<([\w.:-]+)")
_BETWEEN_RECORDS = re.compile(rf"<(?:/?{_PREFIX}record\b[^<>]*>\s*|[^<>]*)\Z")
_COMMENT_END = re.compile("-->")
_NEXT_TAG = re.compile("<")
_IDENTIFIER = re.compile(rf"<{_PREFIX}identifier[^<>]*>([^<]*)")
_DELETED = re.compile(r"[^>]*\bstatus\s*=\s*[\"']deleted")
_DECLARED = re.compile(rb"(?:\xef\xbb\xbf)?\s*<\?xml[^>]*encoding\s*=\s*[\"']([\w.-]+)")


def read(name: str, stream: IO[bytes], options: ReadOptions) -> Iterator[Item]:
    head, whole = peek(stream)
    encoding, is_misdeclared = (options.encoding, False) if options.encoding else _encoding(head)
    if is_misdeclared:
        yield Problem("line 1", "the XML declares an encoding that it is not in")
    yield from _Document(Scanner(name, text_stream(whole, encoding))).items()


class _Document:
    def __init__(self, scanner: Scanner) -> None:
        scanner.extend()
        root = _ROOT.search(scanner.text)
        self._is_wrapped = bool(root and not root[1].endswith("record"))
        self._scanner = scanner
        self._count = 0
        self._oai_identifier = ""

    def items(self) -> Iterator[Item]:
        scanner = self._scanner
        has_payload = False
        while match := scanner.skip_to(_NEXT):
            if match["record"]:
                yield from self._record(scanner)
            elif match["header"]:
                yield from self._header(scanner.take_until(_HEADER_END)[0])
            elif match["escaped"]:
                has_payload = True
                yield from self._escaped(scanner.take_until(_NEXT_TAG)[0])
            elif match["entity"]:
                raise InputError(
                    f"{scanner.name}, {scanner.position}: XML entity declarations are not allowed"
                )
            else:
                has_payload = has_payload or bool(match["payload"])
                scanner.take_until(_COMMENT_END if match["comment"] else _NEXT_TAG)
        if self._count and _BETWEEN_RECORDS.search(scanner.text[-200:]) and self._is_wrapped:
            yield Problem(scanner.position, "the XML is never closed: the file may be cut short")
        if has_payload and not self._count:
            raise InputError(
                f"{scanner.name}: the records in this reply are not MARC; ask for marc21 or marcxml"
            )

    def _header(self, header: str) -> Iterator[Item]:
        identifier = _IDENTIFIER.search(header)
        self._oai_identifier = html.unescape(identifier[1]).strip() if identifier else ""
        if self._oai_identifier and _DELETED.match(header):
            yield Deletion(self._oai_identifier)

    def _escaped(self, element: str) -> Iterator[Item]:
        """SRU can pack a record as a string."""
        inner = Scanner(self._scanner.name, io.StringIO(html.unescape(element.partition(">")[2])))
        if (match := inner.skip_to(_NEXT)) and match["record"]:
            yield from self._record(inner)

    def _record(self, scanner: Scanner) -> Iterator[Item]:
        self._count += 1
        position = f"record {self._count} ({self._scanner.position})"
        identifier, self._oai_identifier = self._oai_identifier, ""
        element, end = scanner.take_until(_RECORD_END)
        try:
            if not (end and end["closed"]):
                raise DamagedRecordError("the record is cut short")
            items = items_of(parse(element + end[0]), position)
        except DamagedRecordError as error:
            items = [Problem(position, str(error), skipped=True)]
        except TooDeepError:
            raise limits.too_deep(scanner.name, position) from None
        for item in items:
            if identifier and isinstance(item, Record):
                item = replace(item, id=item.id or identifier, aliases=(identifier,))
            yield item


def _encoding(head: bytes) -> tuple[str, bool]:
    """The encoding to read in, and whether the declaration is at odds with the bytes."""
    detected = detect_encoding(head)
    declaration = _DECLARED.match(head)
    if not declaration:
        return detected, False
    try:
        declared = codecs.lookup(declaration[1].decode()).name
        reads_as_ascii = "<?xml".encode(declared) == b"<?xml"
    except (LookupError, ValueError):
        return detected, True
    is_utf8 = detected.startswith("utf-8")
    if declared == "utf-8":
        return detected, not is_utf8
    if not reads_as_ascii or (is_utf8 and not head.isascii()):
        return detected, True
    # Reading as UTF-8 falls back on the Western code page, so it serves whichever is true.
    is_western = declared in ("ascii", "iso8859-1", "cp1252")
    return ("utf-8" if is_utf8 else "cp1252") if is_western else declared, False
