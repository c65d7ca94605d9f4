"""Every way of giving flips to the grade page: the pad, a paste, a file, an example or a link."""

import secrets
from dataclasses import dataclass, field

import streamlit as st

from randomness_core import InputError
from randomness_core.coins.examples import EXAMPLES, real_coin
from randomness_core.coins.flips import Flips, read_flips
from randomness_core.coins.grade import GOOD_LENGTH
from randomness_core.errors import probability

from ..ui.address import keep_in_address
from . import links
from .pad import flip_pad

_TARGETS = (32, 64, 100, 0)
_YOURS = "Your flips"


@dataclass
class Entry:
    """The flips being graded. `revision` rises when they are set from outside the pad."""

    flips: Flips = field(default_factory=lambda: read_flips("", least=0))
    origin: str = _YOURS
    revision: int = 0
    error: str = ""

    @property
    def typed(self) -> bool:
        return self.origin == _YOURS


def current_entry() -> Entry:
    if "entry" not in st.session_state:
        st.session_state.entry = Entry()
    query = {name: st.query_params[name] for name in ("flips", "packed", "bias") if name in st.query_params}
    if query and st.session_state.get("linked") is None:
        try:
            load(links.from_query(query), "Flips from the link", on_pad=True)
            st.session_state.bias = _linked_bias(query.get("bias", "0.5"))
        except InputError as error:
            st.session_state.entry.error = f"In the link: {error}"
    st.session_state.linked = True
    return st.session_state.entry


def _linked_bias(text: str) -> float:
    try:
        return probability(float(text), "The bias")
    except ValueError:
        raise InputError(f"The bias “{text}” is not a number between 0 and 1; using a fair coin.") from None


def load(flips: Flips, origin: str = _YOURS, *, on_pad: bool = False) -> None:
    """Grade these flips. With `on_pad` they can be extended; otherwise the next key starts afresh."""
    revision = st.session_state.get("entry", Entry()).revision + 1
    st.session_state.entry = Entry(flips, origin, revision)
    st.session_state.pad_flips = str(flips) if on_pad else ""


def _typed(sides: str) -> None:
    st.session_state.entry = Entry(read_flips(sides, least=0), revision=st.session_state.entry.revision)
    st.session_state.pad_flips = sides


def _pasted() -> None:
    if st.session_state.pasted.strip():
        try:
            load(read_flips(st.session_state.pasted), on_pad=True)
        except InputError as error:
            st.session_state.entry.error = str(error)
    else:
        st.session_state.entry.error = ""


def _flip_real_coin() -> None:
    flips = real_coin(st.session_state.target or GOOD_LENGTH, st.session_state.bias, secrets.randbits(64))
    load(flips, "A simulated real coin")


def _show_example() -> None:
    if name := st.session_state.example:
        load(EXAMPLES[name], f"Example: {name.lower()}")
        st.session_state.example = None


def pad(entry: Entry) -> bool:
    """Returns whether the browser has shown it yet."""
    target = st.session_state.setdefault("target", GOOD_LENGTH)
    flips = st.session_state.get("pad_flips", "")
    return flip_pad(flips, revision=entry.revision, target=target, key="pad", on_change=_typed)


def settings() -> float:
    """The controls under the pad. Returns the bias."""
    st.session_state.setdefault("bias", 0.5)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.button("Flip a real coin for me", icon=":material/casino:", on_click=_flip_real_coin)
        with st.popover("More", icon=":material/tune:"):
            st.segmented_control(
                "Target length",
                _TARGETS,
                format_func=lambda length: str(length or "Free"),
                key="target",
                required=True,
                persist_state="session",
            )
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
    return st.session_state.bias


def paste_box() -> None:
    with st.form("paste", border=False):
        st.text_area("Paste flips", key="pasted", placeholder="HTTH…, 1 0 0 1… or heads, tails…", height=80)
        st.form_submit_button("Grade these", on_click=_pasted)


def keep_link(flips: Flips, p: float) -> None:
    keep_in_address(links.to_query(flips) | ({} if p == 0.5 else {"bias": repr(p)}))
