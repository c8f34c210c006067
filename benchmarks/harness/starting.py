"""Times whole commands, from starting Python to what the user is waiting for."""

import os
import time
from collections.abc import Sequence
from pathlib import Path
from statistics import median

import pexpect

from harness.processes import METACAT, measure
from harness.searching import Query
from metacat.terminal.dialogue import PROMPT

RUNS = 7


def first_prompt(catalog: Path) -> float:
    return median(until_prompt(catalog) for _ in range(RUNS))


def one_shot(catalog: Path, queries: Sequence[Query]) -> float:
    commands = ([*METACAT, "search", "--catalog", str(catalog), " ".join(q)] for q in queries)
    return median(measure(command).seconds for command in commands)


def misspelled(query: Query) -> Query:
    """The longest word loses a letter from its middle."""
    word = max(query, key=len)
    middle = len(word) // 2
    return [word[:middle] + word[middle + 1 :] if other == word else other for other in query]


def until_prompt(catalog: Path, metacat: Sequence[str] = METACAT) -> float:
    program, arguments = metacat[0], [*metacat[1:], "--catalog", str(catalog)]
    environment = {**os.environ, "TERM": "xterm-256color"}
    environment.pop("NO_COLOR", None)
    start = time.perf_counter()
    with pexpect.spawn(program, arguments, env=environment, dimensions=(30, 100)) as terminal:
        terminal.expect_exact(PROMPT.strip())
        return time.perf_counter() - start
