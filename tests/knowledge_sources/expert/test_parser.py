import pytest
from hypothesis import given
from hypothesis import strategies as st

from knowledge_sources.common.expert.parser import DEEPEST, MOST_TERMS
from metacat.control.screen import Answer
from metacat.control.session import Session
from metacat.errors import QueryError


def read(sources, expression):
    session = Session(sources)
    session.send(Answer("QUERY", expression))
    return session.board.citations.listing.cautions[0].text.removeprefix("Searched for: ")


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("a OR b AND c", "a OR (b AND c)"),
        ("a b OR c", "a AND (b OR c)"),
        ("a NOT b OR c", "(a AND NOT b) OR c"),
        ("a -b", "a AND NOT b"),
        ("+a b -c", "+a -c b"),
        ("+a b NOT c", "+a -c b"),
        ("+a title:(b NOT c)", "+a (title:b AND NOT title:c)"),
        ("NOT(a OR b)", "NOT (a OR b)"),
        ("Title:(a OR author:b)", "title:a OR author:b"),
        ("title: “a b”", 'title:"a b"'),
        ("C++ x-ray AT&T and", "C++ AND x-ray AND AT&T AND and"),
        ('"a AND (b"', '"a AND (b"'),
        ("a\n\tAND\u00a0b", "a AND b"),
    ],
)
def test_how_a_query_is_read(sample_sources, typed, meant):
    assert read(sample_sources, typed) == meant


@pytest.mark.parametrize(
    ("typed", "column", "cause"),
    [
        (" ", 1, "expected a term"),
        ("a AND", 6, "expected a term after “AND”"),
        ("OR a", 1, "not “OR”"),
        ("a AND OR b", 7, "not “OR”"),
        ("a (b", 3, "never closed"),
        ("a) b", 2, "closes nothing"),
        ("a ()", 4, "expected a term"),
        ('a "b c', 3, "never closed"),
        ("titel:a", 1, "no field “titel”"),
        ("title:", 7, "expected a term"),
        ("subject:Birds -- Folklore", 16, "quotation marks"),
        ("subject.nope:Birds", 14, "no vocabulary “nope”"),
        ("title.mesh:a", 1, "only subject"),
        ("year:[1990 TO", 6, "write a range"),
        ("year:[2000 TO 1990]", 6, "backwards"),
        ("year:soon", 6, "give a year"),
        ("title:[a TO b]", 7, "only year"),
        ("wo*an", 3, "end of a term"),
        ("wom?n", 4, "end of a word"),
        ("*", 1, "no searchable words"),
        ('"field guid*"', 1, "single word"),
        ("bird~2", 5, "not supported"),
        ("a && b", 3, "write AND"),
        ("language:Elvish", 10, "no language"),
        ("(" * 900 + "a" + ")" * 900, DEEPEST + 1, "levels deep"),
        ("NOT " * 400 + "a", 4 * DEEPEST + 1, "levels deep"),
        ("a " * 900, 2 * MOST_TERMS + 1, "terms"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_mistake_is_pointed_at(sample_sources, typed, column, cause):
    with pytest.raises(QueryError, match=f"^Column {column}: .*{cause}"):
        read(sample_sources, typed)


def test_the_mark_stands_under_the_mistake(sample_sources):
    with pytest.raises(QueryError) as caught:
        read(sample_sources, "birds AND (cats")
    assert str(caught.value).splitlines()[1:] == ["  birds AND (cats", "            ^"]


PIECES = [*'()"+-*[]{}: 鳥', " AND ", " OR ", "NOT ", " TO ", "--", "algebra", "1990", "0"]
PIECES += ["subject:", "year:", "call:", "type:", "word:"]


@given(st.lists(st.sampled_from(PIECES), min_size=1, max_size=7).map("".join))
def test_any_text_is_answered_or_pointed_at(sample_sources, typed):
    try:
        assert read(sample_sources, typed)
    except QueryError as error:
        assert str(error).startswith("Column ")
