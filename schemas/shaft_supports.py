"""Blocks and rails that hold a linear shaft."""

from schemas.fasteners import THREAD, bolt_for_hole, thread_diameter
from schemas.model import Column, Derived, Family, Interface, less, own, text

FAMILY = Family(
    name="shaft_support",
    description="One block for a shaft's end, or one rail that holds it along its length",
    own_columns=(
        Column("shaft_diameter_mm", "Shaft diameter"),
        Column("centre_height_mm", "From the base to the shaft's centre"),
        Column("width_mm", "Width of the base, across the shaft"),
        Column("length_mm", "Length along the shaft"),
        Column("height_mm", "Overall height of an end block"),
        Column("base_thickness_mm", "Thickness of the base"),
        Column("hole_pitch_across_mm", "Mounting holes, across the shaft"),
        Column("hole_pitch_along_mm", "Mounting holes of a rail, along the shaft"),
        Column("bolt_hole_diameter_mm", "Through hole for a mounting bolt"),
        text("bolt", "Mounting bolt as printed", pattern=THREAD),
        Column("bolt_size_mm", "Nominal diameter of the mounting bolt"),
        own("mass_kg", "Mass"),
    ),
    interface=Interface(
        size=("shaft_diameter_mm",),
        mounting=("centre_height_mm", "hole_pitch_across_mm", "hole_pitch_along_mm", "bolt_size_mm"),
        outline=("width_mm", "length_mm", "height_mm"),
        replaces="the support",
        check_on_drawing="how the shaft is clamped or bolted",
    ),
    invariants=(less("hole_pitch_across_mm", "width_mm"), less("centre_height_mm", "height_mm")),
    derived=(
        Derived("bolt_size_mm", ("bolt",), thread_diameter, "nominal diameter of the printed bolt"),
        Derived("bolt_size_mm", ("bolt_hole_diameter_mm",), bolt_for_hole, "the bolt that fits the printed hole"),
    ),
    size_key=("shaft_diameter_mm",),
)
