"""A sequence drawn as a strip of tiles, joined into its runs."""

from collections.abc import Mapping, Sequence
from html import escape

import streamlit as st

from randomness_core.coins.flips import Flips
from randomness_core.common.arrays import Bits
from randomness_core.symbols.reading import Symbols

Drawn = Bits | Flips | Symbols

_MOST = 200
_EXCERPT = 80
_AROUND = 8
_COPIES = {"first": "the stretch", "second": "its repeat"}


def strip(
    bits: Drawn, label: str, shades: Sequence[str] = (), legend: Mapping[str, str] | None = None, *, most: int = _MOST
) -> None:
    """`shades` gives each flip a style class in place of its side's, and `legend` says what those mean."""
    if len(bits) > most:
        label += f" (the first {most} of {len(bits):,})"
    key = "".join(f'<span class="shade {shade}">{words}</span>' for shade, words in (legend or {}).items())
    st.html(_tiles(bits, range(min(most, len(bits))), label, shades) + key)


def repeat_strip(bits: Drawn, label: str, copies: Sequence[range]) -> None:
    """With a line over the first copy and under the second. Of a long sequence, only where each copy begins."""

    def part(shown: range, words: str) -> str:
        marks = [[name for name, copy in zip(_COPIES, copies, strict=True) if i in copy] for i in shown]
        return _tiles(bits, shown, words, [" ".join(names or ["outside"]) for names in marks], marked=True)

    if len(bits) <= _MOST:
        parts = part(range(len(bits)), label)
    else:
        # The same lead-in for both, so that the copies line up tile for tile.
        before, length = min(_AROUND, copies[0].start), min(len(copies[0]) + _AROUND, _EXCERPT)
        excerpts = [range(copy.start - before, min(copy.start + length, len(bits))) for copy in copies]
        parts = "".join(part(shown, f"{label} ({_span(shown)} of {len(bits):,})") for shown in excerpts)
    key = "".join(
        f'<span class="copy {name}">{words}: {getattr(bits, "noun", "flip")}s {_span(copy)}</span>'
        for (name, words), copy in zip(_COPIES.items(), copies, strict=True)
    )
    st.html(parts + key)


def _span(flips: range) -> str:
    return f"{flips.start + 1:,} to {flips.stop:,}"


def _tiles(drawn: Drawn, shown: range, label: str, shades: Sequence[str], *, marked: bool = False) -> str:
    """Shades replace a tile's own colour, unless they are marks."""
    coin = not isinstance(drawn, Symbols)
    whole = drawn.codes if isinstance(drawn, Symbols) else drawn.bits if isinstance(drawn, Flips) else drawn
    codes = whole[shown.start : shown.stop].tolist()
    names = [escape(name) for name in getattr(drawn, "alphabet", "TH")]
    tiles = []
    for i, code in enumerate(codes):
        styles = []
        if marked or not shades:
            styles.append(names[code] if coin else "symbol")
        if shades:
            styles += shades[i : i + 1]
        if i == 0 or codes[i - 1] != code:
            styles.append("start")
        if i == len(codes) - 1 or codes[i + 1] != code:
            styles.append("end")
        hue = "" if coin else f' style="--turn: {code / len(names):.3f}"'
        tiles.append(f'<i class="{" ".join(styles)}"{hue}>{names[code]}</i>')
    classes = "strip marked" if marked else "strip"
    spoken = ("" if coin else " ").join(names[code] for code in codes)
    return (
        f'<div class="strip-label">{escape(label)}</div>'
        f'<div class="{classes}" role="img" aria-label="{spoken}">{"".join(tiles)}</div>'
    )
