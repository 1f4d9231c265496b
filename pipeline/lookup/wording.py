"""The sentences by which answers explain themselves, the same in the terminal, a BOM and the web page."""

from pipeline.cells import display
from pipeline.engineering.life import basis_of, describe
from pipeline.lookup.parts import Match, Product
from schemas.families import FAMILIES
from schemas.model import UNIT_SUFFIXES, Row

FIT_MEANINGS = {
    "drop_in": "Every mounting dimension agrees within 0.1 mm, and the outline grows by 5% at most",
    "check_clearance": "The mounting dimensions agree, but the body is larger",
    "unverified": "Nothing known differs, but a mounting dimension is unknown",
    "rework": "Same nominal size and function, but the listed dimensions must change",
}


def label(column: str) -> str:
    """`rail width` for `rail_width_mm`."""
    suffix = next((suffix for suffix in UNIT_SUFFIXES if column.endswith(suffix)), "")
    return column.removesuffix(suffix).replace("_", " ")


def part_name(part: Row) -> str:
    return f"{part['brand']} {part['model']}" + (f" ({part['variant']})" if part["variant"] else "")


def product_name(product: Product) -> str:
    return ", ".join(part["sku_id"] for part in product)


def ratio_text(ratio: float | None) -> str:
    """A ratio just short of 1 is never rounded up to it."""
    if ratio is None:
        return "?"
    return f"{min(ratio, 0.99) if ratio < 1 else ratio:.2f}"


def place(row: Row) -> str:
    """Where a value or a finding was printed."""
    spots = [f"{unit} {row[unit]}" for unit in ("page", "line") if row.get(unit)]
    return " ".join([row.get("document") or "", *spots]).strip()


def finding_text(finding: Row) -> str:
    column, reason = finding["column_name"], finding["reason"]
    about = f"{column}: " if column and column not in reason else ""
    return f"{about}{reason}" + (f" ({place(finding)})" if place(finding) else "")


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


def match_notes(match: Match, *, options: bool = True) -> list[str]:
    """How the typed text was understood."""
    notes = []
    if match.status == "ambiguous":
        listed = "".join(f"\n- {product_name(product)}: {_ratings(product[0])}" for product in match.products)
        notes.append(f"{match.typed} is ambiguous: it fits {len(match.products)} products. Type an id for one.{listed}")
    if match.claims:
        notes += [claim_text(match, part) for part in match.parts]
    notes += [withdrawal(part) for part in match.parts if part["withdrawn"]]
    if match.options and options:
        notes.append(f"Options in the order code: {options_text(match)}.")
    if match.options:
        notes.append("Options are not compared, and ratings are the standard part's: order a substitute with the like.")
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
