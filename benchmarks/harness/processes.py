"""Runs a command, and measures all of its processes together."""

import os
import resource
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

METACAT = (sys.executable, "-m", "metacat")
MEGABYTE = 1_000_000

_SAMPLING_SECONDS = 0.05


class Cost(NamedTuple):
    seconds: float
    processor_seconds: float
    megabytes: float
    """The peak of the processes' summed resident memory, so shared pages count in each."""
    output: str


def measure(command: Sequence[str | Path], folder: Path | None = None) -> Cost:
    peak, has_ended = 0, threading.Event()

    def watch(process_id: int) -> None:
        nonlocal peak
        while not has_ended.wait(_SAMPLING_SECONDS):
            peak = max(peak, _resident_bytes(process_id))

    with tempfile.TemporaryFile("w+", errors="replace") as log:
        processor_start, start = _processor_seconds(), time.perf_counter()
        with subprocess.Popen(command, cwd=folder, stdout=log, stderr=log) as process:
            threading.Thread(target=watch, args=(process.pid,), daemon=True).start()
        seconds = time.perf_counter() - start
        has_ended.set()
        log.seek(0)
        output = log.read()
    if process.returncode:
        sys.exit(f"{' '.join(map(str, command))} failed:\n{output[-2_000:]}")
    return Cost(seconds, _processor_seconds() - processor_start, peak / MEGABYTE, output)


def measure_import(catalog: Path, *files: Path) -> Cost:
    print(f"Importing {', '.join(file.name for file in files)}", file=sys.stderr)
    return measure([*METACAT, "import", "--catalog", catalog, *files])


def disk_megabytes(folder: Path) -> float:
    """Blocks in use, as du counts them."""
    return sum(path.stat().st_blocks * 512 for path in folder.rglob("*")) / MEGABYTE


def _processor_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def _resident_bytes(process_id: int) -> int:
    total, folder = 0, Path(f"/proc/{process_id}")
    with suppress(OSError):  # it has just ended
        total += int((folder / "statm").read_text().split()[1]) * os.sysconf("SC_PAGESIZE")
        children = (folder / "task" / str(process_id) / "children").read_text().split()
        total += sum(_resident_bytes(int(child)) for child in children)
    return total
