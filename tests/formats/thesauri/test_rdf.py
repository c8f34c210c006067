import json
import socket
from functools import cache

import pyoxigraph
import pytest
from hypothesis import given
from hypothesis import strategies as st

from metacat.errors import InputError
from metacat.formats import read
from metacat.formats.items import ReadOptions
from metacat.formats.thesauri import json_ld, turtle
from metacat.formats.thesauri.rdf_terms import NAMESPACES
from metacat.model import Concept, Label, Link

SEA = "http://example.test/sea/"
SKOS = NAMESPACES["skos"]
PREFIXES = "".join(f"@prefix {p}: <{uri}> .\n" for p, uri in {**NAMESPACES, "": SEA}.items())
TIDES = (
    PREFIXES
    + """
<http://example.test/sea> a skos:ConceptScheme ; skos:prefLabel "The sea thesaurus"@en .
:tides a skos:Concept ; skos:prefLabel "Tides"@en, "Marées"@fr ; skos:broader :ocean ;
    skosxl:altLabel :ebb ; skos:hiddenLabel "Tydes" ; skos:exactMatch <http://other.test/1> ;
    skos:scopeNote "Rise and fall."@en, "Flux et reflux."@fr .
:ebb skosxl:literalForm "Ebb and flow"@en .
:ocean skosxl:prefLabel [ skosxl:literalForm "Ocean--Research" ] .
:old rdfs:label "Sea tides"@en ; owl:deprecated true ; dcterms:isReplacedBy :tides .
"""
)
RDF = f'<rdf:RDF xmlns:rdf="{NAMESPACES["rdf"]}" xmlns:skos="{SKOS}">{{}}</rdf:RDF>'
CONCEPT = '<skos:Concept rdf:about="{}"><skos:prefLabel>{}</skos:prefLabel></skos:Concept>'


@cache
def as_syntax(syntax):
    quads = pyoxigraph.parse(TIDES, pyoxigraph.RdfFormat.TURTLE)
    return pyoxigraph.serialize(quads, format=getattr(pyoxigraph.RdfFormat, syntax))


def triple(number, label):
    return f'<{SEA}{number}> <{SKOS}prefLabel> "{label}" .\n'


def test_a_concept_keeps_its_labels_links_and_note(concepts):
    found = concepts(TIDES)
    assert set(found) == {"Tides", "Ocean -- Research", "Sea tides"}
    assert found["Tides"] == Concept(
        uri=SEA + "tides",
        label="Tides",
        scheme="sea",
        labels=(
            Label("Marées", "translation", "fr"),
            Label("Ebb and flow", "alternative", "en"),
            Label("Tydes", "hidden"),
        ),
        links=(Link("broader", SEA + "ocean"), Link("exact_match", "http://other.test/1")),
        note="Rise and fall.",
    )


def test_a_deprecated_concept_leads_to_its_successor(concepts):
    old = concepts(TIDES)["Sea tides"]
    assert old.deprecated
    assert old.links == (Link("replaced_by", SEA + "tides"),)


@pytest.mark.parametrize("language", ["fr", "FR-ca", "fre", "French"])
def test_the_preferred_language_gives_the_official_term(concepts, language):
    found = concepts(TIDES, language=language, scheme="mer")
    assert Label("Tides", "translation", "en") in found["Marées"].labels
    assert (found["Marées"].note, found["Marées"].scheme) == ("Flux et reflux.", "mer")
    assert "Sea tides" in found


@pytest.mark.parametrize("syntax", ["N_TRIPLES", "N_QUADS", "RDF_XML", "JSON_LD"])
def test_every_syntax_gives_the_same_concepts(items, syntax):
    assert items(as_syntax(syntax)) == items(TIDES)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("syntax", ["TURTLE", "RDF_XML", "JSON_LD"])
def test_the_encoding_changes_nothing(items, syntax, encoding):
    assert items(as_syntax(syntax).decode().encode(encoding)) == items(TIDES)


@given(st.permutations(as_syntax("N_TRIPLES").splitlines()))
def test_the_order_of_triples_changes_nothing(items, lines):
    assert items(b"\n".join(lines)) == items(TIDES)


def test_a_file_of_mappings_gives_concepts_without_labels(items):
    text = PREFIXES + "<http://zbw.eu/stw/descriptor/1> skos:narrowMatch :tides ."
    links = (Link("narrow_match", SEA + "tides"),)
    assert items(text) == [Concept("http://zbw.eu/stw/descriptor/1", "", "stw", links=links)]


def test_concepts_without_addresses_link_by_label(concepts):
    text = (
        '[] a skos:Concept; skos:prefLabel "A"; skos:broader [a skos:Concept; skos:prefLabel "B"].'
    )
    assert concepts(PREFIXES + text)["A"] == Concept("", "A", links=(Link("broader", label="B"),))


def test_mads_gives_headings_but_not_their_parts(items):
    text = """@prefix lc: <http://id.loc.gov/authorities/subjects/> .
    lc:sh1 a madsrdf:Authority, madsrdf:Geographic ; madsrdf:authoritativeLabel "North Sea"@en ;
        madsrdf:hasVariant [ madsrdf:variantLabel "German Ocean"@en ] ;
        madsrdf:componentList ( lc:sh2 [ madsrdf:authoritativeLabel "Maps" ] ) .
    lc:sh2 a madsrdf:Authority ; madsrdf:authoritativeLabel "History"@en .
    lc:sh3 a madsrdf:DeprecatedAuthority ; madsrdf:variantLabel "Old" ; madsrdf:useInstead lc:sh1 .
    lc:sh4 a skosxl:Label ; skosxl:literalForm "Older" ; rdfs:seeAlso lc:sh1 .
    lc:sh5 a skos:Concept ; skos:prefLabel "Research" ;
        madsrdf:isMemberOfMADSCollection lc:collection_Subdivisions ."""
    sea, *withdrawn, subdivision = items(PREFIXES + text)
    assert (sea.label, sea.scheme, sea.kind) == ("North Sea", "lcsh", "place")
    assert sea.labels == (Label("German Ocean", "alternative", "en"),)
    assert [(c.label, c.deprecated, c.links) for c in withdrawn] == [
        (label, True, (Link("replaced_by", sea.uri),)) for label in ("Old", "Older")
    ]
    assert subdivision.skipped


@pytest.mark.parametrize(
    "bad", ["nonsense\n", f'<{SEA}2> <{SKOS}prefLabel> "open .\n', f"<{SEA}2\n"]
)
def test_a_bad_line_is_reported_and_the_rest_loads(items, bad):
    problem, *rest = items(triple(1, "A") + bad + triple(3, "C") + triple(4, "D"))
    assert (problem.position, problem.skipped) == ("line 2", True)
    assert [concept.label for concept in rest] == ["A", "C", "D"]


@pytest.mark.parametrize("bad", ['no:such "B"', 'skos:prefLabel "open', "skos:broader <open"])
def test_a_bad_turtle_statement_spares_the_others(items, bad):
    found = items(PREFIXES + f':a skos:prefLabel "A" .\n:b {bad} .\n:c skos:prefLabel "C" .')
    assert [item.label for item in found if isinstance(item, Concept)] == ["A", "C"]
    assert found[0].position == f"line {len(PREFIXES.splitlines()) + 2}"


def test_blocks_end_only_where_statements_do(items, monkeypatch):
    text = (
        TIDES
        + """
    @base <http://example.test/moon/> . PREFIX m: <phase#>
    m:new skos:prefLabel 'New. Moon' ; # It's dark.
      skos:altLabel "St. Elmo's \\" . " ; skos:note '''One.
    Two.
    ''' , \"""Three.
    "Four" .
    \""" .
    <full> skos:prefLabel "Full" ; skos:related m:new ."""
    )
    whole = items(text)
    monkeypatch.setattr(turtle, "_BLOCK", 1)
    assert items(text) == whole
    assert [type(item) for item in whole] == [Concept] * 5


def test_a_space_in_an_address_loses_no_concept(concepts):
    assert concepts(triple("a b", "A"))["A"].uri == SEA + "a b"


def test_a_statement_without_end_is_refused(items, monkeypatch):
    monkeypatch.setattr(turtle, "LONGEST_STATEMENT", 1000)
    with pytest.raises(InputError, match="a statement is longer"):
        items(PREFIXES + ':a skos:note """' + "x .\n" * 1000)


def test_a_bad_xml_element_spares_the_others(items):
    labels = enumerate(["A", "Salt & pepper", "C"])
    found = items(RDF.format("\n".join(CONCEPT.format(f"{SEA}{n}", text) for n, text in labels)))
    assert found[0].position == "line 2"
    assert {"A", "C"} <= {item.label for item in found if isinstance(item, Concept)}


def test_rdf_that_is_no_thesaurus_is_refused(items):
    with pytest.raises(InputError, match="no SKOS or MADS concepts"):
        items(PREFIXES + ':a dcterms:title "Tides" .')


def test_xml_that_is_cut_short_is_not_taken_for_whole(items):
    whole = RDF.format("\n".join(CONCEPT.format(SEA + name, name) for name in "ABC"))
    for cut in (whole[:-30], whole.removesuffix("</rdf:RDF>")):
        found = items(cut)
        assert any("cut short" in getattr(item, "cause", "") for item in found)
        assert [item.label for item in found if isinstance(item, Concept)][:2] == ["A", "B"]


def test_an_entity_may_abbreviate_a_namespace(concepts):
    text = f'<!DOCTYPE rdf:RDF [<!ENTITY sea "{SEA}">]>' + RDF.format(CONCEPT.format("&sea;1", "A"))
    assert concepts(text)["A"].uri == SEA + "1"


@pytest.mark.parametrize("padding", [0, 65_480, 200_000])
@pytest.mark.parametrize(
    "entities",
    [
        '<!ENTITY a "ha"><!ENTITY e "&a;&a;">',
        '<!ENTITY e SYSTEM "x.txt">',
        f'<!ENTITY e "{"x" * 300}">',
    ],
)
def test_any_other_entity_is_refused_wherever_it_stands(items, entities, padding):
    body = " " * padding + f"<!DOCTYPE x [{entities}]>" + CONCEPT.format(SEA, "&e;")
    with pytest.raises(InputError, match="XML entity"):
        items(RDF.format(body))


def test_xml_nested_without_end_is_refused(items):
    with pytest.raises(InputError, match="nested"):
        items(RDF.format("<skos:Concept><skos:broader>" * 50_000))


def test_a_remote_context_is_not_fetched(concepts):
    with socket.create_server(("127.0.0.1", 0)) as server:
        context = f"http://127.0.0.1:{server.getsockname()[1]}/context.json"
        graph = [
            {"@id": SEA + "a", "skos:prefLabel": {"@language": "en", "@value": "A"}},
            {"uri": SEA + "b", "prefLabel": {"en": "B"}, "broader": [SEA + "a"]},
            {"@id": SEA + "c", "prefLabel": {"@language": "en", "@value": "C"}},
        ]
        found = concepts(json.dumps({"@context": context, "@graph": graph}, indent=1))
        server.setblocking(False)
        with pytest.raises(BlockingIOError):
            server.accept()
    assert set(found) == {"A", "B", "C"}
    assert found["B"].links == (Link("broader", SEA + "a"),)


def test_documents_one_a_line_keep_their_blank_nodes_apart(items):
    def line(name):
        label = {"@id": "_:b0", "skosxl:literalForm": name}
        return json.dumps({"@context": "c", "@id": SEA + name, "skosxl:prefLabel": label})

    problem, *rest = items("\n".join([line("A"), line("B")[:-9], line("C")]))
    assert problem.position == "line 2"
    assert [(concept.label, concept.labels) for concept in rest] == [("A", ()), ("C", ())]


def test_a_bad_node_spares_the_rest_of_its_document(items):
    graph = [{"@id": SEA + name, "skos:prefLabel": {"@value": name}} for name in "ABC"]
    graph[1]["skos:prefLabel"]["@language"] = 7
    problem, *rest = items(json.dumps({"@graph": graph}))
    assert problem.position == "line 1, node 2"
    assert [concept.label for concept in rest] == ["A", "C"]


def test_xml_is_read_in_the_encoding_it_declares(concepts):
    text = '<?xml version="1.0" encoding="ISO-8859-7"?>' + RDF.format(CONCEPT.format(SEA, "Pi π"))
    assert set(concepts(text.encode("iso-8859-7"))) == set(concepts(text)) == {"Pi π"}


def test_json_past_the_limits_is_refused(items, monkeypatch):
    with pytest.raises(InputError, match="nested"):
        items('{"@graph":' + "[" * 5000 + "]" * 5000 + "}")
    monkeypatch.setattr(json_ld, "LARGEST_DOCUMENT", 100)
    with pytest.raises(InputError, match="N-Triples"):
        items(as_syntax("JSON_LD"))


@given(st.sampled_from(["N_TRIPLES", "TURTLE", "RDF_XML", "JSON_LD"]), st.data())
def test_damage_gives_problems_or_a_clear_error(items, syntax, data):
    text = as_syntax(syntax)
    at = data.draw(st.integers(len(text) // 2, len(text)))
    try:
        found = items(
            text[:at] + data.draw(st.text('<>"{}[]\\@&.:\n', max_size=4)).encode() + text[at + 3 :]
        )
    except InputError as error:
        assert str(error).startswith("terms")
    else:
        assert found


@pytest.mark.parametrize(
    ("path", "scheme", "count"),
    [
        ("formats/yso-archaeology.ttl", "yso", 130),
        ("formats/yso-archaeology.rdf", "yso", 130),
        ("formats/lcsh-bulk-skos-50.jsonld", "lcsh", 50),
        ("formats/skos-xl-toy.ttl", "xl", 1),
        ("thesauri/lcsh-government-policy.rdf.gz", "lcsh", 554),
    ],
)
def test_real_thesauri_load(real_data, path, scheme, count):
    _, *found = read(str(real_data / path), ReadOptions())
    assert len(found) == count
    assert {item.scheme for item in found if isinstance(item, Concept)} == {scheme}


def test_lcs_places_as_subdivisions_and_its_stubs_of_other_vocabularies_are_no_terms(concepts):
    lc, other = "http://id.loc.gov/authorities/subjects/sh1", "http://other.test/1"
    graph = [
        {"@id": lc, "skos:prefLabel": "Tide Bay (Ohio)", "skos:closeMatch": {"@id": other}},
        {"@id": f"{lc}-781", "skos:prefLabel": "Ohio--Tide Bay"},
        {"@id": other, "skos:prefLabel": "Baie des marées"},
    ]
    nodes = [node | {"@type": "skos:Concept"} for node in graph]
    found = concepts(json.dumps({"@context": {"skos": SKOS}, "@graph": nodes}))
    assert list(found) == ["Tide Bay (Ohio)"]
    assert found["Tide Bay (Ohio)"].links[0].uri == other
