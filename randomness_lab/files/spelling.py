"""How numbers and gaps are spelt in files. The patterns suit both Python's and Arrow's engines."""

import re
import unicodedata

MISSING = (
    "", "na", "n/a", "n.a.", "n.a", "nan", "-nan", "null", "none", "nil", "missing", "unknown", "nd", "n.d.",
    "<na>", "(blank)", "(null)", "nat", "\\n", "?", "-", "--", "---", "–", "—", ".", "..", "...", "#n/a", "#n/a n/a",
    "#na", "#nv", "#null!",
)  # fmt: skip
PADDING = " \t\r\n\u00a0\u202f\u2007\u2009\u3000\u200b\u200e\u200f\u202a\u202c\ufeff\x00\x1a"
CURRENCY = (
    r"(?:US|AU|CA|NZ|HK|[ACRS])?\$|[€£¥￥₹₩₽₺₪฿₫₴₦¢]|"
    r"USD|EUR|GBP|JPY|CHF|CAD|AUD|CNY|INR|SEK|NOK|DKK|PLN|BRL|kr\.?|zł|Kč|Rs\.?"
)
MINUS = "[−–—‒‐‑﹣－]"
GROUP_SPACE = "[ \u00a0\u202f\u2009'’]"
BELOW, ABOVE = "(?:<=?|=<|[≤≦⩽])", "(?:>=?|=>|[≥≧⩾])"
_LIMIT_NAME = r"(?:l\.?o\.?[dqr]\.?|[lu]loq|[mir]?dl|m?rl|[pm]?ql|l[dq]|ng|bg|(?:detection |reporting )?limit)"
UNDETECTED = (
    rf"{BELOW} ?{_LIMIT_NAME}|b\.?d\.?l\.?|bl?l[odq]{{1,2}}|bql|n\.?d\.?|(?:not |non-?|un)detect(?:ed|able)?|"
    rf"below (?:the )?(?:{_LIMIT_NAME}|detection|limit of detection)"
)
OVER_RANGE = rf"{ABOVE} ?{_LIMIT_NAME}"
_EXPONENT = r"(?:[eE][-+]?[0-9]+)?"


def _unsigned(decimal: str, group: str) -> str:
    thousands = "|".join(rf"[1-9][0-9]{{0,2}}(?:{mark}[0-9]{{3}})+" for mark in (group, GROUP_SPACE))
    lakhs = rf"[1-9][0-9]?(?:{group}[0-9]{{2}})+{group}[0-9]{{3}}"
    return rf"(?:(?:{thousands}|{lakhs}|[0-9]+)(?:{decimal}[0-9]*)?|{decimal}[0-9]+){_EXPONENT}"


UNSIGNED = {"point": _unsigned(r"\.", ","), "comma": _unsigned(",", r"\.")}

_DECORATION = rf"(?:[-+()%'\s]|{MINUS}|{CURRENCY})"
_NUMBER = re.compile(
    rf"(?:{BELOW}|{ABOVE})?{_DECORATION}{{0,6}}(?:{UNSIGNED['point']}|{UNSIGNED['comma']}|(?i:inf(?:inity)?))"
    rf"{_DECORATION}{{0,6}}|(?i:{BELOW} ?{_LIMIT_NAME}|{OVER_RANGE}|bdl)"
)


def is_number(cell: str) -> bool:
    """Whether a cell is a measurement, as <0.5 and <LOD are, and so no name or label."""
    return _NUMBER.fullmatch(unicodedata.normalize("NFKC", cell).replace("−", "-")) is not None


def same_name(name: str) -> str:
    """The form in which column and sheet names are compared."""
    return " ".join(unicodedata.normalize("NFKC", name).strip(PADDING).casefold().split())
