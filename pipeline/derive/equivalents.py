"""Fills `equivalents`. Each pair of distinct interfaces of one size is compared once; SQL spreads that to the parts."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping

from duckdb import DuckDBPyConnection

from pipeline.derive.arrow import temporary_table
from pipeline.derive.parts import read_parts, with_basis
from pipeline.engineering.fit import FITS, Dimension, compare_interfaces, interface_of, size_of
from pipeline.engineering.life import RATIO_DIGITS, comparable_rating
from pipeline.engineering.ratings import Duty
from schemas.families import FAMILIES
from schemas.model import Family, Row

PAIRS_PER_BATCH = 250_000
"""Ranking sorts a batch in memory, so this bounds memory however many brands there are."""

SIDE_TYPES = {
    **dict.fromkeys(("sku_id", "brand", "maker", "basis_unit", "check_on_drawing"), "VARCHAR"),
    **dict.fromkeys(("rating", "static_load_n", "exponent", "reference_load"), "DOUBLE"),
    **dict.fromkeys(("interface", "position"), "INTEGER"),
    **dict.fromkeys(("basis_assumed", "withdrawn"), "BOOLEAN"),
}
FIT_TYPES = {
    **dict.fromkeys(("original", "candidate", "fit_order"), "INTEGER"),
    **dict.fromkeys(("fit", "differences"), "VARCHAR"),
    "distance": "DOUBLE",
}

INSERT = f"""
INSERT INTO equivalents BY NAME
WITH pairs AS (
    SELECT o.sku_id, c.sku_id AS substitute_sku_id, f.fit, f.differences, o.check_on_drawing,
        o.position AS original_position, c.position, f.fit_order, f.distance,
        o.maker = c.maker AS same_maker,
        o.basis_assumed OR c.basis_assumed AS basis_assumed,
        round(CASE WHEN o.basis_unit = c.basis_unit THEN c.rating / o.rating END, {RATIO_DIGITS}) AS dynamic_ratio,
        round(c.static_load_n / o.static_load_n, {RATIO_DIGITS}) AS static_ratio,
        round(CASE
            WHEN o.basis_unit <> c.basis_unit THEN NULL
            WHEN o.exponent = c.exponent THEN pow(c.rating / o.rating, o.exponent)
            ELSE pow(c.rating / o.reference_load, c.exponent) / pow(o.rating / o.reference_load, o.exponent)
        END, {RATIO_DIGITS}) AS life_ratio,
        dynamic_ratio >= 1 AND static_ratio >= 1 AS meets_ratings
    FROM batch_originals o
    JOIN batch_fits f ON f.original = o.interface
    JOIN batch_candidates c ON c.interface = f.candidate
    WHERE o.brand <> c.brand
)
SELECT * EXCLUDE (original_position, position, fit_order, distance),
    row_number() OVER (
        PARTITION BY original_position
        ORDER BY fit_order, same_maker, meets_ratings DESC NULLS LAST, distance,
            abs(dynamic_ratio - 1) NULLS LAST, position
    ) AS rank
FROM pairs
ORDER BY original_position, rank
"""


def fill_equivalents(connection: DuckDBPyConnection, duties: Mapping[str, Duty], withdrawn: Iterable[Row] = ()) -> int:
    """Replaces the table's rows, and returns how many there are. Withdrawn parts get substitutes, and are not one."""
    connection.execute("DELETE FROM equivalents")
    gone = [part | {"withdrawn": True} for part in with_basis(connection, withdrawn)]
    count = 0
    for family in FAMILIES.values():
        parts = read_parts(connection, family.name) + [part for part in gone if part["family"] == family.name]
        for originals, fits, candidates in _batches(family, parts, duties.get(family.name)):
            with (
                temporary_table(connection, "batch_originals", SIDE_TYPES, originals),
                temporary_table(connection, "batch_fits", FIT_TYPES, fits),
                temporary_table(connection, "batch_candidates", SIDE_TYPES, candidates),
            ):
                count += connection.execute(INSERT).fetchall()[0][0]
    return count


def _batches(family: Family, parts: list[Row], duty: Duty | None) -> Iterator[tuple[list[Row], list[Row], list[Row]]]:
    """Originals, the fits of their interfaces, and their candidates. An original's pairs are all in one batch."""
    interfaces: dict[tuple[Dimension, ...], int] = {}
    sizes: dict[object, dict[tuple[Dimension, ...], list[Row]]] = defaultdict(lambda: defaultdict(list))
    for position, part in enumerate(sorted(parts, key=lambda part: part["sku_id"])):
        if (size := size_of(part)) is not None:
            interface = interface_of(part)
            number = interfaces.setdefault(interface, len(interfaces))
            sizes[size][interface].append(_side(family, part, duty) | {"interface": number, "position": position})

    originals: list[Row] = []
    fits: list[Row] = []
    candidates: list[Row] = []
    pairs = 0
    for group in sizes.values():
        if len({side["brand"] for sides in group.values() for side in sides}) < 2:
            continue
        offered = [side for sides in group.values() for side in sides if not side["withdrawn"]]
        candidates += offered
        for interface, sides in group.items():
            if pairs >= PAIRS_PER_BATCH:
                yield originals, fits, candidates
                originals, fits, candidates, pairs = [], [], list(offered), 0
            originals += sides
            pairs += len(sides) * len(offered)
            for other in group:
                comparison = compare_interfaces(family, interface, other)
                fits.append(
                    {
                        "original": interfaces[interface],
                        "candidate": interfaces[other],
                        "fit": comparison.fit,
                        "fit_order": FITS.index(comparison.fit),
                        "differences": comparison.text,
                        "distance": comparison.distance,
                    }
                )
    if originals:
        yield originals, fits, candidates


def _side(family: Family, part: Row, duty: Duty | None) -> Row:
    load = duty.load_for(part) if duty else None
    return {name: part[name] for name in ("sku_id", "brand", "maker", "basis_unit", "static_load_n", "exponent")} | {
        "rating": comparable_rating(part),
        "reference_load": load * duty.fw if duty and load else None,
        "basis_assumed": bool(part["basis_assumed"]),
        "withdrawn": part.get("withdrawn", False),
        "check_on_drawing": family.interface.check_on_drawing or None,
    }
