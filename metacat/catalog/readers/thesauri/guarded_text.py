"""Feeds decoded text to the RDF parser, which reads only UTF-8 and trusts XML entities."""

import re
from typing import TextIO

from metacat.errors import InputError

LONGEST_ENTITY = 200

_CHUNK = 1 << 16
_DECLARATION = re.compile(r"\A\s*<\?xml[^>]*\?>")
# Ontology editors abbreviate namespaces this way. Such an entity cannot grow or fetch anything.
_ABBREVIATION = re.compile(
    rf"""<!ENTITY\s{{1,20}}[\w.-]{{1,50}}\s{{1,40}}(["'])[^&%<"']{{0,{LONGEST_ENTITY}}}\1"""
)


class Utf8:
    def __init__(self, text: TextIO) -> None:
        self._text = text
        self._data = b""
        self._offset = 0

    def read(self, size: int) -> bytes:
        if self._offset >= len(self._data):
            self._data, self._offset = self._next().encode(errors="replace"), 0
        data = self._data[self._offset : self._offset + size]
        self._offset += len(data)
        return data

    def _next(self) -> str:
        return self._text.read(_CHUNK)


class GuardedXml(Utf8):
    def __init__(self, name: str, text: TextIO) -> None:
        super().__init__(text)
        self._name = name
        self._lines_before = 0
        self._ahead = _DECLARATION.sub("", text.read(_CHUNK))

    @property
    def line(self) -> int:
        """How far the parser has read."""
        return self._lines_before + self._data.count(b"\n", 0, self._offset) + 1

    def _next(self) -> str:
        self._lines_before += self._data.count(b"\n")
        chunk, self._ahead = self._ahead, super()._next()
        window = chunk + self._ahead
        for entity in re.finditer("<!ENTITY", window):
            if entity.start() < len(chunk) and not _ABBREVIATION.match(window, entity.start()):
                line = self._lines_before + chunk.count("\n", 0, entity.start()) + 1
                raise InputError(
                    f"{self._name}, line {line}: an XML entity that is external, nested or longer "
                    f"than {LONGEST_ENTITY} characters is refused."
                )
        return chunk
