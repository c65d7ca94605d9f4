"""Every way of giving a sequence to the grade page: the pad, a paste, a file, an example or a link."""

import secrets
from contextlib import suppress
from dataclasses import dataclass, field

import streamlit as st

from randomness_core import InputError
from randomness_core.coins.examples import EXAMPLES
from randomness_core.coins.flips import Flips, read_flips
from randomness_core.errors import probability
from randomness_core.notes import Notes
from randomness_core.symbols.reading import Symbols, read_sequence, read_symbols

from ..files.formats.source import Source
from ..files.options import ReadOptions
from ..layouts.request import Request
from ..layouts.sequences.read import read_sequences
from ..ui.address import keep_in_address
from ..ui.controls import control
from . import links
from .attempt import attempt_of
from .pad import flip_pad

_PADS = {"Coin": "HT", "Die": "123456", "Digits": "0123456789"}
_TARGETS = {100: (32, 64, 100, 0), 50: (25, 50, 100, 0)}
YOURS = "Yours"
WHOLE_FILE = "The whole file"
"""The origin of the entry while a file's sequences are shown together."""


@dataclass
class Entry:
    """The flips being graded. `revision` rises when they are set from outside the pad."""

    flips: Flips | Symbols = field(default_factory=lambda: read_flips("", least=0))
    origin: str = YOURS
    revision: int = 0
    error: InputError | None = None
    reading: Notes = ()
    """How the file that they came from was read."""
    try_number: int = 0

    @property
    def typed(self) -> bool:
        return self.origin == YOURS

    @property
    def keys(self) -> str:
        """The pad's alphabet; empty if its symbols are too long for keys."""
        alphabet = getattr(self.flips, "alphabet", "HT")
        return "".join(alphabet) if all(len(label) == 1 and label.isascii() for label in alphabet) else ""


def current_entry() -> Entry:
    if "entry" not in st.session_state:
        st.session_state.entry = Entry()
    query = {name: st.query_params[name] for name in links.FIELDS if name in st.query_params}
    if query and st.session_state.get("linked") is None:
        try:
            load(links.from_query(query), "From the link", on_pad=True)
            st.session_state.bias = _linked_bias(query.get("bias", "0.5"))
        except InputError as error:
            st.session_state.entry.error = error.about("In the link")
    st.session_state.linked = True
    return st.session_state.entry


def _linked_bias(text: str) -> float:
    try:
        return probability(float(text), "The bias")
    except ValueError:
        raise InputError(f"The bias “{text}” is not a number between 0 and 1; using a fair coin.") from None


def load(flips: Flips | Symbols, origin: str = YOURS, *, on_pad: bool = False, reading: Notes = ()) -> None:
    """Grade these flips. With `on_pad` they can be extended; otherwise the next key starts afresh."""
    last = st.session_state.get("entry", Entry())
    st.session_state.entry = Entry(flips, origin, last.revision + 1, reading=reading, try_number=last.try_number + 1)
    st.session_state.pad_flips = str(flips) if on_pad else ""
    if on_pad:
        _keep_for_the_pad()


def _keep_for_the_pad() -> None:
    """What was typed on each pad is kept for coming back to, even after an example has taken its place."""
    st.session_state.setdefault("pads", {})[st.session_state.entry.keys] = st.session_state.pad_flips


def _typed(sides: str) -> None:
    entry = st.session_state.entry
    # A try goes on while its first half stands. Undo takes back only a few flips, and Clear all of them.
    is_a_new_try = not entry.typed or not sides.startswith(str(entry.flips)[: len(entry.flips) // 2])
    flips = read_sequence(sides, list(entry.keys), least=0)
    st.session_state.entry = Entry(flips, revision=entry.revision, try_number=entry.try_number + is_a_new_try)
    st.session_state.pad_flips = sides
    _keep_for_the_pad()


def _change_pad() -> None:
    kept, keys = st.session_state.get("pads", {}), _PADS[st.session_state.pad_name]
    load(read_sequence(kept.get(keys, ""), keys, least=0), on_pad=True)


def _pasted() -> None:
    """One plain sequence goes onto the pad. Anything more is read as a file is."""
    text, stated = st.session_state.pasted, st.session_state.alphabet.strip() or None
    st.session_state.pasted_table = st.session_state.entry.error = None
    if not text.strip():
        return
    one_line = "\n" not in text.strip()
    if one_line and not stated and (symbols := _in_the_pads_alphabet(text)):
        load(symbols, on_pad=True)
        return
    try:
        reading = read_sequences(Source.of_text(text), Request(alphabet=stated), ReadOptions())
        if reading.columns is None and len(reading.data.sequences) == 1:
            (sequence,) = reading.data.sequences.values()
            notes = () if one_line and not reading.data.notes else reading.notes + reading.data.notes
            load((None if stated else _in_the_pads_alphabet(text)) or sequence, on_pad=True, reading=notes)
            return
    except InputError:
        if one_line:
            _read_as_typed(text, stated)
            return
    st.session_state.pasted_table = (text, secrets.token_hex(8))


def _read_as_typed(text: str, alphabet: str | None) -> None:
    """One line is no table, so its errors should speak of its symbols."""
    try:
        load(read_sequence(text, alphabet), on_pad=True)
    except InputError as error:
        st.session_state.entry.error = error


def _in_the_pads_alphabet(text: str) -> Symbols | None:
    """A short paste need not show every symbol, so the pad's alphabet is kept if it fits."""
    if isinstance(current := st.session_state.entry.flips, Symbols):
        with suppress(InputError):
            if len(set((read := read_symbols(text, current.alphabet)).codes)) > len(current.alphabet) * 0.6:
                return read
    return None


def _simulate_honest(n: int) -> None:
    attempt = attempt_of(st.session_state.entry.flips, st.session_state.bias)
    load(attempt.honest(n or attempt.good_length, secrets.randbits(64)), attempt.honest_name)


def _show_example() -> None:
    if name := st.session_state.example:
        load(EXAMPLES[name], f"Example: {name.lower()}")
        st.session_state.example = None


def _target(entry: Entry) -> tuple[str, int]:
    """The key under which this kind of pad keeps its target length, and its good length."""
    good = attempt_of(entry.flips, 0.5).good_length
    key = "target" if good == 100 else f"target_{good}"
    st.session_state.setdefault(key, good)
    return key, good


def pad(entry: Entry) -> bool:
    """Returns whether the browser has shown it yet."""
    st.session_state.pad_name = next((name for name, keys in _PADS.items() if keys == entry.keys), None)
    st.segmented_control(
        "What to fake", _PADS, key="pad_name", on_change=_change_pad, required=True, label_visibility="collapsed"
    )
    if not entry.keys:
        return True
    flips, target = st.session_state.get("pad_flips", ""), st.session_state[_target(entry)[0]]
    return flip_pad(flips, entry.keys, revision=entry.revision, target=target, key="pad", on_change=_typed)


def settings(entry: Entry) -> float:
    """The controls under the pad. Returns the coin's bias."""
    st.session_state.setdefault("bias", 0.5)
    target, good = _target(entry)
    honest = {"HT": "Flip a real coin for me", _PADS["Die"]: "Roll a real die for me"}.get(
        entry.keys, "Let chance pick"
    )
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.button(honest, icon=":material/casino:", on_click=_simulate_honest, args=[st.session_state[target]])
        with st.popover("More", icon=":material/tune:"):
            st.segmented_control(
                "Target length",
                _TARGETS[good],
                format_func=lambda length: str(length or "Free"),
                key=target,
                required=True,
                persist_state="session",
            )
            if isinstance(entry.flips, Flips):
                _coin_settings()
    return st.session_state.bias


def _coin_settings() -> None:
    bias = st.session_state.bias
    st.number_input(
        "Bias: the coin's chance of heads",
        min(bias, 0.001),
        max(bias, 0.999),
        step=0.05,
        format="%g",
        key="bias",
        persist_state="session",
    )
    st.pills("Examples", list(EXAMPLES), key="example", on_change=_show_example)


def paste_label(noun: str) -> str:
    return f"Paste {noun}s or upload a file"


def paste_box(noun: str) -> str | None:
    """Returns the alphabet, if one is stated."""
    with st.form("paste", border=False):
        st.text_area(f"Paste {noun}s", key="pasted", placeholder="HTTH…, 3 1 6 2… or rock, paper…", height=80)
        label = control("alphabet", "Alphabet", under=paste_label(noun))
        alphabet = st.text_input(label, key="alphabet", placeholder="found automatically; or d20, 0-9, ABCD…")
        st.form_submit_button("Grade these", on_click=_pasted)
    return alphabet.strip() or None


def keep_link(flips: Flips | Symbols, p: float) -> None:
    keep_in_address(links.to_query(flips) | ({} if p == 0.5 else {"bias": repr(p)}))
