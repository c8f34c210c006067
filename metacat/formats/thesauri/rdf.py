"""SKOS, SKOS-XL and MADS/RDF in any syntax, in bounded memory."""

import sqlite3
from collections.abc import Generator, Iterator
from contextlib import closing
from typing import BinaryIO, TextIO

from pyoxigraph import BlankNode, Literal, NamedNode, Quad

from metacat.errors import InputError
from metacat.formats.items import Item, Problem, ReadOptions
from metacat.formats.thesauri import json_ld, rdf_xml, skos, turtle
from metacat.formats.thesauri.detection import Format
from metacat.formats.thesauri.rdf_terms import CLASSES, ROLES
from metacat.formats.thesauri.statements import BLANK, Statement, Statements
from metacat.formats.thesauri.text import decoded

_BATCH = 5_000


def read(format: Format, name: str, stream: BinaryIO, options: ReadOptions) -> Iterator[Item]:
    parsed = _parsed(format, name, decoded(stream, options))
    try:
        with closing(Statements()) as statements:
            fault = yield from _gather(parsed, statements)
            empty = True
            for subject, description in statements.descriptions():
                if item := skos.concept(subject, description, options):
                    empty = False
                    yield item
    except sqlite3.OperationalError as error:
        raise InputError(f"{name}: cannot sort it in the temporary folder: {error}.") from error
    if empty and fault:
        raise InputError(f"{name}, {fault.position}: {fault.cause}.")
    if empty:
        raise InputError(f"{name} is {format}, but holds no SKOS or MADS concepts or mappings.")


def _parsed(format: Format, name: str, text: TextIO) -> Iterator[list[Quad] | Problem]:
    if format is Format.JSON_LD:
        return json_ld.parse(name, text)
    if format is Format.RDF_XML:
        return rdf_xml.parse(name, text)
    return turtle.parse(format, name, text)


def _gather(
    parsed: Iterator[list[Quad] | Problem], statements: Statements
) -> Generator[Problem, None, Problem | None]:
    """Stores what matters and passes problems on. Returns the first of them."""
    batch: list[Statement] = []
    first = None
    for quads in parsed:
        if isinstance(quads, Problem):
            first = first or quads
            yield quads
            continue
        for quad in quads:
            if (role := ROLES.get(quad.predicate.value)) and (statement := _statement(quad, role)):
                batch.append(statement)
        if len(batch) >= _BATCH:
            statements.add(batch)
            batch.clear()
    statements.add(batch)
    return first


def _statement(quad: Quad, role: str) -> Statement | None:
    value = quad.object
    if isinstance(value, Literal):
        return _address(quad.subject), role, value.value, (value.language or "").lower()
    if role != "type":
        return _address(quad.subject), role, _address(value), None
    kind = CLASSES.get(_address(value))
    return (_address(quad.subject), role, kind, None) if kind else None


def _address(node: object) -> str:
    if isinstance(node, NamedNode):
        return node.value
    return BLANK + (node.value if isinstance(node, BlankNode) else "")
