"""A small model-written catalog, with a record for each thing that a page must cope with."""

from metacat.model import Copy
from metacat.text.call_numbers import classify
from tests.support import concept, record

MARKUP = '<img src=x onerror="alert(1)">'
AWKWARD_ID = "oai:x/1 #?&%é"

RULES = """
settings:
  site.name: Harbour Library
  site.colour: "#ffd400"
  site.logo: logo.svg
  site.ask: mailto:desk@example.org
  site.examples: [tides]
rules:
  - name: tide tables
    reason: They are not in the catalog.
    when: {topic: tides}
    then: {advise: This year's tide tables are at the front desk.}
  - name: sailors
    reason: The older word leaves people out.
    when: {heading: Seamen}
    then: {show_as: Sailors}
"""
LIBRARY = "version: 1\nrecord_url: https://example.org/system/{id}\n"
LOGO = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"><circle r="1"/></svg>'


def _tide(number):
    return record(
        f"t{number}",
        f"Tides of harbour {number}",
        "Tides -- Norway" if number % 2 else "Tides -- Measurement",
        *(["Seamen"] if number % 5 == 0 else []),
        authors=(f"Rook{'abcdefghijklmnopqrstuvwx'[number]}, Ann",),
        year=1950 + 3 * number,
        material="map" if number % 4 == 0 else "book",
        language="nor" if number % 6 == 0 else "eng",
        call_numbers=(classify(f"GC{300 + number} .R6"),),
    )


ITEMS = [
    *map(_tide, range(24)),
    record(
        "moon",
        "The moon and the sea",
        "Tides",
        "Moon",
        "Seamen",
        authors=("Lind, Bo",),
        year=2001,
        publisher="Quay Press",
        isbns=("9780306406157",),
        summary="How the moon raises tides.",
        contents="Orbits -- Springs and neaps",
        links=("https://example.org/moon",),
        call_numbers=(classify("QB415 .L5"),),
        copies=(Copy("Main", "Stacks", classify("QB415 .L5")),),
    ),
    record("moon-2", "The moon and the sea", "Tides", "Moon", authors=("Lind, Bo",), year=1990),
    record("phases", "Phases", "Moon", authors=("Tides, Ulla",), year=1999),
    record("waves", "Waves", "Ocean waves", "Oceanography", year=2010),
    record("bores", "Bores", "Tidal bores", year=2011),
    record("arabic", "المد والجزر (الطبعة 2)", "Coasts", authors=("حسن، علي",), language="ara"),
    record("japanese", "潮汐と海岸の話" * 8, "Coasts", language="jpn"),
    record(
        AWKWARD_ID,
        f"Coasts {MARKUP}",
        "Coasts",
        f"Pirates {MARKUP}",
        authors=(MARKUP,),
        summary=MARKUP + " " + "long" * 60,
        publisher=MARKUP,
        links=("javascript:alert(1)", "ftp://example.org/x"),
    ),
    concept("Oceanography", narrower=["Tides", "Ocean waves"]),
    concept(
        "Tides",
        used_for=["Ebb and flow"],
        note="The rise and fall of the sea.",
        narrower=["Tidal bores"],
        related=["Moon"],
    ),
    *map(concept, ("Ocean waves", "Tidal bores", "Moon")),
]
