"""Lets in only the librarian who was shown the address, and no other site that they have open."""

import re
import secrets

from starlette.datastructures import Headers
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Receive, Scope, Send

from metacat.teaching.spreadsheets import LARGEST_FILE

LOOPBACK = "127.0.0.1"

# Any port will do, since an SSH tunnel may change it.
_OWN_HOST = re.compile(r"(?:127\.0\.0\.1|localhost)(?::\d+)?", re.IGNORECASE)
_LARGEST_BODY = LARGEST_FILE + 2**16


def new_token() -> str:
    return secrets.token_hex(16)


class Guard:
    """The token is the path's first part. A cookie would go to every other port as well."""

    def __init__(self, app: ASGIApp, token: str) -> None:
        self._app = app
        self._token = token.encode()

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        refusal = self._refusal(scope) if scope["type"] == "http" else None
        await (refusal or self._app)(scope, receive, send)

    def _refusal(self, scope: Scope) -> PlainTextResponse | None:
        headers, only_reads = Headers(scope=scope), scope["method"] in ("GET", "HEAD")
        host, origin = headers.get("host", ""), headers.get("origin")
        given = scope["path"].removeprefix("/").partition("/")[0].encode(errors="replace")
        if not (_OWN_HOST.fullmatch(host) and secrets.compare_digest(given, self._token)):
            advice = "Open the address that `metacat desk` printed. It is new each time."
            return PlainTextResponse(advice, 403)
        if origin != f"http://{host}" and not (origin is None and only_reads):
            return PlainTextResponse("The desk takes requests only from its own pages.", 403)
        length = headers.get("content-length", "")
        if not only_reads and not (length.isdecimal() and int(length) <= _LARGEST_BODY):
            return PlainTextResponse(f"The desk takes up to {LARGEST_FILE >> 20} MB.", 413)
        return None
