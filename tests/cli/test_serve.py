import os
import re
import signal
import socket
import subprocess
import sys
from urllib.request import ProxyHandler, build_opener

import pytest
from click.testing import CliRunner

from metacat.cli import metacat
from tests.support import record


@pytest.mark.skipif(os.name != "posix", reason="sends signals")
@pytest.mark.parametrize(
    ("options", "stop"),
    [
        (["--workers", "2"], signal.SIGTERM),
        (["--log-requests"], signal.SIGTERM),
        ([], signal.SIGINT),
    ],
)
def test_it_serves_on_loopback_logs_only_if_asked_and_stops_cleanly(make_catalog, options, stop):
    catalog = make_catalog(record("a", "Tides of Norway"))
    command = [sys.executable, "-m", "metacat", "serve", "--port=0", "--catalog", catalog, *options]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
    ) as server:
        try:
            address = re.search(r"http://127\.0\.0\.1:\d+/", server.stdout.readline())[0]
            with build_opener(ProxyHandler({})).open(f"{address}?q=norway", timeout=120) as page:
                assert b"1 record found" in page.read()
        finally:
            server.send_signal(stop)
        log = server.stdout.read()
    assert server.returncode == 0
    assert "q=norway" in log if "--log-requests" in options else log == ""


def test_what_stops_it_from_starting_is_said_plainly(tmp_path):
    def complaint(*options):
        result = CliRunner().invoke(metacat, ["serve", *options])
        assert result.exit_code in (1, 2)
        return result.stderr

    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert f"Cannot listen on 127.0.0.1, port {port}" in complaint(f"--port={port}")
    assert "no catalog here" in complaint("--catalog", str(tmp_path))
    assert "such as /catalog" in complaint("--base-path", "https://example.org/catalog")
