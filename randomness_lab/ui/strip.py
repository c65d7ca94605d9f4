"""A sequence drawn as a strip of tiles, joined into its runs."""

from collections.abc import Mapping, Sequence
from html import escape

import streamlit as st

from randomness_core.arrays import Bits
from randomness_core.coins.flips import Flips

_MOST = 200
_EXCERPT = 80
_AROUND = 8
_COPIES = {"first": "the stretch", "second": "its repeat"}


def strip(
    bits: Bits, label: str, shades: Sequence[str] = (), legend: Mapping[str, str] | None = None, *, most: int = _MOST
) -> None:
    """`shades` gives each flip a style class in place of its side's, and `legend` says what those mean."""
    if len(bits) > most:
        label += f" (the first {most} of {len(bits):,})"
    key = "".join(f'<span class="shade {shade}">{words}</span>' for shade, words in (legend or {}).items())
    st.html(_tiles(bits[:most], label, shades) + key)


def repeat_strip(bits: Bits, label: str, copies: Sequence[range]) -> None:
    """With a line over the first copy and under the second. Of a long sequence, only where each copy begins."""

    def part(shown: range, words: str) -> str:
        marks = [[name for name, copy in zip(_COPIES, copies, strict=True) if i in copy] for i in shown]
        shades = [" ".join(["TH"[bits[i]], *(names or ["outside"])]) for i, names in zip(shown, marks, strict=True)]
        return _tiles(bits[shown.start : shown.stop], words, shades, "strip marked")

    if len(bits) <= _MOST:
        parts = part(range(len(bits)), label)
    else:
        # The same lead-in for both, so that the copies line up tile for tile.
        before, length = min(_AROUND, copies[0].start), min(len(copies[0]) + _AROUND, _EXCERPT)
        excerpts = [range(copy.start - before, min(copy.start + length, len(bits))) for copy in copies]
        parts = "".join(part(shown, f"{label} ({_span(shown)} of {len(bits):,})") for shown in excerpts)
    key = "".join(
        f'<span class="copy {name}">{words}: flips {_span(copy)}</span>'
        for (name, words), copy in zip(_COPIES.items(), copies, strict=True)
    )
    st.html(parts + key)


def _span(flips: range) -> str:
    return f"{flips.start + 1:,} to {flips.stop:,}"


def _tiles(bits: Bits, label: str, shades: Sequence[str], style: str = "strip") -> str:
    sides = str(Flips(bits))
    tiles = []
    for i, side in enumerate(sides):
        start = " start" if sides[i - 1 : i] != side else ""
        end = " end" if sides[i + 1 : i + 2] != side else ""
        tiles.append(f'<i class="{shades[i] if shades else side}{start}{end}">{side}</i>')
    return (
        f'<div class="strip-label">{escape(label)}</div>'
        f'<div class="{style}" role="img" aria-label="{sides}">{"".join(tiles)}</div>'
    )
