"""Defaults and choices that the command's help shows. This module must not load NumPy."""

from typing import Literal

DEFAULT_SEED = 0
DEFAULT_CHUNK = 1_000_000

Direction = Literal["nearest", "down", "up"]
