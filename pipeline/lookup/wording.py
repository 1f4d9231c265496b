"""The sentences by which answers explain themselves, the same in the terminal, a BOM and the web page."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache

from pipeline.cells import display
from pipeline.derive.trade.parts import is_trade
from pipeline.engineering.life import basis_of, describe
from pipeline.lookup.parts import Match, Product, agree
from schemas.derived import RATINGS
from schemas.families import FAMILIES
from schemas.model import UNIT_SUFFIXES, Column, Row
from schemas.trade import TRADE

FIT_MEANINGS = {
    "drop_in": "Every mounting dimension agrees within 0.1 mm, and the outline grows by 5% at most",
    "check_clearance": "The mounting dimensions agree, but the body is larger",
    "unverified": "Nothing known differs, but a mounting dimension is unknown or doubted",
    "rework": "Same nominal size and function, but the listed dimensions must change",
}
ROUNDING_SHARE = 0.005
"""What printing three digits can take from a rating."""
MATES = {"block": "rail", "nut": "shaft", "rail": "block"}


def label(column: str) -> str:
    """`rail width` for `rail_width_mm`."""
    suffix = next((suffix for suffix in UNIT_SUFFIXES if column.endswith(suffix)), "")
    return column.removesuffix(suffix).replace("_", " ")


def part_name(part: Row) -> str:
    return f"{part['brand']} {part['model']}" + (f" ({part['variant']})" if part["variant"] else "")


def product_name(product: Product) -> str:
    return ", ".join(part["sku_id"] for part in product)


def product_title(product: Product) -> str:
    """`SFU01604-4 (ground, rolled), a ball screw from MOSIONX`."""

    def distinct(name: str) -> list[str]:
        return list(dict.fromkeys(part[name] for part in product if part[name]))

    variants = f" ({', '.join(distinct('variant'))})" if distinct("variant") else ""
    kind = label(product[0]["family"])
    article = "an" if kind[0] in "aeiou" else "a"
    sellers = [name for name in distinct("maker" if is_trade(product[0]["sku_id"]) else "brand") if name != TRADE]
    origin = f"from {' and '.join(sellers)}" if sellers else "that many makers sell"
    return f"{', '.join(distinct('model'))}{variants}, {article} {kind} {origin}"


def differences(text: str | None) -> list[str]:
    """`height 40 → 36 mm` for each `height_mm 40 → 36`."""
    return [_difference(item) for item in (text or "").split("; ") if item]


@lru_cache(maxsize=10_000)  # A BOM's lines share most of theirs.
def _difference(item: str) -> str:
    column, values = item.split(" ", 1)
    if values == "unknown → unknown":
        values = "unknown for both"
    elif unit := Column(column, "").unit:
        values = re.sub(r"\d(?=(?: → (?:none|unknown))?$)", rf"\g<0> {unit}", values)
    return f"{label(column)} {values}"


def weakness(row: Row) -> str:
    strength = {True: None, False: "weaker", None: "strength unknown"}[row["meets_ratings"]]
    remarks = ", ".join(filter(None, [strength, "not like for like" if row.get("like_for_like") is False else None]))
    return f" ({remarks})" if remarks else ""


def shortfall(row: Row) -> str | None:
    """A sentence on the weakest rating, if it is below the original's."""
    if (row.get("weakest_ratio") or 1) >= 1:
        return None
    rating = RATINGS[row["weakest_rating"]].label
    if row["weakest_ratio"] > 1 - ROUNDING_SHARE:
        return f"Its {rating} is lower by under {ROUNDING_SHARE:.1%}, which may be only the catalogs' rounding."
    return f"Weaker: its {rating} is {ratio_text(row['weakest_ratio'])} of the original's."


def first_like_for_like(rows: Sequence[Row]) -> str | None:
    """Where the part that fits best does another job, the best one that does not."""
    if rows[0]["like_for_like"] is not False or rows[0]["fit"] == "rework":
        return None
    if same := next((row for row in rows if row["like_for_like"] and row["fit"] != "rework"), None):
        return f"The best fit is not like for like. The first part that is, is {part_name(same)}: {same['fit']}."
    return "Nothing that fits without rework is like for like."


def holes_text(row: Row) -> str | None:
    if not (holes := row["rail_holes"]):
        return None
    return f"{holes} hole{'s' if holes > 1 else ''}, the first {row['rail_end_mm']:g} mm from the end"


def only_for(product: Product, row: Row) -> str | None:
    """Where a product's SKUs disagree, which of them a row of its shortlist was measured against."""
    originals = {sku_id for listing in row["listings"] for sku_id in listing["original"].split(", ")}
    if row["via"] or len(originals) == len(product) or agree(product):
        return None
    return f"against {', '.join(sorted(originals))}"


def printed(source: Row) -> str:
    """A cell with its column's unit, which a model or a thread such as M8 does not take."""
    text = source["printed_text"] or ""
    return " ".join(filter(None, [text, None if re.match("[A-Za-z]", text) else source["printed_unit"]]))


def ratio_text(ratio: float | None) -> str:
    """A ratio just short of 1 is never rounded up to it."""
    if ratio is None:
        return "?"
    return f"{min(ratio, 0.99) if ratio < 1 else ratio:.2f}"


def place(row: Row) -> str:
    """Where a value or a finding was printed."""
    spots = [f"{unit} {row[unit]}" for unit in ("page", "line") if row.get(unit)]
    if row.get("address"):
        spots = [f'sheet "{row["sheet"]}" cell {row["address"]}']
    return " ".join([row.get("document") or "", *spots]).strip()


def finding_texts(findings: Iterable[Row]) -> list[str]:
    """One sentence for all the columns that share a reason and a place."""
    columns: dict[tuple[str, str], dict[str, None]] = {}
    for finding in findings:
        about = columns.setdefault((finding["reason"], place(finding)), {})
        if finding["column_name"] and finding["column_name"] not in finding["reason"]:
            about[finding["column_name"]] = None
    return [
        (f"{', '.join(about)}: " if about else "") + reason + (f" ({where})" if where else "")
        for (reason, where), about in columns.items()
    ]


def withdrawal(part: Row) -> str:
    return f"{part['sku_id']} is withdrawn: its catalog has not listed it since {part['withdrawn_at']:%Y-%m-%d}."


def assumed_basis(part: Row) -> str | None:
    basis = basis_of(part)
    if basis is None or not part["basis_assumed"]:
        return None
    return f"{part['brand']} states no rating basis for {part['series']}, so {describe(basis)} is assumed."


def family_notes(family: str) -> list[str]:
    """What holds for every substitution in a family."""
    interface = FAMILIES[family].interface
    together = " together: one maker's pieces never run with another's" if " and " in interface.replaces else ""
    notes = [f"A substitute replaces {interface.replaces}{together}."]
    return notes + ([f"Check on the drawings: {interface.check_on_drawing}."] if interface.check_on_drawing else [])


def claim_text(match: Match, part: Row) -> str:
    named = " or ".join(f"{c.other_brand} {c.other_model}" for c in match.claims if c.sku_id == part["sku_id"])
    return (
        f"{named} has no catalog here. {part['brand']}'s cross-reference offers {part['model']} in its place: that is "
        "the vendor's claim, not checked on dimensions. The original's ratings are unknown, so no ratio is given."
    )


def vouching(match: Match, part: Row) -> str | None:
    """For a name whose own dimensions are known, so that the vendor's word is only a second opinion."""
    named = " or ".join(f"{c.other_brand} {c.other_model}" for c in match.vouched if c.sku_id == part["sku_id"])
    return f"{part['brand']}'s cross-reference offers {part['model']} for {named}." if named else None


def piece_alone(match: Match) -> str | None:
    """A block's name gets a block's code, and whoever orders only that cannot use it."""
    piece = match.request.piece or ""
    if not (mate := MATES.get(piece)) or match.family == "shaft_support":
        return None
    advice = "Order its blocks too." if piece == "rail" else f"Order its {mate} too."
    if piece == "block" and match.name:
        advice = f'For a code with the rail, add its length: "{match.name} 1000mm".'
    return f"Each code is for the {piece} alone, which does not run with another maker's {mate}. {advice}"


def match_notes(match: Match, *, options: bool = True) -> list[str]:
    """How the typed text was understood."""
    notes = []
    if match.status == "ambiguous":
        listed = "".join(f"\n- {product_name(product)}: {_ratings(product[0])}" for product in match.products)
        notes.append(f"{match.typed} is ambiguous: it fits {len(match.products)} products. Type an id for one.{listed}")
    if match.claims:
        notes += [claim_text(match, part) for part in match.parts]
    notes += [withdrawal(part) for part in match.parts if part["withdrawn"]]
    if match.line and match.line.also:
        notes.append("The text lists further parts, and only the first is answered. `motionref bom` answers them all.")
    if match.options and options:
        notes.append(f"Options in the order code: {options_text(match)}.")
    if match.options:
        notes.append("Each order code carries these options over. Ratings are the standard part's.")
    return notes + ([match.note] if match.note else [])


def options_text(match: Match) -> str:
    return "; ".join(
        f"{option.name}: {option.meaning}" + ("" if option.meaning.startswith(option.code) else f" ({option.code})")
        for option in match.options
    )


def _ratings(part: Row) -> str:
    ratings = {"C": part["dynamic_load_n"], "C0": part["static_load_n"]}
    known = [f"{name} {display(round(value))} N" for name, value in ratings.items() if value is not None]
    return ", ".join([part["family"].replace("_", " "), *known])
