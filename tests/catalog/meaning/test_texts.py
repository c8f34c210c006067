from metacat.catalog.meaning import record_text
from metacat.catalog.meaning.texts import heading_text
from metacat.text.headings import Heading
from tests.support import record


def test_a_record_is_read_title_first_and_major_headings_next():
    headings = ("Moon -- Orbit", Heading("Tides", major=True), "Tides")
    described = record("1", "Ebb", *headings, keywords=("sea",), summary="Why", contents="Neap")
    assert record_text(described) == "Ebb. Tides. Moon Orbit. sea. Why. Neap"
    assert record_text(record("2", "Ebb")) == "Ebb"


def test_only_a_topic_is_put_in_direct_order():
    assert heading_text("Art, Modern", "topic") == "Modern Art"
    assert heading_text("Washington, D.C.", "place") == "Washington, D.C."
