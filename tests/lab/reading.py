from randomness_lab.classroom.game import paper
from randomness_lab.files.formats.source import Source
from randomness_lab.files.options import ReadOptions
from randomness_lab.files.reader import read_table
from randomness_lab.layouts.columns import Columns
from randomness_lab.layouts.request import Request
from randomness_lab.layouts.sample.layouts import SAMPLES
from randomness_lab.layouts.sequences.read import read_sequences


def source(content):
    return Source.of_bytes("f", content if isinstance(content, bytes) else content.encode())


def table_of(content, **options):
    return read_table(source(content), ReadOptions(**options))


def columns_of(content, request=None, **options):
    return Columns.of(table_of(content, **options), request, ReadOptions(**options))


def column_of(table, column=None, where=None, decimal=None):
    request = Request("column", (column,) if column else (), where=(where,) if where else ())
    return SAMPLES.read(Columns.of(table, request, ReadOptions(decimal=decimal))).data


def values(content, column=None, where=None):
    return column_of(table_of(content), column, where).numbers.values.tolist()


def sequences_in(content, **request):
    return read_sequences(source(content), Request(**request), ReadOptions()).data.sequences


def sheets_in(content, kind):
    return paper.sheets_of(read_sequences(source(content), Request(**paper.class_request(kind)), ReadOptions()), kind)[
        0
    ]


def accounted(table):
    """Every line on which a row began: the header's, those used, and those left out."""
    return sorted([table.start] * table.has_header + table.lines.tolist() + [row[0] for row in table.left_out.rows()])
