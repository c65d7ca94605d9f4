"""The kinds of note and error that reading a file can give."""

from collections.abc import Iterable, Sequence

from randomness_core.common.wording import count
from randomness_core.notes import Note, NoteKind, Notes, Option, Remedy, Weight

NO_ROWS = "holds no rows of data, at most a header"


class AboutFile(NoteKind):
    """A long file is read in blocks, and each may make the same remark with an example of its own.

    Only the first note of each kind is then kept. So give every new remark a kind of its own.
    """

    READING = "The sentence beside the verdict, which says how the file was read", Weight.NOTICE
    WHAT_WAS_READ = "Which columns were read, and from what sort of file", Weight.DETAIL
    ROWS_LEFT_OUT = "Which rows were not used, and why", Weight.NOTICE
    ROWS_CHOSEN = "Only the rows with some label were used", Weight.NOTICE
    LAYOUT = "How the table's rows and columns were understood", Weight.NOTICE
    COLUMN_IGNORED = "A column that was set aside splits the rows, or counts them", Weight.NOTICE

    ENCODING = "The text is not Unicode", Weight.NOTICE
    STRAY_QUOTE = "A quotation mark was taken as an ordinary character", Weight.NOTICE
    WRAPPED_ROWS = "Whole rows were in quotation marks", Weight.NOTICE
    NO_FINAL_LINE_BREAK = "The file may have been cut short", Weight.WARNING
    NO_HEADER = "The first row is data", Weight.NOTICE
    SHARED_NAMES = "Some columns have the same name", Weight.NOTICE
    SEVERAL_TABLES = "The file holds more than one table", Weight.NOTICE
    POSSIBLE_TOTAL = "A row that was kept may be a total", Weight.WARNING

    SHEET_CHOSEN = "Which sheet was read", Weight.NOTICE
    HIDDEN_SHEETS = "Hidden sheets were not read", Weight.NOTICE
    UNSAVED_FORMULAS = "Some formulas have no saved value", Weight.WARNING
    FORMATS_UNREAD = "The cells' formats could not be read", Weight.NOTICE
    NOT_AUDITED = "A sheet or a column could not be read", Weight.WARNING

    DECIMAL_COMMA = "The comma is the decimal mark", Weight.NOTICE
    DECIMAL_COMMA_IN_TEXT = "The comma is the decimal mark in a workbook's cells of text", Weight.NOTICE
    THOUSANDS = "Numbers have thousands separators", Weight.NOTICE
    DEBITS = "DR or CR marks negative amounts", Weight.NOTICE
    PERCENT_FORMAT = "Cells in percent format were read as shown", Weight.NOTICE
    SYMBOLS = "Currency and percent signs were ignored", Weight.NOTICE
    UNITS = "A unit after the numbers was ignored", Weight.NOTICE
    FRACTIONS = "Fractions among percentages were put on the same scale", Weight.NOTICE
    NO_CENTS = "A dash stands for no cents", Weight.NOTICE
    BRACKETS = "Brackets mark negative amounts", Weight.NOTICE

    DATES = "Dates were turned into numbers", Weight.NOTICE
    DATE_ORDER = "Whether the day or the month comes first", Weight.NOTICE
    DATE_ORDER_GUESSED = "Nothing shows whether the day or the month comes first", Weight.WARNING
    SHORT_YEARS = "Years have two digits", Weight.NOTICE
    TIME_ZONE = "Some times have no zone", Weight.NOTICE
    TIMES = "Times were turned into seconds", Weight.NOTICE
    TIME_UNIT_GUESSED = "Nothing shows whether 4:58 holds hours or minutes", Weight.WARNING
    PLAIN_SECONDS = "Plain numbers among times are seconds", Weight.NOTICE

    LABELS = "How labels were matched or completed", Weight.NOTICE
    DOUBTFUL_LABELS = "The labels may not be those that the user meant", Weight.WARNING
    RATES = "The counts may be parts of totals that differ", Weight.WARNING
    SUMS_OF_DICE = "The labels look like sums of dice", Weight.WARNING
    CLASS_ENDS = "The values may be the ends of classes", Weight.WARNING
    SHARES = "Where the expected shares came from", Weight.NOTICE

    EMPTY = "The file or the sheet holds no data", Weight.ERROR
    AMBIGUOUS = "The file can be read in more than one way", Weight.ERROR


def with_new_kinds(known: Iterable[Note], later: Iterable[Note]) -> Notes:
    """The notes on a file's earlier blocks, and those on a later block that say something new."""
    known = tuple(known)
    kinds = {note.kind for note in known}
    return (*known, *(note for note in later if note.kind not in kinds))


_READ_ONE = Remedy("To read one, choose it with ", Option("sheet"), ".", otherwise="To read one, unhide it first.")


def hidden_sheet_notes(hidden: Sequence[str], remedy: Remedy = _READ_ONE) -> Notes:
    if not hidden:
        return ()
    names = ", ".join(f"“{name}”" for name in hidden)
    return (Note(AboutFile.HIDDEN_SHEETS, f"Skipped {count(len(hidden), 'hidden sheet')}: {names}.", remedy),)


def reading_in(notes: Iterable[Note]) -> str:
    """The sentence that says how a file was read, or nothing if the data came from no file."""
    return " ".join(note.text for note in notes if note.kind is AboutFile.READING)
