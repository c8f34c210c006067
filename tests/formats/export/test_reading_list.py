import re
from html.parser import HTMLParser

import pytest
from markdown_it import MarkdownIt

from metacat.formats.export import SearchNotes
from metacat.model import Record
from metacat.text.call_numbers import classify

NOTES = SearchNotes("ebb", ("Tides -- Maps",), ("Followed a see reference",))
HOSTILE = "<script>x</script> *a* [b](javascript:c) &amp; `d`"


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.text, self.tags, self.addresses = "", set(), []
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.addresses += [value for name, value in attributes if name in ("href", "src")]

    def handle_data(self, data):
        self.text += data


def page(format, data):
    return Page(MarkdownIt().render(data.decode()) if format == "markdown" else data.decode())


@pytest.mark.parametrize("format", ["text", "markdown", "html"])
def test_shelf_order_then_title_order_then_the_search(written, format):
    records = [
        Record("1", "Fourth"),
        Record("2", "The Deep", nonfiling=4),
        Record("3", "Second", call_numbers=(classify("D756 .A2"),)),
        Record("4", "First", call_numbers=(classify("D21.3 .K4"),)),
    ]
    text = written(format, *records, notes=NOTES).decode()
    expected = ["ebb", "First", "Second", "The Deep", "Fourth", *NOTES.headings, *NOTES.steps]
    assert re.search(".*".join(expected), text, re.DOTALL)


@pytest.mark.parametrize("format", ["markdown", "html"])
def test_record_text_stays_text(written, book, format):
    record = Record("1", HOSTILE, authors=("1. " + HOSTILE,), links=("javascript:alert(1)",))
    notes = SearchNotes(HOSTILE, (HOSTILE,), ("# " + HOSTILE,))
    shown = page(format, written(format, record, book, notes=notes))
    assert shown.text.count(HOSTILE) >= 5
    assert not shown.tags & {"script", "em", "code", "link", "img"}
    assert shown.addresses == list(book.links)


def test_plain_text_fits_a_terminal_and_cannot_steer_it(written, book):
    text = written("text", book, Record("2", "\x1b[2J" + "long title " * 30)).decode()
    assert "\x1b" not in text
    assert max(map(len, text.splitlines())) < 80
    assert "2nd ed. Łódź: Wiley & Sons, 1988." in text


def test_an_empty_list_says_so(written):
    assert written("text") == b"Reading list\nNo items.\n"
