"""The lengths that a part is sold in: its rail or shaft, and its block with other seals."""

import math

from pipeline.derive.evidence import selects
from pipeline.lookup.library import Library
from pipeline.lookup.series_rows import rows_for
from schemas.model import Row

OWN_LENGTHS = ("overall_length_mm", "rail_max_length_mm")
"""A screw that is sold finished, and a rail whose limit stands in its dimension table."""


def longest_mm(library: Library, part: Row) -> float | None:
    """The longest rail, screw or spline shaft on sale in one piece; None where the catalog does not tell."""
    # A BOM asks again for each of a part's lengths.
    return library.remember(("longest_mm", part["sku_id"], part.get("variant")), lambda: _longest_mm(library, part))


def _longest_mm(library: Library, part: Row) -> float | None:
    if own := next((part[column] for column in OWN_LENGTHS if part.get(column)), None):
        return float(own)
    if part["family"] == "actuator":
        return max((row["rail_length_mm"] for row in rows_for(library, "actuator_strokes", part)), default=None)
    if row := limit_on_length(library, part, "longest"):
        return float(row["length_mm"])
    limits = reversed(library.profile(part["catalog"]).get("limits") or ())
    return next((limit["longest_mm"] for limit in limits if limit.get("longest_mm") and selects(limit, part)), None)


def longest_rolled_mm(library: Library, part: Row) -> float | None:
    """For a screw with no limit of its own: that of its maker's rolled shafts, which are the longer kind."""
    if part["family"] != "ball_screw" or longest_mm(library, part):
        return None
    return longest_mm(library, part | {"variant": "rolled"})


def end_distance_mm(library: Library, part: Row, measure: str = "end_distance") -> float | None:
    """From a rail's end to its first hole: the standard, or the `least_end_distance` or `greatest_end_distance`."""
    if row := limit_on_length(library, part, measure):
        return float(row["length_mm"])
    return part.get("rail_end_distance_mm") if measure == "end_distance" else None


def limit_on_length(library: Library, part: Row, measure: str) -> Row | None:
    """A row of `lengths_on_sale`. A screw whose lead is not listed takes the least of its diameter."""

    def shortest_first() -> list[Row]:
        rows = [row for row in rows_for(library, "lengths_on_sale", part, measure=measure) if row["length_mm"]]
        same_lead = [row for row in rows if row["lead_mm"] == part.get("lead_mm")]
        return sorted(same_lead or rows, key=lambda row: row["length_mm"])

    rows = library.remember((measure, part["sku_id"], part.get("variant")), shortest_first)
    return rows[0] if rows else None


def has_lengths_by_seal(library: Library, part: Row) -> bool:
    return bool(rows_for(library, "block_lengths", part))


def block_length_mm(library: Library, part: Row, seals: str) -> float | None:
    """With the seals of this order code. None where none is printed, which is usual for the standard seals."""
    standard = part.get("length_mm")
    for row in rows_for(library, "block_lengths", part, seals=seals.upper()):
        if row["length_mm"] is None:
            continue
        if row["measure"] == "added":
            return round(standard + row["length_mm"], 3) if standard else None
        if row["standard_length_mm"] is None or math.isclose(row["standard_length_mm"], standard or 0, abs_tol=0.15):
            return float(row["length_mm"])
    return None
