"""What a maker states about a part beyond its dimension table."""

from collections.abc import Mapping
from dataclasses import dataclass, field

RELEASE = 2**1.5
"""By Hertz's law, a preload is gone at this multiple of itself."""


@dataclass(frozen=True)
class MakerFigures:
    moment_factors: Mapping[tuple[str, int], float] = field(default_factory=dict)
    """K in 1/mm, by axis (roll, pitch, yaw) and the number of blocks in contact (1 or 2)."""
    preloads: Mapping[str, float] = field(default_factory=dict)
    """The greatest preload of each class, as a share of the dynamic rating."""
    dm_n: float | None = None
    max_rpm: float | None = None
    contact_angle_deg: float | None = None
    pitch_diameter_mm: float | None = None


def with_preload(load_n: float, preload_n: float) -> float:
    """The load on the more loaded rows of a preloaded block or nut."""
    if load_n >= RELEASE * preload_n:
        return load_n
    return float(preload_n * (1 + load_n / (RELEASE * preload_n)) ** 1.5)
