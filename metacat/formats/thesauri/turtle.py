"""Turtle and N-Triples, parsed in blocks so that a faulty statement harms no other.

Left to itself, the parser would take everything after an unclosed quote for part of a string.
"""

import re
from collections.abc import Iterator
from typing import TextIO

import pyoxigraph
from pyoxigraph import Quad, RdfFormat

from metacat.errors import InputError
from metacat.formats.items import Problem
from metacat.formats.thesauri.detection import Format
from metacat.formats.thesauri.schemes import BASE

LONGEST_STATEMENT = 8 * 2**20

_BLOCK = 256 * 1024
_LINE = r"[^\n]*+\n"
_STATEMENT = r'''(?xs: (?:
    [^"'<\#.\\]++
  | """ (?: [^"\\]++ | \\. | "(?!"") )*+ """  |  '{3} (?: [^'\\]++ | \\. | '(?!'{2}) )*+ '{3}
  | "(?!"") (?: [^"\\\n]++ | \\. )*+ "        |  '(?!'{2}) (?: [^'\\\n]++ | \\. )*+ '
  | <[^<>\n]*+>  |  \#[^\n]*+  |  \\.  |  \.(?!\s)
  | "(?!"")  |  '(?!'{2})  |  <  # left open by mistake
)*+ \.\s )'''
_OPEN_ADDRESS = re.compile(r'<[^<>"\s]*\n')
_PLACE = re.compile(r"^Parser error[^:]*: ")


def parse(format: Format, name: str, text: TextIO) -> Iterator[list[Quad] | Problem]:
    unit = _LINE if format is Format.N_TRIPLES else _STATEMENT
    parser = _Parser(format)
    for line, block in _blocks(name, text, re.compile(f"(?:{unit})*+")):
        try:
            yield parser.quads(block, lenient=False)
        except SyntaxError:
            yield from _one_by_one(parser, line, re.findall(f"{unit}|(?s:.+)", block))


def _blocks(
    name: str, text: TextIO, whole_statements: re.Pattern[str]
) -> Iterator[tuple[int, str]]:
    """Runs of whole statements, each with the number of its first line."""
    line, rest = 1, ""
    while more := text.read(_BLOCK):
        rest += more + text.readline(LONGEST_STATEMENT)
        whole = whole_statements.match(rest)
        end = whole.end() if whole else 0
        yield line, rest[:end]
        line, rest = line + rest.count("\n", 0, end), rest[end:]
        if len(rest) > LONGEST_STATEMENT:
            raise InputError(
                f"{name}, line {line}: a statement is longer than {LONGEST_STATEMENT >> 20} MB."
            )
    yield line, rest


def _one_by_one(
    parser: "_Parser", line: int, statements: list[str]
) -> Iterator[list[Quad] | Problem]:
    for statement in statements:
        try:
            # A space in an address, or an odd language tag, is no reason to lose a concept.
            yield parser.quads(statement, lenient=not _OPEN_ADDRESS.search(statement))
        except SyntaxError as error:
            within = min((error.lineno or 1) - 1, statement.rstrip().count("\n"))
            cause = f"faulty {parser.format}: {_PLACE.sub('', error.msg)[:120]}"
            yield Problem(f"line {line + within}", cause, skipped=True)
        line += statement.count("\n")


class _Parser:
    """Carries prefixes and the base address from one piece of a file to the next."""

    def __init__(self, format: Format) -> None:
        self.format = format
        self._syntax = RdfFormat.N_QUADS if format is Format.N_TRIPLES else RdfFormat.TURTLE
        self._prefixes = ""
        self._base = BASE

    def quads(self, piece: str, lenient: bool) -> list[Quad]:
        data = (self._prefixes + piece).encode(errors="replace")
        parser = pyoxigraph.parse(data, self._syntax, base_iri=self._base, lenient=lenient)
        quads = list(parser)
        self._prefixes = "".join(f"@prefix {p}: <{uri}> . " for p, uri in parser.prefixes.items())
        self._base = parser.base_iri or BASE
        return quads
