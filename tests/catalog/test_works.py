import pytest

from metacat.catalog.works import same_work
from metacat.control.session import Session
from metacat.model import Name, RelatedTitle, Run
from metacat.text.call_numbers import classify
from tests.support import play, record


def by(text, dates="", kind="person"):
    return {"names": (Name(text, kind, dates),)}


def numbered(series, number):
    return {"related_titles": (RelatedTitle("series", series, number=number),)}


HOLT, BOARD = by("Holt, Ada"), by("Harbour Board", kind="organization")


@pytest.mark.parametrize(
    ("title", "one", "other"),
    [
        ("Tides", HOLT | {"year": 1950}, HOLT | {"year": 1988}),
        ("Tides", by("Holt, Ada", "1900-"), by("Holt, Ada", "1900-1980")),
        ("Tides", HOLT, by("Holt, Ada", "1900-1980")),
        ("Tides", HOLT | numbered("Quay classics", "3"), HOLT | numbered("Pocket books", "88")),
        ("Report", BOARD | {"year": 1950}, BOARD | {"year": 1950, "links": ("http://x/",)}),
        ("Pilot", BOARD | {"year": 1950}, BOARD | {"year": 1960, "edition": "2nd ed."}),
        ("News", BOARD | {"run": Run(1985, 9999, "")}, BOARD | {"run": Run(1999, 9999, "")}),
    ],
)
def test_one_work(title, one, other):
    assert same_work(record("a", title, **one), record("b", title, **other))


@pytest.mark.parametrize(
    ("title", "one", "other"),
    [
        ("Minutes", {"responsibility": "Rowing Club"}, {"responsibility": "Parish Council"}),
        ("Minutes", {}, {}),
        ("Tides", HOLT, by("Holt, Bo")),
        ("Tides", by("Holt, Ada", "1580-1631"), by("Holt, Ada", "1924-1990")),
        ("Report", BOARD, by("Harbour Trust", kind="organization")),
        ("Report", BOARD | {"year": 1950}, BOARD | {"year": 1951}),
        ("Report", BOARD | {"year": 1950}, BOARD | {"year": 1951, "edition": "1951 ed."}),
        ("Selected poems", HOLT | {"year": 1950}, HOLT | {"year": 1988}),
        ("Tides", HOLT | numbered("Papers", "no. 3"), HOLT | numbered("Papers", "no. 4")),
        ("Tides", *(HOLT | {"call_numbers": (classify(f"GC3 v.{n}"),)} for n in (1, 2))),
        ("Editorial", *(HOLT | {"container": "Estuary", "volume": n} for n in "12")),
    ],
)
def test_two_works(title, one, other):
    first, second = record("a", title, **one), record("b", title, **other)
    assert not (same_work(first, second) or same_work(second, first))


def test_a_record_with_no_dates_does_not_join_two_namesakes(make_sources):
    lives = ("", "1580-1631", "1924-1990")
    books = (record(str(n), "Tides", **by("Holt, Ada", life)) for n, life in enumerate(lives))
    screen = play(Session(make_sources(*books)), "TIL tides")
    assert sorted(len(item.editions) for item in screen.items) == [0, 1]
