"""JSON-LD, as one document or one a line, without ever fetching a context."""

import json
from collections.abc import Iterator
from typing import Any, TextIO

import pyoxigraph
from pyoxigraph import Quad, RdfFormat

from metacat.errors import InputError
from metacat.formats.items import Problem
from metacat.formats.thesauri.rdf_terms import LINKS, NAMESPACES, ROLES
from metacat.formats.thesauri.schemes import BASE

LARGEST_DOCUMENT = 64_000_000
DEEPEST_NESTING = 60

_SLICE = 500
_SKOS = NAMESPACES["skos"]
# Stands in for every remote context: the usual prefixes, and SKOS under its own names.
_USUAL_CONTEXT: dict[str, Any] = {
    **NAMESPACES,
    "dct": NAMESPACES["dcterms"],
    "id": "@id",
    "uri": "@id",
    "type": "@type",
    **{name: _SKOS + name for name in ("Concept", "ConceptScheme", "Collection")},
    **{
        address.removeprefix(_SKOS): {"@id": address, "@type": "@id"}
        if role in LINKS or role == "scheme"
        else {"@id": address, "@container": "@language"}
        for address, role in ROLES.items()
        if address.startswith(_SKOS)
    },
}


def parse(name: str, text: TextIO) -> Iterator[list[Quad] | Problem]:
    for line, source in _documents(name, text):
        try:
            document = _localised(json.loads(source), blank=f"_:line{line}-")
        except ValueError as error:
            place = f"line {line + getattr(error, 'lineno', 1) - 1}"
            yield Problem(place, f"faulty JSON: {getattr(error, 'msg', error)}", skipped=True)
        except RecursionError:
            cause = f"JSON nested more than {DEEPEST_NESTING} deep"
            yield Problem(f"line {line}", cause, skipped=True)
        else:
            yield from _graph(f"line {line}", document)


def _graph(place: str, document: Any) -> Iterator[list[Quad] | Problem]:
    """In slices, and a faulty slice node by node, so that one bad node costs no other."""
    context, nodes = _USUAL_CONTEXT, document
    if isinstance(document, dict):
        context, nodes = document.get("@context", context), document.get("@graph", document)
    nodes = nodes if isinstance(nodes, list) else [nodes]
    for start in range(0, len(nodes), _SLICE):
        some = nodes[start : start + _SLICE]
        try:
            yield _quads(context, some)
        except SyntaxError:
            for number, node in enumerate(some, start + 1):
                try:
                    yield _quads(context, [node])
                except SyntaxError as error:
                    cause = f"faulty JSON-LD: {error.msg[:120]}"
                    yield Problem(f"{place}, node {number}", cause, skipped=True)


def _quads(context: Any, nodes: list[Any]) -> list[Quad]:
    document = json.dumps({"@context": context, "@graph": nodes})
    return list(pyoxigraph.parse(document, RdfFormat.JSON_LD, base_iri=BASE, lenient=True))


def _documents(name: str, text: TextIO) -> Iterator[tuple[int, str]]:
    """Each document with the number of its first line."""
    one_a_line = False
    for number, line in enumerate(iter(lambda: text.readline(LARGEST_DOCUMENT + 1), ""), 1):
        if not line.strip():
            continue
        one_a_line = one_a_line or not _goes_on(line.strip())
        document = line if one_a_line else line + text.read(LARGEST_DOCUMENT + 1 - len(line))
        if len(document) > LARGEST_DOCUMENT:
            raise InputError(
                f"{name}, line {number}: a JSON-LD document of more than {LARGEST_DOCUMENT:,} "
                "characters. Use the N-Triples or Turtle edition, or one document a line."
            )
        yield number, document


def _goes_on(first_line: str) -> bool:
    """Whether this is how a document that is laid out over many lines begins."""
    if first_line.endswith("}"):
        return first_line.count("{") > first_line.count("}")
    return first_line.endswith(("{", "[", ",", ":")) or first_line.startswith("[")


def _localised(node: Any, blank: str, depth: int = 0) -> Any:
    """With no remote context left, and blank nodes renamed so that no other document has them."""
    if depth > DEEPEST_NESTING:
        raise RecursionError
    if isinstance(node, str) and node.startswith("_:"):
        return blank + node[2:]
    if isinstance(node, list):
        return [_localised(item, blank, depth + 1) for item in node]
    if not isinstance(node, dict):
        return node
    local = {key: _localised(node[key], blank, depth + 1) for key in node if key != "@import"}
    if "@context" in local:
        contexts = local["@context"] if isinstance(local["@context"], list) else [local["@context"]]
        local["@context"] = [_USUAL_CONTEXT if isinstance(c, str) else c for c in contexts]
    # In a list, a value cannot be mistaken for a map of languages.
    return [local] if "@value" in local else local
