"""Flexible shaft couplings."""

from schemas.fasteners import THREAD
from schemas.model import Column, Family, Interface, less, own, text

FAMILY = Family(
    name="coupling",
    description="One flexible coupling",
    own_columns=(
        own("dynamic_torque_nm", "Rated torque"),
        own("static_torque_nm", "Greatest torque"),
        own("max_speed_rpm", "Greatest speed"),
        own("static_stiffness_nm_per_rad", "Static torsional stiffness"),
        own("dynamic_stiffness_nm_per_rad", "Dynamic torsional stiffness"),
        Column("outer_diameter_mm", "Outer diameter"),
        own("length_mm", "Overall length"),
        own("hub_length_mm", "Length of one hub"),
        own("max_bore_mm", "Largest bore"),
        text("clamp_thread", "Thread of the clamping screws", pattern=THREAD),
    ),
    interface=Interface(
        size=("outer_diameter_mm",),
        mounting=("hub_length_mm", "max_bore_mm"),
        outline=("length_mm",),
        replaces="both hubs and the spider",
        check_on_drawing="the two bores, and the torque ratings",
    ),
    invariants=(
        less("max_bore_mm", "outer_diameter_mm"),
        less("hub_length_mm", "length_mm"),
        less("dynamic_torque_nm", "static_torque_nm", physical=False),
    ),
)
