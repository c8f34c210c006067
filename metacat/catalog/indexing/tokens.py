"""Writes the tokens that `Profiles` reads."""

from collections.abc import Iterable
from struct import Struct, pack

from metacat.catalog.profiles import ROLE_BITS, Role

_pack_one = Struct("<i").pack


def token(role: Role, value: int) -> bytes:
    return _pack_one(value << ROLE_BITS | role)


def tokens(role: Role, values: Iterable[int]) -> bytes:
    code = int(role)
    coded = [value << ROLE_BITS | code for value in values]
    return pack(f"<{len(coded)}i", *coded)
