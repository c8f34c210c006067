"""What holds for every format of records, on generated input."""

import gzip
import io
import zipfile

import pytest
from hypothesis import given
from hypothesis import strategies as st

from metacat.errors import InputError
from metacat.formats import splitting
from metacat.formats.items import Opened
from metacat.formats.marc.records import restore
from metacat.model import Record
from tests.formats.marc import samples

WRITERS = {
    "xml": lambda batch: samples.collection(*map(samples.xml_record, batch)).encode(),
    "json": lambda batch: f"[{','.join(map(samples.json_record, batch))}]".encode(),
    "mrk": lambda batch: "".join(map(samples.mnemonic, batch)).encode(),
    "aleph": lambda batch: "".join(map(samples.aleph, batch, range(1, 9))).encode(),
    "marc": lambda batch: b"".join(map(samples.binary, batch)),
}
BATCH = [
    [*samples.titled(n, "Marées"), samples.fixed_field(), ("650", " 0$aTides$zOhio")]
    for n in (1, 2)
]


def zipped(data):
    with zipfile.ZipFile(saved := io.BytesIO(), "w") as archive:
        archive.writestr(zipfile.ZipInfo("a"), data, zipfile.ZIP_DEFLATED)
    return saved.getvalue()


FILES = {name: write(BATCH) for name, write in WRITERS.items()} | {
    "marc8": samples.binary([("245", b"10$a\x1b$1!0!\x1b(B Caf\xe2e")], samples.MARC8_LEADER) * 2,
    "ris": b"TY  - BOOK\nTI  - Tides\nAU  - Rivers, Ann\nKW  - a -- b\nER  - \n" * 2,
    "bibtex": rb"@string{w={W}} @book{a, title={Caf\'{e} $\frac{1}{2}$}, author=w # { and B}}",
    "csv": b'Title,Authors,Year\n"Tides, waves","Rivers, Ann",1999\nMoon,Brook,2000\n',
    "gzip": gzip.compress(WRITERS["marc"](BATCH), mtime=0),
    "zip": zipped(WRITERS["marc"](BATCH)),
}

subfield = st.builds("${}{}".format, st.sampled_from("abchvxz026"), st.text("aZ 1é潮&\"',.:-/"))
field = st.tuples(
    st.sampled_from(["020", "050", "100", "245", "260", "600", "650", "653", "655", "880", "999"]),
    st.builds("{}{}".format, st.text(" 0147", min_size=2, max_size=2),
              st.lists(subfield, min_size=1, max_size=3).map("".join)),
)  # fmt: skip
batches = st.lists(
    st.lists(field, max_size=5).map(lambda fields: [("001", "1"), *fields]), min_size=1, max_size=3
)
debris = st.binary(max_size=3) | st.sampled_from(
    [bytes([b]) for b in b'\x1b\x1d\x1e\x1f<>{}"\\$\n']
)
edits = st.lists(st.tuples(st.integers(0, 1000), st.integers(0, 6), debris), min_size=1, max_size=4)


@given(batches)
def test_every_serialisation_gives_the_same_records(batch):
    expected, *others = (samples.records(write(batch)) for write in WRITERS.values())
    assert len(expected) == len(batch)
    assert others == [expected] * len(others)


@pytest.mark.parametrize("name", FILES)
@given(edits=edits)
def test_damage_gives_usable_records_or_a_clear_error(name, edits):
    data = FILES[name]
    for place, removed, inserted in edits:
        at = place * len(data) // 1000
        data = data[:at] + inserted + data[at + removed :]
    try:
        found = samples.items(data)
    except InputError as error:
        assert str(error).startswith("export")
        return
    assert isinstance(found[0], Opened)
    for record in (item for item in found if isinstance(item, Record)):
        assert record.title.encode()
        if record.source.format.startswith("marc"):
            assert restore(record.source) == record
            assert b"field tag=" in samples.exported("marcxml", record)


@pytest.mark.parametrize("name", ["xml", "json"])
@pytest.mark.parametrize("chunk", [1, 7, 64, 301])
def test_where_a_read_ends_makes_no_difference(name, chunk, monkeypatch):
    expected = samples.items(FILES[name])
    monkeypatch.setattr(splitting, "_CHUNK", chunk)
    assert samples.items(FILES[name]) == expected
