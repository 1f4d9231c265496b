"""What the running text says of a series: its kind, its rolling element and the basis of its ratings."""

import re
from collections import Counter
from typing import Literal, NamedTuple

from pipeline.drafting.vocabulary import WORDS, running, words_in
from pipeline.extract.table import Extraction

KINDS = (
    *("rotary_unit", "support_unit", "crossed_roller_bearing", "crossed_roller_guide", "track_roller_guide"),
    *("ball_spline", "linear_bushing", "other_screw", "actuator", "ball_screw", "linear_guide", "rotary_bearing"),
)
"""Most specific first: a title like “rotary ball screw” names the first that it matches."""
TITLE_LENGTH = 80
NEAR_LINES = 80
SENTENCE_END = re.compile(r"。|(?<=[^\W\d]{2}|\d[mм]| [mм%])\.\s|\s•\s")
CLEAR_MAJORITY = 0.7
SENTENCE_REACH = 160
DISTANCES: dict[str, Literal["50 km", "100 km"]] = {"km50": "50 km", "km100": "100 km"}
ELEMENTS = {"ball", "roller"}


class Statement(NamedTuple):
    basis: Literal["50 km", "100 km"]
    element: str | None
    quote: str


class Prose:
    """A table's number, from 1, stands for the lines just above it."""

    def __init__(self, extraction: Extraction) -> None:
        self.lines = [(number, line) for number, table in enumerate(extraction.tables, 1) for line in table.caption]

    def between(self, first: int, last: int) -> list[str]:
        return [line for number, line in self.lines if first <= number <= last]

    def kind_at(self, number: int) -> str | None:
        """The kind of part in the nearest title above a table, or else the one that the text speaks of most."""
        titles = (line for line in reversed(self.between(0, number)[-NEAR_LINES:]) if len(line) < TITLE_LENGTH)
        return next(filter(None, map(kind_in, titles)), None) or self.main_kind(number)

    def main_kind(self, last: int) -> str | None:
        counts = Counter(filter(None, map(kind_in, self.between(0, last))))
        return counts.most_common(1)[0][0] if counts else None

    def element_of(self, prefixes: set[str], number: int) -> str | None:
        """The rolling element that is named with the series, or else near its table. A guide has balls unless said."""
        lines = [(line, words_in(line) & ELEMENTS) for _, line in self.lines]
        if not any("roller" in elements for _, elements in lines):
            return "ball"
        # Titles often drop a prefix's last letter, which tells the block's form.
        stems = {stem for prefix in prefixes for stem in (prefix, prefix[:-1]) if len(stem) > 1 or stem == prefix != ""}
        series = re.compile(rf"(?<![A-Za-z])(?:{'|'.join(map(re.escape, stems)) or '(?!)'})(?![A-Za-z])")
        with_series = [elements for line, elements in lines if len(line) < TITLE_LENGTH and series.search(line)]
        near = [words_in(line) & ELEMENTS for line in self.between(0, number)[-NEAR_LINES:]]
        for mentions in (with_series, near):
            votes = Counter(next(iter(elements)) for elements in mentions if len(elements) == 1)
            for element, count in votes.items():
                if count >= CLEAR_MAJORITY * votes.total():
                    return element
        return None

    def statements(self, first: int, last: int) -> list[Statement]:
        """Sentences that tie the rated life to a distance."""
        found = []
        for sentence in SENTENCE_END.split(running("\n".join(self.between(first, last)))):
            marks = sorted((m.start(), m.end(), word) for word in DISTANCES for m in WORDS[word].finditer(sentence))
            for index, (start, end, word) in enumerate(marks):
                reach = sentence[max(start - SENTENCE_REACH, 0) : end + SENTENCE_REACH // 2]
                if "life" in words_in(reach) and "aside" not in words_in(reach):
                    clause = sentence[max(start - SENTENCE_REACH, marks[index - 1][1] if index else 0) : end]
                    elements = words_in(clause) & ELEMENTS
                    element = next(iter(elements)) if len(elements) == 1 else None
                    found.append(Statement(DISTANCES[word], element, clause[-TITLE_LENGTH:].strip()))
        return found


def kind_in(text: str) -> str | None:
    return next((kind for kind in KINDS if kind in words_in(text)), None)
