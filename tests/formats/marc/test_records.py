import io
import subprocess
import sys

import pymarc
import pytest

from metacat.formats.marc.records import restore
from tests.formats.marc.samples import (
    MARC8_LEADER,
    aleph,
    binary,
    exported,
    items,
    titled,
    xml_record,
)

FIELDS = [*titled(1, "Marées "), ("999", "12$xlocal$x$9data"), ("005", "20010101")]


def through_marcxml(data):
    return pymarc.parse_xml_to_array(io.BytesIO(exported("marcxml", *items(data))))[0]


@pytest.mark.parametrize("write", [binary, xml_record, aleph])
def test_the_source_alone_restores_the_record(write):
    record = items(write(FIELDS))[-1]
    assert restore(record.source) == record


@pytest.mark.parametrize("write", [binary, xml_record])
def test_export_gives_back_every_byte(write):
    assert exported("marc", *items(write(FIELDS))) == binary(FIELDS)


def test_marc8_is_exported_as_unicode():
    assert through_marcxml(binary([("245", b"10$aCaf\xe2e")], MARC8_LEADER)).title == "Café"


def test_a_record_too_long_for_binary_marc_survives():
    notes = [("505", f"0 $a{number} " + "x" * 20_000) for number in range(8)]
    marc = through_marcxml(xml_record([*titled(1), *notes]))
    assert [f"0 $a{field['a']}" for field in marc.get_fields("505")] == [n for _, n in notes]


def test_a_systems_own_control_field_survives():
    found = items("000000001 FMT   L BK\n" + aleph(titled(1)))
    assert b'<controlfield tag="FMT">BK<' in exported("marcxml", *found)


def test_showing_a_record_does_not_load_pymarc():
    code = "import sys, metacat.formats.marc; sys.exit('pymarc' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
