"""MARC records as a citation manager receives them."""

import json

import pytest
import rispy

from tests.formats.marc.samples import binary, exported, fixed_field, items, records

ARTICLE = [
    ("100", "1 $aPenn, Lia"),
    ("245", "10$aEel migration"),
    ("024", "7 $a10.5555/eel.3$2doi"),
    ("773", "0 $tEstuary quarterly$gVol. 12, no. 3 (2001), p. 45-67$x2049-3630"),
]
CHAPTER = [*ARTICLE[:2], ("773", "0 $tRivers$dBath : Weir, 1999$z0306406152$gp. 5-9")]
ESSAYS = [
    ("020", "  $a3782958203906"),
    ("245", "00$aEssays -- on ''tides''"),
    ("490", "0 $aSea books ;$v4"),
    ("600", "10$aTwain, Mark,$d1835-1910"),
    ("650", " 0$aTides$zOhio"),
    ("700", "1 $aRook, Ann,$eeditor."),
    ("700", "1 $aLind, Bo,$etranslator."),
    ("700", "1 $aOwen, Cy,$eformer owner.$5XxU"),
]
NAMES = [
    ("110", "2 $aUniversity of California, Berkeley."),
    ("245", "10$aLetters"),
    ("651", " 7$aKyoto (Japon ; région)$2ram"),
    ("700", "1 $aKing, Martin Luther,$cJr."),
    ("700", "0 $aThomas,$cAquinas, Saint"),
    ("710", "2 $aCommittee, 1976,$eauthor."),
]
THESIS = [*ARTICLE[:2], ("502", "  $bM.A.$cThornby University$d2001")]
PROCEEDINGS = [("245", "00$aTides"), fixed_field(codes="1".rjust(12).ljust(17))]
EXAMPLES = {
    "article-journal": (ARTICLE, "ab"), "chapter": (CHAPTER, "aa"), "book": (ESSAYS, "am"),
    "thesis": (THESIS, "am"), "map": (NAMES, "em"), "periodical": (ESSAYS[1:2], "as"),
    "motion_picture": (NAMES, "gm"), "song": (NAMES, "jm"), "musical_score": (NAMES, "cm"),
}  # fmt: skip


def cited(format, fields, kind="am"):
    return exported(
        format, *items(binary([("001", "a"), *fields], f"00000n{kind} a2200000 a 4500"))
    )


def csl(fields, kind="am"):
    return json.loads(cited("csl-json", fields, kind))[0]


def authors(*fields):
    return [name.get("family") or name["literal"] for name in csl(fields).get("author", ())]


def test_editors_and_translators_are_no_authors_and_an_owner_is_left_out():
    lines = cited("ris", ESSAYS).decode().splitlines()
    assert [line for line in lines if line[:2] in ("AU", "ED", "A4")] == [
        "ED  - Rook, Ann",
        "A4  - Lind, Bo",
    ]
    assert all(b"Owen" not in cited(format, ESSAYS) for format in ("ris", "bibtex", "csl-json"))


def test_an_older_record_gives_its_roles_on_the_title_page():
    title = ("245", "10$aPoems /$cAl Lane ; edited by Ann Rook ; translated by Bo Lind.")
    item = csl([("100", "1 $aLane, Al"), title, ("700", "1 $aRook, Ann"), ("700", "1 $aLind, Bo")])
    families = [item[role][0]["family"] for role in ("author", "editor", "translator")]
    assert (families, len(item["author"])) == (["Lane", "Rook", "Lind"], 1)


def test_an_added_body_is_an_author_only_if_it_is_credited_or_alone():
    vendor, survey = ("710", "2 $aScanners (Firm)"), ("710", "2 $aTide Survey")
    assert authors(("100", "1 $aPenn, Lia"), survey) == ["Penn"]
    assert authors(survey, vendor) == ["Tide Survey"]
    title = ("245", "10$aTides /$cHarbour Board and Tide Survey.")
    assert authors(("110", "2 $aHarbour Board"), title, vendor, survey) == [
        "Harbour Board",
        "Tide Survey",
    ]


def test_a_composer_is_the_author_of_a_score_but_not_of_a_film():
    composer = ("700", "1 $aLind, Bo$4cmp")
    assert authors(composer) == ["Lind"]
    assert authors(("700", "1 $aRook, Ann$4drt"), composer) == ["Rook"]


def test_an_article():
    (entry,) = rispy.loads(cited("ris", ARTICLE, "ab").decode())
    parts = ("type_of_reference", "volume", "number", "start_page", "end_page", "doi", "year")
    assert [entry[part] for part in parts] == [
        "JOUR",
        "12",
        "3",
        "45",
        "67",
        "10.5555/eel.3",
        "2001",
    ]
    assert b"pages = {45--67}" in cited("bibtex", ARTICLE, "ab")


def test_a_chapter():
    assert cited("ris", CHAPTER, "aa").startswith(b"TY  - CHAP")
    assert cited("bibtex", CHAPTER, "aa").startswith(b"@incollection")
    item = csl(CHAPTER, "aa")
    assert (item["container-title"], item["publisher"], item["page"]) == ("Rivers", "Weir", "5-9")


def test_a_volume_of_proceedings_is_a_book():
    assert cited("ris", PROCEEDINGS).startswith(b"TY  - BOOK")


@pytest.mark.parametrize(
    ("kind", "entry"), [("CHAP", b"@incollection"), ("CONF", b"@inproceedings")]
)
def test_an_imported_part_keeps_its_type(kind, entry):
    found = items(f"TY  - {kind}\nTI  - Eels\nT2  - Rivers\nER  - \n")
    assert exported("bibtex", *found).startswith(entry)


def test_names_in_one_piece_and_in_three():
    assert csl(NAMES)["author"][:3] == [
        {"literal": "University of California, Berkeley"},
        {"family": "King", "given": "Martin Luther", "suffix": "Jr."},
        {"literal": "Thomas, Aquinas, Saint"},
    ]
    assert b"{University of California, Berkeley} and King, Jr., Martin" in cited("bibtex", NAMES)
    assert b"AU  - University of California Berkeley\r" in cited("ris", NAMES)


def test_a_heading_with_commas_is_one_bibtex_keyword():
    assert b"keywords = {Tides -- Ohio, {Twain, Mark, 1835-1910}}" in cited("bibtex", ESSAYS)
    (record,) = records("@book{a, title={T}, keywords={boats, Twain, Mark, 1835-1910, 5001-6182}}")
    assert record.keywords == ("boats", "Twain, Mark, 1835-1910", "5001-6182")


@pytest.mark.parametrize("format", ["ris", "bibtex", "csl-json"])
@pytest.mark.parametrize("kind", EXAMPLES)
def test_a_round_trip_changes_nothing(format, kind):
    once = cited(format, *EXAMPLES[kind])
    again = items(once)
    assert exported(format, *again) == once
    assert json.loads(exported("csl-json", *again))[0]["type"] == kind
