"""Values that a profile puts right by name, where no general rule can."""

from pydantic import Field

from pipeline.profile.base import Strict


class CorrectedValue(Strict):
    model: str
    variant: str | None = None
    column: str
    printed: str
    """The cell as it is printed for this model; empty for a blank. The correction lapses when this changes."""
    value: float | None = Field(default=None, gt=0)
    """In the column's unit. Left out, the value becomes NULL."""


class Correction(Strict):
    reason: str = Field(min_length=1)
    values: tuple[CorrectedValue, ...] = Field(min_length=1)
