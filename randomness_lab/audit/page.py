"""What is odd about this file?"""

from collections.abc import Hashable
from functools import partial

import streamlit as st

from randomness_core.audit.columns import ROLES
from randomness_core.audit.example import example_table

from ..files.options import ReadOptions
from ..layouts.columns import Columns
from ..layouts.request import Request
from ..reports.exports import columns_csv
from ..ui import table_input
from ..ui.common import remembered, working
from ..ui.controls import as_control, control
from ..ui.memory import HELD, claim
from ..ui.report import download
from ..ui.style import page_header
from . import view
from .audited import Audited, audit
from .exports import audit_html, findings_csv
from .reading import Contents, read_contents

_EXAMPLES = {"A table with a planted copy": lambda: columns_csv(**example_table())}


def show() -> None:
    page_header(
        "What is odd about this file?", "Drop in a table or a workbook. It is searched for copies and other oddities."
    )
    controls, answer = st.columns([2, 3], gap="medium")
    below = st.container()
    with controls:
        loaded = table_input.choose_source("audit", _EXAMPLES)
        assert loaded is not None
    with answer, table_input.offering_choices("audit"):
        hidden_key = f"audit_hidden_{hash(loaded.identity)}"
        hidden_too = bool(st.session_state.get(hidden_key))
        identity = (loaded.identity, hidden_too)
        with working("Reading the file"):
            contents = remembered("audit_contents", identity, partial(_read, loaded, hidden_too))
        with controls:
            table_input.offer_sheets(contents.sheets, "audit", "every visible one")
            if hidden_too or contents.missed.hidden_sheets:
                st.toggle(control("hidden_sheets", "Search hidden sheets too"), key=hidden_key)
            group = _choose_group(contents, identity)
        chosen = (identity, group)
        with working("Looking through the file"):
            audited = remembered("audit_report", chosen, partial(audit, contents, group))
        with below:
            roles = _correct_roles(audited, identity)
        if roles:
            with working("Looking through the file again"):
                audited = remembered("audit_corrected", (chosen, repr(roles)), partial(audit, contents, group, roles))
        view.show_verdict(audited, "A simulated example" if loaded.example else loaded.source.name)
        with st.container(horizontal=True):
            download("HTML report", partial(audit_html, audited.worded(as_control), loaded.source), "audit.html")
            download("Findings as CSV", partial(findings_csv, audited), "audit.csv")
        with below:
            view.show_findings(audited)
            view.show_reading(audited)


def _read(loaded: table_input.Loaded, hidden_too: bool) -> Contents:
    contents = read_contents(loaded.source, loaded.options, hidden_too)
    # Each cell is held as it was read, and again as a number or a string.
    size = sum(c.nbytes + 16 * len(c) for part in contents.parts.values() for c in part.table.columns.values())
    claim("audit_contents", max(0, size - (HELD - 1) * (loaded.source.size or 0)))
    return contents


def _label_columns(contents: Contents) -> list[str]:
    tables = ((part, Columns(part.table, Request(), ReadOptions())) for part in contents.parts.values())
    return [name for part, columns in tables for name in columns.labels() if name in part.columns]


def _choose_group(contents: Contents, identity: Hashable) -> str | None:
    labels = remembered("audit_labels", identity, partial(_label_columns, contents))
    if not labels:
        return None
    return st.selectbox(
        "Group",
        list(dict.fromkeys(labels)),
        None,
        placeholder="none",
        help="A column that says who recorded each row, or where. Each group's last digits are held against the rest.",
    )


def _correct_roles(audited: Audited, identity: Hashable) -> dict[str, dict[str, str]]:
    """Shows each column's role, and returns those that the visitor changed."""
    guessed = audited.roles()
    with st.expander("What each column was taken for", icon=":material/view_column:"):
        st.caption("A column's role decides what is looked for in it. Double-click a role to correct it.")
        edited = st.data_editor(
            [dict(zip(("Table", "Column", "Role"), row, strict=True)) for row in guessed],
            hide_index=True,
            disabled=("Table", "Column"),
            column_order=("Table", "Column", "Role") if len(audited.contents.parts) > 1 else ("Column", "Role"),
            column_config={"Role": st.column_config.SelectboxColumn(options=list(ROLES), required=True)},
            key=f"audit_roles_{hash(identity)}",
        )
    roles: dict[str, dict[str, str]] = {}
    for (table, column, role), row in zip(guessed, edited, strict=True):
        if row["Role"] != role:
            roles.setdefault(table, {})[column] = row["Role"]
    return roles
