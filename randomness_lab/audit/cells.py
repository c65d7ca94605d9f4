"""A finding's cells as HTML, each copy beside the other, for the page and the report."""

from html import escape

from randomness_core.common.wording import count
from randomness_core.result import Cells, Finding

from .audited import Audited

_MOST_PLACES = 4
_MOST_ROWS = 12
_MOST_COLUMNS = 12
_LONGEST_CELL = 40


def cells_html(audited: Audited, finding: Finding) -> str:
    """Empty for a finding about whole columns."""
    tables = [_table(audited, place) for place in finding.places[:_MOST_PLACES] if place.rows and place.columns]
    return f'<div class="copies">{"".join(tables)}</div>' if tables else ""


def _table(audited: Audited, place: Cells) -> str:
    table = audited.contents.parts[place.sheet].table
    marked, columns = place.rows[:_MOST_ROWS], place.columns[:_MOST_COLUMNS]
    # A row on either side shows where a run starts and stops.
    is_a_run = len(marked) > 1 and marked[-1] - marked[0] == len(marked) - 1
    before = [marked[0] - 1] if is_a_run and marked[0] > 0 else []
    after = [marked[-1] + 1] if is_a_run and marked[-1] + 1 < len(table.lines) and marked == place.rows else []

    def row_html(row: int) -> str:
        values = (table.columns[name][int(row)].as_py() for name in columns)
        texts = (escape("" if value is None else str(value)[:_LONGEST_CELL]) for value in values)
        cells = "".join(f"<td><mark>{text}</mark></td>" if row in marked else f"<td>{text}</td>" for text in texts)
        return f'<tr><th scope="row">{table.lines[row]}</th>{cells}</tr>'

    head = "".join(f'<th scope="col">{escape(name)}</th>' for name in ("Row", *columns))
    hidden = ((len(place.rows) - len(marked), "more row"), (len(place.columns) - len(columns), "more column"))
    more = " and ".join(count(*pair) for pair in hidden if pair[0])
    return (
        f'<div tabindex="0"><table><caption>{escape(audited.label(place))}</caption><tr>{head}</tr>'
        f"{''.join(map(row_html, [*before, *marked, *after]))}</table>{f'<p>And {more}.</p>' if more else ''}</div>"
    )
