"""Fetches an address: patient with a busy server, and loud about a download that stops short."""

import io
import re
import time
import urllib.request
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from email.utils import mktime_tz, parsedate_tz
from http.client import HTTPException, InvalidURL
from importlib.metadata import version
from typing import IO, TYPE_CHECKING, TypeVar
from urllib.error import HTTPError, URLError
from urllib.parse import quote, urlsplit

from metacat.errors import InputError

if TYPE_CHECKING:
    from _typeshed import WriteableBuffer

TIMEOUT = 60.0
"""Seconds of silence."""
ATTEMPTS = 5
LONGEST_WAIT = 600

_LONGEST_ERROR = 2**20
_BUSY = (408, 429, 500, 502, 503, 504)
_T = TypeVar("_T")


class PassingFaultError(InputError):
    """Asking again may help, after `wait` seconds if the server named a time."""

    def __init__(self, message: str, wait: float | None = None) -> None:
        super().__init__(message)
        self.wait = wait


@contextmanager
def download(address: str) -> Iterator[tuple[IO[bytes], int | None]]:
    """The body as a stream, and its size when the server states it."""
    with patiently(lambda: open_once(address)) as body:
        yield io.BufferedReader(body), body.size


def patiently(attempt: Callable[[], _T]) -> _T:
    failures = 0
    while True:
        try:
            return attempt()
        except PassingFaultError as fault:
            failures += 1
            wait = 2 ** (failures - 1) if fault.wait is None else fault.wait
            if failures == ATTEMPTS:
                raise InputError(f"{fault} (tried {ATTEMPTS} times)") from None
            if wait > LONGEST_WAIT:
                raise InputError(f"{fault}; try again in {wait / 60:,.0f} minutes") from None
            time.sleep(wait)


def open_once(address: str, own_error: str = "") -> "Body":
    """A protocol may send its own error, which this pattern finds, under an HTTP status of 4XX."""
    try:
        response = _opener().open(_encoded(address), timeout=TIMEOUT)
        return Body(address, response, response.length)
    except HTTPError as error:
        with error:
            is_refusal = own_error and error.code < 500 and error.code not in _BUSY
            said = _start_of(error) if is_refusal else b""
        if said and re.search(own_error.encode(), said):
            return Body(address, io.BytesIO(said), len(said))
        message = f"{address}: the server answered {error.code} {' '.join(error.reason.split())}"
        if error.code in _BUSY:
            raise PassingFaultError(message, _seconds(error.headers["Retry-After"])) from None
        raise InputError(message) from None
    except (ValueError, OverflowError, InvalidURL) as error:
        raise InputError(f"{address}: not a usable address ({error})") from None
    except URLError as error:
        if isinstance(error.reason, TimeoutError | ConnectionResetError):
            raise _broken(address, error.reason) from None
        raise InputError(f"{address}: cannot be reached ({error.reason})") from None
    except (OSError, HTTPException) as error:
        raise _broken(address, error) from None


class Body(io.RawIOBase):
    def __init__(self, address: str, response: io.BufferedIOBase, size: int | None) -> None:
        self._address = address
        self._response = response
        self._received = 0
        self.size = size

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: "WriteableBuffer") -> int:
        try:
            count = self._response.readinto(buffer)
        except (OSError, HTTPException) as error:
            raise _broken(self._address, error) from None
        self._received += count
        if not count and self._received < (self.size or 0):
            raise PassingFaultError(
                f"{self._address}: the download was cut short at"
                f" {self._received:,} of {self.size:,} bytes"
            )
        return count

    def close(self) -> None:
        self._response.close()
        super().close()


def _start_of(error: HTTPError) -> bytes:
    try:
        return error.read(_LONGEST_ERROR)
    except (OSError, HTTPException):
        return b""


def _opener() -> urllib.request.OpenerDirector:
    """Speaks only http and https, wherever a redirect may point."""
    opener = urllib.request.OpenerDirector()
    opener.addheaders = [("User-Agent", f"Metacat/{version('metacat')}")]
    for handler in (
        urllib.request.ProxyHandler(),
        urllib.request.UnknownHandler(),
        urllib.request.HTTPHandler(),
        urllib.request.HTTPSHandler(),
        urllib.request.HTTPRedirectHandler(),
        urllib.request.HTTPDefaultErrorHandler(),
        urllib.request.HTTPErrorProcessor(),
    ):
        opener.add_handler(handler)
    return opener


def _encoded(address: str) -> str:
    """People paste addresses with spaces and accents in them."""
    parts = urlsplit(address)
    path, query = (quote(part, safe="/%:@!$&'()*+,;=?") for part in (parts.path, parts.query))
    return parts._replace(path=path, query=query).geturl()


def _broken(address: str, error: BaseException) -> PassingFaultError:
    if isinstance(error, TimeoutError):
        return PassingFaultError(f"{address}: the server was silent for {TIMEOUT:g} seconds")
    return PassingFaultError(f"{address}: the download was cut short by a broken connection")


def _seconds(retry_after: str | None) -> float | None:
    """Retry-After is a number of seconds or a date."""
    if re.fullmatch(r"\s*[0-9]{1,12}\s*", retry_after or ""):
        return float(retry_after or 0)
    date = parsedate_tz(retry_after or "")
    return max(0.0, mktime_tz(date) - time.time()) if date and date[0] <= 9999 else None
