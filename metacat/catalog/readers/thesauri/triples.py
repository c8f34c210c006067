"""Triples from each RDF syntax. A faulty statement is reported, and reading goes on."""

import re
from collections.abc import Iterator
from typing import IO, TextIO, cast

import pyoxigraph
from pyoxigraph import Quad, RdfFormat

from metacat.catalog.items import Problem
from metacat.catalog.readers.thesauri import json_ld
from metacat.catalog.readers.thesauri.formats import Format
from metacat.catalog.readers.thesauri.guarded_text import GuardedXml, Utf8
from metacat.catalog.readers.thesauri.schemes import BASE
from metacat.errors import InputError

MOST_FAULTS_IN_A_ROW = 10_000

_PLACE = re.compile(r"^Parser error[^:]*: ")


def parse(format: Format, name: str, text: TextIO) -> Iterator[Quad | Problem]:
    if format is Format.JSON_LD:
        return json_ld.parse(name, text)
    if format is Format.RDF_XML:
        return _xml(name, GuardedXml(name, text))
    # Each is a superset of the syntax that was recognised.
    syntax = RdfFormat.N_QUADS if format is Format.N_TRIPLES else RdfFormat.TRIG
    return _statements(format, name, _parser(Utf8(text), syntax))


def _parser(data: Utf8, syntax: RdfFormat) -> Iterator[Quad]:
    return pyoxigraph.parse(cast(IO[bytes], data), syntax, base_iri=BASE, lenient=True)


def _statements(format: Format, name: str, parser: Iterator[Quad]) -> Iterator[Quad | Problem]:
    faults, reported = 0, None
    while True:
        try:
            for quad in parser:
                faults = 0
                yield quad
        except SyntaxError as error:
            faults += 1
            if faults > MOST_FAULTS_IN_A_ROW:
                raise InputError(f"{name}, line {error.lineno}: no longer {format}.") from error
            if error.lineno != reported:
                reported = error.lineno
                cause = f"faulty {format}: {_PLACE.sub('', error.msg)[:120]}"
                yield Problem(f"line {error.lineno}", cause, skipped=True)
        except MemoryError as error:
            raise InputError(f"{name}: a single value is larger than 16 MB.") from error
        else:
            return


def _xml(name: str, data: GuardedXml) -> Iterator[Quad | Problem]:
    try:
        yield from _parser(data, RdfFormat.RDF_XML)
    except SyntaxError as error:
        raise InputError(f"{name}, near line {data.line}: faulty RDF/XML: {error.msg}.") from error
