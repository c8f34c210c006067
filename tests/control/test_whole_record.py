"""From MARC to the searcher: who made a record, what else it is called, and where it stands."""

import json

import pytest

from metacat.api import open_catalog
from metacat.control.session import Session
from metacat.results import Copy, Host
from tests.marc_catalog import MarcCatalog, authority, book, holdings
from tests.support import ids_on, play

ESTUARIES = r"650 \0$aEstuaries"
SECRETS = ("SECRET-NOTE", "77.70", "BORROWER", "DONOR")
RECORDS = (
    book(
        "journal", "Estuary quarterly", r"022 0\$a2049-3630", ESTUARIES,
        "780 00$tMudflat bulletin", "856 40$uhttp://x.example/q", year="c19859999", kind="nas",
    ),
    book("earlier", "Mudflat bulletin", ESTUARIES, year="d19601984", kind="nas"),
    book(
        "life", "Estuary life", r"041 0\$aeng$aspa", ESTUARIES, "856 42$3Cover$uhttp://x.example/c",
        r"852 0\$bMain Library$cStacks$hQH541", r"852 0\$bHarbour branch$cMaps$hG1021", year=2020,
    ),
    book("birds", "Estuary birds", ESTUARIES),
    holdings("h1", "birds", "Main Library", "Maps"),
    book(
        "eel", "Eel migration", r"024 7\$a10.5555/eel.3$2doi", r"100 1\$aPenn, Lia",
        r"773 0\$tEstuary quarterly$gVol. 12, no. 3 (2001), p. 45-67$x2049-3630", kind="nab",
    ),
    book("sheet", "Copper sheeting", r"024 7\$a10.5555/roof.77$2doi"),
    book("tin", "Tin roofs, 1914-1918"),
    book("copper", "Copper roofs", r"010 \\$a   85000002 ", r"035 \\$a(OCoLC)ocm00456789"),
    book("slate", "Slate roofs", r"020 \\$a0306406152", r"020 \\$z9781861972712$q(print)"),
    book(
        "plays", "Three plays", r"100 1\$aHolt, Ada", "700 12$aVane, Ivo.$tGlass orchard.",
        r"800 1\$aHolt, Ada.$tHarbour dramas ;$v4",
    ),
    authority("n1", r"100 1\$aTwine, Mark,$d1835-1910", r"1\$aClement, Samuel Lang,$d1835-1910"),
    authority("n2", r"110 2\$aCoastal Survey Office", r"2\$aShore Bureau"),
    book("river", "River days", r"100 1\$aTwine, Mark,$d1835-1910"),
    book("raft", "A raft", r"100 1\$aTwine, Mark"),
    book("code", "Coding", r"100 1\$aTwine, Mark,$d1970-"),
    book("pilot", "A pilot's life", "600 10$aTwine, Mark,$d1835-1910"),
    book("charts", "Charts", r"110 2\$aCoastal Survey Office"),
    book("sermons", "Sermons", r"100 1\$aSmyth, John,$d1580-1631", year=2010),
    book("talks", "Radio talks", r"100 1\$aSmyth, John,$d1924-1990"),
    book("summa", "Summa", r"100 0\$aThomas,$cAquinas, Saint,$d1225-1274"),
    book("report", "Annual report /$cMedical Officer of Health, Thornby Borough."),
    book("club", "Minutes /$cElm Rowing Club.", year=1950),
    book("parish", "Minutes /$cElmstead Parish Council.", year=1988),
    book("atlas", "Big atlas of dunes", r"852 0\$aMain Library$bMap room$kFolio$hG1021$i.D8 1999"),
    book(
        "essays", "Essays on tides", r"700 1\$6880-01$aRook, Ann,$eeditor.",
        r"700 1\$aOwen, Cy,$eformer owner.$5XxU", r"880 1\$6700-01$aРук, Анна",
        r"541 0\$aDONOR", r"020 \\$c77.70",
        r"952 \\$aMED$bMED$oGC3$q2024-06-01$xSECRET-NOTE$g77.70$eDONOR$kBORROWER$zAsk at desk",
    ),
)  # fmt: skip


@pytest.fixture(scope="module")
def stocked(tmp_path_factory):
    (catalog := MarcCatalog(tmp_path_factory.mktemp("whole") / "catalog")).take(*RECORDS)
    return catalog


@pytest.fixture(scope="module")
def api(stocked):
    with open_catalog(stocked.folder) as opened:
        yield opened


@pytest.fixture
def session(api):
    return Session(api.library.current())


def found(result):
    return [record.id for record in result.records if record.found]


def facts(session, title):
    return dict(play(session, f"TIL {title}", "SHOW 1").facts)


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("2049-3630", "journal"),
        ("20493630", "journal"),
        ("10.5555/roof.77", "sheet"),
        ("https://doi.org/10.5555/ROOF.77", "sheet"),
        ("(OCoLC)456789", "copper"),
        ("ocm00456789", "copper"),
        ("LCCN 85-2", "copper"),
        ("9781861972712", "slate"),
        ("978-0-30640-6-157", "slate"),
        ("ISBN 0‐306‐40615‐2 (pbk.)", "slate"),
        ("Lee, B. (1999). A wrong title. Quay Books. ISBN 978-0-306-40615-7.", "slate"),
        ("Penn L. Eels. Est Q 12(3). ISSN 2049-3630. doi:10.5555/eel.3.", "eel"),
    ],
)
def test_a_standard_number_finds_its_record(api, session, typed, meant):
    result = api.search(typed)
    assert (found(result), result.total, result.reading.kind) == ([meant], 1, "identifier")
    assert ids_on(play(session, typed))[0] == meant
    assert found(api.find(call_number=typed))[0] == found(api.find(title=typed))[0] == meant


def test_nothing_comes_close_to_a_doi_until_its_record_is_picked(api, session):
    result = api.search("10.5555/roof.77")
    assert ([record.id for record in result.records], result.suggestions) == (["sheet"], [])
    assert result.notes == ["Read as: the record with that DOI"]
    assert "copper" in ids_on(play(session, "10.5555/roof.77", "1"))


def test_a_number_that_no_record_has(api):
    assert api.search("10.5555/roofs.1").records == []
    assert found(api.search("1914-1918")) == ["tin"]


@pytest.mark.parametrize(
    ("asked", "meant"),
    [
        ({"title": "glass orchard"}, ["plays"]),
        ({"title": "harbour dramas"}, ["plays"]),
        ({"author": "Ivo Vane"}, ["plays"]),
        ({"author": "Thomas Aquinas"}, ["summa"]),
        ({"author": "Анна Рук"}, ["essays"]),
        ({"author": "Cy Owen"}, ["essays"]),
        ({"author": "Smyth, John, 1924-1990"}, ["talks"]),
        ({"author": "John Smyth 1580"}, ["sermons"]),
        ({"author": "John Smyth"}, ["sermons", "talks"]),
        ({"author": "Samuel Clement"}, ["raft", "river"]),
        ({"author": "Clement, Samuel Lang, 1835-1910"}, ["raft", "river"]),
        ({"author": "Shore Bureau"}, ["charts"]),
        ({"author": "thornby medical officer", "title": "annual report"}, ["report"]),
        ({"call_number": "Folio G1021 .D8"}, ["atlas"]),
        ({"call_number": "G1021 .D8 1999"}, ["atlas"]),
    ],
)
def test_known_items(api, asked, meant):
    assert sorted(found(api.find(**asked))) == meant


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("thornby medical officer", ["report"]),
        ("glass orchard", ["plays"]),
        ("thomas aquinas", ["summa"]),
        ("Smyth, John, 1924-1990", ["talks"]),
        ("samuel clement", ["raft", "river"]),
        ("books by samuel clement", ["raft", "river"]),
        ("shore bureau", ["charts"]),
        ("1924", []),
    ],
)
def test_words(api, typed, meant):
    assert sorted(found(api.search(typed))) == meant


def test_a_variant_also_leads_to_the_works_about(session):
    assert play(session, "samuel clement").reading == "works by Twine, Mark, 1835-1910"
    assert ids_on(play(session, "instead"))[0] == "pilot"


def test_namesakes_on_one_screen_show_their_dates(stocked):
    printed = stocked.run(typed="AUT smyth\nAUT aquinas\n").stdout
    assert "Smyth, John, 1580-1631" in printed
    assert "1225" not in printed


def test_two_bodies_minutes_are_two_lines(session):
    assert sorted(ids_on(play(session, "FIND minutes"))) == ["club", "parish"]


@pytest.mark.parametrize(
    ("limits", "left"),
    [
        (["ONLY 2015-"], ["journal", "life"]),
        (["ONLY 1970-1975"], ["earlier"]),
        (["ONLY spanish"], ["life"]),
        (["only online"], ["journal"]),
        (["only main library"], ["birds", "life"]),
        (["ONLY harbour"], ["life"]),
        (["ONLY in maps"], ["birds", "life"]),
        (["ONLY main", "ONLY location maps"], ["birds"]),
        (["ONLY at maps", "ONLY main library"], ["birds"]),
        (["ONLY harbour", "DROP harbour"], ["birds", "earlier", "journal", "life"]),
    ],
)
def test_limits(session, limits, left):
    screen = play(session, "estuaries", *limits)
    assert (screen.total, sorted(ids_on(screen)[: screen.total])) == (len(left), left)


def test_a_line_shows_a_run_and_the_copy_that_was_asked_for(stocked):
    printed = stocked.run(typed="estuaries\nONLY harbour branch\n").stdout
    assert "1985- · journal" in printed
    assert "Main Library, Stacks +1 · QH541" in printed
    assert "Harbour branch, Maps +1 · G1021" in printed


def test_narrowing_offers_places(session):
    [where] = (part for part in play(session, "estuaries", "NAR").sections if part.title == "Where")
    offered = {choice.label: choice for choice in where.items}
    counts = {label: choice.records for label, choice in offered.items()}
    assert counts == {
        "at Main Library": 2, "at Harbour branch": 1, "at Maps": 2, "at Stacks": 1, "online": 1,
    }  # fmt: skip
    session.send(offered["at Maps"].answer)
    assert session.screen.total == 2


def test_the_record_screen(session):
    assert facts(session, "big atlas")["Copies"] == "Main Library · Map room · Folio G1021 .D8 1999"
    assert facts(session, "eel migration")["In"] == "Estuary quarterly, vol. 12, no. 3, p. 45-67"
    assert facts(session, "three plays")["Contains"] == "Glass orchard / Vane, Ivo"
    essays = facts(session, "essays on tides")
    assert essays["By"] == "Rook, Ann = Рук, Анна (editor)"
    assert essays["Other names"] == "Owen, Cy (former owner)"
    assert essays["Copies"] == "MED · GC3 · Ask at desk · on loan as of 2024-05-01"


def test_an_earlier_title_is_shown_and_can_be_followed(session):
    journal = facts(session, "estuary quarterly")
    assert (journal["Continues"], journal["Published"]) == ("Mudflat bulletin", "1985-")
    assert ids_on(play(session, str(len(session.screen.items))))[0] == "earlier"


def test_the_api_gives_copies_hosts_and_numbers(api):
    [essays], [eel] = (api.find(title=title).records for title in ("essays", "eel migration"))
    assert essays.copies == [Copy("MED", "", "GC3", "", "Ask at desk", "on loan", "2024-05-01")]
    assert (essays.authors, essays.names[0].roles) == (["Rook, Ann"], ["editor"])
    assert eel.host == Host("Estuary quarterly", "12", "3", "45-67")
    assert eel.identifiers == {"doi": ["10.5555/eel.3"]}


def test_nothing_private_is_shown_saved_or_found(stocked, api, tmp_path):
    saved = tmp_path / "picks.xml"
    printed = stocked.run(typed=f"TIL essays\nSHOW 1\nSEL\nSAVE {saved}\n").stdout
    as_json = stocked.run("find", "--title", "essays", "--json").stdout
    assert json.loads(as_json)["total"] == 1
    for text in (printed, as_json, saved.read_text(encoding="utf-8")):
        assert "Ask at desk" in text
        assert not [secret for secret in SECRETS if secret in text]
    assert [api.search(secret).total for secret in SECRETS] == [0] * len(SECRETS)
