"""Authority identifiers, which records and thesauri spell in several ways."""

import re

_LCCN = re.compile(
    r"(?:\(DLC\)|(?:\(uri\) ?)?https?://id\.loc\.gov/authorities/(?:\w+/)?)?"
    r"(sh|sj|gf|n[bors]?) *(\d{6,})(?:#concept|\.html)?"
)
_KNOWN_AGENCIES = {"(DNLM)": "id.nlm.nih.gov/mesh/", "(OCoLC)fst": "id.worldcat.org/fast/"}


def authority_key(identifier: str) -> str:
    """The same for `(DLC)sh 85003425` and that heading's address, with http or https."""
    identifier = identifier.strip().rstrip(".")
    if lccn := _LCCN.fullmatch(identifier):
        return f"lc:{lccn[1]}{lccn[2]}"
    for prefix, address in _KNOWN_AGENCIES.items():
        if identifier.startswith(prefix):
            return address + identifier.removeprefix(prefix).lstrip("0")
    return re.sub(r"^(?:\(uri\) ?)?https?://", "", identifier)
