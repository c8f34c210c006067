"""CSL-JSON, for Pandoc and citation processors."""

import json
import re
from collections.abc import Iterable, Iterator
from typing import Any

from metacat.formats.export import fields
from metacat.formats.export.fields import NameParts, citation_type, clean, credits_of
from metacat.model import Record
from metacat.text.languages import language_tag


def render(records: Iterable[Record]) -> Iterator[str]:
    yield "["
    for number, record in enumerate(records):
        yield (",\n" if number else "\n") + json.dumps(item(record), ensure_ascii=False)
    yield "\n]\n"


def item(record: Record) -> dict[str, Any]:
    terms = [re.sub(" ?;", ",", term) for term in fields.keywords(record)]
    texts = {
        "id": record.id,
        "type": citation_type(record),
        "title": record.title,
        "container-title": record.container,
        "collection-title": record.series[0].title if record.series else "",
        "collection-number": record.series[0].number if record.series else "",
        "volume": record.volume,
        "issue": record.issue,
        "page": record.pages,
        "genre": record.degree,
        "edition": record.edition,
        "publisher": record.publisher,
        "publisher-place": record.place,
        "language": language_tag(record.language),
        "ISBN": fields.isbns(record),
        "ISSN": record.identifier("issn", "host issn"),
        "DOI": record.identifier("doi"),
        "call-number": record.call_number,
        # A reader parts keywords at commas, unless it sees a semicolon.
        "keyword": "; ".join(terms) + (";" if len(terms) == 1 and "," in terms[0] else ""),
        "abstract": record.summary,
        "URL": next(iter(fields.addresses(record)), ""),
    }
    found: dict[str, Any] = {name: clean(text) for name, text in texts.items() if text}
    for role, names in credits_of(record)._asdict().items():
        if names:
            found[role] = list(map(_name, names))
    if record.year:
        found["issued"] = {"date-parts": [[record.year]]}
    return found


def _name(name: NameParts) -> dict[str, str]:
    if not name.given:
        return {"literal": name.family}
    parts = {"family": name.family, "given": name.given, "suffix": name.suffix}
    return {part: text for part, text in parts.items() if text}
