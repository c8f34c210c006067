"""Call numbers: one key for looking up, another for shelf order."""

import re
from typing import Literal, NamedTuple

from metacat.text.identifiers import isbn_key as isbn_key
from metacat.text.memo import remembered
from metacat.text.normalise import fold

Classification = Literal["lc", "dewey", "sudoc", "local"]

_PIECE = re.compile(r"[a-z]+|\d+|:")
_LC = re.compile(r"([a-z]{1,3}) ?(\d{1,4})(?:\.(\d+))?(?![\d:/])(.*)", re.DOTALL)
_DEWEY = re.compile(r"(\d{3})(?:\.(\d+))?(?!\d)(.*)", re.DOTALL)
_CUTTER = re.compile(r"[ .]*([a-z]) ?(\d+)")


class CallNumber(NamedTuple):
    text: str
    scheme: Classification = "local"
    prefix: str = ""
    """How the text begins, if that names a sequence of shelves, as `Folio` and `Ref` do."""

    @property
    def unprefixed(self) -> "CallNumber":
        return CallNumber(self.text.removeprefix(self.prefix).lstrip(), self.scheme)


def classify(text: str, prefix: str = "") -> CallNumber:
    """Tell the scheme of a call number from its shape, for sources that do not say."""
    folded, whole = fold(text).strip(), f"{prefix} {text}".strip()
    if ":" in folded:
        return CallNumber(whole, "sudoc", prefix)
    if _DEWEY.fullmatch(folded):
        return CallNumber(whole, "dewey", prefix)
    return CallNumber(whole, "lc" if _LC.fullmatch(folded) else "local", prefix)


def lookup_key(text: str) -> str:
    """The same for `QA76.9 .D3`, `QA76.9.D3` and `qa 76.9 d3`. Every piece ends in a period."""
    return both_keys(CallNumber(text))[0]


def shelf_key(number: CallNumber) -> str:
    """A string that sorts as the books stand: scheme by scheme, cutters as decimals."""
    return both_keys(number.unprefixed)[1]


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
