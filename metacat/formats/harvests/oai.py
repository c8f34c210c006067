"""The pages of an OAI-PMH harvest."""

import re
from collections.abc import Iterator

from metacat.errors import InputError
from metacat.formats.harvests.pages import Page, fetch, split_address

_ARGUMENTS = ("metadataPrefix", "set", "from", "until", "resumptionToken")
_MARC_PREFIXES = ("marc21", "marcxml", "marc", "marcxchange")


def pages(address: str) -> Iterator[Page]:
    base, given = split_address(address)
    if given.get("verb") == "GetRecord":
        yield _ask(base, given)
        return
    # Whatever else the address holds, such as a key, belongs to every request.
    constant = {name: value for name, value in given.items() if name not in _ARGUMENTS}
    constant["verb"] = "ListRecords"
    request = given | constant
    if not given.keys() & {"metadataPrefix", "resumptionToken"}:
        request["metadataPrefix"] = _best_prefix(base, constant)
    # Some servers keep one token for a whole harvest, so only a repeated page shows a circle.
    seen = set()
    while True:
        page = _ask(base, request)
        token = page.value("resumptionToken")
        mark = hash((token, *page.elements("identifier")))
        if mark in seen:
            raise InputError(f"{page.address}: the server sends the same page again and again")
        seen.add(mark)
        yield page
        if not token:
            return
        request = constant | {"resumptionToken": token}


def _best_prefix(base: str, constant: dict[str, str]) -> str:
    page = _ask(base, constant | {"verb": "ListMetadataFormats"})
    offered = [element.text for element in page.elements("metadataPrefix")]
    by_name = {prefix.lower(): prefix for prefix in offered}
    usual = [by_name[name] for name in _MARC_PREFIXES if name in by_name]
    # The oai_marc format is not MARCXML.
    poorer = ("marc_?(?:21|xml)", "unimarc", "^oai_dc$")
    others = [by_name[name] for pattern in poorer for name in by_name if re.search(pattern, name)]
    if not usual + others:
        raise InputError(
            f"{base}: offers neither MARC nor oai_dc, only {', '.join(offered) or 'none'}"
        )
    return (usual + others)[0]


def _ask(base: str, parameters: dict[str, str]) -> Page:
    page = fetch(base, parameters, "OAI-PMH", "OAI-PMH")
    for error in page.elements("error"):
        code = re.search(r"""code\s*=\s*["'](\w+)""", error.attributes)
        if code and code[1] != "noRecordsMatch":
            cause = f"{code[1]} {' '.join(error.text.split())[:200]}".strip()
            raise InputError(f"{page.address}: the server refused: {cause}")
    return page
