"""The class's sequences on the board, with whatever is known about each so far."""

from functools import partial

import streamlit as st

from randomness_core.coins.flips import read_flips
from randomness_core.wording import count, format_pvalue

from ..ui.common import literal, working
from ..ui.strip import strip
from .controls import attempt
from .game import teaching
from .game.limits import LONGEST
from .game.results import DECOY, Board, class_call, mark
from .game.rooms import CALLS, Entry

_EACH_PAGE = 12


def show_sequences(board: Board, key: str | None) -> None:
    """With a `key`, the teacher can record a show of hands."""
    room, sequences = board.room, board.sequences
    if room.phase == "voting":
        votes = sum(entry.real_votes + entry.fake_votes for entry in sequences)
        decoys = " Simulated real coins are mixed in." * (len(sequences) > sum(board.roster.values()))
        st.markdown(f"**{count(votes, 'vote')} so far.**{decoys}")
    elif room.phase == "calls":
        flagged = sum(mark(entry.flips, room.bias).call == "fake" for entry in graded(board))
        st.markdown(f"**It calls {flagged} of {len(sequences)} fake.** Who will it have wronged?")
    starts = range(0, len(sequences), _EACH_PAGE)
    pages = {start: f"From no. {sequences[start].number}" for start in starts}
    first = 0
    if len(pages) > 1:
        first = st.pills(
            "Sequences",
            list(pages),
            default=0,
            format_func=pages.__getitem__,
            required=True,
            wrap=True,
            label_visibility="collapsed",
        )
    for entry in sequences[first : first + _EACH_PAGE]:
        with st.container(border=True, gap="xsmall", key=f"sequence_{entry.number}"):
            with st.container(horizontal=True, vertical_alignment="center"):
                st.markdown(_heading(entry, board))
                if key:
                    _hands(key, entry)
            strip(read_flips(entry.flips or "").bits, "", most=2 * LONGEST)


def graded(board: Board) -> list[Entry]:
    """The sequences, once each has its mark."""
    with working("Grading") as advance:
        for done, entry in enumerate(board.sequences):
            advance(done / len(board.sequences))
            mark(entry.flips, board.room.bias)
    return board.sequences


def _badge(label: str, call: str | None, truth: str | None = None) -> str:
    colour = {"real": "blue", "fake": "orange"}.get(call or "", "gray")
    verdict = (" **✓ right**" if call == truth else " **✗ wrong**") if call and truth else ""
    return f":{colour}-badge[{label}]{verdict}"


def _heading(entry: Entry, board: Board) -> str:
    room, parts = board.room, [f"**No. {entry.number}**"]
    if room.phase == "revealed":
        parts.append(f"**{literal(entry.nickname or DECOY)}** {_badge(entry.truth or 'not known', entry.truth)}")
    if room.reached("calls"):
        marked = mark(entry.flips, room.bias)
        tally = "by hands" if entry.hands else f"{entry.real_votes} real, {entry.fake_votes} fake"
        parts.append(_badge(f"class: {class_call(entry) or 'undecided'} ({tally})", class_call(entry), entry.truth))
        parts.append(_badge(f"grader: {marked.call} (p {format_pvalue(marked.pvalue)})", marked.call, entry.truth))
    else:  # the split stays hidden, so that nobody follows the crowd
        parts.append(f":gray[{count(entry.real_votes + entry.fake_votes, 'vote')}]")
    return " &nbsp; ".join(parts)


def _hands(key: str, entry: Entry) -> None:
    widget = f"hands_{entry.round}_{entry.number}_{entry.hands}"

    def record() -> None:
        teaching.show_of_hands(key, entry.number or 0, st.session_state[widget])

    st.segmented_control(
        f"Show of hands on number {entry.number}",
        CALLS,
        default=entry.hands,
        format_func="Hands say {}".format,
        key=widget,
        on_change=partial(attempt, record),
        label_visibility="collapsed",
    )
