import io

import pytest

from metacat.formats import export
from metacat.model import Name, Record
from metacat.text.call_numbers import CallNumber
from metacat.text.headings import Heading, Subdivision


@pytest.fixture(scope="session")
def written():
    def write(format, *records, notes=None, whole=False):
        out = io.BytesIO()
        export.write(format, iter(records), out, notes, whole=whole)
        return out.getvalue()

    return write


@pytest.fixture(scope="session")
def book():
    return Record(
        id="b1",
        title="The marées : a guide",
        nonfiling=4,
        other_titles=("Sea series",),
        names=(
            Name("Rivers, Ann B.", "person"),
            Name("National Tide and Wave Survey", "organization", roles=("author",)),
        ),
        year=1988,
        language="fre",
        edition="2nd ed.",
        publisher="Wiley & Sons",
        place="Łódź",
        call_numbers=(CallNumber("GC301.2 .R5", "lc"),),
        isbns=("0306406152",),
        headings=(
            Heading("Tides", (Subdivision("North Sea", "place"),), "lcsh"),
            Heading("Ocean", scheme="fast", kind="place"),
        ),
        keywords=("ebb",),
        summary="Why the sea rises.",
        contents="Moon -- Sun",
        links=("https://example.test/a_b?c=1&d=%20",),
    )
