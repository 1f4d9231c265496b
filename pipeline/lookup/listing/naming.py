"""The text that names a line's part, and its length and quantity, from the cells that they are spread over."""

import re
from collections.abc import Iterator
from itertools import pairwise

from pipeline.extract.formats.blocks import is_blank
from pipeline.extract.formats.markdown import BULLET
from pipeline.lookup.listing.columns import ADDRESS_OR_PRICE, Columns
from pipeline.lookup.listing.headers import NAMING, Role, key, unit_of
from pipeline.lookup.listing.lists import STARTS_WITH_A_COUNT
from pipeline.lookup.listing.tables import (
    DESIGNATION,
    FIGURE,
    KIND,
    KIND_AND_SIZE,
    KNOWN_NAME,
    RANGE,
    Entry,
    Listing,
    Score,
)

WORD = re.compile(r"[^\W\d_x×]{3,}|[一-鿿]{2}", re.IGNORECASE)
LENGTH = re.compile(r"(?:L ?[=:]? ?|[~≈] ?)?\d[\d.,]* ?(?:mm|cm|m|мм)(?: long)?|L ?[=:]? ?\d[\d.,]*", re.IGNORECASE)
SIZE_ALONE = re.compile(r"(?=.*(?:[x×*Øφ]|m\b))[ØφDL= ]*\d[\d.,x×*ØφL=mc ]*(?:\(.{1,12}\)|pcs)?", re.IGNORECASE)
SIZE_IN_WORDS = re.compile(r"(?:^|\()((?:[Øφ\d.x×*→/ -]|mm|to){1,40}mm)((?: [a-z]+){0,2})", re.IGNORECASE)
"""One that opens a description, or a bracket in it, with the words that may say what a lone figure measures."""
COUNT_AND_LENGTH = re.compile(r"(\d{1,3}) ?[x×*] ?(\d[\d.,]* ?(?:mm|cm|m))", re.IGNORECASE)
COUNT_BESIDE = re.compile(r"^[1-9] ?[x×] ?| \d{1,2} ?pcs$| ?[x×] ?[1-9]$", re.IGNORECASE)
COMES_WITH = re.compile(r"[+&]|\b(?:with|and)\b")
NOTHING = re.compile(r"[-–—/?.\s]*|n/?a|tbd|none", re.IGNORECASE)
SHORTEST_LENGTH_MM = 60
"""Under it, a lone figure beside a name may as well be a diameter or a width."""
MOST_WORDS_OF_A_SIZE = 3
MOST_WORDS_OF_A_NAME = 8
LONGEST_NAME = 120


class Namer:
    """Reads the lines of one table, in order. `texts` are a line's filled cells, by column."""

    def __init__(self, listing: Listing, columns: Columns, score: Score) -> None:
        self.header, self.columns, self.score = listing.header, columns, score
        self.units = {column: unit for column, text in listing.header.items() if (unit := unit_of(text))}
        self.length_column, self.unit_column = columns.first(Role.LENGTH), columns.first(Role.UNIT)
        self.naming = {columns.part, *(c for c, role in columns.roles.items() if role in (*NAMING, Role.DIAMETER))}
        self.has_diameters = columns.first(Role.DIAMETER) is not None
        self.kind_above: str | None = None
        self.name_column = columns.first(Role.NAME)
        if self.name_column is None:
            self.name_column = columns.first(Role.DESCRIPTION)

    def text(self, texts: dict[int, str], section: str | None) -> str:
        names, descriptions, kinds = self._sorted_by_use(texts)
        if any(not is_a_size(text) for text in (names | descriptions).values()):
            kind_above, self.kind_above = (
                None,
                names.get(self.columns.part if self.name_column is None else self.name_column),
            )
        else:
            kind_above = self.kind_above
        if len(names) == 1 and not descriptions and self._stands_alone(text := next(iter(names.values()))):
            return text
        if title := next((text for text in names.values() if self.score(text) == RANGE), None):
            return title
        part = names.get(self.columns.part, descriptions.get(self.columns.part, ""))
        first = names.get(self.name_column) if self.name_column is not None else None
        is_in_a_remark = self.columns.roles.get(self.columns.part) is Role.REMARK and self.score(part) >= DESIGNATION
        if first and is_in_a_remark and self.score(first) >= KIND_AND_SIZE:
            return first  # The remark may name what it runs with.
        if part and self.score(part) >= KNOWN_NAME:
            return self._with_its_length(part, names | descriptions)
        known = [text for text in (names | descriptions).values() if self.score(text) >= KNOWN_NAME]
        if len(known) == 1 and not part:
            return known[0]
        if first and self.score(first) >= DESIGNATION and _has_length(first):
            # It lacks nothing, and a sentence beside it would only add other figures.
            names = {column: text for column, text in names.items() if text == first or not _says_more(text)}
        text = _joined(names)
        for column, description in descriptions.items():
            if self._adds_to(text, description):
                names[column] = description
                text = _joined(names)
        if not WORD.search(text) and not self.score(text) and self.score(part) >= DESIGNATION:
            return part  # Beside a position, such as D12.
        is_measured = self.name_column is None and self.columns.first(Role.DIAMETER) in names
        if text and (is_measured or is_a_size(text) or not WORD.search(text)) and self.score(text) < KIND_AND_SIZE:
            # "8 x 350 mm" under "Smooth rods".
            above = (*kinds, kind_above, self.header.get(self.columns.part), section)
            kind = next((kind for kind in above if kind and takes_size(kind, text, self.score)), None)
            if kind and COUNT_BESIDE.search(text) and (count := STARTS_WITH_A_COUNT.match(kind)):
                kind = kind[count.end() :].strip()  # That of all its sizes together.
            text = f"{kind} {text}" if kind else text
        if KIND <= self.score(text) < KIND_AND_SIZE:
            return next((both for both in self._with_notes(text, texts) if self.score(both) >= KIND_AND_SIZE), text)
        return text

    def _stands_alone(self, text: str) -> bool:
        """As most lines' one name does."""
        score = self.score(text)
        return score >= KIND_AND_SIZE or (
            not score and not self.has_diameters and bool(WORD.search(text)) and not is_a_size(text)
        )

    def continued(self, entry: Entry, texts: dict[int, str], above: dict[int, str]) -> dict[int, str]:
        """A cut list names a part once, and gives only the length and count of each further piece."""
        if self.length_column not in texts or self.columns.quantity not in texts or entry.after_gap:
            return texts
        # A name that is struck out has no text, but is not blank.
        if any(column in texts or not is_blank(entry.cells.get(column)) for column in self.naming):
            return texts
        return dict(sorted(({column: above[column] for column in self.naming & above.keys()} | texts).items()))

    def heads(self, texts: dict[int, str], below: dict[int, str]) -> bool:
        """Whether a line has no count, and the next gives its size and count."""
        quantity, size = self.columns.quantity, below.get(self.columns.part, "")
        return quantity in below and quantity not in texts and is_a_size(size)

    def _with_notes(self, kind: str, texts: dict[int, str]) -> Iterator[str]:
        """A note that opens with a size or a name gives it to a part that has none: "Ø8 × 350 mm; Y axis"."""
        for column, cell in texts.items():
            if self.columns.roles.get(column) is Role.DESCRIPTION and (
                size := SIZE_IN_WORDS.search(cell[:LONGEST_NAME])
            ):
                is_lone = len(re.findall(r"[\d.]+", size[1])) == 1
                yield f"{kind} {size[1]}{size[2] if is_lone else ''}"
            if self.columns.roles.get(column) in (None, Role.REMARK) and column != self.columns.quantity:
                opening = re.split(r"[;；。]|\. |, (?=\D)", cell, maxsplit=1)[0]
                if is_a_size(opening) or self.score(opening) >= KNOWN_NAME:
                    yield f"{kind} {opening}"

    def _with_its_length(self, name: str, cells: dict[int, str]) -> str:
        """A known name stands alone, but for a cell such as "Linear rail, 400 mm"."""
        for cell in cells.values():
            is_short = len(cell) <= LONGEST_NAME and len(cell.split()) <= MOST_WORDS_OF_A_NAME
            if cell != name and is_short and LENGTH.search(cell) and not LENGTH.fullmatch(cell):
                is_about_it = LENGTH.match(cell) or self.score(cell) >= KIND
                if is_about_it and self.score(cell) < KNOWN_NAME and self.score(f"{name} {cell}") >= DESIGNATION:
                    return cell if name in cell else f"{name} {cell}"
        return name

    def _sorted_by_use(self, texts: dict[int, str]) -> tuple[dict[int, str], dict[int, str], list[str]]:
        """The cells that name the part, those that may add to that, and those that may give its kind."""
        names, descriptions, kinds = {}, {}, []
        for column, cell in texts.items():
            role, text = self.columns.roles.get(column), without_bullet(cell)
            if NOTHING.fullmatch(text) or ADDRESS_OR_PRICE.fullmatch(text):
                continue
            if role is Role.DESCRIPTION and column != self.name_column:
                descriptions[column] = text
            elif role in (Role.DIAMETER, Role.LEAD):
                if FIGURE.fullmatch(text) or LENGTH.fullmatch(text):
                    names[column] = ("Ø" if role is Role.DIAMETER else "lead ") + self._with_unit(column, text, "mm")
            elif role is Role.CODE:
                # The user's own number would pass for a size.
                is_alone = column == self.columns.part and self.name_column not in texts
                if self.score(text) >= KIND_AND_SIZE or is_alone or is_a_size(text):
                    names[column] = text
            elif column == self.columns.part or role in (Role.MODEL, Role.NAME, Role.SIZE, Role.DESCRIPTION):
                names[column] = self._with_unit(column, text)
            elif role is Role.TYPE and re.search(r"\d", text):
                names[column] = text
            elif role in (Role.TYPE, Role.CATEGORY):
                kinds.append(text)
        return names, descriptions, kinds

    def _adds_to(self, name: str, description: str) -> bool:
        """A longer description tells what the part is for, with other parts' names and sizes."""
        words = len(description.split()) + len(re.findall("[一-鿿]", description)) // 2
        alone, together = self.score(name), self.score(f"{name} {description}")
        if not name or (alone < DESIGNATION and together > alone):
            figures = sum(not WORD.search(word) for word in description.split())
            return not name or alone >= KIND or words - figures <= MOST_WORDS_OF_A_NAME
        is_size = words <= MOST_WORDS_OF_A_SIZE and bool(re.search(r"\d", description))
        return is_size and together >= min(alone, DESIGNATION)

    def length(self, texts: dict[int, str], text: str) -> str | None:
        if self.length_column in texts and re.search(r"\d", cell := texts[self.length_column]):
            unit = self._unit_of_line(texts) if self.columns.quantity is None else None
            return self._with_unit(self.length_column, cell, unit)
        for column, cell in texts.items():
            if column == self.columns.quantity and (both := COUNT_AND_LENGTH.fullmatch(cell)):
                return both[2]
            role = self.columns.roles.get(column)
            if role in (Role.SIZE, Role.DESCRIPTION, Role.REMARK) or (
                role is None and not key(self.header.get(column))
            ):
                cell = self._with_unit(column, cell)
                if cell not in text and LENGTH.fullmatch(cell) and _is_long(cell):
                    return re.sub(r"(?i)^[L~≈]\W*| long$", "", cell)
        return None

    def quantity(self, texts: dict[int, str]) -> str | None:
        """With the line's unit, if that is one of length: 2 m of rail are not two rails."""
        if self.columns.quantity is None or not (cell := self.columns.counting.cell(texts)):
            return None
        if both := COUNT_AND_LENGTH.fullmatch(cell):
            return both[1]
        return self._with_unit(self.columns.quantity, cell, self._unit_of_line(texts))

    def _unit_of_line(self, texts: dict[int, str]) -> str | None:
        return None if self.unit_column is None else unit_of(texts.get(self.unit_column, ""))

    def _with_unit(self, column: int, text: str, otherwise: str | None = None) -> str:
        unit = self.units.get(column, otherwise)
        return f"{text} {unit}" if unit and re.fullmatch(r"[\d.,'x×*/\s]*\d", text) else text


def is_a_size(text: str) -> bool:
    return bool(SIZE_ALONE.fullmatch(text[:80]))


def takes_size(kind: str, size: str, score: Score) -> bool:
    """A heading that has a size of its own takes only a length, and none if it has one."""
    if score(kind) < KIND_AND_SIZE:
        return score(kind) > 0
    length = COUNT_BESIDE.sub("", size.partition(" (")[0])
    return bool(LENGTH.fullmatch(length)) and _is_long(length) and not _has_length(kind)


def _has_length(text: str) -> bool:
    return any(_is_long(length[0]) for length in LENGTH.finditer(text))


def without_bullet(text: str) -> str:
    return text[mark.end() :] if (mark := BULLET.match(text)) else text


def _is_long(length: str) -> bool:
    if length[0] in "Ll" or not re.search("(?i)mm|мм", length):
        return True
    return int(re.sub(r"[.,]\d{1,2}(?!\d)|\D", "", length)[:9]) >= SHORTEST_LENGTH_MM


def _joined(cells: dict[int, str]) -> str:
    """Without a cell that another repeats. Bare sizes come last, since a figure in front reads as a quantity."""
    in_order = sorted(cells.items(), key=lambda cell: (cell[1][:1].isdigit() and not WORD.search(cell[1]), cell[0]))
    texts = list(dict.fromkeys(text for _, text in in_order))
    kept = [text for text in texts if not any(text != other and f" {text} " in f" {other} " for other in texts[:20])]
    # A phrase of its own does not run on from the words before it, nor any cell from what comes with the part.
    whole = "".join(kept[:1])
    for before, text in pairwise(kept):
        whole += f"{', ' if _is_a_phrase(text) or COMES_WITH.search(before[:LONGEST_NAME]) else ' '}{text}"
    return whole


def _says_more(text: str) -> bool:
    return _is_a_phrase(text) or (_has_length(text) and bool(WORD.search(text)))


def _is_a_phrase(text: str) -> bool:
    return len(WORD.findall(text[:LONGEST_NAME])) > MOST_WORDS_OF_A_SIZE
