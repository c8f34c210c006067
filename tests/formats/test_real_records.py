import csv
import re
from collections import Counter

from metacat.formats import decode, read
from metacat.formats.items import Deletion, Holdings, Problem, ReadOptions, Undecoded
from metacat.model import Concept, Record
from tests.formats.marc.samples import records

RECORD_FILE = re.compile(
    r"catalogs/(?!gpo-cgp).*|formats/(?!authority|lcsh).*\.(mrc|mrk|seq|xml|json|ndjson|ris|bib|csv)"
)


def count(path):
    """Deletions, holdings and authorities are records of the file too."""
    tally = Counter()
    for found in read(str(path), ReadOptions()):
        for item in decode(found) if isinstance(found, Undecoded) else [found]:
            if isinstance(item, Problem) and item.skipped:
                tally[item.cause] += 1
            elif isinstance(item, Record | Deletion | Holdings | Concept):
                tally["read"] += 1
    return tally


def test_every_record_file_gives_its_count(real_data):
    with (real_data / "SOURCES.tsv").open(encoding="utf-8") as sources:
        rows = [
            r for r in csv.DictReader(sources, delimiter="\t") if RECORD_FILE.fullmatch(r["file"])
        ]
    assert len(rows) > 20
    expected = {row["file"]: {"read": int(row["record_count"])} for row in rows}
    expected["judged/records.xml.gz"] = {"read": 1239}
    # The list leaves out ten records that have no leader, and two deletions.
    expected["formats/items-945-alma.xml"]["read"] += 10
    expected["formats/oai-dc.xml"]["read"] += 2
    headless = "an authority record with no heading that a search could use"
    expected["formats/koha-authorities.xml"] = {"read": 1704, headless: 2}
    assert {name: count(real_data / name) for name in expected} == expected


def test_the_same_records_in_different_formats_are_equal(real_data):
    def differences(one, other):
        pair = (records((real_data / "formats" / name).read_bytes()) for name in (one, other))
        return [a.title for a, b in zip(*pair, strict=True) if a != b]

    assert differences("gpo-utf8.mrc", "gpo-marc8.mrc") == []
    assert differences("multiscript-utf8.mrc", "multiscript.xml") == []
    assert differences("multiscript-utf8.mrc", "multiscript-marc-in-json.ndjson") == []
    assert differences("camel.mrc", "camel.mrk") == []
    # One title has an invalid MARC-8 escape, which the publisher's XML spells out as text.
    (garbled,) = differences("gpo-utf8.mrc", "gpo-marcxml.xml")
    assert "1958 He" in garbled
