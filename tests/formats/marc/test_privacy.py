from dataclasses import replace

import pytest

from metacat.formats.export import FORMATS, MARC_FORMATS
from metacat.formats.marc.copies import USUAL
from metacat.formats.marc.records import restore_copies
from metacat.model import Source
from tests.formats.marc.samples import binary, exported, items, records, titled
from tests.formats.marc.test_unimarc import LEADER, LIGHTHOUSES

DESCRIPTION = [
    *titled(1),
    ("020", "  $a0306406152$cSECRET"),
    ("037", "  $cSECRET"),
    ("090", "  $aQA1$qSECRET"),
    ("541", "0 $aSECRET"),
    ("541", "1 $aGift of a friend$bSECRET$hSECRET"),
    ("561", "  $aSECRET"),
    ("583", "1 $aRebound$xSECRET"),
    ("590", "  $aSECRET"),
    ("856", "40$uhttps://example.test/1$xSECRET"),
    ("876", "  $cSECRET"),
    ("880", "  $6590-00$aSECRET"),
    ("880", "0 $6541-00$aSECRET"),
    ("887", "  $aSECRET"),
    ("980", "  $eSECRET"),
]
ITEMS = [
    ("852", "0 $aMain$bStacks$hQA1$xSECRET$pSECRET"),
    ("952", "  $aMain$bMain$cStacks$oQA1$eSECRET$gSECRET$vSECRET$xSECRET$pSECRET"),
    ("952", "ff$cMain$dStacks$eQA1$mSECRET$nSECRET"),
    ("945", "  $aQA1$lStacks$nSECRET$pSECRET$mSECRET$iSECRET"),
    ("999", "  $aQA1$wLC$lStacks$mMain$oSECRET$pSECRET$iSECRET"),
    ("ITM", "  $dMain$eStacks$iQA1$nSECRET$pSECRET"),
]


def books():
    unimarc = [
        *LIGHTHOUSES,
        ("010", "  $a2-7565-2910-X$dSECRET"),
        ("345", "  $dSECRET"),
        ("995", "  $bMain$eStacks$kQA1$fSECRET$pSECRET$uSECRET"),
    ]
    files = [*(binary([*DESCRIPTION, item]) for item in ITEMS), binary(unimarc, LEADER)]
    holdings = items(binary([("004", "1"), ITEMS[0]], "00000nx  a2200000   4500"))[-1].source
    plain = items(binary(titled(1)))[-1]
    joined = plain.with_holdings([holdings], restore_copies(holdings, USUAL))
    return [*(items(data)[-1] for data in files), joined]


@pytest.mark.parametrize("format", FORMATS)
def test_nothing_private_is_in_a_searchers_file(format):
    assert b"SECRET" not in exported(format, *books(), whole=False)


def test_nor_in_the_record_apart_from_its_sources():
    assert "SECRET" not in repr([replace(book, source=Source(), holdings=()) for book in books()])


@pytest.mark.parametrize("format", MARC_FORMATS)
def test_the_librarians_export_is_whole(format):
    for book in books():
        stored = b"".join(source.data for source in (book.source, *book.holdings))
        assert exported(format, book).count(b"SECRET") == stored.count(b"SECRET") > 0


@pytest.mark.parametrize("format", MARC_FORMATS)
def test_a_searchers_marc_keeps_the_description_and_says_where_the_copy_is(format):
    for book in books():
        (saved,) = records(exported(format, book, whole=False))
        assert (saved.title, saved.isbns, saved.links) == (book.title, book.isbns, book.links)
        (copy,) = saved.copies
        assert (copy.location, copy.call_number.text) == ("Stacks", "QA1")
    assert b"Gift of a friend" in exported(format, books()[0], whole=False)
