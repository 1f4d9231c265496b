"""Reads texts, and remembers what it has read."""

from dataclasses import replace
from functools import lru_cache

from pipeline.lookup.index import NameIndex
from pipeline.lookup.library import Library
from pipeline.lookup.listing.tables import DESIGNATION, KIND, KIND_AND_SIZE, KNOWN_NAME, RANGE
from pipeline.lookup.text.clauses import OWN, Clause, clauses_of
from pipeline.lookup.text.line import Line
from pipeline.lookup.text.named import names_a_place_first
from pipeline.lookup.text.names import Names
from pipeline.lookup.text.parse import line_of
from pipeline.lookup.text.portions import listed_line
from pipeline.lookup.text.scan import tokens_of
from pipeline.lookup.text.shapes import shapes
from pipeline.lookup.text.spelling import plain
from pipeline.lookup.text.tokens import Token
from pipeline.lookup.trade import Trade

LONGEST_LINE = 2000
"""Characters. What a line is about is said long before."""
MOST_WORDS_OF_A_LABEL = 4
REMEMBERED = 20_000


class Reader:
    def __init__(self, index: NameIndex, trade: Trade) -> None:
        self.names = Names(index, trade)
        self._clauses = lru_cache(maxsize=REMEMBERED)(self._clauses_of)
        self._read = lru_cache(maxsize=REMEMBERED)(self._line_of)

    def read(self, text: str) -> Line | None:
        """None if it names no motion part."""
        return self._read(text[:LONGEST_LINE])[0]

    def is_a_name(self, text: str) -> bool:
        return self._read(text[:LONGEST_LINE])[1]

    def may_be_a_name(self, text: str) -> bool:
        """A text that says what it is, or that is a sentence, is no slip of the pen."""
        if len(text.split(maxsplit=MOST_WORDS_OF_A_LABEL)) >= MOST_WORDS_OF_A_LABEL:
            return False
        clauses = self.clauses(text)
        return not any(token.noun or token.tags & {"foreign", "made"} for each in clauses for token in each.tokens)

    def score(self, text: str) -> float:
        """How well a cell names a motion part, for finding a BOM's columns."""
        line, is_whole = self._read(text[:LONGEST_LINE])
        if line is None or (line.is_doubtful and not is_whole):
            return 0
        if line.is_a_range:
            return RANGE
        return KNOWN_NAME if is_whole else DESIGNATION if line.name else KIND_AND_SIZE if line.size else KIND

    def clauses(self, text: str) -> list[Clause]:
        return self._clauses(text[:LONGEST_LINE])

    def _clauses_of(self, text: str) -> list[Clause]:
        return clauses_of(tokens_of(plain(text), self.names))

    def _line_of(self, text: str) -> tuple[Line | None, bool]:
        """With whether the text is a name and nothing else."""
        if name := self.names.whole(text):
            line = line_of([Clause(OWN, [Token(name.text, name=name)])])
            return line and replace(line, is_doubtful=bool(shapes().namesakes.fullmatch(text.strip()))), True
        clauses = self._clauses(text)
        line = listed_line(clauses)
        is_a_file_name = "_" in text and " " not in text
        if line and line.name and not line.lengths and is_a_file_name and names_a_place_first(clauses[0]):
            line = replace(line, is_doubtful=True)
        return line, bool(
            line and line.name and len(clauses) == 1 and len(clauses[0].tokens) == 1 and line.name.hit.is_found
        )


def reader_of(library: Library) -> Reader:
    """One for each published warehouse, since it remembers what it has read."""
    return _reader(library.index, library.trade)


_reader = lru_cache(maxsize=2)(Reader)
