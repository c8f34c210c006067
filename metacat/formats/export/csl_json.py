"""CSL-JSON, for Pandoc and citation processors."""

import json
from collections.abc import Iterable, Iterator

from metacat.formats.export.fields import Name, clean, names, subjects
from metacat.model import Material, Record

_TYPES: dict[Material, str] = {
    "book": "book", "journal": "periodical", "article": "article-journal", "proceedings": "book",
    "thesis": "thesis", "map": "map", "score": "musical_score", "audio": "song",
    "video": "motion_picture", "image": "graphic", "software": "software", "website": "webpage",
    "manuscript": "manuscript", "other": "document",
}  # fmt: skip


def render(records: Iterable[Record]) -> Iterator[str]:
    yield "["
    for number, record in enumerate(records):
        yield (",\n" if number else "\n") + json.dumps(_item(record), ensure_ascii=False)
    yield "\n]\n"


def _item(record: Record) -> dict[str, object]:
    texts = {
        "id": record.id,
        "type": _TYPES[record.material],
        "title": record.title,
        "container-title": record.container,
        "edition": record.edition,
        "publisher": record.publisher,
        "publisher-place": record.place,
        "language": record.language,
        "ISBN": " ".join(record.isbns),
        "call-number": record.call_number,
        "keyword": "; ".join([*subjects(record), *record.keywords]),
        "abstract": record.summary,
        "URL": record.links[0] if record.links else "",
    }
    item: dict[str, object] = {name: clean(text) for name, text in texts.items() if text}
    if authors := names(record):
        item["author"] = [_author(name) for name in authors]
    if record.year:
        item["issued"] = {"date-parts": [[record.year]]}
    return item


def _author(name: Name) -> dict[str, str]:
    if not name.given:
        return {"literal": name.family}
    return {part: text for part, text in name._asdict().items() if text}
