"""Call numbers and ISBNs: one key for looking up, another for shelf order."""

import re
from typing import Literal, NamedTuple

from metacat.text.memo import remembered
from metacat.text.normalise import fold

Classification = Literal["lc", "dewey", "sudoc", "local"]

_PIECE = re.compile(r"[a-z]+|\d+|:")
_LC = re.compile(r"([a-z]{1,3}) ?(\d{1,4})(?:\.(\d+))?(?![\d:/])(.*)", re.DOTALL)
_DEWEY = re.compile(r"(\d{3})(?:\.(\d+))?(?!\d)(.*)", re.DOTALL)
_CUTTER = re.compile(r"[ .]*([a-z]) ?(\d+)")
_ISBN = re.compile(r"97[89]\d{10}|\d{9}[\dx]")


class CallNumber(NamedTuple):
    text: str
    scheme: Classification = "local"


def classify(text: str) -> CallNumber:
    """Tell the scheme of a call number from its shape, for sources that do not say."""
    folded = fold(text).strip()
    if ":" in folded:
        return CallNumber(text, "sudoc")
    if _DEWEY.fullmatch(folded):
        return CallNumber(text, "dewey")
    return CallNumber(text, "lc" if _LC.fullmatch(folded) else "local")


def lookup_key(text: str) -> str:
    """The same for `QA76.9 .D3`, `QA76.9.D3` and `qa 76.9 d3`. Every piece ends in a period."""
    return both_keys(CallNumber(text))[0]


def shelf_key(number: CallNumber) -> str:
    """A string that sorts as the books stand: scheme by scheme, cutters as decimals."""
    return both_keys(number)[1]


def both_keys(number: CallNumber) -> tuple[str, str]:
    """`lookup_key` and `shelf_key` share most of their work, and an import wants both."""
    folded, scheme = fold(number.text).strip(), number.scheme
    pieces = sought = _PIECE.findall(folded)
    if folded[:3].isdigit() and _DEWEY.match(folded):
        sought = _PIECE.findall(_without_segmentation(folded))
    if scheme == "lc" and (lc := _LC.fullmatch(folded)):
        place = f"{lc[1]} {lc[2].zfill(4)}{lc[3] or ''} {_cutters(lc[4])}"
    elif scheme == "dewey" and (dewey := _DEWEY.fullmatch(_without_segmentation(folded))):
        place = f"{dewey[1]}{dewey[2] or ''} {_cutters(dewey[3])}"
    else:
        place = " ".join(map(_as_filed, pieces))
    return ".".join([*sought, ""]).replace(":.", ""), f"{scheme} {place}".rstrip()


def isbn_key(text: str) -> str | None:
    """The nine digits and prefix that an ISBN's short and long forms share."""
    match = _ISBN.fullmatch(re.sub(r"^isbn:?|[\s-]", "", fold(text).split("(")[0].strip()))
    if not match:
        return None
    return match[0][:12] if len(match[0]) == 13 else "978" + match[0][:9]


def _without_segmentation(dewey: str) -> str:
    return dewey.replace("/", "").replace("'", "")


def _cutters(rest: str) -> str:
    pieces = []
    while cutter := _CUTTER.match(rest):
        pieces.append(cutter[1] + cutter[2])
        rest = rest[cutter.end() :]
    return " ".join([*pieces, *map(_as_filed, _PIECE.findall(rest.replace(":", " ")))])


@remembered
def _as_filed(piece: str) -> str:
    """A colon leaves a second space, so a SuDoc stem files ahead of every longer stem."""
    return piece.zfill(6) if piece.isdigit() else piece.removeprefix(":")
