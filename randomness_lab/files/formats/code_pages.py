"""Which legacy code page some bytes are in."""

import re

from charset_normalizer import from_bytes

_LATIN = ("cp1252", "mac_roman", "cp1250", "iso8859_2")  # the first wins a tie
_ALL = ["cp1252", "cp1250", "cp1251", "cp1253", "cp932", "gbk", "cp949", "mac_roman", "cp850"]
_ALPHABETS = [
    set(letters)
    for letters in (
        "àâçéèêëîïôœùûüÿ", "äöüßé", "áéíóúñü", "áâãàçéêíóôõúü", "àèéìòù", "æøåé", "åäöé", "áðéíóúýþæö", "àçèéíïòóúü",
        "äöõüšž", "ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "áéíóöőúüű", "čćđšž", "ăâîşţ",
    )
]  # fmt: skip
_LETTER = r"[^\W\d_²³¹¼½¾ºªµˆˇ]"
_SIGN = r"(?:[^\x00-\x7f\w\s’‘“”„«»–—…´·®™°€]|[²³¹¼½¾ºªµˆˇ])"
_VOWEL = "aeiouyáéíóúýàèâêîôäöüěůőűąę"
# What one code page's letters look like in another: signs within words, and letters where no language puts them.
_ODD = re.compile(
    rf"(?<={_LETTER}){_SIGN}(?={_LETTER})|(?<={_LETTER}{{2}})(?:[¹¿¡‡†ˆ¥£§‰‹›¾¼]|(?<![mtn])³)|(?<=[^\W\d])[ŽŸŠ](?=[a-z])|"
    rf"(?<!\w)[£¥³¯¼¾‡†ˆƒ‚€](?={_LETTER}{{3}})|¡[CF]\b|(?<=[a-z])[–—](?=[a-z]{{1,2}}\b)|[\x80-\x9f\ufffd]|"
    rf"(?<=[a-zà-öø-ÿ])[À-ÖØ-ÞŒŠŽŸ]|"
    rf"[èÈ][aeiouíáý]|\b[èÈ][a-km-qu-wyz]|[ìù](?=\w)|ñ(?![{_VOWEL}])|(?<=[aeiouyœ])æ|œ(?![uidnt])|Œ(?![uUiIdD])|õ\b|ø[íáiì]|"
    rf"(?<=[b-df-hj-np-tv-z])š(?![{_VOWEL}])|(?<=[aei])ê|ã(?=[b-df-np-rt-z])|"
    r"(?<=[a-z]{3})(?:’[ao]|—(?!\w))(?!\w)|(?<=[a-km-z])·|(?<=[a-z])[„˝]"
)
_WORD = re.compile(rf"{_LETTER}+")


def legacy_encoding(prefix: bytes) -> str:
    unusual = b"\n".join(line for line in prefix.splitlines() if not line.isascii())
    as_unicode = unusual.decode("utf-8", "replace")
    if len(re.findall(r"[^\x00-\x7f\ufffd]", as_unicode)) >= 3 * as_unicode.count("\ufffd"):
        return "utf-8"  # with a few bytes pasted in from elsewhere
    pieces = [piece for piece in dict.fromkeys(re.split(rb"[\s,;|\"]", unusual)) if not piece.isascii()][:2_000]
    sample = b" ".join(piece[:100] for piece in pieces)
    oddities = {encoding: _oddities(sample.decode(encoding, "replace")) for encoding in _LATIN}
    best = min(oddities, key=oddities.__getitem__)
    # Latin scripts have their accents and signs one or two at a time; a statistical guess on so little goes astray.
    sparse = len(re.findall(rb"[\x80-\xff]", sample)) < len(re.findall(rb"[A-Za-z]", sample))
    if re.search(rb"[\x80-\xff]{3}", unusual) and not (sparse and oddities[best] <= len(pieces) / 10):
        guess = from_bytes(unusual, cp_isolation=_ALL).best()
        return guess.encoding if guess else "cp1252"
    # Western files are by far the commonest, so another page must do clearly better.
    return best if oddities["cp1252"] > max(2 * oddities[best], len(pieces) / 8) else "cp1252"


def _oddities(text: str) -> int:
    accents = ({letter for letter in word.lower() if not letter.isascii()} for word in _WORD.findall(text))
    foreign = sum(not any(letters <= alphabet for alphabet in _ALPHABETS) for letters in accents)
    hungarian = re.findall("õ(?!e)|û", text) if re.search("[áí]", text) else []
    return foreign + len(hungarian) + len(_ODD.findall(text))
