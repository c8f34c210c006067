"""The searches that a web site keeps, if its library asks for that.

Only tallies by day are stored. Nothing says who searched, from where, at what time or in what
order, so no two searches can be tied together.
"""

import logging
import re
import sqlite3
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from datetime import date, timedelta
from pathlib import Path
from typing import NamedTuple

from metacat import private_files
from metacat.control.screen import Answer
from metacat.errors import InputError
from metacat.text.display import printable
from metacat.text.wording import counted

FILE_NAME = "kept-searches.sqlite"
VERSION = 1
MOST_DAYS = 365
LONGEST_SEARCH = 200
LARGEST_FILE = 64 * 2**20

_PAGE_SIZE = 4096
_OTHER_SEARCHES = ("AUT", "TIL", "A-T", "NUM", "SUB", "QUERY", "NEW")
# An email address, or a number as long as a telephone's or a library card's. Years may follow
# one another.
_PERSONAL = re.compile(r"\S@\S|(?:\d[ ().-]{0,2}){7}")
_YEAR = re.compile(r"\b(?:1[5-9]|20)\d\d\b")
# With no rowid, the file does not show which search came after which.
_SCHEMA = f"""
    CREATE TABLE IF NOT EXISTS tallies (
        typed TEXT, event TEXT, picked TEXT, day TEXT, expires TEXT, times INTEGER NOT NULL,
        PRIMARY KEY (typed, event, picked, day, expires)
    ) WITHOUT ROWID;
    PRAGMA user_version = {VERSION};
"""

_log = logging.getLogger(__name__)


class KeptSearch(NamedTuple):
    typed: str
    """As it was most often written. Capitals can matter, as in AIDS."""
    times: int
    records: Counter[str]
    """How often each record, by its id, was picked after this search."""
    headings: Counter[str]


class Keeper:
    """Adds to the tallies in a catalog's folder. Threads and processes can share them."""

    def __init__(self, folder: Path, days: int, today: Callable[[], date] = date.today) -> None:
        if not 1 <= days <= MOST_DAYS:
            raise InputError(f"Searches can be kept for 1 to {MOST_DAYS} days, not {days}.")
        self.days = days
        self._path = folder / FILE_NAME
        self._today = today
        with _opened(self._path, "rwc") as database:
            database.executescript(_SCHEMA)
            # A shorter term holds for what is already kept. A longer one was never promised.
            database.execute("DELETE FROM tallies WHERE day <= ?", [str(today() - timedelta(days))])
            database.execute(
                "UPDATE OR REPLACE tallies SET expires = min(expires, date(day, ?))",
                [f"+{days} days"],
            )
        forget_expired(folder, today())

    @property
    def notice(self) -> str:
        """What the site must tell its searchers."""
        return (
            "To improve this catalog, the library keeps the words of searches, and what was "
            f"picked, for {counted(self.days, 'day')}. It keeps nothing about who searched."
        )

    def note(self, answers: Sequence[Answer]) -> None:
        """Tally the last of a session's answers, if it is a search by topic or a pick from one.

        A fault is logged and never raised: the searcher's page matters more.
        """
        if not (events := _events(answers)):
            return
        today = self._today()
        dates = str(today), str(today + timedelta(self.days))
        try:
            with _opened(self._path, "rw", patience=0.2) as database:
                database.execute(f"PRAGMA max_page_count = {LARGEST_FILE // _PAGE_SIZE}")
                database.execute("PRAGMA synchronous = NORMAL")
                database.executemany(
                    "INSERT INTO tallies VALUES (?, ?, ?, ?, ?, 1) "
                    "ON CONFLICT DO UPDATE SET times = times + 1",
                    [(*event, *dates) for event in events],
                )
        except InputError as error:
            _log.warning("A search was not kept. %s", error)


def forget_expired(folder: Path, today: date | None = None) -> None:
    """Erase what has had its days. It makes no file where there is none."""
    if (path := folder / FILE_NAME).exists():
        with _opened(path, "rw") as database:
            if _version(database):
                database.execute(
                    "DELETE FROM tallies WHERE expires <= ?", [str(today or date.today())]
                )


def read_kept(folder: Path, today: date | None = None) -> list[KeptSearch]:
    """The searches that have not expired, most frequent first."""
    if not (path := folder / FILE_NAME).exists():
        return []
    spellings: dict[str, Counter[str]] = defaultdict(Counter)
    picks: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
    with _opened(path, "ro") as database:
        query = "SELECT typed, event, picked, times FROM tallies WHERE expires > ?"
        rows = database.execute(query, [str(today or date.today())]) if _version(database) else ()
        for typed, event, picked, times in rows:
            spellings[typed.casefold()][typed] += times if event == "search" else 0
            picks[typed.casefold(), event][picked] += times
    searches = (
        KeptSearch(
            ways.most_common(1)[0][0],
            max(ways.total(), 1),
            picks[words, "record"],
            picks[words, "heading"],
        )
        for words, ways in spellings.items()
    )
    return sorted(searches, key=lambda search: (-search.times, search.typed))


def _events(answers: Sequence[Answer]) -> list[tuple[str, str, str]]:
    search = next((a for a in reversed(answers) if a.command in ("FIND", *_OTHER_SEARCHES)), None)
    if search is None or search.command != "FIND":
        return []
    typed, last = " ".join(printable(search.text).split()), answers[-1]
    if not 0 < len(typed) <= LONGEST_SEARCH or _PERSONAL.search(_YEAR.sub("year", typed)):
        return []
    if last is search:
        # With a name it asks for another reading of a search that has been counted.
        return [] if search.name else [(typed, "search", "")]
    if last.command != "SEL":
        return []
    picks = (("record", last.records), ("heading", last.headings))
    return [(typed, event, picked) for event, each in picks for picked in each]


@contextmanager
def _opened(path: Path, mode: str, patience: float = 5) -> Iterator[sqlite3.Connection]:
    """One transaction."""
    try:
        if mode == "rwc":
            with suppress(FileExistsError):
                private_files.create(path, "")
        address = f"{path.resolve().as_uri()}?mode={mode}"
        with closing(sqlite3.connect(address, patience, uri=True)) as database, database:
            database.execute("PRAGMA secure_delete = ON")
            if _version(database) > VERSION:
                raise InputError(f"{path} was written by a newer Metacat. Upgrade Metacat.")
            yield database
    except (OSError, sqlite3.Error) as error:
        cause = error.strerror if isinstance(error, OSError) else error
        raise InputError(f"{path}: The kept searches cannot be used: {cause}.") from None


def _version(database: sqlite3.Connection) -> int:
    return int(database.execute("PRAGMA user_version").fetchone()[0])
