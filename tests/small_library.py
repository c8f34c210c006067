"""A small catalog with a rules folder, for the tests of teaching and of the workbench."""

from contextlib import closing

import pytest

from metacat.control.library import Library
from metacat.control.screen import Answer
from metacat.importing import import_items
from metacat.teaching.kept import FILE_NAME, Keeper
from metacat.teaching.searches import Search, showing_of
from metacat.teaching.teacher import Teacher
from tests.support import record

RECORDS = (
    record("car1", "Engines and chassis", "Automobiles"),
    record("car2", "Road safety tests", "Automobiles", "Traffic safety"),
    record("bean1", "Garden beans", "Beans"),
    record("bean2", "Garden pests of legumes", "Beans"),
    record("bean3", "Garden pods", "Beans"),
    record("food1", "Nutrition assistance", "Food stamps"),
    record("north1", "Arctic peoples", "Eskimos"),
    record("sn  85,1", "<b>Tides</b> & <script>alert(1)</script>", "Tides"),
    record("tide2", "Tide tables", "Tides"),
)


@pytest.fixture(scope="session")
def small_catalog(tmp_path_factory):
    import_items(folder := tmp_path_factory.mktemp("small"), RECORDS)
    return folder


@pytest.fixture
def rules(tmp_path):
    (tmp_path / "rules").mkdir()
    return tmp_path / "rules"


@pytest.fixture
def recordings(tmp_path):
    (tmp_path / "recordings").mkdir()
    return tmp_path / "recordings"


@pytest.fixture
def teacher(small_catalog, rules, recordings):
    with closing(Library(small_catalog, rules)) as library:
        yield Teacher(library, [recordings])
    (small_catalog / FILE_NAME).unlink(missing_ok=True)


def found(teacher, typed, day=None, **searcher):
    """The ids on the first screen, under the rules that are saved."""
    search = Search.of(typed, tuple(searcher.items()), day)
    return list(showing_of(search, teacher.library.current()).records)


def keep(teacher, typed, times=1, **picks):
    """As the web site would."""
    keeper, search = Keeper(teacher.library.folder, 30), Answer("FIND", typed)
    for _ in range(times):
        keeper.note([search])
    if picks:
        keeper.note([search, Answer("SEL", **picks)])
