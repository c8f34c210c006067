from metacat.model import Link
from metacat.text.identifiers import authority_key
from tests.formats.marc.samples import binary, items, record_of


def test_an_authority_has_its_scheme_its_broader_term_and_the_number_that_records_cite():
    fields = [
        ("035", "  $a(DE-588)4020945-3"),
        ("040", "  $frswk"),
        ("150", "  $aGezeiten"),
        ("550", "  $aMeeresströmung$4obge$wr"),
    ]
    concept = items(binary(fields, "00000nz  a2200000n  4500"))[-1]
    assert (concept.scheme, concept.links) == ("gnd", (Link("broader", label="Meeresströmung"),))
    (heading,) = record_of(("650", " 7$0(DE-101)04$0(DE-588)4020945-3$aTiden$2gnd")).headings
    assert authority_key(heading.uri) == authority_key(concept.uri)
