"""One record: how to get it, what it is about, how to cite it, and what is like it."""

from collections import Counter

from starlette.exceptions import HTTPException
from starlette.responses import Response

from metacat.control.screen import Answer, Choice, HeadingItem, RecordItem, Screen
from metacat.formats import export
from metacat.web.keeping import keep
from metacat.web.pages.picks import FORMAT_NAMES, STYLE_NAMES
from metacat.web.templating import with_italics
from metacat.web.visit import Visit

_SIMILAR = 4
# The page lays these out itself, from the record.
_FACTS_SHOWN_ELSEWHERE = {
    "By", "Summary", "Contents", "Call number", "Copies", "Online", "See also", "Library's page",
}  # fmt: skip


def record_page(visit: Visit) -> Response:
    record_id = visit.request.path_params["id"]
    if not (found := visit.records([record_id])):
        if visit.is_partial():
            raise HTTPException(503, "This record cannot be reached just now. Try again later.")
        raise HTTPException(404, "The catalog has no such record. It may have been withdrawn.")
    (record,) = found
    screen = visit.show(Answer("SHOW", records=(record_id,)))
    editions = _records_on(screen)
    own = {record_id, *(item.record.id for item in editions)}
    alike = _records_on(visit.show(Answer("SEL", records=(record_id,))))
    keep(visit)
    return visit.page(
        "record.html",
        record=record,
        facts=[fact for fact in screen.facts if fact[0] not in _FACTS_SHOWN_ELSEWHERE],
        related_titles=[item for item in screen.items if isinstance(item, Choice)],
        copies=Counter(record.copies),
        headings=[item for item in screen.items if isinstance(item, HeadingItem)],
        editions=editions,
        similar=[item for item in alike if item.record.id not in own][:_SIMILAR],
        references={
            STYLE_NAMES.get(style, style): with_italics(export.reference(record, style, html=True))
            for style in export.STYLES
        },
        formats={name: FORMAT_NAMES[name] for name in ("ris", "bibtex", "marc")},
    )


def _records_on(screen: Screen) -> list[RecordItem]:
    return [item for item in screen.items if isinstance(item, RecordItem)]
