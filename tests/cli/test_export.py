import pytest
from click.testing import CliRunner

from metacat.cli import metacat
from tests.formats.marc.samples import binary, titled, xml_record

SHOWN = binary([*titled("a", "Marées"), ("952", "  $aMain$bMain$oQA1$g12.50")])
HOLDINGS = binary(
    [("001", "h"), ("004", "a"), ("852", "  $bAnnex$xNote")], "00000nx  a2200000   4500"
)
SUPPRESSED = binary([*titled("b", "Hidden"), ("942", "  $n1")])


@pytest.fixture
def run(tmp_path, monkeypatch):
    def run(*arguments):
        return CliRunner().invoke(metacat, arguments, catch_exceptions=False)

    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("METACAT_HOME", str(tmp_path / "home"))
    (tmp_path / "in.mrc").write_bytes(SHOWN + HOLDINGS + SUPPRESSED)
    run("import", "in.mrc")
    return run


def test_the_librarian_gets_back_every_byte_in_a_file(run, tmp_path):
    assert run("export", "--all", "--output", "out.mrc").stdout == ""
    assert (tmp_path / "out.mrc").read_bytes() == SHOWN + HOLDINGS + SUPPRESSED


def test_records_come_in_the_order_asked_for_and_in_utf8(run):
    lines = run("export", "b", "a").stdout_bytes.decode().splitlines()
    assert [line for line in lines if line[:2] == "TI"] == ["TI  - Hidden", "TI  - Marées"]


def test_a_stated_format_and_title(run, tmp_path):
    run("export", "a", "--format", "text", "--title", "Week 3", "--output", "list")
    assert (tmp_path / "list").read_text("utf-8").startswith("Week 3\n")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("nope", "--output", "old.ris"), "no record with the id nope"),
        (("a", "--output", "missing/old.ris"), "cannot be written"),
        (("a", "--output", "old.docx"), "does not tell the format"),
    ],
)
def test_a_failure_leaves_the_old_file(run, tmp_path, arguments, message):
    (tmp_path / "old.ris").write_text("mine")
    result = run("export", *arguments)
    assert result.exit_code
    assert message in " ".join(result.output.split())
    assert (tmp_path / "old.ris").read_text() == "mine"


def test_the_file_is_kept_when_one_record_is_too_long_for_it(run, tmp_path):
    (tmp_path / "long.xml").write_text(xml_record(titled("c", "x" * 10_000)))
    run("import", "long.xml")
    assert run("export", "c", "b", "--output", "out.mrc").exit_code
    assert (tmp_path / "out.mrc").read_bytes() == SUPPRESSED
