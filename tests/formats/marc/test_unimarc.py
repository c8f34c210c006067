import pytest

from metacat.formats.marc.records import restore
from tests.formats.marc import samples
from tests.formats.marc.samples import binary, exported, items, problems, records

LEADER = "00000nam0 2200000   450 "
LIGHTHOUSES = [
    ("001", "a"),
    ("100", "  $a20010101d1998    m  y0frey50      ba"),
    ("101", "0 $afre"),
    ("200", "1 $aLes phares de Bretagne$fAnne Morvan"),
    ("210", "  $aRennes$cOuest$d1998"),
    ("700", " 1$aMorvan$bAnne"),
]


def record_with(*fields, leader=LEADER):
    (record,) = records(binary([*LIGHTHOUSES, *fields], leader))
    return record


@pytest.mark.parametrize(
    "write", [binary, samples.xml_record, samples.mnemonic, samples.json_record]
)
def test_it_is_told_by_its_content_in_any_serialisation(write):
    _, record = items(write(LIGHTHOUSES, LEADER))
    lines = exported("ris", record).decode().splitlines()
    cited = ["TI  - Les phares de Bretagne", "AU  - Morvan, Anne", "PY  - 1998", "PB  - Ouest"]
    assert lines[2:6] == cited
    assert (record.language, record.responsibility) == ("fre", "Anne Morvan")
    assert restore(record.source) == record


def test_it_is_exported_as_unimarc():
    data = binary(LIGHTHOUSES, LEADER)
    assert exported("marc", *items(data)) == data
    assert records(exported("marcxml", *items(data))) == records(data)


def test_subjects():
    record = record_with(
        ("606", "  $3119$aPhares$yFrance$z19e siècle$jGuides$2rameau"),
        ("600", " 1$aFresnel$bAugustin$f1788-1827"),
    )
    lights, person = record.headings
    assert (lights.label, lights.scheme) == ("Phares -- France -- 19e siècle -- Guides", "ram")
    assert [part.kind for part in lights.subdivisions] == ["place", "period", "form"]
    assert (person.label, person.kind) == ("Fresnel, Augustin, 1788-1827", "person")


def test_names_series_and_numbers():
    record = record_with(
        ("010", "  $a0-306-40615-2$d22 EUR"),
        ("225", "2 $aRivages$v7"),
        ("702", " 1$aLind$bBo$f1950-....$4730"),
        ("712", "02$aMusée de la mer$4650"),
    )
    assert [(name.label, name.roles) for name in record.names[1:]] == [
        ("Lind, Bo, 1950-", ("translator",)),
        ("Musée de la mer", ("publisher",)),
    ]
    assert (record.isbns, record.series) == (("0-306-40615-2",), (("series", "Rivages", "", "7"),))


@pytest.mark.parametrize("link", ["$tRevue côtière$v12", "$12001 $aRevue côtière$v12"])
def test_an_article_in_its_journal(link):
    fields = ("215", "  $ap. 45-67"), ("461", " 1" + link)
    record = record_with(*fields, leader=LEADER.replace("nam", "naa"))
    assert (record.material, record.container) == ("article", "Revue côtière")
    assert (record.volume, record.pages) == ("12", "45-67")


@pytest.mark.parametrize(
    ("sets", "stored", "title", "nonfiling"),
    [
        ("0103", b"\x88Les \x89c\xc3otes d'\xc2et\xc2e \xfauvre", "Les côtes d'été œuvre", 4),
        ("50  ", "\x98Les \x9ccôtes".encode(), "Les côtes", 4),
        ("0103", "Côtes".encode(), "Côtes", 0),
        ("0103", "Côtes d'été".encode("cp1252"), "Côtes d'été", 0),
        ("0189", "Маяки".encode("cp1251"), "Маяки", 0),
    ],
)
def test_character_sets(sets, stored, title, nonfiling):
    fields = [("100", f"  $a20010101d1998    m  y0frey{sets}    ba"), ("200", b"1 $a" + stored)]
    (record,) = records(binary(fields, LEADER))
    assert (record.title, record.nonfiling) == (title, nonfiling)


@pytest.mark.parametrize(
    ("name", "leader", "fields"),
    [
        ("danMARC2", samples.LEADER, [("001", "00$a1"), ("004", "00$rn"), ("245", "00$aFyr")]),
        ("MAB2", "00000nM2.01200024      h", [("001", "1"), ("331", "  $aLeuchttürme")]),
        ("INTERMARC", "00000c0 m 2200000   45a ", [("001", "1"), ("245", "1 $aPhares")]),
        ("UNIMARC authority", "00000nx  a2200000   45  ", [("200", " 1$aMorvan$bAnne")]),
    ],
)
def test_another_dialect_is_refused_by_name(name, leader, fields):
    data = binary(fields, leader)
    assert records(data) == []
    assert [(name in problem.cause, problem.skipped) for problem in problems(data)] == [
        (True, True)
    ]
