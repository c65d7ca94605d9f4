"""Small steps over columns of text."""

from functools import partial

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from randomness_core.common.arrays import Floats
from randomness_core.engine.threads import in_order

from ..formats.grid import Cells, chunks_of

SAMPLE = 2_000


def array(cells: Cells) -> np.ndarray:
    return cells.to_numpy(zero_copy_only=False)


def matches(cells: Cells, pattern: str, *, ignore_case: bool = True) -> np.ndarray:
    found = in_order(partial(pc.match_substring_regex, pattern=pattern, ignore_case=ignore_case), chunks_of(cells))
    return array(pa.chunked_array(list(found), pa.bool_()))


def holds(cells: Cells, character: str) -> bool:
    """Whether any cell has this ASCII character. The cells' bytes are far quicker to search than the cells."""
    for chunk in filter(len, chunks_of(cells)):
        _, offsets, data = chunk.buffers()
        start, stop = np.frombuffer(offsets, np.int32)[[chunk.offset, chunk.offset + len(chunk)]]
        if start < stop and ord(character) in np.frombuffer(data, np.uint8)[start:stop]:
            return True
    return False


def first(cells: Cells, mask: np.ndarray) -> str:
    return cells[int(np.argmax(mask))].as_py()


def narrowed(cells: Cells) -> Cells:
    """Full-width digits and signs as ordinary ones."""
    wide = pc.match_substring_regex(cells, "[！-～]")
    return pc.if_else(wide, pc.utf8_normalize(cells, "NFKC"), cells) if pc.any(wide).as_py() else cells


class Parts:
    """The named groups of a pattern in each cell. `found` marks the cells that it fits whole."""

    def __init__(self, cells: Cells, pattern: str) -> None:
        self.found = matches(cells, f"^(?:{pattern})$")
        self._groups = pc.extract_regex(cells.filter(self.found), f"(?i)^(?:{pattern})$")

    def text(self, name: str) -> Cells:
        """For the cells found."""
        return pc.ascii_lower(pc.struct_field(self._groups, name))

    def number(self, name: str) -> Floats:
        """For the cells found, with 0 where the group is absent."""
        text = pc.replace_substring(self.text(name), ",", ".")
        return array(pc.if_else(pc.equal(text, ""), "0", text).cast(pa.float64()))

    def has(self, name: str) -> np.ndarray:
        return array(pc.not_equal(self.text(name), ""))
