"""Cuts a line into names, words, numbers and marks."""

import re
from functools import cache

from pipeline.lookup.text.designation import Rarity
from pipeline.lookup.text.names import Names
from pipeline.lookup.text.phrases import with_meanings
from pipeline.lookup.text.tokens import NO_TAGS, Token
from pipeline.lookup.text.vocabulary import UNSPACED, vocabulary
from pipeline.units import MM_PER_INCH

MEASURING = frozenset(("times", "to", "count", "length", "bore", "outer", "lead", "diameter"))
MARKS = {
    **dict.fromkeys((",", ";", ":", "|", " - ", ". "), frozenset(["pause"])),
    **dict.fromkeys("([{", frozenset(["bracket"])),
    **dict.fromkeys(")]}", frozenset(["bracket_end"])),
    **dict.fromkeys("-/~", frozenset(["dash"])),
    "=": frozenset(["equals"]),
}
_NEXT = re.compile(
    rf"(?P<mark> - |\. )|(?P<word>3D(?![A-Z\d])|[А-Я]+|[{UNSPACED}]+)"
    r"|(?P<letters>[A-Z]+)|(?P<digits>\.?[0-9])|(?P<sign>\S)"
)
_FRACTION = (
    r"(?<![\d/])(?:(?P<whole>\d)[ -])?(?P<above>1(?=/[248])|3(?=/[48])|[57](?=/8 ?-?(?:\"|IN|ZOLL|X|DIA|[IO]D))"
    r"|\d?[13579](?=/(?:16|32)))/(?P<below>[248]|16|32)(?![\d/]|[.,]\d| ?(?:MM|ММ))"
)
"""Of an inch. With no sign of that, 5/8 is as often a coupling's two bores."""
_NUMBER = re.compile(
    rf"{_FRACTION}"
    r"|(?P<thousands>[1-9](?:,\d{3}|\.\d\d[05]|(?<=[12])\.\d{3}(?= ?MM)|"
    r"(?<![X#] \d)(?<![X#]\d)(?<=.[1-3]) \d\d0(?= ?(?:MM|ММ))))"
    r"(?!\d|,\d| ?M\b| ?М\b| ?\"| ?IN)"
    r"|\d{1,9}(?:\.\d{1,6}|,\d{1,2}(?![\d,])|,\d{3}(?= ?[MМ]\b))?|\.\d{1,4}"
)
_CODE = re.compile(r"[A-Z\d]+(?:\.\d[A-Z\d]*)?")
_THREAD_OR_GRADE = re.compile(r"M\d{1,2}(?:\.\d)?(?=X\d)|C[357](?=[XL]\d)")
_LETTERS = re.compile(r"[A-Z]+")
_CLASS = re.compile(r"(?:Z[0-3ABF]|C[357])(?!\d)")
_RAIL_LENGTH = re.compile(r"R\d{3,4}")
_SECOND_DIMENSION = re.compile(r"X[5-9](?!\d)|X1[0-4](?!\d)")
_OPENING_COUNT = re.compile(
    r"^(\d{1,2}(?=X)|[1-4](?= X \d+(?:MM|X|/))) ?X (?=Ø|D?\d)"
    r"(?!(?:[4-9]\d|\d{3,4})(?!\d| ?(?:MM)? ?X))(?![\d.]+ ?(?:C?M\b|\"|IN)|\d+X )"
)
"""But "8x 300mm" may be a diameter and a length."""
_CLOSING_COUNT = re.compile(r"(?:(?<=[A-Z\"])|(?<=\d\d\d)|(?<=[-X]\d)|(?<=[^ ][-X]\d\d)) X(\d{1,2})$")
_CLINGING_X = re.compile(r" X\d")
_TOLERANCE = re.compile(r"[FGH][5-9](?!\d)")
_AFTER_UNIT = (
    r"(?:(?![A-ZА-Я])|(?=X|(?<!\dM)(?<! M)[LD](?![A-Z])|DIA|LONG|[IO]D))"
    r"(?!(?<=\bM)\d)(?!(?<=\dM)\d)(?!(?<=IN) (?:THE|A|EACH|TOTAL|STOCK)\b)"
)


def tokens_of(text: str, names: Names) -> list[Token]:
    """`text` is `plain`."""
    words, at, text = vocabulary(), 0, _with_counts_spelt(text)
    tokens: list[Token] = []
    while found := _NEXT.search(text, at):
        (start, at), kind, piece = found.span(), found.lastgroup, found[0]
        if (count := words.numbers.get(piece)) and not text.startswith("-", at):
            tokens.append(Token(count, value=float(count)))
        elif kind == "word" or (kind == "letters" and _is_a_plain_word(piece, text[at : at + 1], names)):
            tokens += map(Token, words.stems_of(piece))
        elif kind == "letters":
            at = _letters(text, start, at, names, tokens)
        elif kind == "digits":
            at = _number(text, start, names, tokens)
        elif piece in MARKS or piece in words.stems:
            tokens.append(Token(piece, MARKS.get(piece, NO_TAGS)))
    return with_meanings(tokens, names)


def _is_a_plain_word(letters: str, following: str, names: Names) -> bool:
    """Most are, and need none of the checks for a name."""
    may_be_a_name = letters in names.series or letters[:2] in names.series or following.isdecimal()
    return not may_be_a_name and (letters[0] != "X" or letters == "X")


def _with_counts_spelt(text: str) -> str:
    """An x that clings to one figure and stands off from the others counts: "12x 5x8 coupler", "8mm x4"."""
    if " X" not in text and "X " not in text:
        return text
    # Two spaces, so that a fraction after it stays whole.
    text = _OPENING_COUNT.sub(r"QTY \1  ", text)
    return _CLOSING_COUNT.sub(r" QTY \1", text) if len(_CLINGING_X.findall(text)) == 1 else text


def _letters(text: str, start: int, end: int, names: Names, tokens: list[Token]) -> int:
    words, letters = vocabulary(), text[start:end]
    has_digits = text[end : end + 1].isdecimal()
    found = names.at(text, start) if has_digits or letters in names.series else None
    if found and found[0].rarity is Rarity.SHARED and _SECOND_DIMENSION.match(text, found[1]):
        tokens.append(Token(letters))  # "SC 8x8" gives two bores.
        return end
    if found := found or (names.misspelt_at(text, start) if has_digits else None):
        tokens.append(Token(found[0].text, name=found[0]))
        return found[1]
    if tokens and tokens[-1].name and _RAIL_LENGTH.match(text, start):
        tokens.append(Token("L"))
        return end
    if len(letters) in (2, 4) and letters[:2] in names.series and (pair := names.pair_at(text, start)):
        tokens += [Token(pair[0].text, name=pair[0]), Token("+"), Token(pair[1].text, name=pair[1])]
        return pair[2]
    if has_digits:
        for cut in range(1, min(len(letters) - 1, 12)):
            # A count or a brand that runs into the name.
            if letters[cut:] in names.series and (letters[:cut] == "X" or (cut > 2 and letters[:cut] in words.stems)):
                tokens.append(Token(letters[:cut]))
                return start + cut
        code = (_THREAD_OR_GRADE.match(text, start) or _CODE.match(text, start))[0]  # type: ignore[index]
        if (tags := words.code_tags(code)) or not _is_said_of_numbers(letters):
            tokens.append(Token(code, tags))
            return start + len(code)
    if letters[0] == "X" and tokens and tokens[-1].value and _is_said_of_numbers(letters[1:]):
        tokens.append(Token("X"))
        return start + 1
    tokens += map(Token, words.stems_of(letters))
    if has_digits and len(letters) < 3 and text[start - 1 : start] == " " and _is_a_label(letters):
        tokens.append(Token("=", MARKS["="]))  # "10 mm D19" does not say that 10 mm is the diameter.
    return end


def _is_a_label(letters: str) -> bool:
    meaning = vocabulary().phrases.get((letters,))
    return bool(meaning and meaning.tags & MEASURING and meaning.tags.isdisjoint(("times", "to", "count")))


def _number(text: str, start: int, names: Names, tokens: list[Token]) -> int:
    words = vocabulary()
    if text[start + 1 : start + 3].isalpha() and (named := names.at(text, start)):
        tokens.append(Token(named[0].text, name=named[0]))
        return named[1]
    is_after_number = bool(tokens) and tokens[-1].value is not None
    start += text[start] == "." and start > 0 and text[start - 1].isalnum()
    found = _NUMBER.match(text, start)
    assert found
    end, value = found.end(), _value(found)
    unit = _unit().match(text, end)
    if found["below"] and not unit:
        tokens.append(Token(found[0], value=round(value * MM_PER_INCH, 3), unit_mm=MM_PER_INCH))
        return end
    if unit:
        unit_mm = words.units[unit[1]]
        if _may_be_counted(found, tokens):
            tokens += [Token(found[0][-3:], value=value % 1000, unit_mm=unit_mm), Token("/", MARKS["/"])]
        tokens.append(Token(found[0], value=round(value * unit_mm, 3), unit_mm=unit_mm))
        return unit.end()
    if tolerance := _TOLERANCE.match(text, end):
        tokens.append(Token(found[0], value=value, unit_mm=1))
        return tolerance.end()
    if (letters := _LETTERS.match(text, end)) and not _follows_unspaced(value, text, letters, names):
        is_measure = letters[0][0] == "X" or _is_said_of_numbers(letters[0])
        is_suffix = len(letters[0]) == 1 and letters[0] not in "XLD" and not is_after_number
        code = _CODE.match(text, end)[0]  # type: ignore[index]
        tags = words.code_tags(found[0] + code)
        if not is_measure or is_suffix or "material" in tags:
            tokens.append(Token(found[0] + code, tags))
            return end + len(code)
    tokens.append(Token(found[0], value=value))
    return end


def _follows_unspaced(value: float, text: str, letters: re.Match[str], names: Names) -> bool:
    """A class that runs on from a length, or a distinct name from its count."""
    if value >= 100:
        return bool(_CLASS.match(text, letters.start()))
    found = len(letters[0]) > 2 and letters[0] in names.series and names.at(text, letters.start())
    return bool(found and found[0].hit.is_found and found[0].rarity is Rarity.DISTINCT)


def _may_be_counted(number: re.Match[str], before: list[Token]) -> bool:
    """After a rail that is seldom a metre long, "1 150 mm" may as well be one of 150 mm."""
    name = before[-1].name if before else None
    is_spaced = " " in (number["thousands"] or "") and number[0][-3] != "0"
    return bool(is_spaced and name and "miniature" in name.tags)


def _value(number: re.Match[str]) -> float:
    if number["below"]:
        return int(number["whole"] or 0) + int(number["above"]) / int(number["below"])
    return float(re.sub(r"\D", "", number[0]) if number["thousands"] else number[0].replace(",", "."))


def _is_said_of_numbers(letters: str) -> bool:
    """Whether letters that run into a number are a word of their own, as in D25L30, and not part of some code."""
    words = vocabulary()
    meaning = words.phrases.get(words.stems_of(letters)[-1:]) if letters else None
    return bool(meaning and (len(letters) > 3 or meaning.noun or meaning.tags & MEASURING))


@cache
def _unit() -> re.Pattern[str]:
    units = "|".join(map(re.escape, sorted(vocabulary().units, key=len, reverse=True)))
    return re.compile(rf"[ -]?({units})(?:S|(?<=INCH)ES|(?<=[А-Я]{{4}})(?:А|ОВ))?{_AFTER_UNIT}(?:\.(?! [A-Z]{{2}}))?")
