"""A sequence in a link. `flips=HTTH` is plain; `packed=1.<length>.<base64>` is version 1 of the compact form.

Other symbols are `symbols=3162&alphabet=123456`.
"""

import base64
import binascii
from collections.abc import Mapping

import numpy as np

from randomness_core import InputError
from randomness_core.coins.flips import Flips, read_flips
from randomness_core.symbols.reading import Symbols, read_sequence

FIELDS = ("flips", "packed", "bias", "symbols", "alphabet")
_LONGEST_SYMBOLS = 4_000
_PLAIN_FLIPS = 500
LINKED_FLIPS = 24_000
"""Longer sequences make an address that proxies and mail programs cut."""


def to_query(flips: Flips | Symbols) -> dict[str, str]:
    if isinstance(flips, Symbols):
        alphabet = ("" if max(map(len, flips.alphabet)) == 1 else ",").join(flips.alphabet)
        fits = 0 < len(flips) <= _LONGEST_SYMBOLS and len(str(flips)) <= _LONGEST_SYMBOLS
        return ({"symbols": str(flips)} if fits else {}) | {"alphabet": alphabet}
    n = len(flips.bits)
    if n == 0 or n > LINKED_FLIPS:
        return {}
    if n <= _PLAIN_FLIPS:
        return {"flips": str(flips)}
    return {"packed": f"1.{n}.{base64.urlsafe_b64encode(np.packbits(flips.bits).tobytes()).decode().rstrip('=')}"}


def from_query(query: Mapping[str, str]) -> Flips | Symbols:
    if query.keys() & {"symbols", "alphabet"}:
        return read_sequence(query.get("symbols", query.get("flips", "")), query.get("alphabet"), least=0)
    if "packed" not in query:
        return read_flips(query.get("flips", ""), least=0)
    try:
        version, length, data = query["packed"].split(".")
        packed = np.frombuffer(base64.urlsafe_b64decode(data + "=="), np.uint8)
        if version == "1" and int(length) > 0 and len(packed) == (int(length) + 7) // 8:
            return Flips(np.unpackbits(packed, count=int(length)))
    except (ValueError, binascii.Error):
        pass
    raise InputError("This link is cut short or damaged. Ask for it again, or paste the flips.")
