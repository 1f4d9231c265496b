"""The best substitute for each line of a BOM."""

from collections import Counter
from dataclasses import dataclass

from pipeline.lookup import wording
from pipeline.lookup.bom.layout import find_layout
from pipeline.lookup.bom.sheets import read_sheets
from pipeline.lookup.library import Library
from pipeline.lookup.missing import why_missing
from pipeline.lookup.parts import Match, find_parts
from pipeline.lookup.query import distinct_names
from pipeline.lookup.substitutes import RATIOS, Wanted, candidates, explained
from schemas.model import Row

ANSWER_COLUMNS = (
    *("input", "status", "catalog", "model", "sku_id", "withdrawn"),
    *("substitute_catalog", "substitute_model", "substitute_sku_id", "fit", "differences", *RATIOS),
    *("same_maker", "basis_assumed", "options", "suggestions", "notes"),
)


@dataclass(frozen=True)
class Bom:
    own_columns: list[str]
    """The user's, renamed only where two would clash."""
    part_column: str
    rows: list[Row]
    remarks: list[str]

    @property
    def columns(self) -> list[str]:
        return ["line", *self.own_columns, *ANSWER_COLUMNS]

    @property
    def summary(self) -> str:
        counts = Counter(row["status"] for row in self.rows).most_common()
        listed = ", ".join(f"{count:,} {wording.label(status)}" for status, count in counts)
        return f"{len(self.rows):,} line{'' if len(self.rows) == 1 else 's'}" + (f": {listed}." if listed else ".")


def answer_bom(
    library: Library, data: bytes, name: str, wanted: Wanted, column: str | None = None, sheet: str | None = None
) -> Bom:
    layout = find_layout(read_sheets(data, name), library.index, name, column, sheet)
    own = distinct_names([f"bom_{n}" if n in ("line", *ANSWER_COLUMNS) else n for n in layout.names])
    rows = [
        {"line": number} | dict.fromkeys(own) | dict(zip(own, cells, strict=False)) for number, cells in layout.lines
    ]
    part_column = own[layout.part_column]
    inputs = ["" if row[part_column] is None else str(row[part_column]).strip() for row in rows]
    answered = _answer_all(library, set(inputs), wanted)
    return Bom(
        own, part_column, [row | answered[typed] for row, typed in zip(rows, inputs, strict=True)], layout.remarks
    )


def _answer_all(library: Library, inputs: set[str], wanted: Wanted) -> dict[str, Row]:
    hits = {typed: library.index.find(typed) for typed in inputs}
    named = {sku_id for hit in hits.values() for sku_id in (*hit.sku_ids, *(claim.sku_id for claim in hit.claims))}
    # Three queries for the whole BOM in place of three for each line.
    involved = named | {pair["substitute_sku_id"] for pair in library.rows("equivalents", named)}
    library.parts(involved)
    library.rows("findings", involved)

    substitutions: dict[object, Row] = {}
    answers = {}
    for typed, hit in hits.items():
        match = find_parts(library, typed, hit)
        key = (hit.sku_ids, hit.claims) if match.products else typed
        if key not in substitutions:
            substitutions[key] = dict.fromkeys(ANSWER_COLUMNS) | _line(library, match, wanted)
        answers[typed] = substitutions[key] | {"input": typed, "options": wording.options_text(match) or None}
    return answers


def _line(library: Library, match: Match, wanted: Wanted) -> Row:
    if not match.typed:
        return {"status": "empty"}
    if match.status == "unknown":
        hints = why_missing(library, match.typed)
        hints += [f"Did you mean {', '.join(match.suggestions)}?"] if match.suggestions else []
        why = " ".join(hints) or "No catalog here has a name like it."
        return {"status": "unknown", "suggestions": list(match.suggestions), "notes": why}
    if match.status == "ambiguous":
        sku_ids = [part["sku_id"] for part in match.parts]
        return {"status": "ambiguous", "suggestions": sku_ids, "notes": f"Write one of: {', '.join(sku_ids)}."}

    product = match.products[0]
    notes = [wording.withdrawal(part) for part in product if part["withdrawn"]]
    line = _identity(match)
    current = [] if match.claims else [part for part in product if not part["withdrawn"]]
    if kept := next((part for part in current if part["brand"] in wanted.brands), None):
        return line | _substitute(kept) | {"status": "kept", "notes": f"It is a {kept['brand']} part already."}
    # A line that names both twins gains nothing by being offered one of them.
    itself = {part["sku_id"] for part in current}
    pairs = [pair for pair in candidates(library, match, product, wanted) if pair["substitute_sku_id"] not in itself]
    if not pairs:
        return line | {"status": "no_substitute", "notes": " ".join([*notes, _why_none(wanted)])}
    [best] = explained(library, match, pairs[:1], None)
    copied = {name: best[name] for name in ("fit", "differences", *RATIOS, "same_maker", "basis_assumed")}
    return line | _substitute(best) | copied | {"notes": " ".join([*notes, *_notes(best)])}


def _why_none(wanted: Wanted) -> str:
    if wanted.fits or wanted.meets_ratings:
        return "Nothing fits these filters."
    return f"No part of this size is listed by {' or '.join(sorted(wanted.brands)) or 'another brand here'}."


def _identity(match: Match) -> Row:
    if match.claims:
        return {"status": "cross_reference", "model": match.claims[0].other_model}
    return {
        "status": "found",
        "catalog": match.parts[0]["catalog"],
        "model": match.parts[0]["model"],
        "sku_id": wording.product_name(match.products[0]),
        "withdrawn": all(part["withdrawn"] for part in match.parts),
    }


def _substitute(part: Row) -> Row:
    return {f"substitute_{name}": part[name] for name in ("catalog", "model", "sku_id")}


def _notes(best: Row) -> list[str]:
    notes = [
        best["vendor_claim"],
        best["fit_to_via"] and f"Against {best['via']} it is {best['fit_to_via']}.",
        best["fit"] == "rework" and "Nothing fits without rework; this is the nearest.",
        best["same_maker"] and "Same maker, so no second source.",
        f"Replaces {best['replaces']}.",
        *best["assumptions"],
        *(f"Finding on the original: {text}." for text in best["original_findings"]),
        *(f"Finding on the substitute: {text}." for text in best["findings"]),
    ]
    return [note for note in notes if note]
