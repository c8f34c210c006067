"""The replies of a harvest. Read by pattern, so that a faulty record cannot hide the next page."""

import gzip
import html
import io
import re
import zlib
from collections.abc import Iterable, Iterator
from typing import IO, NamedTuple, cast
from urllib.parse import parse_qsl, quote, urlencode

from metacat.errors import InputError
from metacat.formats import xml_documents
from metacat.formats.harvests import http
from metacat.formats.items import Item, Opened, Problem, ReadOptions
from metacat.formats.xml_elements import PREFIX
from metacat.text.encoding import decode_text

LARGEST_PAGE = 64 * 2**20

_CDATA = re.compile(r"\s*<!\[CDATA\[(.*)\]\]>\s*", re.DOTALL)
_ENTITY = re.compile(r"&#?\w+;")


class Element(NamedTuple):
    attributes: str
    text: str


class Page(NamedTuple):
    address: str
    data: bytes
    text: str

    def count(self, name: str) -> int:
        return len(re.findall(rf"<{PREFIX}{name}[\s/>]", self.text))

    @property
    def has_only_diagnostics(self) -> bool:
        """SRU puts a diagnostic in the place of each record that it cannot send."""
        return self.count("diagnostic") > 0 and not re.search(r"[<;:](?:leader|title)\b", self.text)

    def diagnostics(self) -> Iterator[tuple[str, bool]]:
        """What each says, and whether it stands in the place of a record."""
        is_in_a_record = False
        pattern = rf"(?s)<(/?){PREFIX}recordData\b|<{PREFIX}diagnostic[\s>].*?</{PREFIX}diagnostic>"
        for match in re.finditer(pattern, self.text):
            if match[1] is not None:
                is_in_a_record = not match[1]
            else:
                own = self._replace(text=match[0])
                yield own.value("message") or own.value("uri"), is_in_a_record

    def elements(self, name: str) -> list[Element]:
        """The elements of this name that hold only text."""
        pattern = rf"<{PREFIX}(?:{name})(\s[^<>]*?)?(?:/>|>(\s*<!\[CDATA\[[^<]*|[^<]*))"
        return [Element(tag, _unescaped(text)) for tag, text in re.findall(pattern, self.text)]

    def value(self, name: str) -> str:
        """The text of the last element of this name: the envelope's own follow the records."""
        found = self.elements(name)
        return found[-1].text if found else ""


def split_address(address: str) -> tuple[str, dict[str, str]]:
    base, _, query = address.partition("#")[0].partition("?")
    return base, dict(parse_qsl(query))


def fetch(base: str, parameters: dict[str, str], root: str, protocol: str) -> Page:
    """A whole reply whose outermost element is `root`."""
    address = f"{base}?{urlencode(parameters, quote_via=quote)}"

    def attempt() -> Page:
        data = _body(address, own_error=rf"(?s)<{PREFIX}{root}\b.*<{PREFIX}(?:error|diagnostic)\b")
        page = Page(address, data, decode_text(data))
        if data.strip() and not page.count(root):
            raise InputError(f"{address}: the reply is not {protocol}; check the address")
        if not re.search(rf"</{PREFIX}{root}\s*>", page.text):
            raise http.PassingFaultError(f"{address}: the reply was cut short")
        return page

    return http.patiently(attempt)


def _body(address: str, own_error: str) -> bytes:
    with io.BufferedReader(http.open_once(address, own_error)) as body:
        packed = body.peek(2).startswith(b"\x1f\x8b")
        stream = cast(IO[bytes], gzip.open(body) if packed else body)  # noqa: SIM115
        try:
            data = stream.read(LARGEST_PAGE + 1)
        except (EOFError, gzip.BadGzipFile, zlib.error):
            raise http.PassingFaultError(f"{address}: the reply was cut short") from None
    if len(data) > LARGEST_PAGE:
        raise InputError(f"{address}: one reply is larger than {LARGEST_PAGE >> 20} MB")
    return data


def _unescaped(text: str) -> str:
    if literal := _CDATA.fullmatch(text):
        return literal[1].strip()
    return _ENTITY.sub(lambda entity: html.unescape(entity[0]), text).strip()


def items(
    address: str, protocol: str, pages: Iterable[Page | Problem], options: ReadOptions
) -> Iterator[Item]:
    """The items of all the pages, as if they were one file."""
    yield Opened(address, protocol)
    received = 0
    for number, page in enumerate(pages, 1):
        if isinstance(page, Problem):
            yield page
            continue
        found = xml_documents.read(page.address, io.BytesIO(page.data), options)
        for item in () if page.has_only_diagnostics else found:
            if isinstance(item, Problem):
                yield item._replace(position=f"page {number}, {item.position}")
            else:
                yield item
        for said, replaces_a_record in page.diagnostics():
            cause = f"the server reported: {said}"[:200]
            yield Problem(f"page {number}", cause, replaces_a_record, not replaces_a_record)
        received += len(page.data)
        if options.progress:
            options.progress(address, received, None)
