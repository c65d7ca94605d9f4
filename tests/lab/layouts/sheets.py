"""Simulated data, written in every layout and with what people add to a table; and how each sheet is then read."""

import csv
import io
import random
from collections import Counter
from dataclasses import dataclass, field

from randomness_core import InputError
from randomness_lab.files.notes import AboutFile
from randomness_lab.layouts.groups.layouts import GROUPS
from randomness_lab.layouts.request import Request
from randomness_lab.layouts.sample.layouts import SAMPLES
from randomness_lab.layouts.tally.layouts import TALLIES
from tests.lab.reading import columns_of, sequences_in

FIRST_NAMES = ("Ana", "Bo", "Cy", "Dev", "Eli", "Fay", "Gus", "Hal", "Ivy", "Jo", "Kai", "Lou", "Max", "Nia", "Oz")
SURNAMES = [
    start + end
    for start in ("Ash", "Brad", "Cole", "Stan", "Wood", "Hal")
    for end in ("by", "ley", "ton", "ford", "man")
]
REMARKS = ("ok", "done at home", "checked twice, then copied", "late", "fell off the table")


@dataclass
class Sheet:
    """`answer` is what the plain data gives. The other fields say what a person could add to this layout."""

    header: list
    rows: list
    answer: object
    takes_names: bool = False
    summed: list = field(default_factory=list)
    """The names of the columns under which a total makes sense."""
    adds_across: bool = False
    percent_of: str | None = None


def people(rng, n):
    style = rng.choice(["full", "first", "numbered", "code"])
    if style == "first" and n <= len(FIRST_NAMES):
        return rng.sample(FIRST_NAMES, n)
    if style in ("full", "first"):
        return rng.sample([f"{first} {last}" for first in FIRST_NAMES for last in SURNAMES], n)
    return [f"Student {i + 1}" if style == "numbered" else f"P{i + 1:02}" for i in range(n)]


def padded(lists, gap):
    longest = max(map(len, lists))
    return [[*items, *[gap] * (longest - len(items))] for items in lists]


def transposed(rows):
    return [list(row) for row in zip(*rows, strict=True)]


def first_of_each_block(rows):
    return [[row[0] if i == 0 or row[0] != rows[i - 1][0] else "", *row[1:]] for i, row in enumerate(rows)]


def sequence_sheet(rng, layout):
    symbols, noun = rng.choice(
        [("HT", "flip"), ("HT", "toss"), ("10", "flip"), ("123456", "roll"), ("0123456789", "digit")]
    )
    number, length = 1 if layout == "one" else rng.choice([2, 3, 8, 25]), rng.choice([30, 50, 100])
    uneven = rng.random() < 0.3
    data = [rng.choices(symbols, k=length - uneven * rng.randrange(8)) for _ in range(number)]
    answer = ["".join(one).translate(str.maketrans("10", "HT") if symbols == "10" else {}) for one in data]
    names, who, gap = people(rng, number), rng.choice(["name", "Student", "participant", "id"]), rng.choice(["", "NA"])
    column = rng.choice([noun, "result", "value", "x"])
    if layout == "one":
        return Sheet([column], [[symbol] for symbol in data[0]], answer)
    named = dict(zip(names, answer, strict=True))
    if layout == "cells":
        between = rng.choice(["", "", " ", ", "])
        heading = rng.choice(["sequence", f"Your {length} {noun}s", "data"])
        return Sheet([who, heading], [[name, between.join(one)] for name, one in zip(names, data, strict=True)], named)
    if layout == "rows":
        rows, stem = padded(data, gap), rng.choice([f"{noun} ", "X", ""])
        header = [who, *(f"{stem}{i + 1}" for i in range(len(rows[0])))]
        return Sheet(header, [[name, *row] for name, row in zip(names, rows, strict=True)], named)
    if layout == "columns":
        return Sheet(names, transposed(padded(data, gap)), named)
    rows = [[name, i + 1, symbol] for name, one in zip(names, data, strict=True) for i, symbol in enumerate(one)]
    order = rng.choice(["by person", "by trial", "no trial", "merged"])
    if order == "no trial":
        return Sheet([who, column], [[name, symbol] for name, _, symbol in rows], named)
    if order == "by trial":
        rows.sort(key=lambda row: row[1])
    return Sheet([who, "trial", column], first_of_each_block(rows) if order == "merged" else rows, named)


def tally_sheet(rng, layout):
    if layout == "draws":
        draws = [rng.sample(range(1, 50), 6) for _ in range(rng.choice([20, 60]))]
        draws = list(map(sorted, draws)) if rng.random() < 0.7 else draws
        answer = Counter(str(ball) for draw in draws for ball in draw)
        if rng.random() < 0.5:
            between = rng.choice(" -")
            return Sheet(["numbers"], [[between.join(map(str, draw))] for draw in draws], answer)
        stem = rng.choice(["ball ", "N"])
        return Sheet([f"{stem}{i + 1}" for i in range(6)], draws, answer)
    labels, noun = rng.choice(
        [
            ("1 2 3 4 5 6", "face"),
            ("1 2 3 4 5 6", "roll"),
            ("red green blue yellow orange", "colour"),
            ("oak ash elm yew", "tree"),
            ("Heads Tails", "side"),
        ]
    )
    labels, weights = labels.split(), [rng.uniform(1, 2) for _ in labels.split()]
    parts = [rng.choices(labels, weights, k=rng.choice([40, 60])) for _ in range(rng.choice([3, 5, 20]))]
    every = [label for part in parts for label in part]
    answer = Counter(every)
    if layout == "log":
        return Sheet([noun], [[label] for label in every[:400]], Counter(every[:400]), takes_names=True)
    if layout == "tally":
        counts = rng.choice(["count", "Frequency", "n", "observed", "seen"])
        return Sheet(
            [noun, counts], [[label, answer[label]] for label in labels], answer, summed=[counts], percent_of=counts
        )
    if layout == "across":
        return Sheet(labels, [[answer[label] for label in labels]], answer, summed=labels, adds_across=True)
    table, names = [[part.count(label) for label in labels] for part in parts], people(rng, len(parts))
    if layout == "rows":
        rows = [[name, *row] for name, row in zip(names, table, strict=True)]
        return Sheet([rng.choice(["student", "name", "bag"]), *labels], rows, answer, summed=labels, adds_across=True)
    rows = [[label, *row] for label, row in zip(labels, transposed(table), strict=True)]
    return Sheet([noun, *names], rows, answer, summed=names, adds_across=True)


def measurements(rng, n):
    mean, digits = rng.choice([(170, 0), (170, 1), (5, 2), (60, 1)])
    return [round(rng.gauss(mean, mean / 12), digits or None) for _ in range(n)]


def sample_sheet(rng, layout):
    if layout == "frequency":
        chance = rng.choice([0.1, 0.25, 0.5])
        values = [sum(rng.random() < chance for _ in range(10)) for _ in range(rng.choice([80, 400]))]
        counts = rng.choice(["frequency", "count", "Freq", "Number of matches", "matches"])
        rows = [[value, values.count(value)] for value in range(min(values), max(values) + 1)]
        return Sheet(
            [rng.choice(["goals", "x", "value"]), counts], rows, sorted(values), summed=[counts], percent_of=counts
        )
    if layout == "pooled":
        values = measurements(rng, 60)
        return Sheet(["first", "second", "third"], [values[i : i + 3] for i in range(0, 60, 3)], sorted(values), True)
    if rng.random() < 0.3:
        name, values = rng.choice(["calls", "count"]), [sum(rng.random() < 0.1 for _ in range(30)) for _ in range(60)]
    else:
        name, values = rng.choice(["height", "value", "x", "score"]), measurements(rng, rng.choice([15, 40, 200]))
    return Sheet([name], [[value] for value in values], sorted(values), True, [name], percent_of=name)


def group_sheet(rng, layout):
    labels = rng.choice([["control", "treated"], ["A", "B", "C"], ["Site 1", "Site 2", "Site 3", "Site 4"], [1, 2, 3]])
    labels = ["low", "high"] if labels[0] == 1 and layout in ("columns", "rows") else labels
    sizes = [rng.choice([12, 20])] * len(labels) if rng.random() < 0.6 else [rng.randrange(10, 25) for _ in labels]
    values = iter(measurements(rng, sum(sizes)))
    groups = [[next(values) for _ in range(size)] for size in sizes]
    answer = {str(label): sorted(group) for label, group in zip(labels, groups, strict=True)}
    if layout == "columns":
        return Sheet(labels, transposed(padded(groups, rng.choice(["", "NA"]))), answer, summed=labels)
    if layout == "rows":
        rows = [[label, *row] for label, row in zip(labels, padded(groups, ""), strict=True)]
        return Sheet(["group", *(f"rep {i + 1}" for i in range(max(sizes)))], rows, answer)
    rows = [[label, value] for label, group in zip(labels, groups, strict=True) for value in group]
    header = [rng.choice(["group", "treatment", "feed"]), rng.choice(["yield", "value"])]
    if layout == "blocks":
        return Sheet(header, first_of_each_block(rows), answer, True, header[1:])
    if rng.random() < 0.5:
        rng.shuffle(rows)
    return Sheet(header, rows, answer, True, header[1:])


def pair_sheet(rng, layout):
    n, labels = rng.choice([12, 30]), rng.choice([["before", "after"], ["left", "right"], ["test 1", "test 2"]])
    first = measurements(rng, n)
    pairs = [(x, round(x + rng.choice([-1, 1, 2, 3]), 2)) for x in first]
    answer = sorted(sorted(zip(labels, pair, strict=True)) for pair in pairs)
    if layout == "columns":
        return Sheet(labels, list(map(list, pairs)), answer, True, labels)
    subjects = people(rng, n) if rng.random() < 0.6 else rng.choice([range(1, n + 1), rng.sample(range(100, 999), n)])
    rows = [[subject, labels[i], pair[i]] for i in (0, 1) for subject, pair in zip(subjects, pairs, strict=True)]
    header = [rng.choice(["subject", "id", "patient", "plant"]), rng.choice(["time", "condition", "when"]), "bp"]
    if layout == "long":
        return Sheet(header[1:], [row[1:] for row in rows], answer)
    order = rng.choice(["by group", "by subject", "shuffled"])
    if order == "shuffled":
        rng.shuffle(rows)
    elif order == "by subject":
        rows.sort(key=lambda row: list(subjects).index(row[0]))
    return Sheet(header, rows, answer)


def column_of(sheet, name):
    return [row[sheet.header.index(name)] for row in sheet.rows]


def add_column(sheet, name, cells, *, first=False):
    if name.casefold() not in (str(own).casefold() for own in sheet.header):
        place = 0 if first else len(sheet.header)
        sheet.header = [*sheet.header[:place], name, *sheet.header[place:]]
        sheet.rows = [[*row[:place], cell, *row[place:]] for row, cell in zip(sheet.rows, cells, strict=True)]


def total(cells):
    return round(sum(cell for cell in cells if not isinstance(cell, str)), 2)


def add_columns(rng, sheet):
    n = len(sheet.rows)
    if sheet.percent_of and rng.random() < 0.35:
        cells, sign = column_of(sheet, sheet.percent_of), rng.choice(["", "%"])
        add_column(sheet, rng.choice(["percent", "%", "Share"]), [f"{100 * x / total(cells):.1f}{sign}" for x in cells])
    if sheet.adds_across and rng.random() < 0.35:
        rows = zip(*(column_of(sheet, name) for name in sheet.summed), strict=True)
        add_column(sheet, rng.choice(["Total", "sum"]), list(map(total, rows)))
        sheet.summed = [*sheet.summed, sheet.header[-1]]
    if sheet.takes_names and rng.random() < 0.35:
        add_column(sheet, rng.choice(["Name", "Your name", "who"]), people(rng, n), first=True)
    if (sheet.takes_names or "name" in sheet.header) and rng.random() < 0.3:
        owners = column_of(sheet, "name") if "name" in sheet.header else range(n)
        add_column(sheet, "Email Address", [f"{o}@example.org".replace(" ", ".") if o != "" else "" for o in owners])
    if rng.random() < 0.3:
        form = rng.choice(["2025-03-04 {}:{:02}:07", "3/14/2025 {}:{:02}:00", "2025/03/02 {}:{:02}:00 GMT"])
        add_column(sheet, "Timestamp", [form.format(1 + i // 120, i // 2 % 60) for i in range(n)], first=True)
    if rng.random() < 0.35 and n > 1:
        start = rng.choice([0, 1, 1])
        add_column(sheet, rng.choice(["No.", "#", "n", "row", "index", ""]), range(start, start + n), first=True)
    if rng.random() < 0.3:
        remarks = [rng.choice(REMARKS) if rng.random() < 0.2 else "" for _ in range(n)]
        add_column(sheet, rng.choice(["Remarks", "notes", "Anything else?"]), remarks)


def written(rng, sheet):
    add_columns(rng, sheet)
    rows, width = [sheet.header, *sheet.rows], len(sheet.header)
    if sheet.summed and sheet.header[0] not in sheet.summed and len(sheet.rows) > 1 and rng.random() < 0.35:
        sums = [total(column_of(sheet, name)) if name in sheet.summed else "" for name in sheet.header[1:]]
        rows.append([rng.choice(["Total", "TOTAL", "Sum"]), *sums])
    if rng.random() < 0.3:
        rows = [[rng.choice(["Results of class 9B", "Experiment 2, March 2025"])], *[[]] * rng.choice([0, 1]), *rows]
    if rng.random() < 0.25:
        legends = [
            [["Key:"], ["NA", "not recorded"], [1, "yes"]],
            [["Source: our own notes, 2025"]],
            [["NA = missing"]],
        ]
        rows += [[], *(row[:width] for row in rng.choice(legends))]
    if rng.random() < 0.3:  # as a spreadsheet pads its rows
        extra = rng.choice([0, 2]) + width
        rows = [[*row, *[""] * (extra - len(row))] for row in [*rows, [], []]]
    if rng.random() < 0.15:
        rows = [[f"{cell} " for cell in row] for row in rows]
    text = io.StringIO()
    csv.writer(text, delimiter=rng.choice(",,;\t")).writerows(rows)
    return text.getvalue()


def read_sequences(text, expected):
    found = {label: str(sequence) for label, sequence in sequences_in(text).items()}
    return found if isinstance(expected, dict) else list(found.values())


def read_tally(text, expected):
    return +Counter(TALLIES.read(columns_of(text)).data.seen)


def read_sample(text, expected):
    return sorted(SAMPLES.read(columns_of(text)).data.numbers.values.tolist())


def read_groups(text, expected):
    return {name: sorted(values.tolist()) for name, values in GROUPS.read(columns_of(text)).data.values.items()}


def read_pairs(text, expected):
    values = GROUPS.read(columns_of(text, Request(paired=True))).data.values
    return sorted(sorted(zip(values, map(float, pair), strict=True)) for pair in zip(*values.values(), strict=True))


KINDS = {
    "sequences": (sequence_sheet, read_sequences, ("one", "cells", "rows", "columns", "long")),
    "tallies": (tally_sheet, read_tally, ("log", "tally", "across", "rows", "columns", "draws")),
    "samples": (sample_sheet, read_sample, ("column", "pooled", "frequency")),
    "groups": (group_sheet, read_groups, ("columns", "rows", "long", "blocks")),
    "pairs": (pair_sheet, read_pairs, ("columns", "long", "subjects")),
}


def trial(kind, layout, seed):
    """One sheet's text, and how it fared: "right", "question", "refused" or "wrong"."""
    make, read, _ = KINDS[kind]
    rng = random.Random(f"{kind} {layout} {seed}")
    sheet = make(rng, layout)
    text = written(rng, sheet)
    try:
        return text, "right" if read(text, sheet.answer) == sheet.answer else "wrong"
    except InputError as error:
        return text, "question" if error.note.kind is AboutFile.AMBIGUOUS else "refused"
