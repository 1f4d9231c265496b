"""Numbers as catalogs print them, where a comma may mark decimals or thousands."""

import math
import re
from collections.abc import Iterable, Sequence
from typing import Literal

DecimalMark = Literal[".", ","]

PLAIN = re.compile(r"\d+(?:\.\d+)?|\.\d+")
EITHER = re.compile(r"[1-9]\d{0,2},\d{3}")
GROUPED = re.compile(r"[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?")
DECIMAL_COMMA = re.compile(r"\d+,\d+")
SPACED = re.compile(r"[1-9]\d{0,2}(?: \d{3})+(?:[.,]\d+)?")
DOTTED = re.compile(r"[1-9]\d{0,2}(?:\.\d{3})+(?:,\d+)?")

# The two readings of `1,772` are 1000 times apart, so a neighbour within this factor of one rules out the other.
NEIGHBOUR_FACTOR = 12


def readings(text: str) -> tuple[float, ...]:
    """The values that cleaned text can stand for: none, one, or (as decimal, as thousands)."""
    if PLAIN.fullmatch(text):
        return (float(text),)
    if EITHER.fullmatch(text):
        return float(text.replace(",", ".")), float(text.replace(",", ""))
    if GROUPED.fullmatch(text):
        return (float(text.replace(",", "")),)
    if DECIMAL_COMMA.fullmatch(text):
        return (float(text.replace(",", ".")),)
    return ()


def ungrouped(text: str, separator: str) -> str:
    """`1 670` or `1.670` as `1670`, for a catalog that is known to group thousands that way."""
    pattern = {" ": SPACED, ".": DOTTED}.get(separator)
    return text.replace(separator, "") if pattern and pattern.fullmatch(text) else text


def decimal_mark(texts: Iterable[str]) -> DecimalMark | None:
    """The mark that the numbers which cannot be misread agree on, if they do."""
    marks: set[DecimalMark] = set()
    for text in texts:
        if len(readings(text)) == 1 and not text.isdigit():
            marks.add("." if "." in text or GROUPED.fullmatch(text) else ",")
    return marks.pop() if len(marks) == 1 else None


def read_number(text: str, mark: DecimalMark | None = None) -> float | None:
    """The value of cleaned text; None if it is no number, or if its comma is ambiguous and `mark` unknown."""
    values = readings(text)
    if len(values) == 2:
        return None if mark is None else values[mark == "."]
    return values[0] if values else None


def read_column(texts: Sequence[str], table_mark: DecimalMark | None) -> list[float | None]:
    """The values of one column. An ambiguous comma is settled by its neighbours, or else by the table's mark."""
    values = [read_number(text) for text in texts]
    doubtful = [index for index, text in enumerate(texts) if EITHER.fullmatch(text)]
    # Down, then up: each settled value is a neighbour to the next.
    for order, step in ((doubtful, -1), (doubtful[::-1], 1)):
        for index in order:
            before = range(index + step, -1 if step < 0 else len(texts), step)
            neighbour = next((values[other] for other in before if readings(texts[other])), None)
            if values[index] is None and neighbour:
                values[index] = _near(readings(texts[index]), neighbour)
    for index in doubtful:
        if values[index] is None:
            values[index] = read_number(texts[index], table_mark)
    return values


def _near(candidates: tuple[float, ...], neighbour: float) -> float | None:
    return next((value for value in candidates if abs(math.log(value / neighbour)) < math.log(NEIGHBOUR_FACTOR)), None)
