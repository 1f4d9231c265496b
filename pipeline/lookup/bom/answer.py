"""The best substitute for each line of a BOM, and what to order."""

from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path

from pipeline import limits
from pipeline.errors import MotionrefError, UsageError
from pipeline.lookup import wording
from pipeline.lookup.bom.context import in_context
from pipeline.lookup.bom.items import NO_QUANTITY, Item, items_of
from pipeline.lookup.bom.offers import ITSELF, KEPT, SUGGESTED, Offers
from pipeline.lookup.bom.pairing import choose_substitutes, places
from pipeline.lookup.bom.purchases import purchase_list
from pipeline.lookup.bom.quantities import correct_quantities
from pipeline.lookup.general import General
from pipeline.lookup.library import Library
from pipeline.lookup.listing.lines import BomLine, read_bom
from pipeline.lookup.missing import why_missing
from pipeline.lookup.parts import Match, match_of, what_was_read
from pipeline.lookup.query import distinct_names
from pipeline.lookup.substitutes import RATIOS, WEAKEST, Wanted
from pipeline.lookup.text.line import Line
from pipeline.lookup.text.reader import reader_of
from schemas.model import Row

VERDICT_COLUMNS = (*WEAKEST, "like_for_like", "cautions")
ANSWER_COLUMNS = (
    *("input", "status", "catalog", "model", "sku_id", "withdrawn"),
    *("substitute_catalog", "substitute_model", "substitute_sku_id", "fit", "differences", *RATIOS),
    *("same_maker", "basis_assumed", "options", "suggestions", "notes"),
    *("sheet", "read_family", "read_name", "read_piece", "read_length_mm", "read_quantity", "substitute_order_code"),
    *VERDICT_COLUMNS,
)
MOST_PADDED_CELLS = 2_000_000


class SparseRow(dict[str, object]):
    """A row of a very large BOM, which holds only the cells that are filled."""

    def __missing__(self, column: str) -> None:
        return None


@dataclass(frozen=True)
class Bom:
    own_columns: list[str]
    """The user's, renamed only where two would clash."""
    part_column: str
    rows: list[Row]
    remarks: list[str]
    purchases: list[Row] = field(default_factory=list)
    """With the `PURCHASE_COLUMNS`."""
    motion_rows: list[Row] = field(default_factory=list)
    """The rows that name a motion part, or may."""
    unlisted: str | None = None
    """Says which of them the purchase list lacks."""
    _notes: dict[int, list[str]] = field(default_factory=dict)
    """By the `id` of a row."""

    def notes_of(self, row: Row) -> list[str]:
        """What its `notes` are joined from."""
        return self._notes.get(id(row), [])

    @property
    def columns(self) -> list[str]:
        return ["line", *self.own_columns, *ANSWER_COLUMNS]

    @property
    def summary(self) -> str:
        counts = Counter(row["status"] for row in self.rows).most_common()
        listed = ", ".join(f"{count:,} {wording.label(status)}" for status, count in counts)
        return f"{len(self.rows):,} line{'' if len(self.rows) == 1 else 's'}" + (f": {listed}." if listed else ".")

    @property
    def other_rows(self) -> list[Row]:
        shown = set(map(id, self.motion_rows))
        return [row for row in self.rows if id(row) not in shown]

    @property
    def passed_over(self) -> str | None:
        count = len(self.rows) - len(self.motion_rows)
        other = "other " if self.motion_rows else ""
        return f"{count:,} {other}{'line names' if count == 1 else 'lines name'} no motion part." if count else None


def bom_bytes(file: Path, encoding: str | None = None) -> bytes:
    """What `answer_bom` takes. Given an `encoding`, it is turned into UTF-8."""
    data = limits.read_bytes(file, limits.WORKBOOK_BYTES)
    try:
        return data.decode(encoding).encode() if encoding else data
    except LookupError as error:
        raise UsageError(f'--encoding: none is named "{encoding}". Give one such as gbk, cp949 or cp1250.') from error
    except UnicodeError as error:
        raise MotionrefError(f"{file}: this is not {encoding} text. Choose another --encoding, or none.") from error


def answer_bom(
    library: Library, data: bytes, name: str, wanted: Wanted, column: str | None = None, sheet: str | None = None
) -> Bom:
    reader, offers = reader_of(library), Offers(library, wanted)
    file = read_bom(data, name, reader.score, column, sheet)
    lines = in_context(reader, file.lines)
    hits = [each.name.hit for line in lines if line for each in (line, *line.also) if each.name]
    offers.prefetch(sku_id for hit in hits for sku_id in (*hit.sku_ids, *(claim.sku_id for claim in hit.claims)))
    bought = [
        items_of(library, reader, source, line) if line and not line.is_doubtful else []
        for source, line in zip(file.lines, lines, strict=True)
    ]
    items = [item for each in bought for item in each]
    correct_quantities(reader, items)
    purchases = purchase_list(offers, items, choose_substitutes(offers, items))

    taken = ("line", *ANSWER_COLUMNS)
    own = dict(zip(file.columns, distinct_names([f"bom_{n}" if n in taken else n for n in file.columns]), strict=True))
    is_padded = len(file.lines) * (len(own) + len(taken)) <= MOST_PADDED_CELLS
    blank = dict.fromkeys(["line", *own.values(), *ANSWER_COLUMNS] if is_padded else ())
    unknown: dict[tuple[str, bool], tuple[Row, bool]] = {}
    rows, motion_rows, notes = [], [], {}
    for source, line, its_items in zip(file.lines, lines, bought, strict=True):
        if its_items:
            answer, is_shown = _answered(offers, its_items), True
        else:
            if (key := (source.text, line is None)) not in unknown:
                unknown[key] = _unknown(library, source, line)
            answer, is_shown = unknown[key]
        row: Row = dict(blank) if is_padded else SparseRow()
        row.update({own[header]: cell for header, cell in source.cells.items()})
        row.update(answer, line=source.number, sheet=source.sheet, input=source.part)
        if "notes" in answer:
            notes[id(row)], row["notes"] = answer["notes"], " ".join(answer["notes"])
        rows.append(row)
        motion_rows += [row] if is_shown else []
    columns, part_column = list(own.values()), own[file.part_column]
    return Bom(columns, part_column, rows, file.remarks, purchases, motion_rows, _unlisted(items), notes)


def _unlisted(items: list[Item]) -> str | None:
    lacking = [item for item in items if not item.is_orderable]
    return f"The list lacks a part for {places(lacking)}." if lacking else None


def _unknown(library: Library, source: BomLine, line: Line | None) -> tuple[Row, bool]:
    """With whether it may be a motion part after all."""
    if not source.text:
        return {"status": "unknown" if source.part else "empty"}, False
    if line is None and reader_of(library).read(source.text):
        return {
            "status": "unknown",
            "suggestions": [],
            "notes": ["Its other cells say that it is something else."],
        }, False
    match = match_of(library, source.text, line)
    reasons = why_missing(library, source.text) if reader_of(library).may_be_a_name(source.text) else []
    hints = [*reasons, *([f"Did you mean {', '.join(match.suggestions)}?"] if match.suggestions else [])]
    notes = hints or ["No catalog here has a name like it."]
    return {"status": "unknown", "suggestions": list(match.suggestions), "notes": notes}, bool(hints)


def _answered(offers: Offers, items: list[Item]) -> Row:
    item, *further = items
    match, line = item.match, item.match.line
    assert line
    row: Row = {
        "status": match.status,
        "read_family": match.family,
        "read_name": match.name,
        "read_piece": match.piece,
        "read_length_mm": line.length_mm,
        "read_quantity": match.quantity,
        "options": wording.options_text(match) or None,
    }
    if match.status == "ambiguous":
        sku_ids = [part["sku_id"] for part in match.parts]
        families = {part["family"] for part in match.parts}
        row |= {"suggestions": sku_ids, "read_family": match.family if len(families) == 1 else None}
        return row | {"notes": [f"Write one of: {', '.join(sku_ids)}."]}
    notes = [wording.withdrawal(part) for part in match.parts if part["withdrawn"]]
    if match.parts:
        row |= _identity(match)
    else:
        notes += [*(why_missing(offers.library, match.name) if match.name else ()), what_was_read(match)]
        row["suggestions"] = [pair["substitute_sku_id"] for pair in offers.pairs(match)]
        if match.suggestions and not row["suggestions"]:
            row["status"] = "not_covered"
            notes.append(_why_none(offers.wanted))
    if item.pair and item.pair.get("basis") != SUGGESTED:
        verdict, said = _verdict(offers, item, item.pair)
        row, notes = row | verdict, [*notes, *said]
    elif match.parts and not item.pair:
        row["status"] = "no_substitute"
        notes.append(_why_none(offers.wanted))
    if others := dict.fromkeys(_called(each.match) for each in further if each.match.line is not line):
        notes.append(f"It also buys {' and '.join(others)}: see the purchase list.")
    return row | {"notes": [*notes, *(note for note in item.notes if note != NO_QUANTITY)]}


def _called(match: Match) -> str:
    return match.name or f"a {wording.label(str(match.family))}"


def _verdict(offers: Offers, item: Item, pair: Row) -> tuple[Row, list[str]]:
    part = offers.library.part(pair["substitute_sku_id"])
    row = {f"substitute_{name}": part[name] for name in ("catalog", "model", "sku_id")}
    row["substitute_order_code"] = item.order_code
    paired = [f"It is answered with {places([item.judged_as])}, from one brand."] if item.judged_as else []
    if pair.get("basis") == KEPT and not item.judged_as:
        return row | {"status": "kept"}, [f"It is a {part['brand']} part already."]
    if pair.get("basis") == ITSELF:
        usual = offers.library.trade.find((item.judged_as or item).match.name or "")
        said = [f"{part['brand']} lists this very name, which many makers use.", usual and General(usual.note or "")]
        return row | {"fit": pair["fit"]}, [*paired, *filter(None, said), *item.order_notes]
    if pair.get("basis"):
        return row, paired
    best = offers.explain((item.judged_as or item).match, pair)
    row |= {
        name: best[name] for name in ("fit", "differences", *RATIOS, "same_maker", "basis_assumed", *VERDICT_COLUMNS)
    }
    return row, [*paired, *_notes(best), *item.order_notes]


def _why_none(wanted: Wanted) -> str:
    if wanted.fits or wanted.meets_ratings:
        return "Nothing fits these filters."
    return f"No part of this size is listed by {' or '.join(sorted(wanted.brands)) or 'another brand here'}."


def _identity(match: Match) -> Row:
    if match.claims:
        return {"model": match.claims[0].other_model}
    if match.is_trade:
        return {"model": match.parts[0]["model"]}
    return {
        "catalog": match.parts[0]["catalog"],
        "model": match.parts[0]["model"],
        "sku_id": wording.product_name(match.products[0]),
        "withdrawn": all(part["withdrawn"] for part in match.parts),
    }


def _notes(best: Row) -> list[str]:
    notes = [
        best["vendor_claim"],
        best["fit_to_via"] and f"Against {best['via']} it is {best['fit_to_via']}.",
        best["fit"] == "rework" and "Nothing fits without rework; this is the nearest.",
        best["same_maker"] and "Same maker, so no second source.",
        General(f"Replaces {best['replaces']}."),
        *best["assumptions"],
        *(f"Finding on the original: {text}." for text in best["original_findings"]),
        *(f"Finding on the substitute: {text}." for text in best["findings"]),
    ]
    return [note for note in notes if note]
