"""What the user has said about a table. It always wins over a guess."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from randomness_core.notes import Option

_REPEATABLE = ("column", "by")


@dataclass(frozen=True)
class Request:
    """The fields that are options have the names of the command's flags."""

    layout: str | None = None
    column: tuple[str, ...] = ()
    by: tuple[str, ...] = ()
    group: str | None = None
    count: str | None = None
    where: tuple[tuple[str, str], ...] = ()
    alphabet: str | None = None
    paired: bool = False
    roles: tuple[tuple[str, str], ...] = ()
    """Columns whose role the user has changed."""
    sums: bool = False
    """Whether the expected shares are those of a sum of dice."""
    several: bool = False
    """Whether the file is known to hold several people's sequences."""
    despite_slips: bool = False
    """Whether to list the few sequences that cannot be read, and go on with the rest."""

    @property
    def named(self) -> set[str]:
        """The options by which columns are named."""
        return {option for option in ("column", "by", "group", "count") if getattr(self, option)}

    def names(self, option: str) -> tuple[str, ...]:
        value = getattr(self, option)
        return value if isinstance(value, tuple) else (value,) if value else ()

    def naming(self, option: str, names: Iterable[str]) -> "Request":
        names = tuple(names)
        value = names if option in _REPEATABLE else next(iter(names), None)
        return replace(self, **{option: value})  # type: ignore[arg-type]

    def with_options(self, options: Iterable[Option]) -> "Request":
        """The request that selects a reading, given that reading's options."""
        request, options = replace(self, column=(), by=(), group=None, count=None), tuple(options)
        for name in {option.name for option in options}:
            request = request.naming(name, (str(option.value) for option in options if option.name == name))
        return request
