import gzip

import pytest
from hypothesis import given
from hypothesis import strategies as st

from metacat.formats.thesauri import sniff
from metacat.formats.thesauri.detection import Format

VOCABULARIES = [
    ('# BEGIN\n<http://x.test/a> <http://x.test/p> "Tides ; Waves"@en .\n', Format.N_TRIPLES),
    ("@prefix skos: <http://www.w3.org/2004/02/skos/core#> .", Format.TURTLE),
    ("PREFIX skos: <http://www.w3.org/2004/02/skos/core#>", Format.TURTLE),
    ('<http://x.test/a> <http://x.test/p> "a" ;\n <http://x.test/q> "b" .', Format.TURTLE),
    ('<?xml version="1.0"?><!-- <record> -->\n<rdf:RDF xmlns:rdf="x">', Format.RDF_XML),
    ('{"@context": {}, "@graph": []}', Format.JSON_LD),
    ("Tides\n  BT Oceans\n", Format.PLAIN),
    ("Tides\nbt: Oceans\n", Format.PLAIN),
    ("id,scheme,subject\nhttp://x.test/1,X,Tides\n", Format.LABEL_TABLE),
    ("Tides\nWaves, Gravity\nUse of force\n", Format.LABEL_LINES),
    ("version: 1\ndependencies:\n", Format.DEPENDENCIES),
]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize(("text", "format"), VOCABULARIES)
def test_a_vocabulary_is_recognised(text, format, encoding):
    assert sniff(text.encode(encoding)) == format


@pytest.mark.parametrize(
    "text",
    [
        "",
        "%PDF-1.7\nobj\n",
        "00123nam a2200049   4500001000200000\x1e1\x1e\x1d",
        '<collection xmlns="http://www.loc.gov/MARC21/slim"><record>',
        '<record xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><leader>',
        '{"leader": "00000nam", "fields": [], "@id": "1"}',
        "TY  - BOOK\nTI  - Tides\nSN  - 123\nER  - \n",
        "@book{a,\n title = {Tides}\n}",
        "=LDR  00000nam\n=245  10$aTides\n",
        "000000001 LDR   L 00000nam\n000000001 24510 L $$aTides\n",
        "id,title,subject\n1,Tides,Oceans\n",
        "Title\nTides\nWaves\n",
        "Name;Writer\nTides;Rivers\n",
        "Subject\tWriter\nUse of force\tRivers\n",
        "Dear Ann,\nHere are the files that you asked me for last week.\nI hope they are of use.\n",
        "1 0 139 7\n1 0 151 6\n",
    ],
)
def test_other_files_are_left_alone(text):
    assert sniff(text.encode()) is None


@given(st.binary(max_size=300) | st.text(max_size=300).map(str.encode))
def test_any_bytes_get_an_answer(head):
    assert sniff(head) in (None, *Format)


def test_no_real_file_of_records_is_claimed(real_data):
    vocabularies = ("lcsh-", "yso-", "skos-", "mapping-")
    for path in [*real_data.glob("formats/*"), *real_data.glob("catalogs/*")]:
        with (gzip.open if path.suffix == ".gz" else open)(path, "rb") as file:
            assert bool(sniff(file.read(65536))) == path.name.startswith(vocabularies), path
