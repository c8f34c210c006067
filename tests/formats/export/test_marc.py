import io
from dataclasses import replace
from typing import get_args

import pymarc
import pytest

from metacat.errors import MetacatError
from metacat.formats import decode, export, read_stream
from metacat.formats.items import ReadOptions, Undecoded
from metacat.formats.marc import binary
from metacat.model import Material, Record, Source

LOCAL_FIELDS = """<record><leader>00000cam a2200000 i 4500</leader>
<controlfield tag="001">1</controlfield><controlfield tag="005">2020</controlfield>
<datafield tag="999" ind1="f" ind2="f"><subfield code="i"> local &amp; odd </subfield></datafield>
<datafield tag="245" ind1="0" ind2="0"><subfield code="a">{}</subfield></datafield></record>"""


def imported(data):
    items = read_stream("file", io.BytesIO(data), ReadOptions())
    decoded = (
        i for item in items for i in (decode(item) if isinstance(item, Undecoded) else [item])
    )
    return [item for item in decoded if isinstance(item, Record)]


def parsed(format, data):
    if format == "marc":
        return list(pymarc.MARCReader(data))
    return pymarc.parse_xml_to_array(io.BytesIO(data))


def fields(records):
    return [record.as_dict()["fields"] for record in records]


@pytest.mark.parametrize("format", ["marc", "marcxml"])
def test_imported_fields_come_back_in_order(written, format):
    source = LOCAL_FIELDS.format("Marées&#13;").encode()
    data = written(format, *imported(source), whole=True)
    assert fields(parsed(format, data)) == fields(parsed("", source))


def test_binary_comes_back_byte_for_byte_and_a_wrong_length_is_mended(written, book):
    data = written("marc", book)
    assert written("marc", *imported(data)) == data
    assert written("marc", *imported(b"00999" + data[5:])) == data


@pytest.mark.parametrize("format", ["marc", "marcxml"])
def test_a_built_record_holds_everything(written, book, format):
    data = written(format, book)
    (marc,) = parsed(format, data)
    assert (marc["100"]["a"], marc["710"]["a"]) == book.authors
    assert (marc["650"].indicator2, marc["650"]["z"], len(marc["008"].data)) == (
        "0",
        "North Sea",
        40,
    )
    assert replace(imported(data)[0], source=Source()) == book


@pytest.mark.parametrize("material", get_args(Material))
def test_a_built_record_keeps_its_material(written, material):
    assert imported(written("marc", Record("1", "T", material=material)))[0].material == material


def test_a_long_summary_is_spread_over_fields(written):
    summary = " ".join(["marée"] * 5000)
    assert imported(written("marc", Record("1", "T", summary=summary)))[0].summary == summary


def test_a_record_too_long_for_binary_is_named_and_the_rest_written(written, book):
    (long,) = imported(LOCAL_FIELDS.format("x" * 10_000).encode())
    out = io.BytesIO()
    with pytest.raises(MetacatError, match=r"\(1\).*marcxml"):
        export.write("marc", [long, book], out)
    assert out.getvalue() == written("marc", book)
    assert len(parsed("marcxml", written("marcxml", long))[0].title) == 10_000


@pytest.mark.parametrize("name", ["gpo-utf8.mrc", "marc8-french.mrc", "multiscript-utf8.mrc"])
def test_real_files_lose_nothing(written, real_data, name):
    data = (real_data / "formats" / name).read_bytes()
    records = imported(data)
    sound = [r for r in records if not binary.parse(r.source.data).repairs]
    assert len(sound) > 0.9 * data.count(b"\x1d")
    assert all(written("marc", record, whole=True) in data for record in sound)
    again = imported(written("marcxml", *records, whole=True))
    assert [replace(r, source=Source()) for r in again] == [
        replace(r, source=Source()) for r in records
    ]
