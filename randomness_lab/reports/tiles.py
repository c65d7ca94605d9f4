"""A sequence as HTML tiles, joined into its runs. Its styles are in ui/assets/strip.css."""

from collections.abc import Sequence
from html import escape

from randomness_core.coins.flips import Flips
from randomness_core.common.arrays import Bits
from randomness_core.symbols.reading import Symbols

Drawn = Bits | Flips | Symbols


def tiles_html(drawn: Drawn, shown: range, label: str, shades: Sequence[str] = (), *, marked: bool = False) -> str:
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
