import pytest

from metacat.formats.thesauri.schemes import name_for


@pytest.mark.parametrize(
    ("uri", "scheme_uri", "name"),
    [
        ("https://id.loc.gov/authorities/subjects/sh1", "", "lcsh"),
        ("http://id.loc.gov/authorities/childrensSubjects/sj1", "", "lcshac"),
        ("http://id.loc.gov/authorities/sh85000001#concept", "", "lcsh"),
        ("http://id.nlm.nih.gov/mesh/2024/D000001", "", "mesh"),
        ("http://www.yso.fi/onto/yso/p1", "", "yso"),
        ("http://www.yso.fi/onto/yso-aika/p1", "", "yso-aika"),
        ("http://example.test/birds/concept/12", "", "birds"),
        ("http://example.test/birds.ttl#wren", "", "birds"),
        ("http://example.test/id/12", "http://example.test/Birds/scheme", "birds"),
        ("http://vocab.museum.test/12", "", "museum"),
        ("", "", ""),
    ],
)
def test_names(uri, scheme_uri, name):
    assert name_for(uri, scheme_uri) == name
