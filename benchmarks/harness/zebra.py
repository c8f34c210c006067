"""Zebra (Debian: idzebra-2.0), searched through YAZ's ZOOM client on the loopback interface."""

import ctypes
import ctypes.util
import socket
import subprocess
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from harness.processes import Cost, measure

_SETTINGS = {
    "profilePath": ".:/usr/share/idzebra-2.0/tab",
    "attset": "bib1.att",
    "recordType": "grs.marcxml.catalog",
    "encoding": "UTF-8",
    "storeData": "1",
    "register": "register:20G",
    "memMax": "256",
    "rank": "rank-1",
}
_INDEXES = {
    "008": "Date-of-publication:w:range(data,7,4)",
    "100": "Author:w",
    "245": "Title:w,Any:w",
    "650": "Subject-heading:w,Subject-heading:p,Any:w",
}
_PROFILE = ("name catalog", "attset bib1.att", "marc usmarc.mar", "esetname F @", "xpath disable")
_RANKED_ON_ANY = "@attr 2=102 @attr 1=1016"
_START_SECONDS = 10


class Zebra:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self.register = folder / "register"
        self.register.mkdir(parents=True)
        settings = [f"{name}: {value}" for name, value in _SETTINGS.items()]
        profile = [*_PROFILE, *(f"melm {tag} {indexes}" for tag, indexes in _INDEXES.items())]
        for name, lines in (("zebra.cfg", settings), ("catalog.abs", profile)):
            (folder / name).write_text("".join(f"{line}\n" for line in lines))
        self.empty()

    def empty(self) -> None:
        for file in self.register.iterdir():
            file.unlink()
        measure(["zebraidx", "init"], self._folder)

    def index(self, records: Path) -> Cost:
        print(f"Zebra is indexing {records.name}", file=sys.stderr)
        cost = measure(["zebraidx", "update", records.absolute()], self._folder)
        # Without its profile Zebra only warns, and then indexes every field, far more slowly.
        if "Couldn't open" in cost.output:
            sys.exit(f"Zebra did not find its configuration:\n{cost.output[:2_000]}")
        return cost

    @contextmanager
    def serving(self) -> Iterator["Client"]:
        with socket.create_server(("127.0.0.1", 0)) as spare:
            port = spare.getsockname()[1]
        command = ["zebrasrv", "-S", "-v", "none,fatal", f"tcp:127.0.0.1:{port}"]
        with subprocess.Popen(command, cwd=self._folder) as server:
            try:
                yield Client(port)
            finally:
                server.kill()


class Client:
    def __init__(self, port: int) -> None:
        self._yaz = yaz = _library()
        deadline = time.monotonic() + _START_SECONDS
        self._connection = yaz.ZOOM_connection_new(b"127.0.0.1", port)
        while yaz.ZOOM_connection_errcode(self._connection) and time.monotonic() < deadline:
            time.sleep(0.1)
            self._connection = yaz.ZOOM_connection_new(b"127.0.0.1", port)
        self._check()
        self._set("preferredRecordSyntax", "usmarc")
        self._set("setname", "default")

    def search(self, words: Sequence[str], fetched: int) -> int:
        """Ranks the records with any of the words, fetches the best, and gives the hit count."""
        yaz = self._yaz
        query = f"{_RANKED_ON_ANY} {'@or ' * (len(words) - 1)}{' '.join(words)}"
        self._set("count", str(fetched))  # so that they come with the reply
        found = yaz.ZOOM_connection_search_pqf(self._connection, query.encode())
        self._check()
        hits: int = yaz.ZOOM_resultset_size(found)
        for place in range(min(hits, fetched)):
            if not yaz.ZOOM_record_get(yaz.ZOOM_resultset_record(found, place), b"raw", None):
                sys.exit(f"Zebra returned no record for {query}")
        yaz.ZOOM_resultset_destroy(found)
        return hits

    def _set(self, option: str, value: str) -> None:
        self._yaz.ZOOM_connection_option_set(self._connection, option.encode(), value.encode())

    def _check(self) -> None:
        if self._yaz.ZOOM_connection_errcode(self._connection):
            sys.exit(f"Zebra: {self._yaz.ZOOM_connection_errmsg(self._connection).decode()}")


def _library() -> ctypes.CDLL:
    yaz = ctypes.CDLL(ctypes.util.find_library("yaz") or sys.exit("libyaz is not installed."))
    handle, text, size = ctypes.c_void_p, ctypes.c_char_p, ctypes.c_size_t
    for name, result, *arguments in (
        ("connection_new", handle, text, ctypes.c_int),
        ("connection_errcode", ctypes.c_int, handle),
        ("connection_errmsg", text, handle),
        ("connection_option_set", None, handle, text, text),
        ("connection_search_pqf", handle, handle, text),
        ("resultset_size", size, handle),
        ("resultset_record", handle, handle, size),
        ("resultset_destroy", None, handle),
        ("record_get", text, handle, text, handle),
    ):
        function = getattr(yaz, f"ZOOM_{name}")
        function.restype, function.argtypes = result, arguments
    return yaz
