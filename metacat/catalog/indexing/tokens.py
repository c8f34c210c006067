"""Writes the tokens that `Profiles` reads."""

import struct
from collections.abc import Sequence

from metacat.catalog.profiles import ROLE_BITS, Role


def tokens(role: Role, values: Sequence[int]) -> bytes:
    code = int(role)
    return struct.pack(f"<{len(values)}i", *[value << ROLE_BITS | code for value in values])
