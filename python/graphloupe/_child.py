"""Runs the program, and passes on what it says."""

import os
import subprocess
import sys
import time
import warnings
from pathlib import Path

from ._executable import HOW_TO_GET, find_executable

SECONDS_BEFORE_PROGRESS = 1.0
SECONDS_BETWEEN_PROGRESS = 0.1
SECONDS_TO_CLEAN_UP = 2.0


class GraphloupeError(Exception):
    """There is no answer. The message names the cause."""

    __module__ = "graphloupe"


class GraphloupeWarning(UserWarning):
    """There is an answer, under a doubt that could change it. The message names the keyword that settles it."""

    __module__ = "graphloupe"


class Progress:
    """One line that rewrites itself, once the work has proved long, in a terminal or a notebook."""

    def __init__(self, is_quiet: bool) -> None:
        self._is_watched = not is_quiet and ("ipykernel" in sys.modules or bool(sys.stderr and sys.stderr.isatty()))
        self._next_time = time.monotonic() + SECONDS_BEFORE_PROGRESS
        self._width = 0

    def show(self, text: str) -> None:
        if self._is_watched and time.monotonic() >= self._next_time:
            print(f"\r{text:{self._width}}", end="", file=sys.stderr, flush=True)
            self._next_time, self._width = time.monotonic() + SECONDS_BETWEEN_PROGRESS, len(text)

    def clear(self) -> None:
        if self._width:
            print(f"\r{'':{self._width}}\r", end="", file=sys.stderr, flush=True)
        self._width = 0


def run_child(request: Path, output: Path, progress: Progress) -> None:
    """Runs the request, with its standard output going to `output`. The child never outlives this call."""
    executable = find_executable()
    if executable is None:
        raise GraphloupeError(HOW_TO_GET)
    try:
        with output.open("wb") as stdout:
            child = subprocess.Popen(
                [executable, "--python", request],
                stdin=subprocess.DEVNULL,
                stdout=stdout,
                stderr=subprocess.PIPE,
                encoding="utf-8",
                errors="replace",
                env={**os.environ, "GRAPHLOUPE_PROGRESS": "1", "NO_COLOR": "1"},
            )
    except OSError as error:
        raise GraphloupeError(f"{executable} cannot be started: {error.strerror}") from None
    try:
        with child.stderr or open(os.devnull) as lines:
            # Until the child ends, a line with no prefix may be a summary or the error.
            held = [line.rstrip() for line in lines if not _pass_on(line.rstrip(), progress)]
        status = child.wait()
    finally:
        progress.clear()
        _end(child)
    if status == 0:
        for line in held:
            print(line, file=sys.stderr)
    elif any('"--python"' in line for line in held):
        raise GraphloupeError(f"{executable} is older than this package. Install a newer one")
    else:
        raise GraphloupeError("\n".join(held) or f"graphloupe was stopped ({status}), perhaps for want of memory")


def _pass_on(line: str, progress: Progress) -> bool:
    kind, _, text = line.partition(": ")
    if kind == "progress":
        done, total, label = text.split(" ", 2)
        progress.show(f"{label}: {int(done) / int(total):.0%}")
    elif kind == "note":
        progress.clear()
        print(line, file=sys.stderr)
    elif kind == "warning":
        progress.clear()
        warn(text)
    # The files that a summary lists are mostly temporary ones.
    return kind in ("progress", "note", "warning") or line.startswith("Wrote ")


def warn(text: str) -> None:
    """As from the line that called the package."""
    depth, frame = 1, sys._getframe()
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        depth, frame = depth + 1, frame.f_back
    warnings.warn(text, GraphloupeWarning, stacklevel=depth)


def _end(child: "subprocess.Popen[str]") -> None:
    if child.poll() is not None:
        return
    child.terminate()
    try:
        child.wait(SECONDS_TO_CLEAN_UP)
    except (subprocess.TimeoutExpired, KeyboardInterrupt):
        child.kill()
        child.wait()
