"""How numbers and gaps are spelt in files. The patterns suit both Python's and Arrow's engines."""

import re
import unicodedata

# As spreadsheets show them, in the commoner languages. #N/A is how a sheet marks a gap, and so is merely missing.
ERRORS = (
    "#div/0!", "#value!", "#ref!", "#name?", "#num!", "#spill!", "#calc!", "#error!", "#field!", "#blocked!",
    "#connect!", "#busy!", "#unknown!", "#getting_data", "#wert!", "#bezug!", "#zahl!", "#valeur!", "#nom?",
    "#nombre!", "#¡div/0!", "#¡valor!", "#¡ref!", "#¿nombre?", "#¡num!", "#valor!", "#valore!", "#rif!", "#nome?",
    "#deel/0!", "#waarde!", "#verw!", "#naam?", "#getal!", "#dziel/0!", "#arg!", "#дел/0!", "#знач!",
    *(f"err:{code}" for code in range(501, 541)),
)  # fmt: skip
NO_SAVED_VALUE = "#no saved value"
"""What the workbook reader puts in the cell of a formula that was never calculated."""
MISSING = (
    "", "na", "n/a", "n.a.", "n.a", "nan", "-nan", "null", "none", "nil", "missing", "unknown", "nd", "n.d.",
    "<na>", "(blank)", "(null)", "nat", "\\n", "?", "-", "--", "---", "–", "—", ".", "..", "...", "#n/a", "#n/a n/a",
    "#na", "#nv", "#null!", "#n/d", "#n/b", NO_SAVED_VALUE, *ERRORS,
)  # fmt: skip
PADDING = " \t\r\n\u00a0\u202f\u2007\u2009\u3000\u200b\u200e\u200f\u202a\u202c\ufeff\x00\x1a"
LONGEST_VALUE = 400
# ISO 4217, with the withdrawn and unofficial codes that ledgers still hold.
_CODES = (
    (
        "AED AFN ALL AMD ANG AOA ARS ATS AUD AWG AZN BAM BBD BDT BEF BGN BHD BIF BMD BND BOB BOV BRL BSD BTC BTN BWP "
        "BYN BYR BZD CAD CDF CHE CHF CHW CLF CLP CNH CNY COP COU CRC CUC CUP CVE CYP CZK DEM DJF DKK DOP DZD EEK EGP "
        "ERN ESP ETB ETH EUR FIM FJD FKP FRF GBP GEL GHC GHS GIP GMD GNF GRD GTQ GYD HKD HNL HRK HTG HUF IDR IEP ILS "
        "INR IQD IRR ISK ITL JMD JOD JPY KES KGS KHR KMF KPW KRW KWD KYD KZT LAK LBP LKR LRD LSL LTL LVL LYD MAD MDL "
        "MGA MKD MMK MNT MOP MRO MRU MTL MUR MVR MWK MXN MXV MYR MZN NAD NGN NIO NLG NOK NPR NZD OMR PAB PEN PGK PHP "
        "PKR PLN PTE PYG QAR RMB ROL RON RSD RUB RWF SAR SBD SCR SDG SEK SGD SHP SIT SKK SLE SLL SOS SRD SSP STN SVC "
        "SYP SZL THB TJS TMT TND TOP TRL TRY TTD TWD TZS UAH UGX USD USN UYI UYU UYW UZS VED VEF VES VND VUV WST XAF "
        "XAG XAU XBA XBB XBC XBD XCD XCG XDR XOF XPD XPF XPT XSU XUA YER ZAR ZMK ZMW ZWG ZWL "
    )
    .strip()
    .replace(" ", "|")
)
_MAJOR = "USD|EUR|GBP|JPY|CHF|CAD|AUD|CNY|INR|SEK|NOK|DKK|PLN|BRL"
CURRENCY = (
    r"(?:US|AU|CA|NZ|HK|MX|NT|[ACRS])?\$|[€£¥￥₹₩₽₺₪฿₫₴₦¢₱₡₲₵₸₼₾₭₮৳]|"
    rf"{_CODES}|{_MAJOR.lower()}|[kK]r\.?|zł|Kč|Rs\.?|Rp\.?|RM|KSh"
)
MINUS = "[−–—‒‐‑﹣－]"
KEPT_AS_TEXT = '="([^"]*)"'
"""How an export stops a spreadsheet from reformatting a cell."""
GROUP_SPACE = "[ \u00a0\u202f\u2009'’]"
BELOW, ABOVE = "(?:<=?|=<|[≤≦⩽])", "(?:>=?|=>|[≥≧⩾])"
LIMIT = rf"^\s*(?:{BELOW}|{ABOVE})"
_LIMIT_NAME = r"(?:l\.?o\.?[dqr]\.?|[lu]loq|[mir]?dl|m?rl|[pm]?ql|l[dq]|ng|bg|(?:detection |reporting )?limit)"
UNDETECTED = (
    rf"{BELOW} ?{_LIMIT_NAME}|b\.?d\.?l\.?|bl?l[odq]{{1,2}}|bql|n\.?d\.?|(?:not |non-?|un)detect(?:ed|able)?|"
    rf"below (?:the )?(?:{_LIMIT_NAME}|detection|limit of detection)"
)
OVER_RANGE = rf"{ABOVE} ?{_LIMIT_NAME}"
UNIT = (
    r"(?:[kcdmµμun]?(?:m|g|[lL]|mol)|[KC][GgMm]|kgs|gr|t|ha|cc|in|ft|yd|mi|lbs?|oz|st|[kmM]?(?:W|Wh|V|A|N|J|Pa|Hz|Ω|cal)|"
    r"[kKMGT]i?B|dB|ppm|ppb|bpm|rpm|mph|kph|psi|m?bar|hPa|mmHg|K|[°º] ?[CF]?|℃|IU|pts?|pcs|px|"
    r"(?:kilo|centi|milli)?(?:gram|metre|meter|litre|liter)s?|inch(?:es)?|feet|(?:mile|pound|ounce|kilo|point|year|yr)s?)"
    r"[²³]?(?:/[a-zA-Zµμ]{1,4}[23²³]?)?"
)
"""A unit of measurement after a number, as in 159.8 cm. Units of time are read as durations instead."""
_EXPONENT = r"(?:[eE][-+]?[0-9]+)?"


def _unsigned(decimal: str, group: str) -> str:
    thousands = "|".join(rf"[1-9][0-9]{{0,2}}(?:{mark}[0-9]{{3}})+" for mark in (group, GROUP_SPACE))
    lakhs = rf"[1-9][0-9]?(?:{group}[0-9]{{2}})+{group}[0-9]{{3}}"
    return rf"(?:(?:{thousands}|{lakhs}|[0-9]+)(?:{decimal}[0-9]*)?|{decimal}[0-9]+){_EXPONENT}"


UNSIGNED = {"point": _unsigned(r"\.", ","), "comma": _unsigned(",", r"\.")}

_DECORATION = rf"(?:[-+()%'\s]|{MINUS}|(?![0-9])(?:{CURRENCY}))"
_BOOKED = r"(?i:[dc]r\.?)"
# Names such as TOP10, SDG3 and PEN001 only look like amounts.
_NAME = re.compile(
    rf"(?!{_MAJOR}|kr|Rs)(?:[A-Za-z]{{2,3}}(?:[0-9]{{1,2}}|0[0-9]+)|(?:ALL|TOP|CUP|PEN|RM)[0-9]+|TOP [0-9]0+)"
)
_NUMBER = re.compile(
    rf"(?:{BELOW}|{ABOVE}|{_BOOKED}\s)?{_DECORATION}{{0,6}}"
    rf"(?:{UNSIGNED['point']}|{UNSIGNED['comma']}|(?i:inf(?:inity)?))"
    rf"{_DECORATION}{{0,6}}(?:{_BOOKED}|\({_BOOKED}\))?|(?i:{BELOW} ?{_LIMIT_NAME}|{OVER_RANGE}|bdl)"
)
_QUANTITY = re.compile(rf"(?:[-+−<>≤≥] ?)?(?:{UNSIGNED['point']}|{UNSIGNED['comma']})\s?{UNIT}\.?")


def is_number(cell: str) -> bool:
    """Whether a cell is a measurement, as <0.5 and <LOD are, and so no name or label."""
    cell = unicodedata.normalize("NFKC", cell).replace("−", "-")
    if cell.startswith("=") and (kept := re.fullmatch(KEPT_AS_TEXT, cell)):
        cell = kept[1]
    return _NUMBER.fullmatch(cell) is not None and _NAME.fullmatch(cell) is None


def is_quantity(cell: str) -> bool:
    """Whether a cell is a number with its unit."""
    return _QUANTITY.fullmatch(cell) is not None


def booked(letters: str) -> str:
    """The pattern of a bookkeeper's DR or CR at either end of a cell. Group 1 is what it takes from the amount."""
    return rf"^{letters}\.?[\s\pZ]|([^a-z])(?:\({letters}\)|{letters}\.?)$"
