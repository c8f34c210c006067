import pytest

from metacat.text.call_numbers import CallNumber
from tests.formats.marc.samples import fixed_field, record_of


@pytest.mark.parametrize(
    ("content", "title"),
    [
        ("10$aTides $h[electronic resource] :$ba guide /$cAnn Rivers.", "Tides : a guide"),
        ("10$aTides$h[microform].", "Tides"),
        ("10$6880-01$aTides.$nPart 2,$pNeaps.", "Tides. Part 2, Neaps"),
        ("10$aE\u0301tudes", "Études"),
        ("10$cAnn Rivers.", "[Untitled]"),
    ],
)
def test_title(content, title):
    assert record_of(("245", content)).title == title


@pytest.mark.parametrize(
    ("content", "filed"),
    [
        ("14$aThe rivers", "rivers"),
        ("12$aL'étranger", "étranger"),
        ("14$aHe\u0304 pole", "pole"),
        ("14$aRivers", "Rivers"),
        ("19$aIt", "It"),
    ],
)
def test_a_title_files_without_its_article_even_when_the_count_is_wrong(content, filed):
    record = record_of(("245", content))
    assert record.title[record.nonfiling :] == filed


def test_names_lose_dates_relators_and_repeats():
    record = record_of(
        ("100", "1 $aRivers, Ann B.,$q(Ann Bell),$d1901-1980,$eauthor."),
        ("700", "1 $aRivers, Ann B."),
        ("710", "1 $aUnited States.$bCoast Guard,$eissuing body."),
        ("711", "2 $aTide Congress$d(1999 :$cOslo)"),
    )
    assert record.authors == ("Rivers, Ann B.", "United States. Coast Guard", "Tide Congress")


def test_the_publisher_comes_from_the_statement_of_publication():
    record = record_of(("264", " 3$bPrinters,$c1998"), ("264", " 1$a[Oslo] :$bWiley,$c[1999]"))
    assert (record.place, record.publisher, record.year) == ("Oslo", "Wiley", 1999)


def test_an_unknown_imprint_is_left_empty():
    record = record_of(("260", "  $a[S.l. :$bs.n.],$c1999."))
    assert (record.place, record.publisher) == ("", "")


def test_original_script_is_kept_whether_paired_or_not():
    record = record_of(
        ("245", "10$6880-01$aChao xi"),
        ("260", "  $6880-02$aBeijing :$bKe xue,"),
        ("880", "10$6245-01$a潮汐"),
        ("880", "  $6260-02$a北京 :$b科学,"),
        ("880", "1 $6700-00$a林行止"),
        ("880", " 4$6650-00$a海洋"),
        ("880", "  $6500-00$a附录"),
        ("880", "  $a无链接"),
    )
    assert (record.title, record.other_titles) == ("Chao xi", ("潮汐", "无链接"))
    assert (record.authors, record.publisher) == (("林行止",), "Ke xue = 科学")
    assert (record.headings[0].label, record.contents) == ("海洋", "附录")


def test_an_unpaired_880_can_be_the_only_title():
    assert record_of(("880", "10$6245-00$a潮汐")).title == "潮汐"


def test_the_librarys_own_call_number_comes_first():
    record = record_of(
        ("050", "00$aQA76.9$b.D3$aZ699"),
        ("082", "04$a005.7$222"),
        ("086", "0 $aC 13.44:10"),
        ("852", "0 $bMain$hQA76.9$i.D3 1999"),
    )
    assert record.call_numbers == (
        CallNumber("QA76.9 .D3 1999", "lc"),
        CallNumber("QA76.9 .D3", "lc"),
        CallNumber("005.7", "dewey"),
        CallNumber("C 13.44:10", "sudoc"),
    )


def test_the_remaining_fields():
    record = record_of(
        ("001", " ocm1 "),
        fixed_field(language="|||"),
        ("020", "  $a0471383147 (pbk.)$z9999999999"),
        ("041", "0 $afreeng"),
        ("250", "  $a2nd ed. /$brevised"),
        ("490", "1 $aSea books ;$v4"),
        ("505", "00$tSprings --$tNeaps."),
        ("520", "  $aWhy the sea moves."),
        ("653", "  $atides$amoon."),
        ("773", "0 $tOceans."),
        ("856", "40$uhttps://example.org/1"),
    )
    assert (record.id, record.language, record.edition) == ("ocm1", "fre", "2nd ed.")
    assert (record.isbns, record.series) == (("0471383147",), (("series", "Sea books", "", "4"),))
    assert (record.contents, record.summary) == ("Springs -- Neaps.", "Why the sea moves.")
    assert (record.keywords, record.headings) == (("tides", "moon"), ())
    assert (record.container, record.links) == ("Oceans", ("https://example.org/1",))


@pytest.mark.parametrize(
    ("coded", "stated", "languages"),
    [
        ("eng", "$aeng$aspa$hfre", ("eng", "spa")),
        ("mul", "$afre$ager", ("fre", "ger", "mul")),
        ("eng", "$aengspa", ("eng", "spa")),
    ],
)
def test_every_language_of_the_text(coded, stated, languages):
    assert record_of(fixed_field(language=coded), ("041", "1 " + stated)).languages == languages


def test_a_serials_current_publisher_and_never_a_printer():
    earlier, current = ("264", " 1$aBath :$bOld"), ("264", "31$aLeeds :$bNew")
    assert record_of(earlier, current).publisher == "New"
    assert record_of(("264", " 3$aBath :$bPrinter,$c1999")).publisher == ""


def test_an_880_for_a_physical_description_is_no_title():
    record = record_of(("245", "10$aTides"), ("880", "  $6300-00$a120 頁"))
    assert (record.other_titles, record.contents) == ((), "")


@pytest.mark.parametrize("marked", ["\x98Der \x9cZauberwald", "<<Der>> Zauberwald"])
def test_an_article_marked_in_the_text(marked):
    record = record_of(("245", f"10$a{marked} /$cAda <<von>> Holt."))
    assert (record.title, record.nonfiling) == ("Der Zauberwald", 4)
    assert record.responsibility == "Ada von Holt"


@pytest.mark.parametrize(
    ("dates", "shown", "span"),
    [
        ("c19859999", "1985-", (1985, 9999)),
        ("d19852003", "1985-2003", (1985, 2003)),
        ("d19uu200u", "19??-200?", (1900, 2009)),
    ],
)
def test_the_run_of_a_serial(dates, shown, span):
    record = record_of(fixed_field(dates), leader="00000nas a2200000 a 4500")
    assert (record.dates, record.run[:2]) == (shown, span)


@pytest.mark.parametrize(
    "other", ["42$3Cover image", "41$3Table of contents", "  $3(microfiche)", "42"]
)
def test_a_link_that_does_not_lead_to_the_work(other):
    record = record_of(("856", f"{other}$uhttp://a.test"), ("856", "40$zDiscover$uhttp://b.test"))
    assert record.links == ("http://b.test", "http://a.test")
    assert record.online_links == ("http://b.test",)
