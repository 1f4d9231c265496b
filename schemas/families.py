"""The families of parts, by name."""

from importlib import import_module

from schemas.model import Family

NAMES = (
    "linear_guide",
    "ball_screw",
    "ball_spline",
    "crossed_roller_bearing",
    "crossed_roller_guide",
    "track_roller_guide",
    "linear_bushing",
    "support_unit",
    "rotary_unit",
    "actuator",
    "coupling",
    "shaft",
    "shaft_support",
    "track_roller",
)
FAMILIES: dict[str, Family] = {name: import_module(f"schemas.{name}s").FAMILY for name in NAMES}
