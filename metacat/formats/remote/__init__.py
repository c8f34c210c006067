"""Files at an address, OAI-PMH and SRU harvests, and two well-known sources by name."""

import re
from collections.abc import Iterator

from metacat.errors import InputError
from metacat.formats.items import Item, ReadOptions

__all__ = ["SHORT_NAMES", "is_remote", "read"]

SHORT_NAMES = {
    "lcsh": "https://id.loc.gov/download/authorities/subjects.skosrdf.nt.gz",
    "gutenberg": "https://www.gutenberg.org/cache/epub/feeds/pg_catalog.csv",
}

_ADDRESS = re.compile(r"(?:(oai|sru):)?(https?://.*)", re.IGNORECASE | re.DOTALL)
_LOGIN = re.compile(r"^(\w+://)[^/?#]*@")
_SIGNS = {"oai": r"[?&]verb=", "sru": r"[?&]operation=searchRetrieve"}


def is_remote(location: str) -> bool:
    return location.lower() in SHORT_NAMES or bool(_ADDRESS.match(location))


def read(location: str, options: ReadOptions) -> Iterator[Item]:
    """Every item at a location that `is_remote`, after an `Opened`."""
    from metacat.formats.remote import harvest, http, oai, sru
    from metacat.formats.streams import read_stream

    protocol, address = _protocol_and_address(location)
    if protocol == "oai":
        yield from harvest.items(address, "OAI-PMH", oai.pages(address), options)
    elif protocol == "sru":
        yield from harvest.items(address, "SRU", sru.pages(address), options)
    else:
        with http.download(address) as (stream, size):
            yield from read_stream(address, stream, options, size)


def _protocol_and_address(location: str) -> tuple[str, str]:
    match = _ADDRESS.match(SHORT_NAMES.get(location.lower(), location))
    prefix, address = match.groups("") if match else ("", location)
    if _LOGIN.match(address):
        safe = _LOGIN.sub(r"\1", address)
        raise InputError(f"{safe}: a login cannot be part of an address; download the file first")
    signs = (name for name, sign in _SIGNS.items() if re.search(sign, address))
    return prefix.lower() or next(signs, ""), address.strip()
