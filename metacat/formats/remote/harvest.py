"""Presents the pages of a harvest as one file."""

import io
from collections.abc import Iterable, Iterator
from dataclasses import replace

from metacat.formats.items import Item, Opened, Problem, ReadOptions
from metacat.formats.remote.pages import Page
from metacat.formats.streams import read_stream


def items(
    address: str, protocol: str, pages: Iterable[Page], options: ReadOptions
) -> Iterator[Item]:
    yield Opened(address, protocol)
    quiet = replace(options, progress=None)
    received = 0
    for number, page in enumerate(pages, 1):
        found = read_stream(page.address, io.BytesIO(page.data), quiet)
        for item in () if page.has_only_diagnostics else found:
            if isinstance(item, Problem):
                yield item._replace(position=f"page {number}, {item.position}")
            elif not isinstance(item, Opened):
                yield item
        for _ in range(page.count("diagnostic")):
            cause = f"the server reported: {page.value('message') or page.value('uri')}"
            yield Problem(f"page {number}", cause[:200], skipped=True)
        received += len(page.data)
        if options.progress:
            options.progress(address, received, None)
