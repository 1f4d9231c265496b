"""The proportions that real parts have. They are loose enough for every design, and tell one column from another."""

import math

from schemas.families import FAMILIES
from schemas.fasteners import bolt_for_hole
from schemas.model import Invariant

SIZE = "size"
"""The size that the model code gives, which is about a rail's width or a shaft's diameter in mm."""


def ratio(column: str, per: str, *ranges: tuple[float, float]) -> Invariant:
    """`column` over the product of the columns in `per` lies in one of the ranges."""
    names = per.split()
    distinct = tuple(dict.fromkeys(names))
    powers = [names.count(name) for name in distinct]

    def holds(value: float, *others: float) -> bool:
        share = value / math.prod(other**power for other, power in zip(others, powers, strict=True))
        return any(low <= share <= high for low, high in ranges)

    return Invariant(f"{column} is in proportion to {per}", (column, *distinct), holds)


def _round(column: str) -> Invariant:
    return Invariant(f"{column} is a round figure", (column,), lambda value: value % 0.5 == 0)


def _clearance_hole(column: str) -> Invariant:
    return Invariant(f"{column} fits a bolt", (column,), lambda hole: bolt_for_hole(hole) is not None)


_RATINGS = (ratio("static_load_n", "dynamic_load_n", (0.6, 6)),)
_GUIDE = (
    ratio("height_mm", SIZE, (0.95, 2), (0.38, 0.7)),
    ratio("width_mm", SIZE, (1.35, 4.3)),
    # A wide rail is named for its height, or for the standard rail whose balls it has.
    ratio("rail_width_mm", SIZE, (0.8, 1.06), (1.85, 2.85)),
    ratio("width_mm", "height_mm", (0.95, 4)),
    ratio("width_mm", "rail_width_mm", (1.25, 3.5)),
    ratio("height_mm", "rail_width_mm", (0.36, 2)),
    ratio("length_mm", "height_mm", (1.3, 6.5)),
    ratio("length_mm", "width_mm", (0.6, 3.3)),
    ratio("body_length_mm", "length_mm", (0.42, 0.89)),
    ratio("hole_pitch_across_mm", "width_mm", (0.5, 0.92)),
    ratio("hole_pitch_along_mm", "length_mm", (0.22, 0.68)),
    _round("hole_pitch_across_mm"),
    _round("hole_pitch_along_mm"),
    _round("rail_hole_pitch_mm"),
    ratio("block_thread", "width_mm", (0.06, 0.26)),
    ratio("rail_height_mm", "height_mm", (0.42, 0.8)),
    ratio("rail_height_mm", "rail_width_mm", (0.2, 1.15)),
    ratio("rail_hole_pitch_mm", "rail_width_mm", (0.85, 4.1)),
    ratio("rail_hole_pitch_mm", "rail_height_mm", (1.2, 7)),
    ratio("rail_hole_diameter_mm", "rail_counterbore_diameter_mm", (0.5, 0.78)),
    ratio("rail_counterbore_diameter_mm", "rail_width_mm", (0.13, 0.75)),
    ratio("rail_counterbore_depth_mm", "rail_counterbore_diameter_mm", (0.25, 1.2)),
    ratio("static_load_n", "dynamic_load_n", (0.95, 3.2)),
    ratio("dynamic_load_n", f"{SIZE} {SIZE}", (2, 130)),
    ratio("dynamic_load_n", "height_mm height_mm", (5, 75)),
    ratio("static_load_n", "height_mm height_mm", (7, 160)),
    # The raceways lie about half a rail's width from its middle; these two are in N·m over N·mm.
    ratio("moment_roll_nm", "static_load_n rail_width_mm", (0.24e-3, 0.78e-3)),
    ratio("moment_pitch_nm", "static_load_n length_mm", (0.035e-3, 0.22e-3)),
    ratio("moment_yaw_nm", "moment_pitch_nm", (0.78, 1.28)),
    ratio("moment_pitch_double_nm", "moment_pitch_nm", (3, 11)),
    ratio("moment_yaw_double_nm", "moment_yaw_nm", (3, 11)),
    Invariant(
        "where two moments are equal, they are pitch and yaw",
        ("moment_roll_nm", "moment_pitch_nm", "moment_yaw_nm"),
        lambda roll, pitch, yaw: pitch == yaw or roll not in (pitch, yaw),
    ),
    Invariant(
        "both pairs of moments are in one ratio",
        ("moment_pitch_nm", "moment_yaw_nm", "moment_pitch_double_nm", "moment_yaw_double_nm"),
        lambda pitch, yaw, pitch_double, yaw_double: abs(pitch * yaw_double / (yaw * pitch_double) - 1) < 0.1,
    ),
    # Steel weighs 7.85e-6 kg/mm³, and fills only part of the outline.
    ratio("block_mass_kg", "width_mm length_mm height_mm", (1.3e-6, 6.8e-6)),
    ratio("rail_mass_kg_per_m", "rail_width_mm rail_height_mm", (4.5e-3, 8.2e-3)),
)
_SCREW = (
    ratio("nominal_diameter_mm", SIZE, (0.999, 1.001)),
    ratio("shaft_diameter_mm", SIZE, (0.9, 1.02)),
    *(
        proportion
        for diameter in (SIZE, "nominal_diameter_mm", "shaft_diameter_mm")
        for proportion in (
            ratio("lead_mm", diameter, (0.03, 4)),
            ratio("ball_diameter_mm", diameter, (0.03, 0.34)),
            ratio("pitch_diameter_mm", diameter, (0.97, 1.15)),
            ratio("root_diameter_mm", diameter, (0.6, 0.99)),
            ratio("nut_diameter_mm", diameter, (1.2, 3.4)),
            ratio("dynamic_load_n", f"{diameter} {diameter}", (3, 160)),
        )
    ),
    ratio("static_load_n", "dynamic_load_n", (1, 6)),
    ratio("rigidity_n_per_um", "dynamic_load_n", (0.003, 0.2)),
    ratio("nut_length_mm", "nut_diameter_mm", (0.55, 5.5)),
    ratio("flange_diameter_mm", "nut_diameter_mm", (1.2, 2.6)),
    Invariant(
        "the bolts stand about midway across the flange's rim",
        ("bolt_circle_mm", "nut_diameter_mm", "flange_diameter_mm"),
        lambda circle, nut, flange: 0.4 * (flange - nut) <= circle - nut <= 0.64 * (flange - nut),
        equation=True,
    ),
    _clearance_hole("bolt_hole_diameter_mm"),
    Invariant(
        "a bolt hole leaves a rim outside it",
        ("bolt_hole_diameter_mm", "bolt_circle_mm", "flange_diameter_mm"),
        lambda hole, circle, flange: 1.3 * hole <= flange - circle <= 2.8 * hole,
    ),
)
_ON_A_SHAFT = (
    ratio("shaft_diameter_mm", SIZE, (0.999, 1.001)),
    ratio("outer_diameter_mm", "shaft_diameter_mm", (1.2, 2.8)),
    ratio("length_mm", "outer_diameter_mm", (0.9, 4.2)),
    ratio("dynamic_load_n", "shaft_diameter_mm shaft_diameter_mm", (0.5, 90)),
)
_OWN = {
    "linear_guide": _GUIDE,
    "ball_screw": _SCREW,
    "ball_spline": (
        *_ON_A_SHAFT,
        ratio("static_torque_nm", "dynamic_torque_nm", (1, 3.5)),
        ratio("dynamic_torque_nm", "dynamic_load_n shaft_diameter_mm", (0.2e-3, 2e-3)),
    ),
    "linear_bushing": _ON_A_SHAFT,
    "crossed_roller_bearing": (
        ratio("outer_diameter_mm", "shaft_diameter_mm", (1.03, 5.5)),
        ratio("length_mm", "outer_diameter_mm", (0.02, 0.3)),
    ),
}


def rules_of(family: str) -> tuple[Invariant, ...]:
    return (*FAMILIES[family].invariants, *_RATINGS, *_OWN.get(family, ()))
