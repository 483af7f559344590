"""Shows the progress of a run where the caller looks: in a notebook, on a terminal or in a log."""

import shutil
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from typing import Any

from ._errors import InputError

Follow = Callable[[str], object]

# In seconds, as `equicert prove` has them.
BEFORE_FIRST_LOG_LINE, BETWEEN_LOG_LINES = 10, 50


def following(progress: bool | Follow) -> AbstractContextManager[Follow | None]:
    """What takes the lines of progress, for as long as a run lasts."""
    if callable(progress):
        return nullcontext(progress)
    if not isinstance(progress, bool):
        raise InputError("write True, False, or a function that takes a line of text", "progress")
    if not progress or sys.stderr is None:
        return nullcontext()
    if "IPython" in sys.modules and hasattr(sys.modules["IPython"].get_ipython(), "kernel"):
        return _in_notebook()
    return _on_terminal() if sys.stderr.isatty() else _in_log()


@contextmanager
def _in_notebook() -> Iterator[Follow]:
    from IPython.display import display

    handle: Any = None

    def show(line: str) -> None:
        nonlocal handle
        if handle is None:
            handle = display({"text/plain": line}, raw=True, display_id=True)
        else:
            handle.update({"text/plain": line}, raw=True)

    try:
        yield show
    finally:
        if handle is not None:
            show("")


@contextmanager
def _on_terminal() -> Iterator[Follow]:
    def show(line: str) -> None:
        print("\r\x1b[K" + line[: shutil.get_terminal_size().columns - 1], end="", file=sys.stderr, flush=True)

    try:
        yield show
    finally:
        show("")


@contextmanager
def _in_log() -> Iterator[Follow]:
    due = time.monotonic() + BEFORE_FIRST_LOG_LINE

    def show(line: str) -> None:
        nonlocal due
        if time.monotonic() >= due:
            due = time.monotonic() + BETWEEN_LOG_LINES
            print(line, file=sys.stderr, flush=True)

    yield show
