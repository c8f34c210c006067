"""For tests of what another user can do with a catalog."""

import os

NOBODY = 65534


def as_ordinary_user(function):
    def run():
        if os.getuid() == 0:
            os.setgid(NOBODY)
            os.setuid(NOBODY)
        return function()

    return run


def make_read_only(folder):
    for path in (*folder.rglob("*"), folder):
        path.chmod(path.stat().st_mode & 0o555 | (0o555 if path == folder else 0))
