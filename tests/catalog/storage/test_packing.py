from dataclasses import fields, replace
from datetime import date

from metacat.catalog.storage.packing import compress, serialise, unpack
from metacat.model import Copy, Name, Record, RelatedTitle, Run, Source
from metacat.text.call_numbers import classify
from metacat.text.headings import parse_heading
from metacat.text.identifiers import Identifier

FOLIO = classify("G1021 .D8", "Folio")
NESTED = {
    "call_numbers": (FOLIO,),
    "copies": (Copy("Main", "Maps", FOLIO, "v. 2", "Ask", "lost", date(2020, 5, 1), "M", "MAP"),),
    "headings": (parse_heading("Dunes -- Maps", "lcsh"),),
    "identifiers": (Identifier("doi", "10.5555/dune"),),
    "names": (Name("Rook, Ann", "person", "1900-", ("editor",), "Рук, Анна"),),
    "related_titles": (RelatedTitle("series", "Atlases", "Holt, Ada", "4"),),
    "run": Run(1985, 2003, "1985-2003"),
}


def test_a_description_comes_back_whole_and_with_its_types():
    texts = {each.name: each.name for each in fields(Record) if each.type is str}
    given = replace(Record(**texts, **NESTED, source=Source("row", b"[]")), id="", system_url="")
    assert repr(unpack(compress(serialise(given)))) == repr(given)
