"""The parts that could serve where a line gives a kind and a size, but no one part."""

from pipeline.engineering.fit import FITS, compare
from pipeline.lookup.library import Library
from pipeline.lookup.text.line import Line
from pipeline.lookup.text.reader import reader_of
from pipeline.lookup.text.shapes import shapes
from pipeline.store.rows import fetch
from schemas.families import FAMILIES
from schemas.model import Row
from schemas.traits import GRADES

MOST = 8
SAME_MM = 0.3
"""People round a bushing's length, and 1/2 inch is not 13 mm."""
SIZE_COLUMNS = {
    "linear_guide": "nominal_size",
    "ball_screw": "nominal_diameter_mm",
    "coupling": "max_bore_mm",
    "actuator": "width_mm",
}
FEATURES = {
    "linear_bushing": {"flanged": "flange_diameter_mm", "housed": "housing_width_mm"},
    "shaft": {"hollow": "bore_mm", "supported": "hole_pitch_mm"},
    "shaft_support": {"supported": "hole_pitch_along_mm"},
}
"""By family: a word for a form, and the column that only parts of that form have."""
UNLISTED_FORMS = {"linear_bushing": "open", "shaft_support": "flanged"}
"""No column tells these, and no other form can take their place."""
COUPLING_SIZES = 2
"""A coupling takes any smaller bore, but only the next sizes up are sold with it."""


def serving_parts(library: Library, line: Line) -> tuple[str, ...]:
    """Their ids, best first."""
    has_size = line.size is not None or (line.family == "coupling" and line.outer_mm is not None)
    if not has_size or line.is_doubtful or UNLISTED_FORMS.get(line.family) in line.tags:
        return ()
    figures = (
        line.size,
        line.lead_mm,
        line.outer_mm,
        line.body_length_mm,
        sorted(line.tags),
        line.name and line.name.system,
        [choice.means for choice in line.choices],
    )
    parts = library.remember(f"could serve as {line.family} {figures}", lambda: _ranked(library, line))
    needed_mm = line.length_mm or 0
    return tuple(part["sku_id"] for part in parts if (part.get("overall_length_mm") or needed_mm) >= needed_mm)


def _ranked(library: Library, line: Line) -> list[Row]:
    if line.family == "support_unit" and "floating" in line.tags:
        return _usual_parts(library, line)  # Its size is the fixed unit's bore, and its own is smaller.
    column = SIZE_COLUMNS.get(line.family, "shaft_diameter_mm")
    table = FAMILIES[line.family].table
    if column not in table.by_name:
        return []
    query = f"SELECT sku_id, {column} AS size FROM {table.name} WHERE {column} IS NOT NULL ORDER BY size, sku_id"
    sized = library.remember(query, lambda: fetch(library.connection, query))
    if line.family == "coupling":
        return _couplings(library.parts(row["sku_id"] for row in sized if row["size"] >= (line.size or 0)), line)
    parts = library.parts(row["sku_id"] for row in sized if abs(row["size"] - (line.size or 0)) < 0.01)
    parts = [part for part in parts if _could_serve(part, line)]
    usual = _usual_parts(library, line)

    def remoteness(part: Row) -> tuple[float, ...]:
        length = part.get("length_mm") or 0
        missed = abs(length - line.body_length_mm) if line.body_length_mm else 0
        if not usual:
            forms = sum(
                (tag in line.tags) != bool(part.get(name)) for tag, name in FEATURES.get(line.family, {}).items()
            )
            is_stock = bool(part.get("overall_length_mm"))
            return (
                missed,
                forms,
                is_stock,
                not part.get("flange_diameter_mm") and line.family == "ball_screw",
                -length if "long" in line.tags else length,
            )
        comparison = min(
            (compare(each, part) for each in usual), key=lambda each: (FITS.index(each.fit), each.distance)
        )
        # Of nuts that fit alike, the plainest: single, and on a rolled screw.
        is_ground = "rolled" not in part["traits"].get("process", ("rolled",))
        plainness = (part["traits"].get("preload") == ("preloaded",), is_ground) if line.family == "ball_screw" else ()
        is_too_plain = "double" in line.tags and part["traits"].get("preload") != ("preloaded",)
        return missed, is_too_plain, FITS.index(comparison.fit), *plainness, comparison.distance

    return sorted(parts, key=remoteness)[:MOST]


def _couplings(wide_enough: list[Row], line: Line) -> list[Row]:
    """With no bore given, the outside tells the size."""

    def miss(part: Row) -> float:
        return float(abs((part["outer_diameter_mm"] or 0) - (line.outer_mm or 0)))

    if line.size:
        return sorted(wide_enough[:COUPLING_SIZES], key=miss)
    return sorted((part for part in wide_enough if 3 * miss(part) <= (line.outer_mm or 0)), key=miss)


def _could_serve(part: Row, line: Line) -> bool:
    if line.lead_mm and part.get("lead_mm") != line.lead_mm:
        return False
    if part["traits"].get("housing") == ("empty",):
        return False  # A bearing block is bought with its bushing.
    for choice in line.choices:
        if choice.option.role == "process" and choice.means not in part["traits"].get("process", [choice.means]):
            return False
        best = next(iter(part["traits"].get("grade", ())), None)
        if choice.means in GRADES and best and GRADES.index(best) > GRADES.index(choice.means):
            return False
    outer = part.get("outer_diameter_mm")
    if line.outer_mm and outer and abs(outer - line.outer_mm) > SAME_MM:
        return False
    if line.outer_mm and part.get("housing_width_mm") and "housed" not in line.tags:
        return False
    if line.family == "linear_guide" and line.tags & {"miniature", "wide"}:
        return ("wide" in line.tags) == bool((part["rail_width_mm"] or 0) > 1.5 * part["nominal_size"])
    return all(part.get(column) for tag, column in FEATURES.get(line.family, {}).items() if tag in line.tags)


def _usual_parts(library: Library, line: Line) -> list[Row]:
    """The commonest part of this size and form. A guide of size 15 is as often a miniature one as not."""
    names = reader_of(library).names
    lead = f"{line.lead_mm or 5:02g}"
    spelt = (template.format(size=f"{line.size:g}", lead=lead) for template in shapes().usual.get(line.family, ()))
    known = [name for text in spelt if (name := names.known(text)) and name.hit.sku_ids and name.size == line.size]
    if line.family == "linear_guide" and (line.name or "full_size" in line.tags) and "miniature" not in line.tags:
        known = [name for name in known if "miniature" not in name.tags]
    if "supported" in line.tags or "miniature" in line.tags:
        known = [name for name in known if "miniature" in name.tags]
    known.sort(key=lambda name: len((name.tags ^ line.tags) - {"common", "miniature", "full_size"}))
    plain = [name for name in known if name.tags - {"common", "miniature"} == known[0].tags - {"common", "miniature"}]
    return library.parts(name.hit.sku_ids[0] for name in (plain if line.family == "linear_guide" else known[:1]))
