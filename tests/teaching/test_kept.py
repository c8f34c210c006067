import os
import sqlite3
from contextlib import closing
from datetime import date, timedelta

import pytest

from metacat.control.screen import Answer
from metacat.errors import InputError
from metacat.teaching.kept import FILE_NAME, Keeper, forget_expired, read_kept

DAY = date(2026, 3, 2)
FIND = Answer("FIND", " Number   Crunching")


def keeper(folder, days=7, later=0):
    return Keeper(folder, days, lambda: DAY + timedelta(later))


def test_searches_and_picks_are_tallied(tmp_path):
    kept = keeper(tmp_path)
    pick = Answer("SEL", records=("r1",), headings=("Algebra",))
    for answers in ([FIND], [FIND], [FIND, Answer("FOR")], [FIND, pick], [Answer("FIND", "a")]):
        kept.note(answers)
    kept.note([Answer("FIND", "number crunching")])
    assert read_kept(tmp_path, DAY) == [
        ("Number Crunching", 3, {"r1": 1}, {"Algebra": 1}),
        ("a", 1, {}, {}),
    ]
    assert "for 7 days" in kept.notice


@pytest.mark.parametrize(
    "answers",
    [
        [],
        [Answer("FIND", "ann@example.org")],
        [Answer("FIND", "card 21234005678901")],
        [Answer("FIND", "(555) 010-0199")],
        [Answer("FIND", "long " * 50)],
        [Answer("FIND", "twain", "name")],
        [FIND, Answer("AUT", "Knuth"), Answer("SEL", records=("r1",))],
    ],
)
def test_what_is_not_kept(tmp_path, answers):
    keeper(tmp_path).note(answers)
    assert read_kept(tmp_path, DAY) == []


def test_years_are_no_personal_number(tmp_path):
    keeper(tmp_path).note([Answer("FIND", "war 1939-1945")])
    assert len(read_kept(tmp_path, DAY)) == 1


def test_expired_searches_are_unread_and_then_erased_from_the_disk(tmp_path):
    keeper(tmp_path).note([FIND])
    assert read_kept(tmp_path, DAY + timedelta(6))
    assert not read_kept(tmp_path, DAY + timedelta(7))
    assert b"Crunching" in (tmp_path / FILE_NAME).read_bytes()
    forget_expired(tmp_path, DAY + timedelta(7))
    assert b"Crunching" not in (tmp_path / FILE_NAME).read_bytes()


@pytest.mark.parametrize(("then", "gone_after"), [(30, 7), (3, 3)])
def test_the_shorter_term_holds(tmp_path, then, gone_after):
    keeper(tmp_path).note([FIND])
    keeper(tmp_path, then, later=1)
    assert read_kept(tmp_path, DAY + timedelta(gone_after - 1))
    assert not read_kept(tmp_path, DAY + timedelta(gone_after))


def test_nothing_is_made_unasked(tmp_path):
    forget_expired(tmp_path)
    assert read_kept(tmp_path) == list(tmp_path.iterdir()) == []


@pytest.mark.skipif(os.name != "posix", reason="permissions")
def test_the_file_is_its_owners_alone(tmp_path):
    keeper(tmp_path)
    assert (tmp_path / FILE_NAME).stat().st_mode & 0o077 == 0


def test_a_newer_file_is_refused_but_never_fails_a_search(tmp_path, caplog):
    kept = keeper(tmp_path)
    with closing(sqlite3.connect(tmp_path / FILE_NAME)) as database:
        database.execute("PRAGMA user_version = 2")
    kept.note([FIND])
    assert "not kept" in caplog.text
    assert "Crunching" not in caplog.text
    with pytest.raises(InputError, match="newer Metacat"):
        read_kept(tmp_path)
