"""A sequence drawn as a strip of tiles, joined into its runs."""

from collections.abc import Mapping, Sequence
from html import escape

import streamlit as st

from randomness_core.arrays import Bits
from randomness_core.coins.flips import Flips


def strip(
    bits: Bits, label: str, shades: Sequence[str] = (), legend: Mapping[str, str] | None = None, *, most: int = 200
) -> None:
    """`shades` gives each flip a style class in place of its side's, and `legend` says what those mean."""
    sides = str(Flips(bits[:most]))
    tiles = []
    for i, side in enumerate(sides):
        start = " start" if sides[i - 1 : i] != side else ""
        end = " end" if sides[i + 1 : i + 2] != side else ""
        tiles.append(f'<i class="{shades[i] if shades else side}{start}{end}">{side}</i>')
    if len(bits) > most:
        label += f" (the first {most} of {len(bits):,})"
    key = "".join(f'<span class="shade {shade}">{words}</span>' for shade, words in (legend or {}).items())
    st.html(
        f'<div class="strip-label">{escape(label)}</div>'
        f'<div class="strip" role="img" aria-label="{sides}">{"".join(tiles)}</div>{key}'
    )
