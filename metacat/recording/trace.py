"""The blackboard's log as lines of text."""

from collections.abc import Iterable, Iterator

from metacat.blackboard.board import SEARCHER, Change, LogEntry, Run


def trace_lines(log: Iterable[LogEntry]) -> Iterator[str]:
    """Each run of a source, and under it the changes that it made."""
    for entry in log:
        if isinstance(entry, Run):
            yield f"{entry.source} runs" + (f" (chosen by: {entry.rule})" if entry.rule else "")
        elif isinstance(entry, Change):
            indent = "" if entry.source == SEARCHER else "  "
            line = f"{indent}{entry.source} [{entry.post.step}] "
            line += f"sets {', '.join(entry.slots)}" if entry.slots else "changes nothing"
            yield f"{line}: {entry.post.evidence}" if entry.post.evidence else line
        else:
            yield "a new search begins"
