"""In an indented BOM, the assembly that each line is part of."""

import re
from collections import Counter

from pipeline.extract.formats.blocks import cell_text
from pipeline.lookup.listing.columns import Columns
from pipeline.lookup.listing.headers import NAMING, Role, key
from pipeline.lookup.listing.tables import Listing

LEVEL_HEADER = re.compile(r"(BOM)?(LEVEL|LVL|EBENE|STUFE)|[层層階][级級次層]|レベル|УРОВЕНЬ")
LEVEL = re.compile(r"[.\s]*(\d{1,2})")
PATH = re.compile(r"\d{1,3}(?:\.\d{1,3}){0,9}")
LEAST_SUBTOTAL = 5
"""A smaller count of assemblies is as often the sum of their parts' by chance."""
LEAST_INDENT = 2
"""Spaces. One is as often a slip, or what follows a comma."""


def parents_of(listing: Listing, columns: Columns) -> dict[int, int]:
    """By the lines' positions in the table."""
    parents: dict[int, int] = {}
    around: list[tuple[int, int]] = []
    for at, depth in (_by_level(listing) or _by_path(listing, columns) or _by_indent(listing, columns)).items():
        while around and around[-1][1] >= depth:
            around.pop()
        if around:
            parents[at] = around[-1][0]
        around.append((at, depth))
    return _without_subtotals(parents, _texts(listing, columns.quantity)) if parents else parents


def _without_subtotals(parents: dict[int, int], quantities: dict[int, str]) -> dict[int, int]:
    counts = {at: int(text) for at, text in quantities.items() if re.fullmatch("[0-9]{1,6}", text)}
    sums: Counter[int] = Counter()
    for at, parent in parents.items():
        sums[parent] += counts.get(at, 0)
    return {at: parent for at, parent in parents.items() if not LEAST_SUBTOTAL <= sums[parent] == counts.get(parent)}


def _texts(listing: Listing, column: int | None) -> dict[int, str]:
    cells = ((at, entry.cells[column]) for at, entry in enumerate(listing.entries) if column in entry.cells)
    return {at: cell_text(cell) for at, cell in cells}


def _by_level(listing: Listing) -> dict[int, int]:
    """As 2 or "..2" under Level."""
    texts = _texts(listing, _level_column(listing))
    levels = {at: int(level[1]) for at, text in texts.items() if (level := LEVEL.fullmatch(text))}
    return levels if len(levels) == len(texts) else {}


def _level_column(listing: Listing) -> int | None:
    return next((column for column, text in listing.header.items() if LEVEL_HEADER.fullmatch(key(text))), None)


def _by_path(listing: Listing, columns: Columns) -> dict[int, int]:
    """As 1, 1.1 and 1.2 in the first column. Each must have its parent above it, as prices would not."""
    column = _level_column(listing) or min(listing.header, default=None)
    if column is None or columns.roles.get(column) not in (None, Role.OTHER, Role.NUMBER, *NAMING):
        return {}
    texts = _texts(listing, column)
    if not any("." in text for text in texts.values()):
        return {}
    paths = {at: text for at, text in texts.items() if PATH.fullmatch(text)}
    seen = {""}
    for path in paths.values():
        if path.rpartition(".")[0] not in seen:
            return {}
        seen.add(path)
    return {at: path.count(".") for at, path in paths.items()} if any("." in path for path in seen) else {}


def _by_indent(listing: Listing, columns: Columns) -> dict[int, int]:
    cells = ((at, entry.cells.get(columns.part)) for at, entry in enumerate(listing.entries))
    return {at: (len(cell) - len(cell.lstrip())) // LEAST_INDENT for at, cell in cells if isinstance(cell, str)}
