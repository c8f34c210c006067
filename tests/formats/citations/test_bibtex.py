import pytest

from metacat.errors import InputError
from tests.formats.marc.samples import items, problems, records, titles

BOOK = r"""% exported
@string{wiley = "Wiley"}
@comment{ignored}
@Book{goedel31,
  TITLE = {The {DNA} of caf\'{e}s},
  author = {G{\"o}del, Kurt and Ann van Rivers and {Food and Drug Administration} and others},
  publisher = wiley # " \& Sons, #1",
  year = 1931,
  keywords = {logic, Set theory--History},
  url = {https://example.org/a\_b~c%20},
}
"""


def test_a_book():
    (record,) = records(BOOK)
    assert (record.id, record.title, record.year) == ("goedel31", "The DNA of cafés", 1931)
    assert record.authors == ("Gödel, Kurt", "van Rivers, Ann", "Food and Drug Administration")
    assert (record.publisher, record.keywords) == ("Wiley & Sons, #1", ("logic",))
    assert record.headings[0].label == "Set theory -- History"
    assert record.links == ("https://example.org/a_b~c%20",)


@pytest.mark.parametrize(
    ("written", "title"),
    [
        (r"100\% \{pure\} C\#", "100% {pure} C#"),
        (r"50% of caf\'es & bars", "50% of cafés & bars"),
        (r"\textbraceleft{}x \textbackslash{}", "{x \\"),
        ("Pages 1--2", "Pages 1–2"),
        (r"The \TeX{}book on $\alpha$", "The TeXbook on α"),
    ],
)
def test_tex_becomes_text(written, title):
    assert titles(f"@book{{a, title = {{{written}}}}}") == [title]


def test_a_broken_entry_does_not_end_the_file(capsys):
    text = "@book{a, title={A}}\n@book{b, title={B\n@book{c, title={C}, title={C}}\n@misc{d, x=1}"
    assert titles(text) == ["A", "C"]
    assert [(p.position, p.skipped) for p in problems(text)] == [("line 2", True), ("line 4", True)]
    assert capsys.readouterr().err == ""


def test_abbreviations_cannot_multiply_without_end():
    doubling = "".join(f"@string{{s{n + 1} = s{n} # s{n} # s{n} # s{n}}}\n" for n in range(40))
    with pytest.raises(InputError, match="larger than"):
        items(f'@string{{s0 = "{"x" * 1000}"}}\n{doubling}')
