"""Every line of every table of a BOM, with the text that names its part."""

import re
from dataclasses import dataclass
from functools import cache
from typing import Any

from pipeline import limits
from pipeline.errors import MotionrefError, UsageError
from pipeline.extract.formats.blocks import Budget, Contents, Styled, cell_text
from pipeline.extract.formats.reading import read_contents
from pipeline.lookup.listing.columns import Columns, find_columns
from pipeline.lookup.listing.headers import NAMING, Role, key, role_of
from pipeline.lookup.listing.levels import parents_of
from pipeline.lookup.listing.lists import ABOUT_CHANGES, ABOUT_PARTS, find_listings
from pipeline.lookup.listing.naming import Namer, without_bullet
from pipeline.lookup.listing.outline import Outline, outline_of
from pipeline.lookup.listing.remarks import other_counts, unread_mentions, what_was_read
from pipeline.lookup.listing.tables import KIND_AND_SIZE, Entry, Listing, Score
from pipeline.lookup.query import distinct_names

DITTO = ('"', "〃", "同上", "″", "-//-", "ditto", "dto.", "то же")


@dataclass(frozen=True, slots=True)
class BomLine:
    sheet: str | None
    number: int
    cells: dict[str, Any]
    """The user's own, by column. Only those that the line has."""
    part_column: str
    text: str
    """What names the part. Empty for a section's title."""
    quantity: str | None
    length: str | None
    """With its unit, if the file states one."""
    section: str | None
    assembly: "BomLine | None" = None
    """The line that it is part of, in an indented BOM."""
    is_total: bool = False
    """Its quantity is for the whole machine, and not for one assembly."""

    @property
    def part(self) -> str:
        cell = self.cells.get(self.part_column)
        return "" if cell is None else str(cell).strip()

    @property
    def other_cells(self) -> dict[str, str]:
        """The filled ones, but for any that is all of `text`."""
        return {name: text for name, cell in self.cells.items() if (text := cell_text(cell)) and text != self.text}

    @property
    def evidence(self) -> dict[str, str]:
        """The filled cells that are not in `text`."""
        whole = f" {self.text} "
        return {name: text for name, text in self.other_cells.items() if f" {without_bullet(text)} " not in whole}


@dataclass(frozen=True)
class BomFile:
    columns: list[str]
    part_column: str
    """Of the first table."""
    lines: list[BomLine]
    remarks: list[str]


def read_bom(data: bytes, name: str, score: Score, column: str | None = None, sheet: str | None = None) -> BomFile:
    return find_lines(read_contents(data, name) if data else Contents([]), name, score, column, sheet)


def find_lines(contents: Contents, name: str, score: Score, column: str | None, sheet: str | None) -> BomFile:
    score = cache(score)
    contents = _chosen_sheets(contents, name, sheet)
    by_header = None if column is None or column.isdecimal() else column
    listings = find_listings(contents.blocks, score, Budget(name), None if _is_letter(column) else by_header)
    if not listings:
        raise MotionrefError(f"{name}: the file is empty, or holds no table or list. It needs a column of parts.")
    chosen = _named_columns(listings, column, name)
    tables = [(each, find_columns(each, score, part)) for each, part in zip(listings, chosen, strict=True)]
    if sheet is None:
        tables = [table for table in tables if not ABOUT_CHANGES.fullmatch(table[0].sheet or "")] or tables
    with_parts = {listing.sheet for listing, columns in tables if columns.has_parts}
    with_parts |= {
        listing.sheet for listing, part in zip(listings, chosen, strict=True) if by_header and part is not None
    }
    if not with_parts and column is None and max(map(_width, listings)) > 1:
        raise UsageError(
            f"{name}: no column holds a known part or has a header such as Part No, Model or 型号.\n"
            f"Name the part column with --column. {_columns_text(listings)}"
        )
    read = [(listing, columns) for listing, columns in tables if listing.sheet in with_parts or not with_parts]
    asides = []
    if (
        column is None
        and contents.blocks[0].is_one_table
        and any(c.has_parts and c.quantity is not None for _, c in read)
    ):
        asides = [listing.entries[0].number for listing, columns in read if _compares_parts(listing, columns)]
        read = [(listing, columns) for listing, columns in read if not _compares_parts(listing, columns)]
    # One title over them all is the document's, and says nothing of any part.
    has_sections = len({listing.title for listing, _ in read}) > 1
    own: dict[str, None] = {}
    lines: list[BomLine] = []
    part_columns: dict[str, None] = {}
    for listing, columns in read:
        names = _column_names(listing, columns, name)
        own |= dict.fromkeys(names.values())
        limits.check(name, len(own), limits.COLUMNS, "different columns in its tables")
        part_columns[names[columns.part]] = None
        title = listing.title if has_sections or columns.first(Role.DIAMETER) is not None else None
        lines += _lines(listing, columns, names, score, title, is_part_alone=column is not None)
    remarks = what_was_read(list(part_columns), [listing for listing, _ in read], listings, contents)
    if asides:
        remarks.append(
            f"Tables with no part or quantity header are not read: at line {', '.join(map(str, asides[:12]))}."
        )
    remarks += dict.fromkeys(other_counts(*table) for table in read if table[1].counting.others)
    remarks += unread_mentions(contents, {line.number for line in lines}, score)
    return BomFile(list(own), next(iter(part_columns)), lines, remarks)


def _compares_parts(listing: Listing, columns: Columns) -> bool:
    """Beside its BOM, a page may weigh up parts that it does not use: Screw, Ratio, Inertia."""
    is_named = any(role_of(text) in NAMING for text in listing.header.values())
    is_a_list = is_named or columns.quantity is not None or ABOUT_PARTS.search(listing.title or "")
    return len(listing.header) > 2 and bool(listing.entries) and not is_a_list


def _lines(
    listing: Listing, columns: Columns, names: dict[int, str], score: Score, section: str | None, is_part_alone: bool
) -> list[BomLine]:
    namer = Namer(listing, columns, score)
    is_wide = len(listing.header) > 1 or any(len(entry.cells) > 1 for entry in listing.entries)
    outline = Outline() if is_wide else outline_of(listing, score)
    has_section_rows = False
    above: dict[int, str] = {}
    parents = parents_of(listing, columns) if columns.quantity is not None else {}
    is_total = columns.quantity is not None and columns.roles.get(columns.quantity) is Role.TOTAL_QUANTITY
    lines: list[BomLine] = []
    for at, entry in enumerate(listing.entries):
        texts = {column: above.get(column, text) if text in DITTO else text for column, text in entry.texts().items()}
        above = texts = namer.continued(entry, texts, above)
        lone = next(iter(texts.values())) if len(texts) == 1 else None
        is_titled = lone and at not in outline.texts and (lone.endswith((":", "：")) or at in outline.titles)
        if lone and score(lone) < KIND_AND_SIZE and (is_wide or is_titled):
            following = listing.entries[at + 1 : at + 2]
            stands_out = entry.after_gap or entry.is_merged_across or not at or has_section_rows or not is_wide
            if (
                stands_out
                and following
                and (len(following[0].cells) > 1 or not is_wide)
                and not re.search(r"\d\d", lone)
            ):
                section, has_section_rows, texts = lone.rstrip(":："), True, {}
        text = without_bullet(texts.get(columns.part, "")) if is_part_alone else namer.text(texts, section)
        text = outline.texts.get(at, text)
        cells = {names[column]: str(cell) if isinstance(cell, Styled) else cell for column, cell in entry.cells.items()}
        quantity, length = namer.quantity(texts), namer.length(texts, text)
        if quantity is None and texts and at + 1 < len(listing.entries):
            is_a_heading = at in outline.headings or namer.heads(texts, listing.entries[at + 1].texts())
            quantity = "0" if is_a_heading else None
        place = listing.sheet, entry.number, cells, names[columns.part]
        assembly = lines[parents[at]] if at in parents else None
        lines.append(BomLine(*place, text, quantity, length, section, assembly, is_total))
    return lines


def _chosen_sheets(contents: Contents, name: str, sheet: str | None) -> Contents:
    if sheet is None:
        return contents
    blocks = [block for block in contents.blocks if block.sheet == sheet]
    blocks = blocks or [block for block in contents.blocks if block.sheet and key(block.sheet) == key(sheet)]
    if not blocks:
        titles = ", ".join(block.sheet for block in contents.blocks if block.sheet and block.rows)
        raise UsageError(f'{name}: no sheet is named "{sheet}". Its sheets: {titles or "none"}.')
    return Contents(blocks, contents.remarks)


def _is_letter(column: str | None) -> bool:
    return bool(column and re.fullmatch("[A-Za-z]", column))


def _named_columns(listings: list[Listing], column: str | None, name: str) -> list[int | None]:
    """In each table, the column that the user named. One that lacks it is left to choose its own."""
    if column is None:
        return [None] * len(listings)
    found = [None if column.isdecimal() else _headed(listing, column) for listing in listings]
    if any(position is not None for position in found):
        return found
    position = int(column) - 1 if re.fullmatch(r"[0-9]{1,3}", column) else -1
    if _is_letter(column):
        position = ord(column.upper()) - ord("A")
    found = [position if listing.first_column <= position < _width(listing) else None for listing in listings]
    if all(position is None for position in found):
        raise UsageError(f'{name}: it has no column "{column}". Give a header or a number. {_columns_text(listings)}')
    return found


def _headed(listing: Listing, header: str) -> int | None:
    for same in (str.strip, key):
        for column, text in listing.header.items():
            if same(header) and same(text) == same(header):
                return column
    return None


def _width(listing: Listing) -> int:
    return 1 + max(max(cells, default=0) for cells in (listing.header, *(entry.cells for entry in listing.entries)))


def _column_names(listing: Listing, columns: Columns, name: str) -> dict[int, str]:
    """A column with no header is named by its number. Empty ones are kept too, unless a stray cell lies far out."""
    used = {columns.part, *listing.header, *(column for entry in listing.entries for column in entry.cells)}
    limits.check(name, len(used), limits.BOM_COLUMNS, "columns")
    is_compact = max(used) < limits.BOM_COLUMNS and not listing.first_column
    positions = range(max(used) + 1) if is_compact else sorted(used)
    headers = (" ".join(listing.header.get(column, "").split()) or f"column {column + 1}" for column in positions)
    return dict(zip(positions, distinct_names(list(headers)), strict=True))


def _columns_text(listings: list[Listing]) -> str:
    if header := max((listing.header for listing in listings), key=len):
        return f"Its header has: {', '.join(text[:40] for text in list(header.values())[:20])}."
    widest: Entry = max(listings[0].entries[:10], key=lambda entry: len(entry.cells))
    return f"Line {widest.number} has: {', '.join(text[:40] for text in list(widest.texts().values())[:20])}."
