import pytest

from metacat.text.headings import heading_key, parse_heading, trim


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("Wetlands.", "wetlands"),
        ("Computers, Digital", "Digital computers"),
        ("Algebra--Textbooks.", "Algebra -- textbooks"),
    ],
)
def test_forms_of_one_heading_share_a_key(one, other):
    assert heading_key(one) == heading_key(other)


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("Sonatas (Flute)", "Sonatas (Cello)"),
        ("Forestry -- Congresses", "Forestry congresses"),
        ("History -- Philosophy", "Philosophy -- History"),
    ],
)
def test_different_headings_do_not(one, other):
    assert heading_key(one) != heading_key(other)


def test_an_initial_keeps_its_period():
    assert [trim("Rivers, Ann B."), trim("Wetlands.")] == ["Rivers, Ann B.", "Wetlands"]


def test_periods_are_told_from_topics():
    heading = parse_heading("Art -- History -- 20th century")
    assert [part.kind for part in heading.subdivisions] == ["topic", "period"]
