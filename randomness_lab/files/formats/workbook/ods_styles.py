"""The number formats of an .ods file, which spreads each over several styles."""

from .number_formats import Condition, NumberFormat, Section, Shown, condition_of

_DATA_STYLES = {
    f"number:{kind}-style" for kind in ("number", "currency", "percentage", "date", "time", "boolean", "text")
}
_PARTS: dict[Shown, tuple[str, ...]] = {
    "date": ("year", "month", "day", "day-of-week", "era", "quarter", "week-of-year"),
    "time": ("hours", "minutes", "seconds", "am-pm"),
    "number": ("number", "scientific-number", "fraction"),
}
_SHOWN_BY = {f"number:{part}": shown for shown, parts in _PARTS.items() for part in parts}


class Styles:
    """Gathers the styles from a parser's events."""

    def __init__(self) -> None:
        self.cell_styles: dict[str, dict[str, str]] = {}
        self.shown: dict[str, Shown] = {}
        self.branches: dict[str, list[tuple[Condition, str]]] = {}
        self.formats: dict[str, NumberFormat | None] = {}
        self.name: str | None = None  # of the data style being read
        self.percent = False

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "style:style" and attributes.get("style:family") == "table-cell":
            self.cell_styles[attributes.get("style:name", "")] = attributes
        elif tag in _DATA_STYLES:
            self.name, self.percent = attributes.get("style:name", ""), tag == "number:percentage-style"
            self.branches[self.name] = []
            self.shown.pop(self.name, None)
        elif self.name is None:
            return
        elif tag in _SHOWN_BY and self.shown.get(self.name) != "date":
            self.shown[self.name] = "percent" if self.percent else _SHOWN_BY[tag]
        elif tag == "style:map" and (met := condition_of(attributes["style:condition"].removeprefix("value()"))):
            self.branches[self.name].append((met, attributes["style:apply-style-name"]))

    def end(self, tag: str) -> None:
        if tag in _DATA_STYLES:
            self.name = None

    def format_of(self, cell_style: str) -> NumberFormat | None:
        if cell_style not in self.formats:
            self.formats[cell_style] = self._format(self._data_style(cell_style))
        return self.formats[cell_style]

    def _data_style(self, cell_style: str) -> str | None:
        for _ in self.cell_styles:  # bounded, since parents may form a circle
            style = self.cell_styles.get(cell_style)
            if style is None:
                break
            if "style:data-style-name" in style:
                return style["style:data-style-name"]
            cell_style = style.get("style:parent-style-name", "")
        return None

    def _format(self, name: str | None) -> NumberFormat | None:
        if name is None or name not in self.branches:
            return None
        sections: list[Section] = [(condition, self.shown.get(other)) for condition, other in self.branches[name]]
        return NumberFormat((*sections, (None, self.shown.get(name))))
