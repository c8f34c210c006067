"""Uses every documented name of the release. Its arguments: the catalog, and the rules."""

import sys

import metacat
from metacat import BrowseResult, Catalog, MetacatError, Result, open_catalog

folder, rules = sys.argv[1:]


def ids(result):
    return [record.id for record in result.records]


assert isinstance(metacat.__version__, str)
with open_catalog(path=folder, rules=rules) as catalog:
    assert isinstance(catalog, Catalog)

    result = catalog.search(text="ebb and flow", limit=5, strategy="trees", coordination="post")
    assert isinstance(result, Result)
    first = result.records[0]
    assert (first.id, first.title, first.year) == ("tides-2", "Predicting tides", 2015)
    assert (first.authors, first.call_number) == (["Penn, Lia"], "GC302 .P46 2015")
    assert first.subjects == ["Tides -- Tables", "Navigation"]
    assert first.score > result.records[1].score
    assert {"it can be read online", "the harbour master likes it"} <= set(first.why)
    heading = result.headings[0]
    assert (heading.label, heading.records) == ("Tides", 2)
    assert heading.why
    assert (result.total, result.suggestions, result.partial) == (2, [], False)
    facts = "Tides | tides | sea | The rise and fall of the sea. | trees | full | 10 | 0"
    assert facts in result.notes

    assert catalog.search("lighthuoses").suggestions == ["lighthouses"]
    assert ids(catalog.search("surf"))[0] == "waves-1"
    assert ids(catalog.search("almanac"))[0] == "tides-2"
    assert "This year's tide tables are at the desk." in catalog.search("tides").notes
    more = ids(catalog.search("tides", like=["tides-2"], unlike=["waves-1"]))
    assert "tides-1" in more
    assert not {"tides-2", "waves-1"} & set(more)

    assert ids(catalog.find(author="rook", title="tides", limit=3)) == ["tides-1"]
    assert ids(catalog.find(call_number="gc 211 h65")) == ["waves-1"]
    assert ids(catalog.find(heading="Tides", exact=True)) == []
    assert catalog.find(heading="Sea lights").total == 1

    wide = catalog.query(
        "subject:Oceanography", expand="narrower", ordered=True, preserve="recall", limit=9
    )
    assert sorted(ids(wide)) == ["journal-1", "tides-1", "tides-2", "waves-1"]

    near = catalog.browse("Tides", limit=4)
    assert isinstance(near, BrowseResult)
    assert (near.groups[0].sources, near.partial) == (["Tides"], False)
    assert "Navigation" in [heading.label for heading in near.groups[0].headings]

    info = catalog.info()
    assert (info.records, info.sources, info.concepts) == (7, {"": 7}, 5)
    assert ("Beaches", 1) in [(heading.label, heading.records) for heading in info.lacking]

catalog = open_catalog(folder)
try:
    catalog.search("tides", like=["no such id"])
except MetacatError:
    catalog.close()
else:
    raise AssertionError("an unknown id was accepted")
