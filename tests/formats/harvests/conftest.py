import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from types import SimpleNamespace
from urllib.parse import parse_qsl, urlsplit

import pytest

from metacat.formats.harvests import http


class Scripted(BaseHTTPRequestHandler):
    """Gives the next reply: a body, a (status, headers, body), or a function of the handler."""

    def do_GET(self):
        self.server.asked.append(dict(parse_qsl(urlsplit(self.path).query)))
        replies = self.server.replies
        reply = replies.pop(0) if len(replies) > 1 else replies[0]
        if callable(reply):
            reply(self)
            return
        status, headers, body = reply if isinstance(reply, tuple) else (200, {}, reply)
        body = body.encode() if isinstance(body, str) else body
        self.send_response(status)
        for name, value in {"Content-Length": len(body), **headers}.items():
            self.send_header(name, str(value))
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass


@pytest.fixture(autouse=True)
def _no_proxy(monkeypatch):
    monkeypatch.setenv("no_proxy", "*")


@pytest.fixture
def waits(monkeypatch):
    """The pauses that the client asked for, without the pausing."""
    asked = []
    monkeypatch.setattr(http, "time", SimpleNamespace(sleep=asked.append, time=lambda: 0))
    return asked


@pytest.fixture
def serve(waits):
    """Starts a server on loopback that gives these replies in turn, and then the last again."""
    server = ThreadingHTTPServer(("127.0.0.1", 0), Scripted)
    server.address = f"http://127.0.0.1:{server.server_port}/x"
    server.asked = []
    threading.Thread(target=server.serve_forever, args=(0.005,), daemon=True).start()

    def script(*replies):
        server.replies = list(replies)
        return server

    yield script
    server.shutdown()
    server.server_close()


@pytest.fixture(scope="session")
def marcxml():
    return lambda number: (
        '<record xmlns="http://www.loc.gov/MARC21/slim"><leader>00000nam a2200000   4500</leader>'
        f'<controlfield tag="001">{number}</controlfield><datafield tag="245" ind1="0" ind2="0">'
        f'<subfield code="a">Tides {number}</subfield></datafield></record>'
    )
