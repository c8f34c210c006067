import gzip
import socket
import threading

import pytest

from metacat.errors import InputError
from metacat.formats import harvests
from metacat.formats import read as read_location
from metacat.formats.harvests import http
from metacat.formats.items import Opened, ReadOptions

TRIPLE = (
    "<http://id.loc.gov/authorities/subjects/sh1> "
    '<http://www.w3.org/2004/02/skos/core#prefLabel> "Tides"@en .\n'
)
GUTENBERG = (
    "Text#,Type,Issued,Title,Language,Authors,Subjects,LoCC,Bookshelves\n"
    '7,Text,1994-01-01,Tides,en,"Rivers, Ann, 1801-1880",Tides -- Fiction,PR,\n'
)


def read(location, **options):
    return list(read_location(location, ReadOptions(**options)))


def test_what_counts_as_an_address():
    assert all(
        map(harvests.is_address, ["lcsh", "HTTP://a.test", "oai:https://a.test", "sru:http://a"])
    )
    assert not any(
        map(harvests.is_address, ["lcsh.nt", "C:\\books.mrc", "file:///a", "oai:a.test:1"])
    )


def test_lcsh_by_name_with_progress(serve, monkeypatch):
    packed, told = gzip.compress(TRIPLE.encode()), []
    address = serve(packed).address
    monkeypatch.setitem(harvests.SHORT_NAMES, "lcsh", address)
    opened, concept = read("lcsh", progress=lambda *state: told.append(state))
    assert (opened, concept.label, concept.scheme) == (
        Opened(address, "N-Triples"),
        "Tides",
        "lcsh",
    )
    assert told[-1] == (address, len(packed), len(packed))


def test_gutenberg_by_name(serve, monkeypatch):
    monkeypatch.setitem(harvests.SHORT_NAMES, "gutenberg", serve(GUTENBERG).address)
    _, record = read("gutenberg")
    assert (record.title, record.year) == ("Tides", None)


def test_redirects_are_followed_and_spaces_encoded(serve):
    server = serve((302, {"Location": "/y"}, ""), TRIPLE)
    assert read(server.address + " é?a=b c")[1].label == "Tides"
    assert server.asked[0] == {"a": "b c"}


def test_a_redirect_cannot_lead_to_a_local_file(serve, tmp_path):
    (path := tmp_path / "terms.nt").write_text(TRIPLE)
    with pytest.raises(InputError, match="302"):
        read(serve((302, {"Location": path.as_uri()}, "")).address)


def test_a_busy_server_is_given_the_time_it_asks_for(serve, waits):
    dated = (429, {"Retry-After": "Thu, 01 Jan 1970 00:00:30 GMT"}, "")
    server = serve((503, {"Retry-After": 7}, ""), dated, (502, {}, ""), TRIPLE)
    assert read(server.address)[1].label == "Tides"
    assert waits == [7, 30, 4]


@pytest.mark.parametrize(
    ("reply", "message", "requests"),
    [
        ((404, {}, ""), "answered 404 Not Found", 1),
        ((503, {}, ""), "tried 5 times", 5),
        ((503, {"Retry-After": 7200}, ""), "try again in 120 minutes", 1),
        ("<!DOCTYPE html><html>Log in", "web page", 1),
    ],
)
def test_a_refusal_is_explained(serve, reply, message, requests):
    server = serve(reply)
    with pytest.raises(InputError, match=message):
        read(server.address)
    assert len(server.asked) == requests


@pytest.mark.parametrize("lines", [1, 3000])
def test_a_download_that_stops_short_is_an_error(serve, lines):
    with pytest.raises(InputError, match="cut short at"):
        read(serve((200, {"Content-Length": 10**6}, TRIPLE * lines)).address)


def test_a_chunked_download_that_stops_short_is_an_error(serve):
    head = "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n"
    reply = f"{head}{len(TRIPLE):x}\r\n{TRIPLE}\r\n".encode()
    with pytest.raises(InputError, match="cut short"):
        read(serve(lambda handler: handler.wfile.write(reply)).address)


def test_a_silent_server_times_out(serve, monkeypatch):
    monkeypatch.setattr(http, "TIMEOUT", 0.05)
    over = threading.Event()
    with pytest.raises(InputError, match="silent"):
        read(serve(lambda _: over.wait(5)).address)
    over.set()


def test_a_port_that_does_not_listen():
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        with pytest.raises(InputError, match="cannot be reached"):
            read(f"http://127.0.0.1:{held.getsockname()[1]}/")


def test_a_password_in_an_address_is_refused_and_not_repeated(serve):
    server = serve(TRIPLE)
    with pytest.raises(InputError, match="login") as refusal:
        read(server.address.replace("//", "//ann:secret@"))
    assert "secret" not in str(refusal.value)
    assert not server.asked


@pytest.mark.parametrize("address", ["http://", "http://[x/", "oai:http://[x/"])
def test_a_malformed_address(address):
    with pytest.raises(InputError, match=r"not a usable address|no host"):
        read(address)
