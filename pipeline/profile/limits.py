"""A limit or factor that a maker states for sizing."""

from typing import Annotated

from pydantic import Field, PositiveFloat, field_validator

from pipeline.profile.base import Pattern, Strict


class Limit(Strict):
    """It applies to the parts that match every selector given. A later one replaces an earlier one's values."""

    family: str
    model: Pattern | None = None
    """Matches the start of the model."""
    variant: Pattern | None = None
    """Is found in the variant."""
    leads_mm: tuple[PositiveFloat, ...] = ()

    dm_n: PositiveFloat | None = None
    """A screw's greatest pitch diameter in mm × rpm."""
    max_rpm: PositiveFloat | None = None
    contact_angle_deg: Annotated[float, Field(gt=0, lt=90)] | None = None
    """α in a spline's equivalent load under torque, 4 T / (rows × pitch diameter × cos α)."""
    pitch_diameter_mm: PositiveFloat | None = None
    """Of a spline's balls."""

    @field_validator("family")
    @classmethod
    def _has_limits(cls, family: str) -> str:
        if family not in ("ball_screw", "ball_spline"):
            raise ValueError("limits are used for ball_screw and ball_spline only")
        return family
