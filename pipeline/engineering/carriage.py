"""The forces on a carriage through its cycle, and how a rigid carriage shares them among equally stiff blocks.

x is the direction of travel, y runs across the rails and z points from the rails to the carriage. The origin is the
middle of the blocks. Lengths are in mm, forces in N and moments in N·mm.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from pipeline.units import GRAVITY

Vector = tuple[float, float, float]
DIRECTIONS = ("forward", "back")
STAGES = ("accelerate", "run", "brake")
SLICES = 6
"""Where the load moves against the blocks, the run is followed in this many slices."""


@dataclass(frozen=True)
class Mass:
    kg: float
    at: Vector = (0, 0, 0)
    directions: tuple[str, ...] = DIRECTIONS


@dataclass(frozen=True)
class Force:
    newtons: Vector
    at: Vector = (0, 0, 0)
    directions: tuple[str, ...] = DIRECTIONS
    stages: tuple[str, ...] = STAGES


@dataclass(frozen=True)
class Motion:
    """A ramp time of zero leaves that ramp out."""

    stroke_mm: float
    speed_m_s: float
    accelerating_s: float = 0.0
    braking_s: float = 0.0
    cycles_per_min: float | None = None

    @property
    def ramps_mm(self) -> tuple[float, float]:
        return 500 * self.speed_m_s * self.accelerating_s, 500 * self.speed_m_s * self.braking_s

    @property
    def moving_s(self) -> float:
        """Out and back."""
        return 2 * self.stroke_mm / 1e3 / self.speed_m_s + self.accelerating_s + self.braking_s

    @property
    def mean_speed_m_s(self) -> float:
        """With the pauses that `cycles_per_min` leaves."""
        return 2 * self.stroke_mm / 1e3 / (60 / self.cycles_per_min if self.cycles_per_min else self.moving_s)


@dataclass(frozen=True)
class Phase:
    direction: str
    stage: str
    distance_mm: float
    acceleration_m_s2: float
    """Along x."""
    forces: tuple[Force, ...]
    """Weights, inertia and outside forces."""
    position_mm: float | None = None
    """From mid-stroke, where the loads move against the blocks."""

    @property
    def name(self) -> str:
        place = "" if self.position_mm is None else f" at {self.position_mm:.0f} mm"
        return f"{self.direction}, {self.stage}{place}"

    @property
    def total(self) -> Vector:
        x, y, z = (sum(force.newtons[axis] for force in self.forces) for axis in range(3))
        return x, y, z


@dataclass(frozen=True)
class BlockLoad:
    """What the carriage applies to one block. Moments arise only where no pair of blocks can take them as forces."""

    radial: float
    """Positive when it presses the block on to the rail."""
    lateral: float
    roll: float
    pitch: float
    yaw: float


def gravity(tilt_along_deg: float = 0, tilt_across_deg: float = 0) -> Vector:
    """Tilting along raises the forward end, and tilting across raises the +y side."""
    along, across = math.radians(tilt_along_deg), math.radians(tilt_across_deg)
    # Rounding makes cos 90° zero, so that an unloaded axis carries exactly nothing.
    down = (math.sin(along), math.cos(along) * math.sin(across), math.cos(along) * math.cos(across))
    x, y, z = (-GRAVITY * round(share, 15) for share in down)
    return x, y, z


def cycle(
    motion: Motion, masses: Iterable[Mass], forces: Iterable[Force], down: Vector, *, rails_move: bool = False
) -> list[Phase]:
    """Accelerate, run and brake, out and back. With `rails_move` the blocks stand still and the loads travel."""
    masses, forces = tuple(masses), tuple(forces)
    speeding_up, slowing = motion.ramps_mm
    stages = (
        ("accelerate", speeding_up, motion.speed_m_s / (motion.accelerating_s or math.inf)),
        ("run", motion.stroke_mm - speeding_up - slowing, 0.0),
        ("brake", slowing, -motion.speed_m_s / (motion.braking_s or math.inf)),
    )
    phases = []
    for direction, sign in zip(DIRECTIONS, (1, -1), strict=True):
        start = -motion.stroke_mm / 2
        for stage, distance, rate in stages:
            if distance <= 1e-9:
                continue
            felt = (down[0] - sign * rate, down[1], down[2])
            acting = [
                Force((mass.kg * felt[0], mass.kg * felt[1], mass.kg * felt[2]), mass.at)
                for mass in masses
                if direction in mass.directions
            ] + [force for force in forces if direction in force.directions and stage in force.stages]
            if not rails_move:
                phases.append(Phase(direction, stage, distance, sign * rate, tuple(acting)))
                continue
            # The trapezoid rule overstates a convex damage curve, and it includes the ends, where the peak is.
            slices = SLICES if stage == "run" else 1
            for point in range(slices + 1):
                position = sign * (start + distance * point / slices)
                share = distance / slices / (2 if point in (0, slices) else 1)
                moved = tuple(Force(f.newtons, (f.at[0] + position, f.at[1], f.at[2])) for f in acting)
                phases.append(Phase(direction, stage, share, sign * rate, moved, position))
            start += distance
    return phases


def block_positions(
    rails: int, blocks_per_rail: int, rail_spacing: float, block_spacing: float
) -> list[tuple[float, float]]:
    """x and y of each block. Spacings are between neighbours."""
    return [
        ((block - (blocks_per_rail - 1) / 2) * block_spacing, (rail - (rails - 1) / 2) * rail_spacing)
        for rail in range(rails)
        for block in range(blocks_per_rail)
    ]


def moments(forces: Iterable[Force], drive: tuple[float, float] = (0, 0)) -> Vector:
    """Roll, pitch and yaw about the origin. The drive, at this y and z, takes every force along x."""
    roll = pitch = yaw = 0.0
    for force in forces:
        (fx, fy, fz), (x, y, z) = force.newtons, force.at
        roll += y * fz - z * fy
        pitch += (z - drive[1]) * fx - x * fz
        yaw += x * fy - (y - drive[0]) * fx
    return roll, pitch, yaw


def distribute(
    forces: Iterable[Force], blocks: list[tuple[float, float]], drive: tuple[float, float] = (0, 0)
) -> list[BlockLoad]:
    forces, count = tuple(forces), len(blocks)
    side, lift = (sum(force.newtons[axis] for force in forces) for axis in (1, 2))
    roll, pitch, yaw = moments(forces, drive)
    along, across = sum(x * x for x, _ in blocks), sum(y * y for _, y in blocks)
    return [
        BlockLoad(
            radial=-lift / count + (pitch * x / along if along else 0) - (roll * y / across if across else 0),
            lateral=side / count + (yaw * x / along if along else 0),
            roll=0.0 if across else roll / count,
            pitch=0.0 if along else pitch / count,
            yaw=0.0 if along else yaw / count,
        )
        for x, y in blocks
    ]
