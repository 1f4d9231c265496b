"""One spelling for the many ways to type the same thing."""

import re
import unicodedata

from pipeline.markup import without_latex

_ADDRESS = re.compile(r"(?i)(?:https?://|www\.)\S+")
_FORMULA = re.compile(r"\$[^$\\]{0,80}\\[^$]{1,80}\$")
_WORD_RUN_ON = re.compile(r"[A-Z](?:(?<=[a-z]{3}.)(?=[a-z]{2})|(?<=\dmm.)(?=[A-Za-z]))")
"""Its first letter. A pattern that opens with a character is found several times as fast as one that looks behind."""
_PLURAL_OF_A_NAME = re.compile(r"s(?:(?<=\d[A-Z]s)|(?<=[A-Z]{2}s)|(?<=[A-Z]{2}\d\ds)|(?<=uus))\b|['’](?<=\w.)s\b")
_THIN_SPACE = re.compile(r"[\u00a0\u2009\u202f'’](?<=\d.)(?=\d{3}(?!\d))")
_TIMES_A_WORD = re.compile(r"(\d)(?<![\w.]\d)(?: ?[x×]|X)(?= ?[A-Za-z][a-z]{2})")
"""So that "2 x carriage" is no X carriage."""
_TIMES_A_NAME = re.compile(r"x(?:(?<=[A-Z\d][A-Z]x)(?=\d)|(?<=\dx)(?=[A-Z]{2}))")
_STOCK_LIST = re.compile(r",(?<=[A-Z],)[A-Z]")
"""In "COUPLER,OLDHAM,10-12,25 OD" a comma is no decimal mark."""
_FRACTION = re.compile(r"(?<=\d)(?=[¼-¾⅛-⅞])")
_TIMES = re.compile(r"(?<=[\dM\"])\s?\*\s?(?=[\dØDL])|(?<=[A-Z\u3040-\u9fff)])\s?\*\s?(?=\d+(?![\w.]))")
_LONG_VOWEL_AS_DASH = re.compile(r"(?<=[A-Z\d])[ー一](?=[A-Z\d])")
_CYRILLIC_TIMES = re.compile(r"(?<![А-Я])Х(?![А-Я])|(?<=\dММ)Х")
_MIXED_WORD = re.compile(r"(?<![A-ZА-Я\d])[A-ZАВЕКМНОРСТ\d]+(?![A-ZА-Я\d])")
_NAME_LIKE = re.compile(r"\D{2}")
_NUMERALS = dict(zip("一二三四五六七八九十", range(1, 11), strict=True)) | dict.fromkeys("两兩双雙", 2)
_NUMERAL = "".join(_NUMERALS)
_LOOK_ALIKES = str.maketrans("АВЕКМНОРСТ", "ABEKMHOPCT")
_FOLDS = {
    **dict.fromkeys(map(ord, "\u2010\u2011\u2012\u2013\u2014\u2015\u2212\u2043"), "-"),
    **dict.fromkeys(map(ord, "\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\ufeff"), None),
    **dict.fromkeys(map(ord, "Φ⌀∅"), "Ø"),
    **dict.fromkeys(map(ord, "×✕✖"), "X"),
    **dict.fromkeys(map(ord, "“”"), '"'),
    **dict.fromkeys(map(ord, "、。・،"), ","),
    **dict.fromkeys(map(ord, "【「"), "("),
    **dict.fromkeys(map(ord, "】」"), ")"),
    **str.maketrans("ЁŁ⁄′’〜", "ЕL/''~"),
    **{
        code: base
        for code in range(0xC0, 0x180)
        if (base := unicodedata.normalize("NFD", chr(code))[0]).isascii() and base.isupper()
    },
}


def plain(text: str) -> str:
    """In upper case, without accents and web addresses, with one sign each for a dash, times and diameter."""
    if "/" in text or "w." in text:
        text = _ADDRESS.sub(" ", text)
    if "\\" in text:
        text = _FORMULA.sub(lambda formula: without_latex(formula[0]), text)
    text = _WORD_RUN_ON.sub(lambda letter: f" {letter[0]}", _PLURAL_OF_A_NAME.sub("", text))
    text = _TIMES_A_NAME.sub(" x ", _TIMES_A_WORD.sub(lambda count: f"{count[1]} by ", _THIN_SPACE.sub("", text)))
    if text.isascii():
        text = text.upper()
    else:
        text = _FRACTION.sub(" ", text)
        text = _LONG_VOWEL_AS_DASH.sub("-", folded(text))
        text = _MIXED_WORD.sub(_in_latin, _CYRILLIC_TIMES.sub("X", text))
        text = _in_figures(text) if max(text, default="") > "\u3040" else text
    if "," in text and _STOCK_LIST.search(text):
        text = re.sub(r",(?=\d\d? )", ", ", text)
    if "ER" in text:
        text = re.sub(r"(?<=\d)ER[ -]?(?=PACK|SET|SATZ)", " ", text)  # "4er-Pack"
    text = " ".join(text.replace("\n", " , ").replace("''", '"').replace("_", "-").split())
    return _TIMES.sub(" X ", text) if "*" in text else text


def folded(word: str) -> str:
    return word.upper() if word.isascii() else unicodedata.normalize("NFKC", word).upper().translate(_FOLDS)


def _in_figures(text: str) -> str:
    """Chinese counts as figures, which a numeral is only before a counter or a block."""
    text = re.sub(r"(?<=\d)米(\d)(?![\d个根条支只])", r".\1米", text)
    text = re.sub(
        f"(?<![{_NUMERAL}])[{_NUMERAL}](?=[个個根条條支只套件本]|块|轨[\\d{_NUMERAL}]|滑[块塊])",
        lambda numeral: f" {_NUMERALS[numeral[0]]}",
        text,
    )
    return re.sub(r"(?<!\d)1轨 ?(\d)个?滑?块", r" 每根带\1个滑块", text)


def _in_latin(word: re.Match[str]) -> str:
    """A name that was typed partly on a Russian keyboard. A unit after a number stays as it is."""
    text = word[0].removesuffix("ММ")
    is_name = _NAME_LIKE.match(text) and any(map(str.isdecimal, text))
    return text.translate(_LOOK_ALIKES) + word[0][len(text) :] if is_name else word[0]
