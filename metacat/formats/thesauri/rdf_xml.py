"""RDF/XML. The parser trusts entities and misses a cut-off file, so its input is watched."""

import re
from collections.abc import Iterator
from typing import IO, TextIO, cast

import pyoxigraph
from pyoxigraph import Quad, RdfFormat

from metacat.errors import InputError
from metacat.formats.items import Problem
from metacat.formats.thesauri.detection import xml_root
from metacat.formats.thesauri.schemes import BASE

LONGEST_ENTITY = 200
LONGEST_TEXT = 2**20
DEEPEST_NESTING = 10_000
MOST_FAULTS_IN_A_ROW = 1_000

_CHUNK = 64 * 1024
_DECLARATION = re.compile(r"\A\s*<\?xml[^>]*\?>")
# Ontology editors abbreviate namespaces this way. Such an entity cannot grow or fetch anything.
_ABBREVIATION = re.compile(rf"""<!ENTITY\s+[\w.-]+\s+(["'])[^&<"']{{0,{LONGEST_ENTITY}}}\1""")
_TAG = re.compile(r"</?[A-Za-z_]")


def parse(name: str, text: TextIO) -> Iterator[list[Quad] | Problem]:
    data = _WatchedInput(name, text)
    parser = pyoxigraph.parse(cast(IO[bytes], data), RdfFormat.RDF_XML, base_iri=BASE, lenient=True)
    faults = 0
    while faults < MOST_FAULTS_IN_A_ROW:
        try:
            for quad in parser:
                faults = 0
                yield [quad]
        except SyntaxError as error:
            faults += 1
            if faults == 1:
                yield Problem(data.position, f"faulty RDF/XML: {error.msg[:120]}", skipped=True)
        else:
            if not data.is_whole:
                yield Problem(data.position, "the file is cut short", skipped=True)
            return
    raise InputError(f"{name}, {data.position}: the XML is too damaged to read on.")


class _WatchedInput:
    """Gives the parser UTF-8 a line at a time, so that its faults can be placed."""

    def __init__(self, name: str, text: TextIO) -> None:
        self._name = name
        self._text = text
        self._ahead = _DECLARATION.sub("", text.read(_CHUNK))
        self._end_tag = f"</{xml_root(self._ahead)[0]}"
        self._data = b""
        self._offset = 0
        self._lines_before = 0
        self._depth = 0
        self._since_tag = 0
        self.is_whole = False

    @property
    def position(self) -> str:
        passed = self._data.count(b"\n", 0, max(self._offset - 1, 0))
        return f"line {self._lines_before + passed + 1}"

    def read(self, size: int) -> bytes:
        if self._offset == len(self._data) and self._ahead:
            self._lines_before += self._data.count(b"\n")
            self._data, self._offset = self._next_chunk().encode(errors="replace"), 0
        start = self._offset
        line_end = self._data.find(b"\n", start, start + size) + 1
        self._offset = line_end or min(start + size, len(self._data))
        return self._data[start : self._offset]

    def _next_chunk(self) -> str:
        chunk, self._ahead = self._ahead, self._text.read(_CHUNK)
        window = chunk + self._ahead
        self.is_whole = self.is_whole or self._end_tag in window
        for entity in re.finditer("<!ENTITY", window):
            if entity.start() < len(chunk) and not _ABBREVIATION.match(window, entity.start()):
                cause = f"an XML entity is external, nested or over {LONGEST_ENTITY} characters"
                raise self._refusal(cause, chunk.count("\n", 0, entity.start()))
        tags = len(_TAG.findall(chunk))
        self._depth += tags - 2 * chunk.count("</") - chunk.count("/>")
        if self._depth > DEEPEST_NESTING:
            raise self._refusal(f"elements are nested more than {DEEPEST_NESTING:,} deep")
        self._since_tag = 0 if tags else self._since_tag + len(chunk)
        if self._since_tag > LONGEST_TEXT:
            raise self._refusal(f"a value is longer than {LONGEST_TEXT >> 20} MB")
        return chunk

    def _refusal(self, cause: str, lines_on: int = 0) -> InputError:
        return InputError(f"{self._name}, line {self._lines_before + lines_on + 1}: {cause}.")
