"""JSON-LD, as one document or one a line, without ever fetching a context."""

import json
from collections.abc import Iterator
from typing import Any, TextIO

import pyoxigraph
from pyoxigraph import Quad, RdfFormat

from metacat.catalog.items import Problem
from metacat.catalog.readers.thesauri.schemes import BASE
from metacat.catalog.readers.thesauri.vocabulary import LINKS, NAMESPACES, ROLES
from metacat.errors import InputError

LARGEST_DOCUMENT = 64_000_000
DEEPEST_NESTING = 60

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
    for line, document in _documents(name, text):
        try:
            local = json.dumps(_with_context(_localised(json.loads(document))))
            parser = pyoxigraph.parse(
                local, RdfFormat.JSON_LD, base_iri=BASE, rename_blank_nodes=True, lenient=True
            )
            yield list(parser)
        except json.JSONDecodeError as error:
            place = f"line {line + error.lineno - 1}"
            yield Problem(place, f"faulty JSON: {error.msg}", skipped=True)
        except (SyntaxError, ValueError) as error:
            yield Problem(f"line {line}", f"faulty JSON-LD: {error.args[0]}", skipped=True)
        except RecursionError:
            cause = f"JSON nested more than {DEEPEST_NESTING} deep"
            yield Problem(f"line {line}", cause, skipped=True)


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


def _with_context(document: Any) -> Any:
    if isinstance(document, dict) and "@context" in document:
        return document
    return {"@context": _USUAL_CONTEXT, "@graph": document}


def _localised(node: Any, depth: int = 0) -> Any:
    if depth > DEEPEST_NESTING:
        raise RecursionError
    if isinstance(node, list):
        return [_localised(item, depth + 1) for item in node]
    if not isinstance(node, dict):
        return node
    if "@value" in node:
        return [node]  # in a list, it cannot be mistaken for a map of languages
    local = {key: _localised(value, depth + 1) for key, value in node.items() if key != "@import"}
    if "@context" in local:
        contexts = local["@context"] if isinstance(local["@context"], list) else [local["@context"]]
        local["@context"] = [_USUAL_CONTEXT if isinstance(c, str) else c for c in contexts]
    return local
