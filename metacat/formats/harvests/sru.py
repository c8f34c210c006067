"""The pages of an SRU search."""

import re
from collections.abc import Iterator

from metacat.errors import InputError
from metacat.formats.harvests.pages import Page, fetch, split_address
from metacat.formats.items import Problem

_DEFAULTS = {
    "version": "1.2",
    "query": "cql.allRecords=1",
    "recordSchema": "marcxml",
    "maximumRecords": "100",
}
_OTHER_QUERIES = {"x-pquery", "x-ccl"}
_OUT_OF_RANGE = r"diagnostic/1/61\b"


def pages(address: str) -> Iterator[Page | Problem]:
    base, given = split_address(address)
    request = _DEFAULTS | given | {"operation": "searchRetrieve"}
    if given.keys() & _OTHER_QUERIES and "query" not in given:
        del request["query"]
    start = _number(given.get("startRecord", "")) or 1
    previous, stated_total = None, 0
    while True:
        page = fetch(base, request, "searchRetrieveResponse", "SRU")
        count, total = page.count("recordData"), _number(page.value("numberOfRecords"))
        is_refused = previous is None or re.search(_OUT_OF_RANGE, page.text)
        if not count or (is_refused and page.has_only_diagnostics):
            if previous is not None and re.search(_OUT_OF_RANGE, page.text):
                yield from _stopped(start, stated_total)
            else:
                _check_empty(page, start, total)
            return
        if _content(page) == previous and not page.has_only_diagnostics:
            raise InputError(f"{page.address}: the server sends the same page again and again")
        previous, stated_total = _content(page), total
        yield page
        # Servers cap the page size, and not all of them say where to go on.
        following = _number(page.value("nextRecordPosition"))
        start = following if following > start else start + count
        if start > (total or following):
            return
        request["startRecord"] = str(start)


def _stopped(start: int, total: int) -> Iterator[Problem]:
    """Many servers give only the first few thousand records of any search."""
    if start <= total:
        yield Problem(
            f"record {start:,}",
            f"the server stopped after {start - 1:,} of {total:,} records, which are kept. To get "
            "the rest, divide the query, by year for instance, and import each part",
        )


def _check_empty(page: Page, start: int, total: int) -> None:
    if page.count("diagnostic"):
        said = (" ".join(page.value(name).split())[:200] for name in ("message", "details"))
        cause = ": ".join(filter(None, said)) or page.value("uri")
        raise InputError(f"{page.address}: the server refused: {cause}")
    if start <= total:
        raise InputError(f"{page.address}: the server sent only {start - 1:,} of {total:,} records")


def _content(page: Page) -> tuple[object, ...]:
    """Enough to tell one page from the next, without the echo of the request."""
    return (*page.elements("recordPosition"), *page.elements("controlfield|subfield|recordData"))


def _number(text: str) -> int:
    return int(text) if text.isdecimal() and len(text) < 19 else 0
