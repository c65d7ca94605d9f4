"""Passes over several files in this process."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import chain

from randomness_core import InputError
from randomness_core.common.arrays import Floats
from randomness_core.common.wording import count
from randomness_core.notes import Note, Notes
from randomness_core.stream.scale import Scale
from randomness_core.stream.scan import AnyAccumulator, peek, scan

from ..files.notes import AboutFile
from ..layouts.reading import quoted
from ..layouts.sample.column import limit_notes
from .column import ColumnStream, Reading


class Passes:
    """`progress` is told the share of the current pass that is done, and how many values that is."""

    def __init__(
        self,
        streams: Sequence[ColumnStream],
        progress: Callable[[float | None, int], object] = lambda *_: None,
        stopped: Callable[[], bool] = bool,
    ) -> None:
        self.streams, self.progress, self.stopped = list(streams), progress, stopped
        self.length: float | None = None
        """A guess at the number of values; None if the input can be read only once."""
        if all(stream.source.size is not None for stream in streams):
            self.openings = [stream.opening() for stream in streams]
            self.streams = [opening.stream for opening in self.openings]
            self.length = sum(opening.length for opening in self.openings)
        self.readings: list[Reading] = []
        self._begun: Iterator[Floats] | None = None

    def start(self) -> Floats:
        """The first values. The next pass begins with them."""
        prefix, pieces = peek(self.pieces())
        self._begun = iter(pieces)
        return prefix

    def pieces(self) -> Iterator[Floats]:
        begun, self._begun = self._begun, None
        return begun or self._read()

    def run(self, make: Callable[[], AnyAccumulator], scale: Scale, chunk: int = 1) -> AnyAccumulator:
        return scan(self.pieces(), scale, make, chunk=chunk)

    def _read(self) -> Iterator[Floats]:
        self.readings = []
        for done, stream in enumerate(self.streams):
            self.readings.append(reading := Reading())
            try:
                for piece in stream.pieces(reading, self.stopped):
                    yield piece
                    share = None if reading.share is None else (done + reading.share) / len(self.streams)
                    self.progress(share, self.values)
                    if self.stopped() and stream.source.size is not None:  # a pipe ends itself, and is drained
                        return
                reading.check(stream.source.name)
            except InputError:
                if not self.stopped():
                    raise
            if self.stopped():
                return

    @property
    def values(self) -> int:
        return sum(reading.values for reading in self.readings)

    def notes(self) -> Notes:
        notes = (reading.notes(s.source.name) for s, reading in zip(self.streams, self.readings, strict=False))
        return tuple(dict.fromkeys(chain([self._sentence()], *notes, self._limit_notes())))

    def _sentence(self) -> Note:
        values = count(sum(reading.values for reading in self.readings), "value")
        columns = list(dict.fromkeys(reading.column for reading in self.readings if reading.column))
        aside = list(dict.fromkeys(name for reading in self.readings for name in reading.set_aside))
        where = f" in {quoted(columns)}" if columns else ""
        files = f", from {len(self.readings):,} files in turn" if len(self.readings) > 1 else ""
        return Note(
            AboutFile.READING, f"Read as {values}{where}{files}{f'; set aside {quoted(aside)}' if aside else ''}."
        )

    def _limit_notes(self) -> Notes:
        """A stream is tested against a whole distribution, so without one of its ends the verdict means little."""
        caution = (
            "But values beyond a detection limit were left out, so do not trust this: the fit command can use them."
        )
        return tuple(
            replace(note, caution=caution) for reading in self.readings for note in limit_notes(reading.left_out)
        )
