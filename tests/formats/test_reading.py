import gzip
import io
import sys
import zipfile

import pytest

from metacat.errors import InputError
from metacat.formats import limits, read
from metacat.formats.items import Opened, Problem, ReadOptions
from metacat.model import Record
from tests.formats.marc.samples import (
    binary,
    decoded,
    items,
    json_record,
    mnemonic,
    titled,
    titles,
    xml_record,
)

MARC = binary(titled(1, "A"))
FILES = {
    "a.dat": gzip.compress(MARC),
    "b/books.txt": b"Title,Year\nB,1999\n",
    "README.txt": b"Our export\nAsk Ann\n",
    "scan.pdf": b"%PDF-1.7",
    ".DS_Store": b"\0\0\0\1",
}


def zipped(files, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(saved := io.BytesIO(), "w", method) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return saved.getvalue()


def check_members(found):
    assert [item.title for item in found if isinstance(item, Record)] == ["A", "B"]
    assert sum(isinstance(item, Opened) for item in found) == 4
    assert [(item.cause, item.skipped) for item in found if isinstance(item, Problem)] == [
        ("seems to be documentation", True),
        ("seems to be a PDF document", True),
    ]


def test_a_folder(tmp_path):
    (tmp_path / "b").mkdir()
    for name, data in FILES.items():
        (tmp_path / name).write_bytes(data)
    check_members(decoded(read(str(tmp_path), ReadOptions())))


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_a_zip(pack):
    check_members(items(pack(zipped(FILES))))


def test_a_zip_on_standard_input(monkeypatch):
    class Pipe(io.BytesIO):
        def seekable(self):
            return False

    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(Pipe(zipped(FILES))))
    check_members(decoded(read("-", ReadOptions())))


def test_progress_counts_the_bytes_on_disk(tmp_path):
    (path := tmp_path / "export").write_bytes(packed := gzip.compress(MARC * 50))
    told = []
    list(read(str(path), ReadOptions(progress=lambda *report: told.append(report))))
    assert told[-1] == (str(path), len(packed), len(packed))


def test_a_missing_file_and_an_empty_folder(tmp_path):
    with pytest.raises(InputError, match="no such file"):
        list(read(str(tmp_path / "absent.mrc"), ReadOptions()))
    with pytest.raises(InputError, match="holds no file"):
        list(read(str(tmp_path), ReadOptions()))


WRONG_KINDS = {
    "empty": b" \r\n",
    "PDF": b"%PDF-1.4\n",
    "Word": zipped({"word/document.xml": ""}),
    "old Excel": b"\xd0\xcf\x11\xe0\xa1\xb1",
    "image": b"\x89PNG\r\n",
    "web page": b"<!DOCTYPE html><html>Please log in",
    "binary data": bytes(range(256)),
    "seems to be XML": b"<mods><title>A</title></mods>",
    "seems to be JSON": b'[{"title": "A"}]',
    "plain text": b"This is a letter about the books that we would like to buy next year.\n",
    "damaged or cut short": gzip.compress(MARC)[:-12],
    "archive is damaged": zipped(FILES)[:-30],
    "unusual compression": zipped(FILES, zipfile.ZIP_BZIP2),
    "holds no file.*PDF": zipped({"scan.pdf": b"%PDF-1.7"}),
}


@pytest.mark.parametrize("message", WRONG_KINDS)
def test_a_file_of_the_wrong_kind_is_named(message):
    with pytest.raises(InputError, match=f"^export: .*{message}"):
        items(WRONG_KINDS[message])


@pytest.mark.parametrize(
    "opening",
    [MARC[:-1], xml_record(titled(1))[:-35].encode(), json_record(titled(1))[:-8].encode(),
     mnemonic(titled(1)).encode(), b"TY  - BOOK\nTI  - ", b"@book{a, title={", b"Title,Year\n"],
    ids=["marc", "xml", "json", "mrk", "ris", "bibtex", "csv"],
)  # fmt: skip
def test_an_endless_record_is_refused_even_inside_an_archive(opening, monkeypatch):
    monkeypatch.setattr(limits, "RECORD_SIZE", 2**20)
    with pytest.raises(limits.LimitError, match="larger than 1 MB"):
        items(zipped({"good": MARC, "huge": opening + b"x" * 2**21}))


@pytest.mark.parametrize(
    "text",
    [
        xml_record(titled(1)).replace("Tides", "<a>" * 500 + "</a>" * 500),
        json_record(titled(1)) + '{"a":' + "[" * 200 + "]" * 200 + "}",
        json_record(titled(1)) + '{"a":' + "[" * 100_000,
        "@book{a, title=" + "{" * 500 + "}" * 501,
    ],
    ids=["xml", "json", "unclosed json", "bibtex"],
)
def test_deep_nesting_is_refused(text):
    with pytest.raises(limits.LimitError, match="nested"):
        items(text)


def test_archives_nest_three_deep_and_no_more():
    packed = gzip.compress(zipped({"a": gzip.compress(MARC)}))
    assert titles(packed) == ["A"]
    with pytest.raises(limits.LimitError, match="nested"):
        items(gzip.compress(packed))


@pytest.mark.parametrize("pack", [gzip.compress, lambda data: zipped({"a": data, "b": data})])
def test_an_archive_that_expands_too_far_is_refused(pack, monkeypatch):
    monkeypatch.setattr(limits, "FREE_EXPANSION", 2**20)
    with pytest.raises(limits.LimitError, match="expands"):
        items(pack(xml_record(titled(1)).encode() + b" " * 2**22))
