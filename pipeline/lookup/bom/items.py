"""What each line of a BOM buys, and how many."""

import re
from dataclasses import dataclass, field, replace

from pipeline.lookup.library import Library
from pipeline.lookup.listing.headers import Role, role_of
from pipeline.lookup.listing.lines import BomLine
from pipeline.lookup.ordering import Request
from pipeline.lookup.parts import Match, match_of
from pipeline.lookup.text.cells import count_in, length_in, read_among, total_length_in
from pipeline.lookup.text.denials import is_only_mentioned, says_made
from pipeline.lookup.text.line import Line
from pipeline.lookup.text.measures import Count
from pipeline.lookup.text.reader import Reader
from schemas.model import Row

NO_QUANTITY = "No quantity is given, so 1 is taken."
MAY_BE_LEFT_HANDED = 'It is ordered with a right-hand thread. If the line means the other, write "left-hand thread".'
WAS_PLAIN = "This is a ball bushing in place of a plain one: check that the shaft is hardened."
IS_AN_ALTERNATIVE = "It is given as an alternative, so buy either it or the line before."
NAMES_TWO_SIZES = "It names parts of two sizes, of which only the first is taken."
SIZED_BY_OTHERS = "It gives no size, so it takes that of the parts that it must run with in this BOM."
LACKS_ITS_SHAFT = "This is the support rail alone: order a shaft with it, tapped to match."
LISTED_ELSEWHERE = "What comes with it is not bought again where another line lists that."
HINT_NOTES = {"or": IS_AN_ALTERNATIVE, "listed_elsewhere": LISTED_ELSEWHERE, "sized_by_others": SIZED_BY_OTHERS}
PACKS = re.compile(r"(?i)\bpacks\b")
"""Beside a column that counts these, the quantity counts pieces."""
MOST_PACKS = 3
"""A greater figure beside a pack's size counts pieces, not packs."""


@dataclass(eq=False)
class Item:
    """One part in one length. Most lines buy one; "BK12 + BF12" buys two."""

    source: BomLine
    match: Match
    quantity: float | None
    notes: list[str] = field(default_factory=list)
    """What the buyer should settle before ordering."""
    pair: Row | None = None
    """The substitute that was chosen, as a row of `candidates`."""
    judged_as: "Item | None" = None
    """The item whose substitute it takes: for a rail, its blocks'."""
    order_code: str | None = None
    order_notes: tuple[str, ...] = ()

    @property
    def place(self) -> str:
        return f"{self.source.sheet}!{self.source.number}" if self.source.sheet else str(self.source.number)

    @property
    def is_orderable(self) -> bool:
        """A part that neither fits nor does the job is worth a mention, but not an order."""
        return bool(self.pair and not (self.pair["fit"] == "rework" and self.pair.get("like_for_like") is False))

    @property
    def is_spare(self) -> bool:
        return bool(self.match.line and "spare" in self.match.line.hints)

    @property
    def request(self) -> Request:
        return self.match.request


def read_line(reader: Reader, source: BomLine) -> Line | None:
    """With the length from its own column, or else from a quantity such as "2 m"."""
    text, mm = source.text, length_in(reader, source.length) if source.text and source.length else None
    if mm and not reader.read(text):
        text = f"{text}, {mm:g} mm long"  # A plain rod is known by its length.
    if not text or not (alone := reader.read(text)) or says_made(reader, source.part_column):
        return None
    if role_of(source.part_column) is Role.REMARK and is_only_mentioned(reader, alone, source.other_cells):
        return None
    line = read_among(reader, text, source.other_cells if alone.is_a_range else source.evidence, source.section)
    if not line or line.lengths or not line.has_length:
        return line
    mm = mm or (total_length_in(reader, source.quantity) if source.quantity else None)
    return line.with_length(mm) if mm else line


def items_of(library: Library, reader: Reader, source: BomLine, line: Line) -> list[Item]:
    """The line's own part comes first."""
    column = count_in(reader, source.quantity) if source.quantity else None
    match = match_of(library, source.text, line, column.value if column else None)
    quantity, note = _cut_from(reader, source, line) or _quantity(source, column, line.count)
    items = [Item(source, match, quantity, [note] if note else [])]
    if line.family == "ball_screw" and "left" in line.hints and not match.request.meaning("hand"):
        items[0].notes.append(MAY_BE_LEFT_HANDED)
    if line.family == "linear_bushing" and (line.hints | line.tags) & {"sliding", "soft"}:
        items[0].notes.append(WAS_PLAIN)
    if "two_sizes" in line.hints and not line.also:
        items[0].notes.append(NAMES_TWO_SIZES)
    items[0].notes += [text for hint, text in HINT_NOTES.items() if hint in line.hints]
    items = _by_length(items[0], line)
    for other in line.also:
        further = Item(source, match_of(library, source.text, other), quantity and _total(quantity, line, other))
        items += _by_length(further, other)
    for item in items:
        if item.match.family == "shaft_support" and item.match.line and "supported" in item.match.line.tags:
            item.notes.append(LACKS_ITS_SHAFT)
    return items


def _total(quantity: float, line: Line, further: Line) -> float:
    """Where both are counted, as in "2 rods + 4 bushings", the second count is for them all."""
    if not further.count:
        return quantity
    return further.count.value * (max(1, quantity // line.count.value) if line.count else quantity)


def _cut_from(reader: Reader, source: BomLine, line: Line) -> tuple[float, str] | None:
    """A quantity that is a length is so many of the line's own."""
    total_mm = total_length_in(reader, source.quantity) if source.quantity and line.length_mm else None
    if not total_mm or not line.length_mm or total_mm % line.length_mm:
        return None
    pieces = total_mm / line.length_mm
    return pieces, f"Its quantity is a length, and is taken as {pieces:g} × {line.length_mm:g} mm."


def _quantity(source: BomLine, column: Count | None, text: Count | None) -> tuple[float | None, str | None]:
    if column is None:
        if text:
            return text.value, None
        if source.quantity:
            return None, f'The quantity "{source.quantity[:40]}" is no count.'
        return 1, NO_QUANTITY
    if text is None or text.value in (1, column.value) or not column.value:
        return column.value, None
    counts_packs = column.value == 1 or (text.is_pack and column.value <= MOST_PACKS and column.value < text.value)
    if counts_packs and not any(map(PACKS.search, source.cells)):
        return column.value * text.value, f"The quantity is taken as {column.value:g} × the {text.value:g} in the text."
    return column.value, f"The text says {text.value:g} and the quantity column {column.value:g}, which is taken."


def _by_length(item: Item, line: Line) -> list[Item]:
    """ "2 x 320 mm, 2 x 350 mm" buys both. Lengths that have no counts may be a range or a choice."""
    if len(line.lengths) < 2:
        return [item]
    counts = [count for _, count in line.lengths if count]
    if len(counts) < len(line.lengths) or "two_sizes" in line.hints:
        listed = " and ".join(f"{mm:g}" for mm, _ in line.lengths)
        item.notes.append(f"The line gives several lengths ({listed} mm), so none is taken.")
        return [item]
    times = 1 if item.quantity in (None, sum(counts)) else item.quantity or 0
    return [
        Item(item.source, replace(item.match, length_mm=mm), count * times)
        for (mm, _), count in zip(line.lengths, counts, strict=True)
    ]
