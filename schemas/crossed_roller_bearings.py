"""Crossed roller bearings."""

from schemas.model import ROLLER_MILLION_REV, Column, Family, Interface, less, own, text

FAMILY = Family(
    name="crossed_roller_bearing",
    description="One crossed roller bearing",
    own_columns=(
        Column("shaft_diameter_mm", "Bore"),
        own("outer_diameter_mm", "Outer diameter"),
        own("length_mm", "Width"),
        own("pitch_diameter_mm", "Pitch circle of the rollers"),
        own("shaft_shoulder_mm", "Largest diameter of the shaft's shoulder"),
        own("housing_shoulder_mm", "Smallest diameter of the housing's shoulder"),
        own("inner_bolt_circle_mm", "Pitch circle of the inner ring's holes"),
        own("outer_bolt_circle_mm", "Pitch circle of the outer ring's holes"),
        text("inner_holes", "Holes of the inner ring as printed", pattern=r"\d+-.*", sharing="never"),
        text("outer_holes", "Holes of the outer ring as printed", pattern=r"\d+-.*", sharing="never"),
        own("mass_kg", "Mass"),
    ),
    interface=Interface(
        size=("shaft_diameter_mm",),
        mounting=(
            "shaft_diameter_mm",
            "outer_diameter_mm",
            "length_mm",
            "inner_bolt_circle_mm",
            "outer_bolt_circle_mm",
        ),
        outline=(),
        replaces="the whole bearing",
        check_on_drawing="which ring is split, the shoulders, and the number and kind of any mounting holes",
    ),
    bases={"roller": ROLLER_MILLION_REV},
    invariants=(
        less("shaft_diameter_mm", "pitch_diameter_mm"),
        less("pitch_diameter_mm", "outer_diameter_mm"),
        less("shaft_diameter_mm", "outer_diameter_mm"),
        less("shaft_shoulder_mm", "housing_shoulder_mm"),
        less("inner_bolt_circle_mm", "outer_bolt_circle_mm"),
    ),
    size_key=("shaft_diameter_mm",),
    rating_meaning="the radial ratings",
)
