"""Showing how far a long run has come. A short one shows nothing."""

import time
from collections.abc import Callable
from typing import TextIO

_QUIET = 2.0  # seconds before anything is shown
_MANY = 10  # fewer things are not worth counting
_BETWEEN_LINES = 2.0  # seconds between lines in a file or a pipe, where a line cannot be overwritten


class Progress:
    """On a terminal it keeps to one line, and clears that at the end."""

    def __init__(self, stream: TextIO | None, clock: Callable[[], float] = time.monotonic) -> None:
        self._stream, self._clock = stream, clock
        self._is_terminal = stream is not None and stream.isatty()
        self._next, self._width = clock() + _QUIET, 0

    def __enter__(self) -> "Progress":
        return self

    def __exit__(self, *_: object) -> None:
        if self._stream and self._width:
            self._stream.write(f"\r{' ' * self._width}\r")
            self._stream.flush()

    def count(self, done: int, total: int, things: str) -> None:
        if total >= _MANY:
            self.step(f"Done {done:,} of {total:,} {things}")

    def step(self, text: str) -> None:
        if self._stream is None or self._clock() < self._next:
            return
        self._next = self._clock() + (0.1 if self._is_terminal else _BETWEEN_LINES)
        self._stream.write(f"\r{text:{self._width}}" if self._is_terminal else f"{text}\n")
        self._stream.flush()
        if self._is_terminal:
            self._width = max(self._width, len(text))
