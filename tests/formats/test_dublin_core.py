import pytest

from metacat.formats.items import Deletion, Opened
from tests.formats.marc.samples import items, problems, records

ARTICLE = """<dc:title>Eel migration</dc:title><dc:creator>Penn, Lia</dc:creator>
<dc:contributor>Lind, Bo</dc:contributor><dc:subject>Eels; Rivers -- Europe</dc:subject>
<dc:date>2019-03-04T10:00:00Z</dc:date><dc:date>2001-05</dc:date><dc:language>en_US</dc:language>
<dc:type>info:eu-repo/semantics/publishedVersion</dc:type>
<dc:type>info:eu-repo/semantics/article</dc:type><dc:description>Where they go.</dc:description>
<dc:identifier>https://repository.test/3</dc:identifier><dc:identifier>10.5555/eel.3</dc:identifier>
<dc:source>Estuary quarterly; Vol. 12 No. 3 (2001); 45-67</dc:source>
<dc:source>2049-3630</dc:source>"""
NAMESPACE = 'xmlns:dc="http://purl.org/dc/elements/1.1/"'


@pytest.mark.parametrize("name", ["oai_dc:dc", "srw_dc:dc", "metadata", "rdf:Description"])
def test_an_article_in_any_wrapper(name):
    opened, record = items(f"<all><{name} {NAMESPACE}>{ARTICLE}</{name}></all>")
    assert opened == Opened("export", "Dublin Core")
    assert (record.id, record.title) == ("https://repository.test/3", "Eel migration")
    assert (record.year, record.language, record.material) == (2001, "eng", "article")
    assert [name.roles for name in record.names] == [(), ("contributor",)]
    assert [heading.label for heading in record.headings] == ["Eels", "Rivers -- Europe"]
    assert (record.container, record.volume, record.pages) == ("Estuary quarterly", "12", "45-67")
    assert record.identifiers == (("host issn", "2049-3630"), ("doi", "10.5555/eel.3"))


def test_a_harvest_is_known_by_its_oai_identifiers():
    _, record, gone = items(
        "<OAI-PMH><record><header><identifier>oai:x:1</identifier></header><metadata>"
        f"<oai_dc:dc {NAMESPACE}>{ARTICLE}</oai_dc:dc></metadata></record>"
        '<record><header status="deleted"><identifier>oai:x:2</identifier></header></record>'
        "</OAI-PMH>"
    )
    assert (record.id, record.aliases, gone) == ("oai:x:1", ("oai:x:1",), Deletion("oai:x:2"))


def test_dspace_qualifiers_and_its_private_provenance():
    (record,) = records("""<dublin_core><dcvalue element="title" qualifier="none">Tides</dcvalue>
        <dcvalue element="contributor" qualifier="author">Penn, Lia</dcvalue>
        <dcvalue element="date" qualifier="accessioned">1999</dcvalue>
        <dcvalue element="date" qualifier="issued">2004</dcvalue>
        <dcvalue element="description" qualifier="provenance">Sent by a@b.test</dcvalue>
        </dublin_core>""")
    assert (record.authors, record.year, record.summary) == (("Penn, Lia",), 2004, "")


def test_a_bad_record_does_not_end_the_file():
    bodies = ("<dc:creator>No title</dc:creator>", "<dc:title>A & B < C</dc:title>")
    data = "<all>" + "".join(f"<dc {NAMESPACE}>{body}</dc>" for body in bodies) + "</all>"
    assert [record.title for record in records(data)] == ["A & B < C"]
    assert [problem.skipped for problem in problems(data)] == [True, False]
