from textwrap import dedent

import pytest

from metacat.rules import load_rules
from metacat.rules.checker import check


@pytest.fixture(scope="session")
def shipped():
    return load_rules()


@pytest.fixture
def folder_with(tmp_path):
    def write(content, name="local.yaml"):
        data = content if isinstance(content, bytes) else dedent(content).lstrip("\n").encode()
        (tmp_path / name).write_bytes(data)
        return tmp_path

    return write


@pytest.fixture
def library(folder_with):
    return lambda content: load_rules(folder_with(content))


@pytest.fixture
def checked(folder_with):
    return lambda content, has_heading=None: check(folder_with(content), has_heading)


@pytest.fixture
def rules():
    """A file of one-line rules named r1, r2, ..., where rule N is on line N + 1."""

    def text(*pairs):
        lines = (
            f"  - {{name: r{n}, reason: Why., when: {{{when}}}, then: {{{then}}}}}\n"
            for n, (when, then) in enumerate(pairs, 1)
        )
        return "rules:\n" + "".join(lines)

    return text
