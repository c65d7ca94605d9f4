"""Ctrl-C as a request to stop reading, so that the work done so far can be reported."""

import io
import signal
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO, Any


class Interruption:
    def __init__(self) -> None:
        self.asked = self.waiting = False

    def __call__(self) -> bool:
        return self.asked

    def handle(self, *_: object) -> None:
        again, self.asked = self.asked, True
        if again or self.waiting:
            raise KeyboardInterrupt


class Pipe(io.RawIOBase):
    """Ends when interrupted, even while it waits for data."""

    def __init__(self, raw: IO[bytes], interruption: Interruption) -> None:
        self._raw, self._interruption = raw, interruption

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        try:
            self._interruption.waiting = True
            return 0 if self._interruption() else self._raw.readinto1(buffer)  # type: ignore[attr-defined]
        except KeyboardInterrupt:
            return 0
        finally:
            self._interruption.waiting = False


@contextmanager
def interruptible() -> Iterator[Interruption]:
    """A second Ctrl-C ends the program at once."""
    interruption = Interruption()
    usual = signal.signal(signal.SIGINT, interruption.handle)
    try:
        yield interruption
    finally:
        signal.signal(signal.SIGINT, usual)
