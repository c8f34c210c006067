import pytest

from metacat.formats.hosts import position_in_host


@pytest.mark.parametrize(
    ("text", "coded", "position"),
    [
        ("Vol. 12, no. 3 (2001), p. 45-67", "", ("12", "3", "45-67")),
        ("Bd. 4, H. 2, S. 7 – 9", "", ("4", "2", "7-9")),
        ("12 (2001), 3, 45-67", "", ("12", "3", "45-67")),
        ("pages [xi]-xx", "", ("", "", "xi-xx")),
        ("", "12:3<45", ("12", "3", "45")),
        ("May 2001", "", ("", "", "")),
    ],
)
def test_where_an_article_stands(text, coded, position):
    assert position_in_host(text, coded) == position
