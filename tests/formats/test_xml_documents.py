from xml.sax.saxutils import escape

import pytest

from metacat.errors import InputError
from metacat.formats.items import Deletion
from tests.formats.marc.samples import collection, items, problems, titled, titles, xml_record

A, B, C = (xml_record(titled(number, title)) for number, title in enumerate("ABC", 1))


def oai(*entries):
    return f"<OAI-PMH><ListRecords>{''.join(entries)}</ListRecords></OAI-PMH>"


def harvested(identifier, metadata):
    header = f"<header><identifier>{identifier}</identifier></header>"
    return f"<record>{header}<metadata>{metadata}</metadata></record>"


def sru(payload):
    record = f"<s:record><s:recordData>{payload}</s:recordData></s:record>"
    return f"<s:searchRetrieveResponse><s:records>{record}</s:records></s:searchRetrieveResponse>"


@pytest.mark.parametrize(
    "document",
    [
        A,
        collection(A),
        collection(f"<!-- {B} -->", A),
        collection(xml_record(titled(1, "A"), prefix="marc:")),
        f"<bibs><bib><title>x</title>{A}</bib></bibs>",
        oai(harvested("oai:x:1", A)),
        sru(A),
        sru(escape(A)),
        sru(f"<![CDATA[{A}]]>"),
    ],
)
def test_records_are_found_in_any_wrapper(document):
    assert (titles(document), problems(document)) == (["A"], [])


def test_oai_identifiers_name_records_and_deletions():
    deleted = '<record><header status="deleted"><identifier>oai:x:3</identifier></header></record>'
    nameless = xml_record([("245", "10$aB")])
    _, a, b, gone = items(oai(harvested("oai:x:1", A), harvested("oai:x:2", nameless), deleted))
    assert (a.id, a.aliases, b.id) == ("1", ("oai:x:1",), "oai:x:2")
    assert gone == Deletion("oai:x:3")


def test_a_reply_may_be_empty_but_not_in_another_schema():
    assert titles(oai()) == []
    with pytest.raises(InputError, match="neither MARC nor"):
        items(oai(harvested("oai:x:1", "<mods><title>A</title></mods>")))


@pytest.mark.parametrize(
    ("old", "new", "title"),
    [
        ("00000nam a2200000 a 4500", "nam a22", "B"),
        (">B<", ">R & D<", "R & D"),
        (">B<", ">Caf&eacute; &amp; bar<", "Café & bar"),
        (">B<", ">x < y<", "x < y"),
        (">B<", ">B\x1b&#x1f;<", "B"),
    ],
)
def test_a_faulty_record_is_repaired(old, new, title):
    document = collection(A, B.replace(old, new), C)
    assert titles(document) == ["A", title, "C"]
    assert [(p.position, p.skipped) for p in problems(document)] == [("record 2 (line 9)", False)]


@pytest.mark.parametrize("broken", [B.replace("</datafield>", ""), B[:-40]])
def test_a_broken_record_does_not_end_the_file(broken):
    document = collection(A, broken, C)
    assert titles(document) == ["A", "C"]
    assert [problem.skipped for problem in problems(document)] == [True]


@pytest.mark.parametrize("ending", ["", "<rec", "<record>\n", B[:60]])
def test_a_file_cut_short_is_reported(ending):
    document = f"<collection>{A}{ending}"
    assert titles(document) == ["A"]
    assert "cut short" in problems(document)[0].cause


@pytest.mark.parametrize(
    ("declared", "actual", "title", "warnings"),
    [
        ("UTF-16", "utf-8", "Café", 1),
        ("UTF-8", "cp1252", "Café", 1),
        ("ISO-8859-1", "utf-8", "Café", 1),
        ("nonsense", "utf-8", "Café", 1),
        ("ISO-8859-1", "latin-1", "Café", 0),
        ("UTF-16", "utf-16", "Café", 0),
        ("KOI8-R", "koi8-r", "Мир", 0),
    ],
)
def test_a_declared_encoding_is_checked(declared, actual, title, warnings):
    text = f'<?xml version="1.0" encoding="{declared}"?>{xml_record(titled(1, title))}'
    assert titles(text.encode(actual)) == [title]
    assert len(problems(text.encode(actual))) == warnings


def test_entities_are_refused(tmp_path):
    (tmp_path / "secret").write_text("secret")
    for value in ('"ha ha"', f'SYSTEM "{(tmp_path / "secret").as_uri()}"'):
        document = f"<!DOCTYPE c [<!ENTITY e {value}>]>{collection(A.replace('>A<', '>&e;<'))}"
        with pytest.raises(InputError, match="entity"):
            items(document)


def test_an_external_document_type_is_never_read(tmp_path):
    (dtd := tmp_path / "marc.dtd").write_text('<!ENTITY e "secret">')
    document = f'<!DOCTYPE c SYSTEM "{dtd.as_uri()}">{collection(A.replace(">A<", ">&e; A<"))}'
    assert titles(document) == ["&e; A"]
