"""MARCXML and Dublin Core records, alone, in a collection, or in an SRU, OAI-PMH or Alma reply.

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
from metacat.formats import dublin_core, limits
from metacat.formats.items import Deletion, Holdings, Item, Problem, ReadOptions
from metacat.formats.marc import marcxml
from metacat.formats.marc.fields import DamagedRecordError, data_field
from metacat.formats.marc.records import items_of
from metacat.formats.splitting import Scanner
from metacat.formats.xml_elements import PREFIX, TooDeepError
from metacat.model import Concept, Record
from metacat.text.encoding import detect_encoding, peek, text_stream

_RECORD = (
    rf"{PREFIX}record(?:\s[^<>]*)?>\s*(?:<!--[^<>]*-->\s*)*"
    rf"<{PREFIX}(?:leader|controlfield|datafield)\b"
)
# An element named for Dublin Core, or any whose first child is from Dublin Core.
_DUBLIN_CORE = (
    rf"(?P<name>{PREFIX}(?:dc|qualifieddc|dublin_core|dim)(?=[\s>])"
    r"|[\w.:-]{1,80}(?=(?:\s[^<>]*)?(?<!/)>\s*<dc(?:terms)?:(?!dc\b)))"
)
DUBLIN_CORE_SIGNATURE = re.compile(
    r"\A\s*(?=<)(?!(?s:.*?)(?:/skos/core#|/mads/rdf/|/2002/07/owl#))"
    rf"(?!(?s:.*?)<{_RECORD})(?s:.*?)<{_DUBLIN_CORE}"
)
SIGNATURE = re.compile(
    rf"\A\s*(?=<)(?s:.*?)<(?:{_RECORD}|{PREFIX}(?:OAI-PMH|searchRetrieveResponse)\b"
    rf"|{PREFIX}collection\s[^<>]*MARC21/slim)"
)
_NEXT = re.compile(
    rf"<(?:(?P<comment>!--)|(?P<entity>!ENTITY)|(?P<record>{_RECORD})"
    rf"|(?P<header>{PREFIX}header[\s>])|(?P<escaped>{PREFIX}recordData[^<>]*>\s*&lt;)"
    rf"|(?P<about>{PREFIX}about[\s>])|(?P<suppressed>suppress_from_publishing>\s*true)"
    rf"|(?P<dublin_core>{_DUBLIN_CORE})"
    rf"|(?P<payload>{PREFIX}(?:metadata|recordData)(?:\s[^<>]*)?>(?=\s*<[^/])))"
)
_RECORD_END = re.compile(rf"<(?:(?P<closed>/{PREFIX}record\s*>)|{_RECORD})")
_HEADER_END = re.compile(rf"</{PREFIX}header\s*>|<{PREFIX}(?:metadata|record)\b")
_ABOUT_END = re.compile(rf"</{PREFIX}about\s*>|<{PREFIX}record\b")
_ROOT = re.compile(r"<([\w.:-]+)")
_BETWEEN_RECORDS = re.compile(rf"<(?:/?{PREFIX}record\b[^<>]*>\s*|[^<>]*)\Z")
_COMMENT_END = re.compile("-->")
_NEXT_TAG = re.compile("<")
_END_OF: dict[str | None, re.Pattern[str]] = {"comment": _COMMENT_END, "about": _ABOUT_END}
_IDENTIFIER = re.compile(rf"<{PREFIX}identifier[^<>]*>([^<]*)")
_DELETED = re.compile(r"[^>]*\bstatus\s*=\s*[\"']deleted")
# Alma says it beside the record. This is how Aleph says it inside one.
_SUPPRESSED = ("STA", data_field("  ", [("a", "SUPPRESSED")]))
_DECLARED = re.compile(rb"(?:\xef\xbb\xbf)?\s*<\?xml[^>]*encoding\s*=\s*[\"']([\w.-]+)")


def read(name: str, stream: IO[bytes], options: ReadOptions) -> Iterator[Item]:
    head, whole = peek(stream)
    encoding, is_misdeclared = (options.encoding, False) if options.encoding else _encoding(head)
    if is_misdeclared:
        yield Problem("line 1", "the XML declares an encoding that it is not in")
    yield from _Document(Scanner(name, text_stream(whole, encoding)), options.scheme).items()


class _Document:
    def __init__(self, scanner: Scanner, scheme: str) -> None:
        scanner.extend()
        root = _ROOT.search(scanner.text)
        self._is_wrapped = bool(root and not root[1].endswith("record"))
        self._scanner = scanner
        self._scheme = scheme
        self._has_marc = bool(re.search(f"<{_RECORD}", scanner.text))
        self._count = 0
        self._is_suppressed = False
        self._oai_identifier = ""

    def items(self) -> Iterator[Item]:
        scanner = self._scanner
        has_payload = False
        while match := scanner.skip_to(_NEXT):
            if self._opens_record(match):
                yield from self._record(scanner, match)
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
                self._is_suppressed = self._is_suppressed or bool(match["suppressed"])
                scanner.take_until(_END_OF.get(match.lastgroup, _NEXT_TAG))
        if self._count and _BETWEEN_RECORDS.search(scanner.text[-200:]) and self._is_wrapped:
            yield Problem(scanner.position, "the XML is never closed: the file may be cut short")
        if has_payload and not self._count:
            raise InputError(
                f"{scanner.name}: the records in this reply are neither MARC nor Dublin Core; "
                "ask for marc21, marcxml or oai_dc"
            )

    def _header(self, header: str) -> Iterator[Item]:
        identifier = _IDENTIFIER.search(header)
        self._oai_identifier = html.unescape(identifier[1]).strip() if identifier else ""
        if self._oai_identifier and _DELETED.match(header):
            yield Deletion(self._oai_identifier)

    def _escaped(self, element: str) -> Iterator[Item]:
        """SRU can pack a record as a string."""
        inner = Scanner(self._scanner.name, io.StringIO(html.unescape(element.partition(">")[2])))
        if (match := inner.skip_to(_NEXT)) and self._opens_record(match):
            yield from self._record(inner, match)

    def _opens_record(self, match: re.Match[str]) -> bool:
        """Among MARC records, Dublin Core only describes the collection."""
        return bool(match["record"] or (match["dublin_core"] and not self._has_marc))

    def _record(self, scanner: Scanner, opening: re.Match[str]) -> Iterator[Item]:
        self._count += 1
        position = f"record {self._count} ({self._scanner.position})"
        identifier, self._oai_identifier = self._oai_identifier, ""
        is_suppressed, self._is_suppressed = self._is_suppressed, False
        try:
            if opening["record"]:
                marc = marcxml.parse(_whole(scanner, _RECORD_END))
                marc.fields.extend([_SUPPRESSED] if is_suppressed else [])
                items = items_of(marc, position)
            else:
                name = re.escape(opening["name"])
                element = _whole(scanner, re.compile(rf"<(?:(?P<closed>/{name}\s*>)|{name}[\s>])"))
                items = [*dublin_core.items_of(element, position, self._scheme, identifier)]
        except DamagedRecordError as error:
            items = [Problem(position, str(error), skipped=True)]
        except TooDeepError:
            raise limits.too_deep(scanner.name, position) from None
        for item in items:
            yield _known_as(item, identifier) if identifier else item


def _whole(scanner: Scanner, end_or_next: re.Pattern[str]) -> str:
    element, end = scanner.take_until(end_or_next)
    if not (end and end["closed"]):
        raise DamagedRecordError("the record is cut short")
    return element + end[0]


def _known_as(item: Item, oai_identifier: str) -> Item:
    match item:
        case Record():
            return replace(item, id=item.id or oai_identifier, aliases=(oai_identifier,))
        case Holdings():
            return item._replace(id=item.id or oai_identifier, aliases=(oai_identifier,))
        case Concept():
            return replace(item, aliases=(oai_identifier,))
    return item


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
