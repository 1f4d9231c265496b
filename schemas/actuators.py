"""Single-axis actuators: a ball screw inside a guide rail."""

from schemas.model import BALL_MILLION_REV, Column, Family, Interface, less

FAMILY = Family(
    name="actuator",
    description="One single-axis actuator in one accuracy grade",
    own_columns=(
        Column("nominal_size", "The size in the model code"),
        Column("screw_diameter_mm", "Diameter of the ball screw"),
        Column("lead_mm", "Travel per revolution"),
        Column("guide_dynamic_load_n", "Basic dynamic load rating of the guide, at 50 km"),
        Column("guide_static_load_n", "Basic static load rating of the guide"),
        Column("moment_pitch_nm", "Static pitch moment rating of one slider"),
        Column("moment_yaw_nm", "Static yaw moment rating of one slider"),
        Column("moment_roll_nm", "Static roll moment rating of one slider"),
        Column("height_mm", "Height of the section"),
        Column("width_mm", "Width of the section"),
    ),
    interface=Interface(
        size=("nominal_size", "lead_mm"),
        mounting=("height_mm", "width_mm", "lead_mm"),
        outline=(),
        replaces="the whole actuator",
        check_on_drawing="the holes of the slider and the rail, the stroke and the motor flange",
    ),
    bases={"ball": BALL_MILLION_REV},
    invariants=(
        less("dynamic_load_n", "static_load_n", physical=False),
        less("guide_dynamic_load_n", "guide_static_load_n", physical=False),
    ),
    size_key=("model",),
    rating_meaning="the ball screw's",
)
