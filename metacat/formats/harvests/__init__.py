"""Files at an address, OAI-PMH and SRU harvests, and two well-known sources by name."""

import re

from metacat.errors import InputError

SHORT_NAMES = {
    "lcsh": "https://id.loc.gov/download/authorities/subjects.skosrdf.nt.gz",
    "gutenberg": "https://www.gutenberg.org/cache/epub/feeds/pg_catalog.csv",
}

_ADDRESS = re.compile(r"(?:(oai|sru):)?(https?://.*)", re.IGNORECASE | re.DOTALL)
_LOGIN = re.compile(r"^(\w+://)[^/?#]*@")
_SIGNS = {"oai": r"[?&]verb=", "sru": r"[?&]operation=searchRetrieve"}


def is_address(location: str) -> bool:
    return location.lower() in SHORT_NAMES or bool(_ADDRESS.match(location))


def protocol_and_address(location: str) -> tuple[str, str]:
    match = _ADDRESS.match(SHORT_NAMES.get(location.lower(), location))
    prefix, address = match.groups("") if match else ("", location)
    if _LOGIN.match(address):
        safe = _LOGIN.sub(r"\1", address)
        raise InputError(f"{safe}: a login cannot be part of an address; download the file first")
    signs = (name for name, sign in _SIGNS.items() if re.search(sign, address))
    return prefix.lower() or next(signs, ""), address.strip()
