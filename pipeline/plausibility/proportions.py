"""Values out of proportion to the part's other values, by the measure of the rest of its series."""

import math
from collections.abc import Iterator
from statistics import median
from typing import NamedTuple

from pipeline.plausibility.doubt import Doubt, figure, grouped_by
from schemas.model import Family, Row

LEAST_PARTS = 5


class Proportion(NamedTuple):
    """`column` goes with the product of the `factors`, each to its power."""

    column: str
    factors: dict[str, float]
    spread: float
    """The factor by which a sound part may stray from its series' median."""


# A moment or torque rating is a load rating times a lever. A nut's rigidity goes with the number of its
# loaded balls times their diameter, and its static rating with that number times the diameter squared.
PROPORTIONS = {
    "linear_guide": (
        Proportion("moment_roll_nm", {"static_load_n": 1, "rail_width_mm": 1}, 1.4),
        Proportion("moment_pitch_nm", {"static_load_n": 1, "body_length_mm": 1}, 1.4),
        Proportion("moment_yaw_nm", {"static_load_n": 1, "body_length_mm": 1}, 1.4),
        Proportion("moment_pitch_double_nm", {"static_load_n": 1, "length_mm": 1}, 1.4),
        Proportion("moment_yaw_double_nm", {"static_load_n": 1, "length_mm": 1}, 1.4),
    ),
    "ball_screw": (Proportion("rigidity_n_per_um", {"static_load_n": 1, "ball_diameter_mm": -1}, 1.4),),
    "ball_spline": (
        Proportion("dynamic_torque_nm", {"dynamic_load_n": 1, "shaft_diameter_mm": 1}, 1.4),
        Proportion("static_torque_nm", {"static_load_n": 1, "shaft_diameter_mm": 1}, 1.4),
    ),
}
EVERY_FAMILY = (Proportion("dynamic_load_n", {"static_load_n": 0.8}, 1.4),)


def proportion_doubts(family: Family, parts: list[Row]) -> Iterator[Doubt]:
    for series in grouped_by(parts, ("series", "variant")):
        for proportion in (*PROPORTIONS.get(family.name, ()), *EVERY_FAMILY):
            ratios = [(part, ratio) for part in series if (ratio := _ratio(part, proportion))]
            if len(ratios) < LEAST_PARTS:
                continue
            usual = median(ratio for _, ratio in ratios)
            for part, ratio in ratios:
                if not 1 / proportion.spread < ratio / usual < proportion.spread:
                    value = part[proportion.column]
                    reason = (
                        f"{proportion.column} is {figure(value)}, where the rest of series {part['series']} "
                        f"suggests about {figure(float(f'{value * usual / ratio:.2g}'))} "
                        f"for its {' and '.join(proportion.factors)}"
                    )
                    yield Doubt(part, proportion.column, "out_of_line", reason)


def _ratio(part: Row, proportion: Proportion) -> float | None:
    if not all((part.get(name) or 0) > 0 for name in (proportion.column, *proportion.factors)):
        return None
    return float(part[proportion.column] / math.prod(part[name] ** power for name, power in proportion.factors.items()))
