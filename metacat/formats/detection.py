"""Tell a file's format from its first bytes. Its name plays no part."""

import re
from collections.abc import Callable, Iterator
from functools import partial
from typing import IO, NamedTuple

from metacat.errors import InputError
from metacat.formats import thesauri, xml_documents
from metacat.formats.citations import bibtex, csl_json, ris
from metacat.formats.items import Item, ReadOptions
from metacat.formats.marc import aleph, binary, marc_json, marcedit
from metacat.formats.tables import delimited
from metacat.text.encoding import decode_text, detect_encoding


class Format(NamedTuple):
    name: str
    read: Callable[[str, IO[bytes], ReadOptions], Iterator[Item]]


_FOREIGN = {
    rb"%PDF-": "a PDF document",
    rb"\xd0\xcf\x11\xe0": "an old Excel or Word file: save a spreadsheet as CSV or xlsx",
    rb"\{\\rtf": "an RTF document",
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\x00|MM\x00\*": "an image",
    rb"SQLite format 3\x00": "an SQLite database: export its records as CSV",
    rb"\x00\x01\x00\x00Standard ": "an Access database: export its records as CSV",
    rb"BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|Rar!\x1a|\x28\xb5\x2f\xfd|(?s:.{257})ustar[\x00 ]": (
        "an archive other than zip or gzip: unpack it first"
    ),
    rb"\x7fELF|MZ\x90\x00": "a program",
    rb"version https://git-lfs": "a Git LFS pointer, not the file that it stands for",
}
_WEB_PAGE = re.compile(r"\s*(?:<\?xml[^>]*>\s*)?<(?:!doctype html|html)\b", re.IGNORECASE)
_CONTROL_CHARACTERS = re.compile(r"[\x00-\x08\x0e-\x19]")

# Each of these has a mark of its own. Thesauri come next, and tables, the vaguest, last.
_MARKED = (
    (xml_documents.DUBLIN_CORE_SIGNATURE, Format("Dublin Core", xml_documents.read)),
    (xml_documents.SIGNATURE, Format("MARCXML", xml_documents.read)),
    (marc_json.SIGNATURE, Format("MARC-in-JSON", marc_json.read)),
    (csl_json.SIGNATURE, Format("CSL-JSON", csl_json.read)),
    (marcedit.SIGNATURE, Format("MarcEdit", marcedit.read)),
    (aleph.SIGNATURE, Format("Aleph sequential", aleph.read)),
    (ris.SIGNATURE, Format("RIS", ris.read)),
    (bibtex.SIGNATURE, Format("BibTeX", bibtex.read)),
)


def identify(name: str, head: bytes, options: ReadOptions) -> Format:
    """The format of a file that starts with `head`, or an error that says what it seems to be."""
    for signature, description in _FOREIGN.items():
        if re.match(signature, head):
            raise InputError(f"{name}: seems to be {description}")
    if binary.recognises(head):
        return Format("MARC", binary.read)
    text = decode_text(head, options.encoding).replace("\r\n", "\n").replace("\r", "\n")
    if fault := _unreadable(text):
        raise InputError(f"{name}: {fault}")
    found = _text_format(name, head, text, options)
    encoding = detect_encoding(head, options.encoding)
    if options.encoding or encoding.startswith("utf") or found.read is xml_documents.read:
        return found
    return found._replace(name=f"{found.name}, read as {encoding}")  # a guess is never silent


def _text_format(name: str, head: bytes, text: str, options: ReadOptions) -> Format:
    layout = delimited.find_layout(text, options)
    for mark, found in _MARKED:
        if (match := mark.search(text)) and not _is_in_a_cell(text[: match.start()], layout):
            return found
    if not (layout and layout.is_certain) and (vocabulary := thesauri.sniff(head)):
        return Format(vocabulary, partial(thesauri.read, vocabulary))
    if layout:
        return Format("TSV" if layout.separator == "\t" else "CSV", partial(delimited.read, layout))
    raise InputError(f"{name}: {_unknown(text)}")


def _is_in_a_cell(before: str, layout: delimited.Layout | None) -> bool:
    """Whether what follows this text is inside a quoted cell, below the header of a table."""
    return bool(layout and layout.header_end <= before.count("\n") and before.count('"') % 2)


def _unreadable(text: str) -> str:
    if not text.strip():
        return "the file is empty"
    if _WEB_PAGE.match(text):
        return "seems to be a web page, perhaps a login or error page saved in place of the export"
    if len(_CONTROL_CHARACTERS.findall(text)) > len(text) / 50 + 1:
        return "seems to be binary data, and is not MARC"
    return ""


def _unknown(text: str) -> str:
    text = text.lstrip()
    if text.startswith("<"):
        return "seems to be XML, but holds no MARC, Dublin Core or thesaurus"
    if text.startswith(("{", "[")):
        return "seems to be JSON, but is neither MARC-in-JSON, CSL-JSON nor a thesaurus"
    return delimited.why_not_a_table(text)
