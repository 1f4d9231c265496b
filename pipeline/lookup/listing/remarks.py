"""What a user should know of how a BOM was read, and of what was left out."""

from itertools import islice

from pipeline.extract.formats.blocks import Contents
from pipeline.lookup.listing.columns import Columns
from pipeline.lookup.listing.tables import KIND_AND_SIZE, Listing, Score

MOST_PARAGRAPHS = 2_000


def what_was_read(part_columns: list[str], read: list[Listing], found: list[Listing], contents: Contents) -> list[str]:
    sheets = dict.fromkeys(listing.sheet for listing in read if listing.sheet)
    where = f" of sheet{'s' if len(sheets) > 1 else ''} {_listed(list(sheets))}" if sheets else ""
    remarks = [f"Parts are read from {_listed(part_columns)}{where}."]
    if len(sheets) > 1:
        remarks.append("If one sheet sums up the others, its parts count twice: choose one with --sheet.")
    if others := dict.fromkeys(each.sheet for each in found if each.sheet and each.sheet not in sheets):
        remarks.append(f"No list of parts was found on {_listed(list(others))}.")
    if contents.hidden_sheets:
        remarks.append(f"Hidden sheets are not read: {_listed(contents.hidden_sheets)}.")
    if titles := sum(len(listing.passed_over) for listing in read):
        lines = "1 line above a header was" if titles == 1 else f"{titles:,} lines above a header were"
        remarks.append(f"{lines} passed over, as no part is named there.")
    return remarks + contents.remarks


def other_counts(listing: Listing, columns: Columns) -> str:
    first, *others = (listing.header.get(column or 0, "") for column in (columns.quantity, *columns.counting.others))
    return f'Quantities are read from "{first}", and not from {_listed(others)}.'


def unread_mentions(contents: Contents, read: set[int], score: Score) -> list[str]:
    """`read` are the numbers of the lines that were."""
    texts = (each for block in contents.blocks for each in block.above if each.kind != "heading")
    unread = islice((each for each in texts if each.line not in read), MOST_PARAGRAPHS)
    numbers = list(dict.fromkeys(str(each.line) for each in unread if score(each.text) >= KIND_AND_SIZE))
    if not numbers:
        return []
    where = f"line{'s' if numbers[1:] else ''} {', '.join(numbers[:12])}{' and more' if numbers[12:] else ''}"
    return [f"Running text names motion parts too, and is not read as a list: {where}."]


def _listed(names: list[str], most: int = 8) -> str:
    return ", ".join(f'"{name}"' for name in names[:most]) + (f" and {len(names) - most} more" if names[most:] else "")
