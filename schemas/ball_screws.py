"""Ball screws: a nut on its shaft."""

from schemas.fasteners import PORT, bolt_for_hole
from schemas.model import BALL_MILLION_REV, Column, Derived, Family, Interface, Invariant, less, text

FAMILY = Family(
    name="ball_screw",
    description="One ball screw: a nut on its shaft",
    own_columns=(
        Column("nominal_diameter_mm", "Nominal shaft diameter, as in the model code"),
        Column("shaft_diameter_mm", "Outer diameter of the shaft as printed; it can be below the nominal one"),
        Column("lead_mm", "Travel per revolution"),
        Column("ball_diameter_mm", "Ball diameter"),
        Column("pitch_diameter_mm", "Diameter of the circle of ball centres (dm)"),
        Column("root_diameter_mm", "Root diameter of the shaft's thread"),
        text("circuits", "Loaded turns × rows of balls, as printed"),
        Column("nut_diameter_mm", "Outer diameter of the nut's body"),
        Column("nut_length_mm", "Overall length of the nut"),
        Column("flange_diameter_mm", "Flange diameter"),
        Column("flange_thickness_mm", "Flange thickness"),
        Column("flange_width_mm", "Width across the flange's flats"),
        Column("bolt_circle_mm", "Pitch circle of the flange's bolt holes"),
        Column("bolt_hole_diameter_mm", "Through hole in the flange"),
        Column("bolt_size_mm", "Nominal diameter of the bolt that fits the flange's holes"),
        Column("counterbore_diameter_mm", "Counterbore of the flange's holes"),
        Column("counterbore_depth_mm", "Depth of that counterbore"),
        text("oil_port", "Lubrication port as printed", pattern=PORT),
        Column("rigidity_n_per_um", "Axial rigidity of the nut"),
    ),
    interface=Interface(
        size=("nominal_diameter_mm", "lead_mm"),
        mounting=("nominal_diameter_mm", "lead_mm", "nut_diameter_mm", "bolt_circle_mm", "bolt_size_mm"),
        outline=("nut_length_mm", "flange_diameter_mm"),
        replaces="shaft and nut",
        check_on_drawing="the flange's hole angles and flats, the oil port, and the shaft's end machining",
    ),
    bases={"ball": BALL_MILLION_REV},
    invariants=(
        less("nominal_diameter_mm", "nut_diameter_mm"),
        less("nut_diameter_mm", "bolt_circle_mm"),
        less("bolt_circle_mm", "flange_diameter_mm"),
        less("nut_diameter_mm", "flange_diameter_mm"),
        less("flange_thickness_mm", "nut_length_mm"),
        less("ball_diameter_mm", "lead_mm"),
        less("root_diameter_mm", "pitch_diameter_mm"),
        less("bolt_hole_diameter_mm", "counterbore_diameter_mm"),
        less("dynamic_load_n", "static_load_n", physical=False),
        Invariant(
            "the shaft's diameter is within 10% below the nominal one",
            ("shaft_diameter_mm", "nominal_diameter_mm"),
            lambda shaft, nominal: 0.9 * nominal <= shaft <= 1.02 * nominal,
        ),
    ),
    derived=(Derived("bolt_size_mm", "bolt_hole_diameter_mm", bolt_for_hole, "the bolt that fits the printed hole"),),
)
