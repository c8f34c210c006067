import pytest

from metacat.web.templating import (
    highlighted,
    is_web_address,
    make_environment,
    original_title,
    with_italics,
)
from tests.support import record


def test_highlighting_marks_whole_words_and_escapes_the_rest():
    marked = highlighted("<b>Café</b> & cafés", {"cafe"})
    assert marked == "&lt;b&gt;<mark>Café</mark>&lt;/b&gt; &amp; cafés"


@pytest.mark.parametrize(
    "link",
    ["javascript:alert(1)", " javascript:x//http://a", "data:text/html,x", "//a.example", "http:"],
)
def test_only_web_addresses_become_links(link):
    assert not is_web_address(link)
    assert is_web_address("HTTPS://example.org/a b")


def test_a_record_cannot_add_markup_or_reverse_the_page():
    template = make_environment().from_string(
        '{% import "macros.html" as ui %}{{ ui.record_item(record, why=["<i>"]) }}'
    )
    html = template.render(record=record("a", "<script>\u202e", authors=("<img>\u202e",)))
    assert "&lt;script&gt;" in html
    assert not any(text in html for text in ("<script", "<img", "<i>", "\u202e"))


def test_a_romanised_title_is_followed_by_its_own_script():
    titles = ("Ḥarb (Selections)", "الحرب")
    assert original_title(record("a", "al-Ḥarb ʻalá", other_titles=titles)) == "الحرب"
    assert original_title(record("a", "الحرب", other_titles=titles)) == ""


def test_a_reference_keeps_only_its_italics():
    assert with_italics("<i>A &amp; B</i> <b>") == "<i>A &amp; B</i> &lt;b&gt;"
