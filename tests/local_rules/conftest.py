"""A small catalog on which a library's rules are tried in real sessions."""

import pytest

from metacat.control.session import Session
from metacat.control.sources import load_sources
from metacat.importing import import_items
from metacat.opening import open_snapshot
from metacat.rules import load_rules
from metacat.text.headings import Heading
from tests.support import concept, record

ITEMS = (
    record("d1", "Diabetes", "Diabetes", year=1971, material="map"),
    record("d2", "Living with diabetes", "Diabetes", year=2020),
    record("d3", "Diabetes and the young", "Diabetes in children", year=2019),
    record("d4", "Magnets against diabetes", "Diabetes", year=2001),
    record("n1", "Notes on nursing", "Nursing", year=1860),
    record("f1", "Feeding families", "Food stamps"),
    record("f2", "Who gets SNAP benefits", "Food stamps"),
    record("b1", "Growing snap beans", "Beans"),
    record("b2", "Pods for the garden", "Peas"),
    record("a1", "Teaching about the epidemic", "AIDS (Disease)"),
    record("a2", "The search for a shot", "AIDS vaccines"),
    record("a3", "One virus", "HIV-AIDS"),
    record("t1", "Teaching aids for the classroom", "Teaching"),
    record("t2", "Sound advice", "Hearing aids"),
    record("t3", "Lights and buoys", "Aids to navigation"),
    record("t4", "Paying for college", "Student aid"),
    record("s1", "King of the river", "Chinook salmon"),
    record("sn  85", "Upstream", "Salmon"),
    record("m1", "South of the border", Heading("Mexico", kind="place")),
    record("m2", "Land of enchantment", Heading("New Mexico", kind="place")),
    record("m3", "Trade across the gulf", Heading("Gulf of Mexico", kind="place"), "Mexico"),
    record("k1", "Anatolia", Heading("Turkey", kind="place")),
    record("k2", "Gobblers", "Wild turkey"),
    record("e1", "People of the ice", "Eskimos"),
    record("e2", "Northern schools", "Eskimos -- Education"),
    record("e3", "Village classrooms", "Eskimos -- Education -- Alaska"),
    record("e4", "The far north", "Canada -- Eskimos"),
    record("e5", "Nunavut", "Canada -- Inuit"),
    concept("Diabetes", used_for=["Sugar sickness"]),
    concept("Arctic peoples", used_for=["Eskimos -- Arctic regions", "Polar peoples"]),
)
COURSES = "questions: [{name: course, text: Which?, choices: [{nurs101: Nursing 101}, bio2]}]\n"


@pytest.fixture(scope="package")
def catalog(tmp_path_factory):
    folder = tmp_path_factory.mktemp("catalog")
    import_items(folder, ITEMS)
    with open_snapshot(folder) as opened:
        yield opened


@pytest.fixture
def write_rules(tmp_path):
    """Rules named r1, r2, ..., each given as `when`, `then` and perhaps dates. Rule N is on line
    N + 1. A question fills the slot `course`."""

    def write(*rules, more=""):
        lines = (
            f"  - {{name: r{n}, reason: Y., when: {{{when}}}, then: {{{then}}}, {''.join(days)}}}\n"
            for n, (when, then, *days) in enumerate(rules, 1)
        )
        (tmp_path / "local.yaml").write_text(f"rules:\n{''.join(lines)}{COURSES}{more}", "utf-8")
        return tmp_path

    return write


@pytest.fixture
def sources_with(catalog, write_rules):
    return lambda *rules, **more: load_sources(catalog, load_rules(write_rules(*rules, **more)))


@pytest.fixture
def session_with(sources_with):
    return lambda *rules, **options: Session(sources_with(*rules), **options)
