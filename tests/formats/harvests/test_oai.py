import gzip

import pytest

from metacat.errors import InputError
from metacat.formats import read as read_location
from metacat.formats.harvests import pages
from metacat.formats.items import Deletion, Opened, ReadOptions

LIST = "?verb=ListRecords&metadataPrefix=marc21"


def reply(body):
    return f'<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/">{body}</OAI-PMH>'


def formats(*prefixes):
    return reply("".join(f"<metadataPrefix>{prefix}</metadataPrefix>" for prefix in prefixes))


@pytest.fixture
def page(marcxml):
    def build(number, token="", more=""):
        header = f"<header><identifier>oai:x:{number}</identifier></header>"
        record = f"<record>{header}<metadata>{marcxml(number)}</metadata></record>"
        resumption = f'<resumptionToken cursor="0">{token}</resumptionToken>'
        return reply(f"<ListRecords>{record}{more}{resumption}</ListRecords>")

    return build


def read(location):
    return list(read_location(location, ReadOptions()))


def test_pages_and_deletions(serve, page):
    deleted = '<record><header status="deleted"><identifier>oai:x:9</identifier></header></record>'
    server = serve(page(1, "a+b&amp;copy=1"), page(2, "<![CDATA[c&d]]>", deleted), page(3))
    address = server.address + LIST + "&set=sea&key=k"
    opened, first, second, deletion, third = read(address)
    assert (opened, deletion) == (Opened(address, "OAI-PMH"), Deletion("oai:x:9"))
    assert [first.title, second.title, third.title] == ["Tides 1", "Tides 2", "Tides 3"]
    assert server.asked[0]["set"] == "sea"
    assert server.asked[1:] == [
        {"verb": "ListRecords", "key": "k", "resumptionToken": token}
        for token in ("a+b&copy=1", "c&d")
    ]


def test_a_base_address_is_asked_for_its_marc_format(serve, page):
    server = serve(formats("oai_dc", "oai_marc", "MARC21-xml"), gzip.compress(page(1).encode()))
    assert read("oai:" + server.address)[1].id == "1"
    assert server.asked[1] == {"verb": "ListRecords", "metadataPrefix": "MARC21-xml"}


def test_a_server_that_offers_only_dublin_core(serve):
    record = "<metadata><oai_dc:dc><dc:title>Tides</dc:title></oai_dc:dc></metadata>"
    server = serve(formats("oai_dc", "mods"), reply(f"<record>{record}</record>"))
    assert read("oai:" + server.address)[1].title == "Tides"
    assert server.asked[1]["metadataPrefix"] == "oai_dc"


def test_an_error_in_the_body_of_a_refusal(serve):
    server = serve((404, {}, reply('<error code="noRecordsMatch">None</error>')))
    assert read(server.address + LIST)[1:] == []
    serve((400, {}, reply('<error code="badArgument">from is no date</error>')))
    with pytest.raises(InputError, match="badArgument from is no date"):
        read(server.address + LIST)
    serve((404, {}, "<html>Gone</html>"))
    with pytest.raises(InputError, match="404"):
        read(server.address + LIST)


def test_a_server_with_neither_marc_nor_dublin_core(serve):
    with pytest.raises(InputError, match="only mods"):
        read("oai:" + serve(formats("mods")).address)


def test_a_page_that_breaks_off_is_asked_for_again(serve, page, waits):
    server = serve(page(1, "t"), page(2)[:-40], (503, {"Retry-After": 9}, ""), page(2))
    assert [record.id for record in read(server.address + LIST)[1:]] == ["1", "2"]
    assert waits == [1, 9]


def test_a_bad_record_does_not_end_the_harvest(serve, page):
    server = serve(page(1, "t").replace("</datafield>", "<<"), page(2))
    _, problem, *_, last = read(server.address + LIST)
    assert problem.position.startswith("page 1, record 1")
    assert last.id == "2"


def test_nothing_new_is_no_error(serve):
    assert len(read(serve(reply('<error code="noRecordsMatch"/>')).address + LIST)) == 1


def test_an_expired_token_is_an_error(serve, page):
    server = serve(page(1, "t"), reply('<error code="badResumptionToken">Expired</error>'))
    with pytest.raises(InputError, match="badResumptionToken Expired"):
        read(server.address + LIST)


def test_one_token_may_serve_a_whole_harvest_but_not_a_circle(serve, page):
    assert len(read(serve(page(1, "t"), page(2, "t"), page(3)).address + LIST)) == 4
    with pytest.raises(InputError, match="same page"):
        read(serve(page(1, "t")).address + LIST)


def test_a_reply_of_another_kind_or_past_the_limit(serve, page, monkeypatch):
    with pytest.raises(InputError, match="not OAI-PMH"):
        read(serve("<html>Welcome</html>").address + LIST)
    monkeypatch.setattr(pages, "LARGEST_PAGE", 100)
    with pytest.raises(InputError, match="larger than"):
        read(serve(page(1)).address + LIST)
