"""Single track rollers."""

from schemas.model import Column, Family, Interface, less
from schemas.track_roller_guides import BASES, RATING_MEANING, SIDE_RATINGS

FAMILY = Family(
    name="track_roller",
    description="One track roller on its stud",
    own_columns=(
        *SIDE_RATINGS,
        Column("raceway_diameter_mm", "Diameter of the shaft that the roller runs on"),
        Column("stud_diameter_mm", "Stud diameter"),
        Column("outer_diameter_mm", "Roller diameter"),
        Column("width_mm", "Roller width"),
        Column("eccentricity_mm", "Throw of an adjusting roller's stud", sharing="never"),
        Column("length_mm", "Overall length", sharing="often"),
    ),
    interface=Interface(
        size=("raceway_diameter_mm",),
        mounting=("stud_diameter_mm", "outer_diameter_mm", "width_mm", "eccentricity_mm"),
        outline=("length_mm",),
        replaces="the roller with its stud",
        check_on_drawing="the groove's profile and the stud's thread",
    ),
    bases=BASES,
    invariants=(less("stud_diameter_mm", "outer_diameter_mm"), less("width_mm", "length_mm")),
    size_key=("raceway_diameter_mm",),
    rating_meaning=RATING_MEANING,
)
