"""The tables of a parts list: stacked on a sheet, side by side, or without a header."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from itertools import groupby, pairwise
from typing import Any, NamedTuple

from pipeline.extract.formats.blocks import Block, Budget, cell_text, is_blank
from pipeline.lookup.listing.headers import COUNTING, NAMING, Role, key, role_of

Score = Callable[[str], float]
"""How well a text names a motion part: 0 if it does not, else one of these."""
KIND, KIND_AND_SIZE, DESIGNATION, KNOWN_NAME = 0.3, 0.6, 0.8, 1.0
RANGE = 0.4
"""A kind and several sizes, of which another cell may choose one."""

SAMPLE_LINES = 300
LIKE_DATA = re.compile(r"^\W|^[\d.,]+(?:$| mm \w)|[A-Za-z]\d|(?!3D\b)\d[A-Za-z]")
FIGURE = re.compile(r"[-+]?[\d.,]+")


class Entry(NamedTuple):
    """A row that holds something."""

    number: int
    cells: dict[int, Any]
    merged_down: dict[int, Any] | None = None
    """The cells of rows above that reach into this one."""
    after_gap: bool = False
    is_merged_across: bool = False

    def texts(self) -> dict[int, str]:
        cells = dict(sorted((self.cells | self.merged_down).items())) if self.merged_down else self.cells
        return {column: text for column, cell in cells.items() if (text := cell_text(cell))}


@dataclass
class Listing:
    """One table."""

    sheet: str | None
    title: str | None
    header: dict[int, str] = field(default_factory=dict)
    entries: list[Entry] = field(default_factory=list)
    first_column: int = 0
    """Not 0 for the right one of two tables side by side."""
    is_bulleted: bool = False
    passed_over: list[int] = field(default_factory=list)
    """The numbers of the lines above it that have several cells, but were taken for titles."""


def find_tables(
    block: Block, heading: str | None, score: Score, budget: Budget, wanted_header: str | None
) -> list[Listing]:
    """A row that holds `wanted_header` is a header, whatever its other words."""
    stacked = _Stack(block, score, wanted_header).listings(_entries(block, budget), heading or block.sheet)
    return [half for listing in stacked for half in ([listing] if wanted_header else _side_by_side(listing))]


def names_a_part(entries: list[Entry], score: Score) -> bool:
    return any(_best_score(entry, score) >= KIND_AND_SIZE for entry in entries[:SAMPLE_LINES])


def _best_score(entry: Entry, score: Score) -> float:
    texts = [text for text in entry.texts().values() if not FIGURE.fullmatch(text)]
    best = max(map(score, texts), default=0)
    return max(best, score(" ".join(entry.texts().values()))) if KIND <= best < KIND_AND_SIZE else best


def _entries(block: Block, budget: Budget) -> list[Entry]:
    rows = list(block.rows)
    reaching: dict[int, dict[int, Any]] = {}
    across = set()
    for top, left, bottom, right in block.merges:
        if top in block.rows and not is_blank(cell := block.rows[top].cells.get(left)):
            below = rows[bisect_right(rows, top) : bisect_left(rows, bottom + 1)]
            budget.spend(len(below), len(below) * len(str(cell)))
            for row in below:
                reaching.setdefault(row, {})[left] = cell
            across |= {top} if right > left else set()
    return [
        Entry(*block.rows[row], reaching.get(row), row > before + 1, row in across)
        for before, row in pairwise([-2, *rows])
    ]


class _Stack:
    """Cuts a sheet at its headers."""

    def __init__(self, block: Block, score: Score, wanted_header: str | None) -> None:
        self.sheet, self.score = block.sheet, score
        self.wanted = key(wanted_header) or (wanted_header or "").strip()
        self.headers: set[tuple[str, ...]] = set()

    def listings(self, entries: list[Entry], title: str | None) -> list[Listing]:
        listings = [Listing(self.sheet, title)]
        for at, entry in enumerate(entries):
            last, texts = listings[-1], entry.texts()
            if last.header and not last.entries and entry.merged_down:
                last.header = _with_second_row(last.header, texts)
            elif self._is_header(entry, texts, last, entries[at + 1 : at + 2]):
                self.headers.add(tuple(texts.values()))
                header = {column: str(cell) for column, cell in entry.cells.items() if not is_blank(cell)}
                listings.append(Listing(self.sheet, self._take_title(last) or last.title, texts | header))
            else:
                last.entries.append(entry)
        first, *rest = listings
        if not rest or self._holds_parts(first):
            return [self._with_unknown_header(first), *rest] if first.entries else rest
        rest[0].passed_over = [entry.number for entry in first.entries if len(entry.texts()) > 1]
        return [listing for listing in rest if listing.entries] or rest[-1:]

    def _is_header(self, entry: Entry, texts: dict[int, str], last: Listing, following: list[Entry]) -> bool:
        if tuple(texts.values()) in self.headers:
            return True
        is_first = not last.header and len(last.entries) < SAMPLE_LINES
        starts_anew = entry.after_gap or not last.entries or len(last.entries[-1].cells) == 1 < len(texts)
        if self.wanted and (is_first or starts_anew) and any(self.wanted in (key(t), t) for t in texts.values()):
            return True
        figures = sum(
            not isinstance(cell, str) or bool(FIGURE.fullmatch(cell.strip())) for cell in entry.cells.values()
        )
        if not texts or (figures and not (is_first or starts_anew)):
            return False
        roles = {
            role for text in texts.values() if not text.endswith((":", "：")) or not figures if (role := role_of(text))
        }
        if not roles and (figures or not entry.after_gap):
            return False
        if any(self.score(text) >= KIND_AND_SIZE for text in texts.values() if not role_of(text)):
            return False
        tells = not roles.isdisjoint((*NAMING, *COUNTING))
        if len(roles) >= (3 if figures else 2) and tells:
            return True
        if figures or any(re.search(r"\d|[:：]$", text) for text in texts.values()) or not following:
            return is_first and tells and len(texts) == 1 and not following and not last.entries
        below = following[0].texts()
        if len(texts) == 1:
            # A list of one column. In a wider one, a lone word is a section's title.
            return (
                is_first and tells and (len(below) == 1 or not last.entries) and not any(map(role_of, below.values()))
            )
        counted = {column for column, text in below.items() if FIGURE.fullmatch(text)}
        if is_first:
            return tells and (bool(counted) or not any(map(role_of, below.values())))
        if not (starts_anew and counted and counted <= texts.keys()):
            return False
        # Unknown words are a header only where the figures move to other columns.
        before: dict[int, str] = next((each.texts() for each in reversed(last.entries[-3:]) if len(each.cells) > 1), {})
        return not roles.isdisjoint(COUNTING) or not any(FIGURE.fullmatch(before.get(c, "")) for c in counted)

    def _take_title(self, above: Listing) -> str | None:
        """Takes the lone cells above a header off the table before it."""
        title = None
        while above.entries and len(texts := above.entries[-1].texts()) == 1:
            entry, [text] = above.entries[-1], texts.values()
            stands_apart = entry.after_gap or entry.is_merged_across
            if self.score(text) >= (KNOWN_NAME if stands_apart else KIND_AND_SIZE):
                break
            if above.header and not stands_apart and (title or len(above.header) == 1 or re.search(r"\d", text)):
                break
            title = title or text
            above.entries.pop()
            if stands_apart and above.header:
                break
        return title

    def _holds_parts(self, top: Listing) -> bool:
        """Of the lines above the first header. A title block has labels, such as "Project:"."""
        rows = [entry for entry in top.entries if not next(iter(entry.texts().values()), "").endswith((":", "："))]
        lone = [entry for entry in rows if len(entry.texts()) == 1]
        named = [entry for entry in lone if names_a_part([entry], self.score)]
        return len(named) > 1 or names_a_part([entry for entry in rows if len(entry.texts()) > 1], self.score)

    def _with_unknown_header(self, listing: Listing) -> Listing:
        """The widest line of words above the first part. A title is narrower than the header, and data has digits."""
        candidates = []
        for at, entry in enumerate(listing.entries[:SAMPLE_LINES]):
            texts = entry.texts()
            if _best_score(entry, self.score) >= (KIND if len(texts) == 1 else KIND_AND_SIZE):
                break
            if not any(LIKE_DATA.search(text) for text in texts.values() if text != "#"):
                candidates.append((len(texts), -at))
        width, back = max(candidates, default=(0, 0))
        widest = max(len(entry.texts()) for entry in listing.entries[:SAMPLE_LINES])
        if not width or (back and (width == 1 or width < widest - 1)):
            return listing
        skipped = [entry.number for entry in listing.entries[:-back] if len(entry.texts()) > 1]
        header = listing.entries[-back].texts()
        return replace(listing, header=header, entries=listing.entries[1 - back :], passed_over=skipped)


def _with_second_row(header: dict[int, str], below: dict[int, str]) -> dict[int, str]:
    """Under a quantity that is merged across them, "per machine" and "total" are quantities too."""
    both, spanning = dict(header), None
    for column, text in below.items():
        spanning = header.get(column, spanning)
        if role_of(spanning) in COUNTING and role_of(text) in (None, Role.OTHER) and text != spanning:
            both[column] = f"{spanning} {text}"
        elif role_of(text) or column not in header:
            both[column] = text
    return both


def _side_by_side(listing: Listing) -> Iterator[Listing]:
    """Each has its own part and quantity columns, and starts after a blank column or as the first does."""
    columns = list(listing.header)
    starts = [
        column
        for before, column in pairwise(columns)
        if column > before + 1 or listing.header[column] == listing.header[columns[0]]
    ]
    spans = [range(start, end) for start, end in pairwise([0, *starts, 1 << 30])]
    roles: list[set[Role | None]] = [set() for _ in spans]
    for column, text in listing.header.items():
        roles[bisect_right(starts, column)].add(role_of(text))
    if not starts or any(each.isdisjoint(NAMING) or each.isdisjoint(COUNTING) for each in roles):
        yield listing
        return
    halves = [
        Listing(listing.sheet, listing.title, {c: t for c, t in listing.header.items() if c in span}, [], span.start)
        for span in spans
    ]
    for entry in listing.entries:
        for index, cells in groupby(entry.cells.items(), key=lambda cell: bisect_right(starts, cell[0])):
            if own := {column: cell for column, cell in cells if not is_blank(cell)}:
                halves[index].entries.append(Entry(entry.number, own, after_gap=entry.after_gap))
    yield from halves
