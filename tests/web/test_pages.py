"""What the pages say and where their links lead, with no browser."""

import re
from urllib.parse import quote
from xml.etree import ElementTree

import pytest

from metacat.api import open_catalog
from metacat.formats import export
from tests.support import ids_in
from tests.web.holdings import AWKWARD_ID, MARKUP
from tests.web.reading import follow, headline, ids, links, words


def test_the_results_are_the_sessions(client, options):
    with open_catalog(options.catalog, rules=options.rules) as catalog:
        ranked = [each for each in ids_in(catalog.search("norway", limit=20)) if each[0] == "t"]
    first = client.get("/?q=norway")
    second = follow(client, first, "Next")
    assert (ids(first) + ids(second))[:12] == ranked[:12]
    assert ids(follow(client, second, "Previous")) == ids(first)
    assert first.text.count('class="Z3988"') == first.text.count('class="why"') == 10


def test_every_facet_and_bar_leaves_as_many_records_as_it_says(client):
    page = client.get("/?q=tides&reading=topic")
    limits = [(to, text) for to, text in links(page) if "only=" in to]
    assert {re.search(r"only=(\w+)", to)[1] for to, _ in limits} >= {
        "years", "heading", "material", "language",
    }  # fmt: skip
    for to, text in limits:
        count = re.search(r"(\d+) records?$", text)[1]
        assert headline(client.get(to)).startswith(f"{count} record"), text


def test_the_bars_hold_every_dated_record(client):
    page = client.get("/?under=Tides")
    counts = [int(text.split()[-2]) for to, text in links(page) if "only=years" in to]
    assert sum(counts) == 26


@pytest.mark.parametrize(
    ("address", "chip", "left"),
    [
        ("q=tides+norway", "Remove: norway", "q=tides+norway&drop=norway"),
        ("q=tides&only=material:map", "Remove: Only", "q=tides"),
        ("q=tides&my.years=1990-2000", "Remove: Only", "q=tides"),
        ("q=tides&under=moon", "Remove: Subject Moon", "q=tides"),
        ("q=tides&like=t1", "Remove: More like", "q=tides"),
        ("q=tides&unlike=t1", "Remove: Not", "q=tides"),
    ],
)
def test_each_part_of_a_search_can_be_removed(client, address, chip, left):
    after = follow(client, client.get(f"/?{address}"), chip)
    assert after.url.query.decode() == left
    assert not any(text.startswith(chip) for _, text in links(after))


def test_the_rival_reading_is_one_link_away(client):
    page = client.get("/?q=tides")
    (rival,) = (to for to, _ in links(page) if "reading=" in to)
    assert ids(client.get(rival))[0] == "phases" != ids(page)[0]


def test_saving_leaves_the_order_and_liking_changes_it(client):
    page = client.get("/?q=tides")
    assert ids(follow(client, page, "Save")) == ids(page)
    alike = client.get("/?q=tides&like=t3&like=t9")
    assert all(int(each[1:]) % 2 for each in ids(alike)[:5])
    assert ids(follow(client, alike, "My list")) == ["t3", "t9"]


@pytest.mark.parametrize(
    ("address", "kept"),
    [("q=norway", "q=norway&"), ("like=t1", "like=t1&"), ("q=bo+lind", ""), ("title=waves", "")],
)
def test_more_like_this_keeps_a_topic_but_not_the_words_of_a_known_item(client, address, kept):
    after = follow(client, client.get(f"/?{address}"), "More like this")
    assert re.fullmatch(f"{kept}like=[^&]+", after.url.query.decode())


def test_enough_picks_still_lead_to_results(client):
    assert headline(client.get("/?q=tides&my.wanted=1&like=t3")).startswith("More like")


def test_not_this_takes_away_every_edition(client):
    assert {"moon", "moon-2"} & set(ids(client.get("/?q=moon")))
    assert not {"moon", "moon-2"} & set(ids(client.get("/?q=moon&unlike=moon")))


def test_an_address_outlives_its_records_headings_and_limits(client):
    page = client.get("/?q=tides&like=gone&under=Gone&only=years:1700-1710&my.wanted=lots")
    assert ids(page) == ids(client.get("/?q=tides"))
    assert page.text.count('class="note warning"') == 4
    assert not any("gone" in to.lower() for to, _ in links(page))


@pytest.mark.parametrize(
    "address",
    ["author=lind", "title=moon+sea", "author=lind&title=moon", "number=0-306-40615-2",
     "query=author:lind+AND+year:2001", "under=Moon&under=Sailors&combine=and"],
)  # fmt: skip
def test_other_ways_to_search(client, address):
    assert ids(client.get(f"/?{address}"))[0].startswith("moon")


def test_a_mistake_in_a_query_is_shown_beside_it(client):
    page = client.get("/?query=(tides+AND")
    assert page.status_code == 400
    assert 'value="(tides AND"' in page.text
    assert "expected a term" in page.text


def test_the_librarys_advice_and_identity(client):
    page = client.get("/?q=tides")
    assert "From the librarian This year's tide tables" in words(page.text)
    assert ("mailto:desk@example.org", "Ask a librarian") in links(page)
    assert "· Harbour Library</title>" in page.text
    assert client.get("/logo").headers["content-type"] == "image/svg+xml"
    assert "--accent" in client.get("/theme.css").text


def test_a_record_has_its_copies_editions_links_and_references(client):
    page = client.get("/record/moon")
    assert "Main, Stacks QB415 .L5" in words(page.text)
    assert "Lind, B. (2001). <i>The moon and the sea</i>. Quay Press." in page.text
    assert ids(page)[0] == "moon-2"
    assert {"https://example.org/moon", "https://example.org/system/moon"} <= dict(
        links(page)
    ).keys()
    assert "moon" in ids(follow(client, page, "See its neighbours"))


@pytest.mark.parametrize(
    "address",
    ["/record/moon", "/?q=sailors", "/?under=Seamen", "/map?heading=Seamen", "/complete?q=seam",
     *(f"/download/{name}?saved=moon" for name in ("ris", "csv", "html", "marcxml"))],
)  # fmt: skip
def test_headings_are_in_the_librarys_wording(client, address):
    text = words(client.get(address).text)
    assert "Sailors" in text
    assert "Seamen" not in text


def test_the_map_has_each_kind_of_neighbour(client):
    page = follow(client, client.get("/?q=ebb+and+flow"), "See the subject map")
    around = {text for to, text in links(page) if to.startswith("/map")}
    assert around >= {"Oceanography", "Moon 3 records", "Tidal bores 1 record", "Norway 12 records"}
    assert "The rise and fall of the sea." in page.text
    norway = follow(client, page, "Norway")
    assert headline(follow(client, norway, "See 12 records")).startswith("12 records")
    assert "Measurement" in client.get("/map?heading=Tides&section=topic").text


def test_the_shelf_pages_both_ways_and_stops_at_its_ends(client):
    pages = [client.get("/shelf")]
    while 'rel="next"' in pages[-1].text:
        pages.append(follow(client, pages[-1], "Next"))
    assert [each for page in pages for each in ids(page)] == [*(f"t{n}" for n in range(24)), "moon"]
    assert 'rel="prev"' not in pages[0].text
    assert ids(follow(client, pages[-1], "Previous")) == ids(pages[-2])


@pytest.mark.parametrize("format", export.FORMATS)
def test_the_list_downloads_in_every_format(client, format):
    page = client.get("/list?saved=waves&like=moon")
    (address,) = (to for to, _ in links(page) if to.startswith(f"/download/{format}?"))
    file = client.get(address)
    assert file.headers["content-disposition"].endswith(f'{export.FORMATS[format]}"')
    assert b"waves" in file.content.lower()
    assert b"the moon and the sea" in file.content.lower()


def test_text_stays_text_and_only_web_addresses_are_links(client):
    record_id, markup = quote(AWKWARD_ID, safe=""), quote(MARKUP)
    for address in (
        f"/record/{record_id}",
        f"/list?saved={record_id}&style=apa",
        f"/?q=coasts+{markup}&only=word:{markup}&my.{markup}={markup}",
        f"/?like={record_id}",
        f"/?query={markup}",
        f"/?author={markup}",
        f"/map?heading=Pirates+{markup}",
        f"/subjects?from={markup}",
        "/headings?q=pirates",
    ):
        page = client.get(address)
        assert "&lt;img" in page.text, address
        assert "<img src=x" not in page.text, address
        assert all(re.match("/|#|https://|mailto:desk", to) for to, _ in links(page)), address


def test_browsers_find_an_opensearch_description(client):
    address = re.search(r'rel="search"[^>]*href="([^"]*)"', client.get("/").text)[1]
    description = ElementTree.fromstring(client.get(address).text)
    found = {url.get("type"): url.get("template") for url in description.findall("{*}Url")}
    assert ids(client.get(found["text/html"].format(searchTerms="waves")))[0] == "waves"
    suggested = client.get(found["application/x-suggestions+json"].format(searchTerms="ebb"))
    assert suggested.json() == ["ebb", ["Tides"]]
