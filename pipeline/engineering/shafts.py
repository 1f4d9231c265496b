"""A steel screw shaft as a column, a rotor and a spring. Lengths are in mm."""

import math
from dataclasses import dataclass

YOUNGS_MODULUS_MPA = 2.06e5
DENSITY_KG_M3 = 7800
ALLOWED_STRESS_MPA = 147
BUCKLING_SHARE = 0.5
CRITICAL_SPEED_SHARE = 0.8


@dataclass(frozen=True)
class Fixing:
    euler: float
    """Multiple of the buckling load of a shaft that is supported at both ends."""
    eigenvalue: float
    """λ of the first bending mode."""


FIXINGS = {
    "fixed-fixed": Fixing(4, 4.730),
    "fixed-supported": Fixing(2, 3.927),
    "supported-supported": Fixing(1, math.pi),
    "fixed-free": Fixing(0.25, 1.875),
}


def area_mm2(root: float) -> float:
    return math.pi * root**2 / 4


def buckling_limit_n(root: float, length: float, fixing: str) -> float:
    second_moment = math.pi * root**4 / 64
    return BUCKLING_SHARE * FIXINGS[fixing].euler * math.pi**2 * YOUNGS_MODULUS_MPA * second_moment / length**2


def tension_limit_n(root: float) -> float:
    return ALLOWED_STRESS_MPA * area_mm2(root)


def speed_limit_rpm(root: float, span: float, fixing: str) -> float:
    sound_mm_s = 1e3 * math.sqrt(YOUNGS_MODULUS_MPA * 1e6 / DENSITY_KG_M3)
    radians_per_s = (FIXINGS[fixing].eigenvalue / span) ** 2 * sound_mm_s * root / 4
    return CRITICAL_SPEED_SHARE * radians_per_s * 60 / (2 * math.pi)


def stiffness_n_per_um(root: float, length: float, fixing: str) -> float:
    """With the nut where the shaft is softest: midway between two fixed ends, or else at the far end."""
    return (4 if fixing == "fixed-fixed" else 1) * area_mm2(root) * YOUNGS_MODULUS_MPA / length / 1e3


def inertia_kg_m2(diameter: float, length: float) -> float:
    return math.pi / 32 * DENSITY_KG_M3 * (diameter / 1e3) ** 4 * length / 1e3
