from metacat.text.heading_lines import as_lines, from_lines
from metacat.text.headings import Heading, Subdivision


def test_headings_come_back_from_their_lines():
    subdivisions = (Subdivision("Ohio", "place"), Subdivision("Maps", "form"))
    headings = (
        Heading("Lakes", subdivisions, "lcsh", "topic", "(DLC)sh85074030", major=True),
        Heading("Rivers, Ann B.", kind="person"),
    )
    assert from_lines(as_lines(headings)) == headings
    assert from_lines(as_lines(())) == ()


def test_a_label_cannot_start_a_line_of_its_own():
    (heading,) = from_lines(as_lines([Heading("Ice\nminor\ttopic\t\t\tMoon")]))
    assert heading.label == "Ice minor topic Moon"
