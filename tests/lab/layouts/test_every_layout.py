"""Whatever the layout and whatever is added to it, the answer is that of the plain data, or it is a question."""

from collections import Counter
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from randomness_core import InputError
from randomness_core.tables.roles import Role
from randomness_lab.layouts.groups.layouts import GROUPS, RELATED
from randomness_lab.layouts.request import Request
from randomness_lab.layouts.sample.layouts import SAMPLES
from randomness_lab.layouts.sample.series import SERIES
from randomness_lab.layouts.sequences.layouts import SEQUENCES
from randomness_lab.layouts.tally.layouts import TALLIES
from tests.lab.layouts.sheets import KINDS, trial
from tests.lab.reading import columns_of

QUESTIONS = (SEQUENCES, TALLIES, SAMPLES, SERIES, GROUPS, RELATED)
EXAMPLES = [(question, layout) for question in QUESTIONS for layout in question.layouts]
CELLS = [
    "",
    "NA",
    "H",
    "T",
    "0",
    "1",
    "2",
    "6",
    "17",
    "2.5",
    "-3",
    "40%",
    "HTTHHTHT",
    "Ana",
    "2025-01-02",
    "1 2 3",
    "5+",
]
NAMES = ["", "id", "name", "roll", "count", "group", "1", "2", "flip 1", "flip 2", "d8", "Total", "percent", "x"]


@pytest.mark.parametrize("sheets", [2, pytest.param(40, marks=pytest.mark.slow)])
def test_the_answer_is_that_of_the_plain_data_or_a_question(sheets):
    outcomes = Counter()
    for kind, (_, _, layouts) in KINDS.items():
        for layout in layouts:
            for seed in range(sheets):
                text, outcome = trial(kind, layout, seed)
                assert outcome in ("right", "question"), f"{kind}, {layout}, seed {seed}:\n{text[:600]}"
                outcomes[outcome] += 1
    assert outcomes["right"] >= 0.9 * outcomes.total()


@pytest.mark.parametrize(("question", "layout"), EXAMPLES, ids=[layout.title for _, layout in EXAMPLES])
def test_each_layout_reads_its_own_example(question, layout):
    reading = question.read(columns_of(layout.example, Request(layout.name)))
    assert reading.layout is layout
    assert reading.sentence.startswith("Read as ")
    assert {*reading.uses, *reading.set_aside} >= set(reading.columns.names)


@st.composite
def odd_tables(draw):
    rows = draw(st.integers(1, 16))
    pools = draw(st.lists(st.lists(st.sampled_from(CELLS), min_size=1, max_size=3), min_size=1, max_size=5))
    columns = [draw(st.lists(st.sampled_from(pool), min_size=rows, max_size=rows)) for pool in pools]
    header = [draw(st.sampled_from(NAMES)) for _ in columns]
    return "\n".join(map(",".join, [header, *zip(*columns, strict=True)]))


@pytest.mark.slow
@given(odd_tables(), st.booleans(), st.none() | st.sampled_from(Role))
def test_any_table_gives_readings_or_a_message_and_a_readings_options_select_it(text, paired, role):
    try:
        first = columns_of(text).names[0]
    except InputError:
        return
    request = Request(paired=paired, roles=((first, role),) if role else ())
    for question in QUESTIONS:
        readings = []
        with suppress(InputError):
            readings = question.readings(columns_of(text, request))
        for reading in readings:
            try:
                sentence = reading.sentence
            except InputError:
                continue
            assert reading.data.preview()
            again = question.read(columns_of(text, request.with_options(reading.options)))
            assert again.data.fingerprint() == reading.data.fingerprint(), sentence
