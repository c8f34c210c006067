"""Recognises vocabulary files by their first bytes, and leaves files of records alone."""

import re
from enum import StrEnum
from statistics import median

from metacat.formats.thesauri import label_list, plain
from metacat.text.encoding import decode_text


class Format(StrEnum):
    N_TRIPLES = "N-Triples"
    TURTLE = "Turtle"
    RDF_XML = "RDF/XML"
    JSON_LD = "JSON-LD"
    PLAIN = "text thesaurus"
    LABEL_TABLE = "label table"
    LABEL_LINES = "label list"
    DEPENDENCIES = "term dependencies"


_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1b-\x1f]")
_XML_COMMENT = re.compile(r"<!--.*?-->", re.DOTALL)
_XML_ROOT = re.compile(r"<([A-Za-z_][\w.:-]*)([\s>][^>]*)")
_RDF_ROOT_NAMESPACES = ("/2004/02/skos/core#", "/mads/rdf/v1#")
_JSON_LD_KEY = re.compile(r'(?<!\\)"@(?:context|graph|id)"\s*:')
_MARC_JSON_KEY = re.compile(r'(?<!\\)"leader"\s*:')
_DIRECTIVE = re.compile(r"@?(?:prefix\s+[\w.-]*:\s*|base\s+)<", re.IGNORECASE)
_TRIPLE = re.compile(r"(?:<[^<>]*>|_:\S+)\s*<\w+:[^<>]*>\s*[<_\"].*\.\s*(?:#.*)?$")
_TURTLE_SUBJECT = re.compile(r"<\w+:[^<>\s\"]*>\s+(?:a\s+<|<\w+:[^<>\s\"]*[/#])")
_DEPENDENCIES = re.compile(r"""^["']?dependencies["']?\s*:""", re.MULTILINE)
_RECORD_LINE = re.compile(r"(?:TY|ER)\s+-|=(?:LDR|\d{3})\s|@\w+\s*[{(]|\d{9} \w{3}|LDR\s|%\w ")
_NOT_A_LABEL = re.compile(r"[\t;|=<>{}\\]|,\S|://|:$|^[^\w\"'(¡¿]|^\w\w +- ")
_COLUMN_NAME = re.compile(
    r"(?:^|, )\"?(?:title|titel|titre|authors?|isbn)\"?(?:,|$)", re.IGNORECASE
)


def sniff(head: bytes) -> str | None:
    """The vocabulary format that starts this way, if any."""
    text = decode_text(head).lstrip()
    lines = [line for line in text.splitlines() if line.strip() and line.lstrip()[0] != "#"]
    if not lines or _CONTROL.search(text):
        return None
    if text[0] in "{[":
        linked = _JSON_LD_KEY.search(text) and not _MARC_JSON_KEY.search(text)
        return Format.JSON_LD if linked else None
    if triples := _triples_format(lines):
        return triples
    if text[0] == "<":
        return Format.RDF_XML if _has_rdf_root(text) else None
    return _text_format(lines)


def _triples_format(lines: list[str]) -> Format | None:
    if any(_DIRECTIVE.match(line.lstrip()) for line in lines[:5]):
        return Format.TURTLE
    continued = any(line.rstrip().endswith((";", ",")) or '" ;' in line for line in lines[:-1])
    if not continued and sum(bool(_TRIPLE.match(line.lstrip())) for line in lines) * 2 >= len(
        lines
    ):
        return Format.N_TRIPLES
    return Format.TURTLE if _TURTLE_SUBJECT.match(" ".join(lines[:2])) else None


def xml_root(text: str) -> tuple[str, str]:
    """The name and the attributes of the outermost element."""
    root = _XML_ROOT.search(_XML_COMMENT.sub("", text))
    return (root[1], root[2]) if root else ("", "")


def _has_rdf_root(text: str) -> bool:
    name, attributes = xml_root(text)
    if name.rpartition(":")[2] == "RDF":
        return True
    return "rdf:about" in attributes and any(part in attributes for part in _RDF_ROOT_NAMESPACES)


def _text_format(lines: list[str]) -> Format | None:
    if any(_DEPENDENCIES.match(line) for line in lines[:10]):
        return Format.DEPENDENCIES
    if any(_RECORD_LINE.match(line.lstrip()) for line in lines):
        return None
    if label_list.find_header(lines):
        return Format.LABEL_TABLE
    if plain.is_thesaurus(lines):
        return Format.PLAIN
    return Format.LABEL_LINES if _are_labels(lines) else None


def _are_labels(lines: list[str]) -> bool:
    """Short phrases, one a line: neither a table nor prose."""
    if len(lines) < 2 or any(_COLUMN_NAME.search(line.strip()) for line in lines[:10]):
        return False
    odd = sum(bool(_NOT_A_LABEL.search(line.strip())) or len(line) > 250 for line in lines)
    numbered = sum(line.lstrip()[0].isdigit() for line in lines)
    lengths = (len(line.partition("--")[0].split()) for line in lines)
    return max(odd * 10, numbered * 2) <= len(lines) and median(lengths) <= 4
