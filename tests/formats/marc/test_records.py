import subprocess
import sys

import pymarc
import pytest

from metacat.formats.marc.records import restore, to_pymarc
from tests.formats.marc.samples import MARC8_LEADER, aleph, binary, items, titled, xml_record

FIELDS = [*titled(1, "Marées "), ("999", "12$xlocal$x$9data"), ("005", "20010101")]


@pytest.mark.parametrize("write", [binary, xml_record, aleph])
def test_the_source_alone_restores_the_record(write):
    record = items(write(FIELDS))[-1]
    assert restore(record.source) == record


@pytest.mark.parametrize("write", [binary, xml_record])
def test_export_gives_back_every_byte(write):
    assert to_pymarc(items(write(FIELDS))[-1].source).as_marc() == binary(FIELDS)


def test_marc8_is_exported_as_unicode():
    source = items(binary([("245", b"10$aCaf\xe2e")], MARC8_LEADER))[-1].source
    assert pymarc.Record(to_pymarc(source).as_marc()).title == "Café"


def test_a_record_too_long_for_binary_marc_survives():
    notes = [("505", f"0 $a{number} " + "x" * 20_000) for number in range(8)]
    exported = to_pymarc(items(xml_record([*titled(1), *notes]))[-1].source)
    assert [f"0 $a{field['a']}" for field in exported.get_fields("505")] == [n for _, n in notes]


def test_a_systems_own_control_field_survives():
    source = items("000000001 FMT   L BK\n" + aleph(titled(1)))[-1].source
    assert to_pymarc(source)["FMT"].data == "BK"


def test_showing_a_record_does_not_load_pymarc():
    code = "import sys, metacat.formats.marc; sys.exit('pymarc' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
