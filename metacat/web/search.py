"""A searcher's whole state, as the parameters of an address. The server remembers none of it."""

from collections.abc import Iterator
from typing import Any, NamedTuple, Self
from urllib.parse import quote_plus

from starlette.datastructures import QueryParams

from metacat.errors import QueryError
from metacat.text.display import printable

LONGEST_TEXT = 2_000
LONGEST_ADDRESS = 6_000
"""In bytes after the question mark. Proxies commonly refuse a request line of over 8,192."""
LAST_PAGE = 50
MOST = {"saved": 100, "like": 20, "unlike": 20, "only": 8, "under": 12, "drop": 12, "my": 20}
"""How often each repeatable parameter may come."""

_TEXTS = ("q", "author", "title", "number", "query", "reading", "combine")
_IDS = ("like", "unlike", "saved")
_NOUNS = {
    "saved": "saved records",
    "like": "records to find more like",
    "unlike": "records marked “Not this”",
    "only": "limits",
    "under": "subjects",
    "drop": "struck words",
    "my": "answers about your task",
}
_MY = "my."


class Search(NamedTuple):
    """Each field is the parameter of that name."""

    q: str = ""
    """The searcher's own words."""
    author: str = ""
    title: str = ""
    number: str = ""
    """A call number or a standard number."""
    query: str = ""
    """An expression in the expert language."""
    reading: str = ""
    drop: tuple[str, ...] = ()
    """Parts of `q` that have been struck."""
    under: tuple[str, ...] = ()
    """Chosen headings."""
    combine: str = ""
    only: tuple[str, ...] = ()
    """Limits, each as `kind:value`."""
    like: tuple[str, ...] = ()
    unlike: tuple[str, ...] = ()
    saved: tuple[str, ...] = ()
    """Picks that do not steer the search."""
    my: tuple[tuple[str, str], ...] = ()
    """Answers to the guided questions, written `my.slot=value`."""
    page: int = 1

    @classmethod
    def read(cls, parameters: QueryParams) -> "Search":
        """Raises TooLongError past any of the limits. Unknown parameters are ignored."""
        fields: dict[str, Any] = {name: tidy(parameters.get(name, "")) for name in _TEXTS}
        for name in MOST.keys() - {"my"}:
            given = parameters.getlist(name)
            values = given if name in _IDS else map(tidy, given)
            fields[name] = tuple(dict.fromkeys(filter(None, values)))
        answers = ((name, tidy(text)) for name, text in parameters.items() if name.startswith(_MY))
        fields["my"] = tuple((name.removeprefix(_MY), text) for name, text in answers if text)
        search = cls(**fields, page=whole_number(parameters, "page", 1, LAST_PAGE))
        years = [tidy(parameters.get(end, "")) for end in ("since", "until")]
        if any(years):
            search = search.limited("years", "-".join(years))
        search._check()
        return search

    @property
    def is_empty(self) -> bool:
        """Whether there is nothing to show results for."""
        return not (self.words or self.under or self.like)

    @property
    def words(self) -> str:
        """What was typed, in whichever box."""
        known = " / ".join(filter(None, (self.author, self.title)))
        return self.query or self.number or known or self.q

    @property
    def picks(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys((*self.saved, *self.like)))

    def afresh(self, **fields: Any) -> "Search":
        """A new search by the same searcher: the list and the answers about the task stay."""
        return Search(saved=self.picks, my=self.my)._replace(**fields)

    def changed(self, **fields: Any) -> Self:
        """The ranking changes from the top, so it goes back to the first page."""
        return self._replace(**{"page": 1, **fields})

    def adding(self, name: str, value: str) -> Self:
        return self._with(name, tuple(dict.fromkeys((*getattr(self, name), value))))

    def without(self, name: str, value: object) -> Self:
        return self._with(name, tuple(each for each in getattr(self, name) if each != value))

    def unpicked(self, record_id: str) -> Self:
        return self.without("saved", record_id).without("like", record_id)

    def liking(self, record_id: str) -> Self:
        return self.without("unlike", record_id).adding("like", record_id).changed()

    def rejecting(self, record_id: str) -> Self:
        return self.unpicked(record_id).adding("unlike", record_id)

    def limited(self, kind: str, value: str) -> Self:
        """A range of years takes the place of an earlier one. Other limits add up."""
        kept = (old for old in self.only if not (kind == "years" and old.startswith("years:")))
        return self.changed(only=tuple(kept)).adding("only", f"{kind}:{value}")

    def parameters(self) -> Iterator[tuple[str, str]]:
        for name, value in zip(self._fields, self, strict=True):
            if not value:
                continue
            if name == "my":
                yield from ((_MY + slot, text) for slot, text in self.my)
            elif isinstance(value, tuple):
                yield from ((name, str(each)) for each in value)
            elif value != 1:
                yield name, str(value)

    def encoded(self, **more: object) -> str:
        """As the query of an address, after a page's own parameters."""
        pairs = (*((name, str(value)) for name, value in more.items() if value), *self.parameters())
        return "&".join(f"{quote_plus(name)}={quote_plus(text, ':,')}" for name, text in pairs)

    def _with(self, name: str, value: Any) -> Self:
        return self._replace(**{name: value})

    def _check(self) -> None:
        if too_many := [name for name, most in MOST.items() if len(getattr(self, name)) > most]:
            limit = f"{MOST[too_many[0]]} {_NOUNS[too_many[0]]}"
        elif any(len(getattr(self, name)) > LONGEST_TEXT for name in _TEXTS):
            limit = f"{LONGEST_TEXT:,} characters of text"
        elif len(self.encoded()) > LONGEST_ADDRESS:
            limit = f"{LONGEST_ADDRESS:,} characters in its address"
        else:
            return
        raise TooLongError(f"A search can hold {limit}, and this one has more.", self._shortened())

    def _shortened(self) -> Self:
        """What was added last goes first, and words go before picks do."""
        cut = {name: getattr(self, name)[:most] for name, most in MOST.items()}
        search = self._replace(
            **cut, **{name: getattr(self, name)[:LONGEST_TEXT] for name in _TEXTS}
        )
        long_texts = [name for name in _TEXTS if len(getattr(self, name)) > LONGEST_TEXT // 10]
        for name in (*long_texts, *reversed(MOST), *_TEXTS):
            while (value := getattr(search, name)) and len(search.encoded()) > LONGEST_ADDRESS:
                search = search._with(name, value[: len(value) * 9 // 10])
        return search


class TooLongError(QueryError):
    def __init__(self, message: str, shortened: Search) -> None:
        super().__init__(message)
        self.shortened = shortened
        """As much of the search as fits."""


def tidy(text: str) -> str:
    return " ".join(printable(text).split())


def whole_number(parameters: QueryParams, name: str, least: int, most: int) -> int:
    """Left out, it is the number in the range that is nearest to 0."""
    if not (text := parameters.get(name, "").strip()):
        return max(least, 0)
    digits = text.removeprefix("-")
    if not (digits.isdecimal() and len(digits) < 10 and least <= int(text) <= most):
        raise QueryError(f"“{name}” must be a whole number from {least} to {most}.")
    return int(text)
