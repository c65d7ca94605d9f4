"""How a column is written, where a cell alone does not show it."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

Kind: TypeAlias = Literal["number", "duration", "date"]


@dataclass(frozen=True)
class Habits:
    """What one block of a file settles, its later blocks must follow. None is not yet settled."""

    kind: Kind | None = None
    negative: str | None = None
    """DR or CR."""
    unit: int | None = None
    """In seconds: the unit that dates are counted in, or that of the 58 in a duration such as 4:58."""
    day_first: bool | None = None
    measure: str | None = None
    """The unit that follows the numbers, such as cm."""
