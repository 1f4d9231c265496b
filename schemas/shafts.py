"""Hardened shafts for linear bushings."""

from schemas.model import Column, Family, Interface, less, own

FAMILY = Family(
    name="shaft",
    description="One hardened linear shaft, cut to length on order",
    own_columns=(
        Column("shaft_diameter_mm", "Outer diameter"),
        own("bore_mm", "Bore of a hollow shaft"),
        own("hardened_depth_mm", "Depth of the hardened layer"),
        own("hole_pitch_mm", "Pitch of the tapped holes of a shaft that is held on a support rail"),
    ),
    interface=Interface(
        size=("shaft_diameter_mm",),
        mounting=("shaft_diameter_mm", "bore_mm", "hole_pitch_mm"),
        outline=(),
        replaces="the shaft",
        check_on_drawing="the diameter's tolerance class, the material and any end machining",
    ),
    invariants=(less("bore_mm", "shaft_diameter_mm"), less("hardened_depth_mm", "shaft_diameter_mm")),
)
