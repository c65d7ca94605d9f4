"""Why a classroom request failed. Each message is written for the person who made it."""

from randomness_core import InputError


class NotFoundError(InputError):
    """No such room, key or student."""


class LimitError(InputError):
    """Too many tries from one address."""


class StoreError(InputError):
    """The database cannot be used just now. Nothing was changed, and trying again is safe."""
