"""A stand-in for Hugging Face on loopback."""

import hashlib
import json
import socket
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

COMMIT = "c0ffee" + "0" * 34


@contextmanager
def serving(models):
    """`models` maps names to folders. Gives the address, and the list of requests so far."""
    requests = []

    class Hub(BaseHTTPRequestHandler):
        def do_HEAD(self):
            requests.append((self.command, self.path, self.headers.get("User-Agent", "")))
            body = self._content(self.path.partition("?")[0])
            self.send_response(404 if body is None else 200)
            if body is None:
                self.send_header("X-Error-Code", "RepoNotFound")
            body = body or b""
            self.send_header("X-Repo-Commit", COMMIT)
            self.send_header("ETag", f'"{hashlib.sha256(body).hexdigest()}"')
            self.send_header("Content-Length", str(len(body)))
            self.end_headers()
            return body

        def do_GET(self):
            self.wfile.write(self.do_HEAD())

        def _content(self, path):
            for name, folder in models.items():
                if path.startswith(f"/api/models/{name}"):
                    paths = (p.relative_to(folder) for p in folder.rglob("*") if p.is_file())
                    files = [{"rfilename": path.as_posix()} for path in paths]
                    return json.dumps({"id": name, "sha": COMMIT, "siblings": files}).encode()
                if path.startswith(f"/{name}/resolve/"):
                    return (folder / path.split("/", 5)[5]).read_bytes()
            return None

        def log_message(self, *arguments):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Hub) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}", requests
        finally:
            server.shutdown()


@contextmanager
def unreachable():
    """An address that refuses every connection."""
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        yield f"http://127.0.0.1:{held.getsockname()[1]}"
