"""Tables that are computed from the parts: what fits in another's place, and how long each lasts."""

from schemas.model import Column, TableSchema, text

FITS = ("drop_in", "check_clearance", "unverified", "rework")
"""Best first."""

EQUIVALENTS = TableSchema(
    "equivalents",
    "One part of another brand that has the same nominal size and function, and how well it fits",
    (
        text("sku_id", "The original", required=True),
        text("substitute_sku_id", "The part that could take its place", required=True),
        text("fit", "How well it fits; this says nothing of strength", required=True, choices=FITS),
        text("differences", "Each dimension that differs or is unknown, as original → substitute", required=True),
        Column("dynamic_ratio", "Substitute's dynamic rating over the original's, both at 50 km or 10^6 revolutions"),
        Column("static_ratio", "Substitute's static rating over the original's"),
        Column("life_ratio", "Substitute's life over the original's; balls against rollers, at the reference load"),
        Column("meets_ratings", "Both ratios are at least 1; NULL when an unknown rating leaves it open", "BOOLEAN"),
        Column("same_maker", "One company makes both, so it is no second source", "BOOLEAN", required=True),
        Column("rank", "From 1: by fit, then second source, meets_ratings and closeness", "INTEGER", required=True),
        Column("basis_assumed", "The ratios rest on a basis that a catalog does not state", "BOOLEAN", required=True),
        text("check_on_drawing", "What only a drawing shows, and so was not compared"),
    ),
    key=("sku_id", "substitute_sku_id"),
)

LIFE_RATINGS = TableSchema(
    "life_ratings",
    "One part's rating basis, and its life at the reference duty of its family and nominal size",
    (
        text("sku_id", "The part", required=True),
        text("family", "Kind of part", required=True),
        text("basis", "The life at a load equal to the dynamic rating, in words"),
        Column("basis_distance", "That life as a number"),
        text("basis_unit", "Its unit", choices=("km", "rev")),
        Column("exponent", "Exponent of the life formula"),
        Column("basis_assumed", "The catalog states no basis, so the usual one is taken", "BOOLEAN"),
        Column("dynamic_load_n", "The dynamic rating, on that basis"),
        Column("rating_50km_n", "The dynamic rating at 50 km, for parts rated by distance"),
        Column("rating_100km_n", "The dynamic rating at 100 km, for parts rated by distance"),
        Column("lead_mm", "Travel per revolution, for screws"),
        Column("target_life_km", "The reference duty's target life, for parts rated by distance"),
        Column("target_life_rev", "The reference duty's target life, for parts rated by revolutions"),
        Column("load_for_target_life_n", "The load that the part carries for the target life, at the reference fw"),
        Column("reference_load_n", "The reference duty's load"),
        Column("reference_fw", "The reference duty's load factor"),
        Column("reference_life_km", "Life at the reference duty, in distance"),
        Column("reference_life_rev", "Life at the reference duty, in revolutions"),
        Column("reference_life_h", "Life at the reference duty, in hours of motion"),
        text("reason", "Why numbers are missing; NULL for a part that is fully rated"),
    ),
    key=("sku_id",),
)

DERIVED_TABLES = (LIFE_RATINGS, EQUIVALENTS)
