from randomness_lab.files.cells.column import column_of
from randomness_lab.files.formats.source import Source
from randomness_lab.files.options import ReadOptions
from randomness_lab.files.reader import read_table


def source(content):
    return Source.of_bytes("f", content if isinstance(content, bytes) else content.encode())


def table_of(content, **options):
    return read_table(source(content), ReadOptions(**options))


def values(content, column=None, where=None):
    return column_of(table_of(content).holding(column), column, where, None).numbers.values.tolist()


def accounted(table):
    """Every line on which a row began: the header's, those used, and those left out."""
    return sorted([table.start] * table.has_header + table.lines.tolist() + [row[0] for row in table.left_out.rows()])
