"""CSL-JSON, as Zotero and Pandoc write it: an array of items, or one item a line."""

import json
import re
from collections.abc import Iterator
from itertools import count
from typing import IO, Any

from metacat.formats import limits
from metacat.formats.items import Item, Problem, ReadOptions
from metacat.formats.splitting import Scanner
from metacat.formats.text_fields import editor_role, read_body, read_name, sort_terms, to_record
from metacat.model import Name, Record, Source
from metacat.text.encoding import text_stream

SIGNATURE = re.compile(
    r'\A\s*(?:\[\s*)?\{(?!(?s:.*?)"@(?:context|graph|id)")(?=(?s:.*?)"title"\s*:\s*")'
    r'(?s:.*?)"type"\s*:\s*"[a-z_-]+"'
)

_OBJECT = re.compile(r"\{")
_ITEM = re.compile(r'\{\s*"(?:id|type|title)"\s*:')
_MARKUP = re.compile(r"</?(?:i|b|sup|sub|sc|span)(?: [^<>]*)?>")
_VARIABLES = {
    "id": "id", "title": "title", "material": "type", "other_titles": "original-title",
    "series": "collection-title", "series_number": "collection-number", "edition": "edition",
    "container": "container-title", "volume": "volume", "issue": "issue", "pages": "page",
    "publisher": "publisher", "place": "publisher-place", "language": "language",
    "degree": "genre", "call_numbers": "call-number", "isbns": "ISBN", "issns": "ISSN",
    "summary": "abstract", "links": "URL", "doi": "DOI",
}  # fmt: skip


def read(name: str, stream: IO[bytes], options: ReadOptions) -> Iterator[Item]:
    scanner, numbers = Scanner(name, text_stream(stream, options.encoding)), count(1)
    while scanner.skip_to(_OBJECT):
        line = scanner.position
        try:
            value = scanner.take_json(_ITEM, _ITEM)
        except RecursionError:
            raise limits.too_deep(name, line) from None
        wrapped = value.get("items") if isinstance(value, dict) else None
        for item in wrapped if isinstance(wrapped, list) else [value]:
            position = f"item {next(numbers)} ({line})"
            if not isinstance(item, dict):
                yield Problem(position, "an item is not well-formed JSON", skipped=True)
            elif (record := _record(item, options.scheme)).title:
                yield record
            else:
                yield Problem(position, "an item has no title", skipped=True)


def _record(item: dict[str, Any], scheme: str) -> Record:
    fields = {field: _texts(item.get(variable)) for field, variable in _VARIABLES.items()}
    fields["year"] = _dates(item.get("issued"))
    keywords = "; ".join(_texts(item.get("keyword")))
    fields |= sort_terms(keywords.split(";" if ";" in keywords else ","))
    roles = {"author": "", "editor": editor_role(fields["container"]), "translator": "translator"}
    names = (
        _name(parts, role)
        for variable, role in roles.items()
        if isinstance(item.get(variable), list)
        for parts in item[variable]
        if isinstance(parts, dict)
    )
    source = Source("csl-json", json.dumps(item, ensure_ascii=False).encode(errors="replace"))
    return to_record(fields, source, scheme, [name for name in names if name.text])


def _texts(value: object) -> list[str]:
    """Crossref gives lists where the specification has one text."""
    values = value if isinstance(value, list) else [value]
    return [_MARKUP.sub("", text) for text in values if isinstance(text, str) and text]


def _dates(issued: object) -> list[str]:
    if not isinstance(issued, dict):
        return _texts(issued)
    parts = issued.get("date-parts")
    earliest = parts[0] if isinstance(parts, list) and parts else None
    return [*_texts(earliest)[:1], *_texts(issued.get("raw")), *_texts(issued.get("literal"))]


def _name(parts: dict[str, Any], role: str) -> Name:
    def words(*keys: str) -> str:
        return " ".join(text for key in keys for text in _texts(parts.get(key)))

    family, given = words("non-dropping-particle", "family"), words("given", "dropping-particle")
    if not (family and given):
        return read_body(words("literal") or family or given, role)
    name = read_name(", ".join(filter(None, (family, given, words("suffix")))), role)
    return name._replace(kind="person")
