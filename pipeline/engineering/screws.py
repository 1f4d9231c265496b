"""Sizing ball screws."""

import math
from dataclasses import dataclass

from pipeline.engineering import shafts
from pipeline.engineering.carriage import Motion, Phase
from pipeline.engineering.life import Life, life_at, mean_load, why_unrated
from pipeline.engineering.makers import MakerFigures, with_preload
from pipeline.engineering.report import Calculation, Check, Conditions, Step
from schemas.model import Row

USUAL_DM_N = 50_000
"""For a maker that states none: the usual limit of rolled screws, which is the lowest in the trade."""
THREAD_DEPTH = 1.05
"""The shaft's diameter less its root diameter, in ball diameters, at most."""


@dataclass(frozen=True)
class ScrewStep:
    name: str
    load_n: float
    time_share: float
    speed_m_s: float
    """The mean over the step."""
    acceleration_m_s2: float = 0.0
    """Its size, where `load_n` includes the inertia of the masses."""


@dataclass(frozen=True)
class ScrewAxis:
    steps: list[ScrewStep]
    top_speed_m_s: float
    conditions: Conditions
    fixing: str
    span_mm: float
    buckling_length_mm: float
    shaft_length_mm: float
    lead_mm: float | None = None
    stroke_mm: float | None = None
    moving_mass_kg: float = 0.0
    acceleration_time_s: float | None = None
    """To the top speed, for steps whose loads leave inertia out."""
    preload: float = 0.0
    """A share of the dynamic rating."""
    efficiency: float = 0.9
    drive_inertia_kg_m2: float = 0.0
    bearing_torque_nm: float = 0.0
    support_stiffness_n_per_um: float | None = None
    min_stiffness_n_per_um: float | None = None
    max_rpm: float | None = None
    max_torque_nm: float | None = None


def steps_of_cycle(phases: list[Phase], motion: Motion, friction: float, drag_n: float) -> list[ScrewStep]:
    """The thrust in each phase: against the forces along the travel, the guides' friction and the seals' drag."""
    period_s = 2 * motion.stroke_mm / 1e3 / motion.mean_speed_m_s
    steps = []
    for phase in phases:
        along, side, lift = phase.total
        resistance = (friction * (abs(side) + abs(lift)) + drag_n) * (1 if phase.direction == "forward" else -1)
        speed = motion.speed_m_s if phase.stage == "run" else motion.speed_m_s / 2
        share = phase.distance_mm / 1e3 / speed / period_s
        steps.append(ScrewStep(phase.name, abs(resistance - along), share, speed, abs(phase.acceleration_m_s2)))
    return steps


def size_screw(axis: ScrewAxis, part: Row, figures: MakerFigures) -> Calculation:
    calculation = Calculation(part, axis.conditions)
    calculation.record_ratings()
    if reason := why_unrated(part):
        calculation.unverified(reason)
    if reason or not calculation.require("lead_mm", "nominal_diameter_mm"):
        return calculation
    if axis.lead_mm and not math.isclose(axis.lead_mm, part["lead_mm"], rel_tol=1e-6):
        calculation.checks.append(Check(f"lead is {part['lead_mm']:g} mm, not {axis.lead_mm:g}", 0, 1))
    _check_length(calculation, axis)
    peak_n = max(step.load_n for step in axis.steps)
    _life_and_static_safety(calculation, axis, peak_n)
    root, pitch = _diameters(calculation)
    _shaft_limits(calculation, axis, figures, root, pitch, peak_n)
    _stiffness(calculation, axis, root, peak_n)
    _drive(calculation, axis, pitch or part["nominal_diameter_mm"])
    calculation.warn_of_short_stroke(axis.stroke_mm)
    return calculation


def _check_length(calculation: Calculation, axis: ScrewAxis) -> None:
    """Finished screws come in one length. Spare length is no margin of strength, so only a failure is kept."""
    for name, column, needed in (
        ("shaft length", "overall_length_mm", max(axis.span_mm, axis.shaft_length_mm)),
        ("stroke", "stroke_mm", axis.stroke_mm),
    ):
        sold = calculation.value(column)
        if sold and needed and sold < needed:
            calculation.checks.append(Check(name, sold, needed, "mm"))


def _rpm(speed_m_s: float, part: Row) -> float:
    return float(speed_m_s * 60e3 / part["lead_mm"])


def _life_and_static_safety(calculation: Calculation, axis: ScrewAxis, peak_n: float) -> None:
    part, conditions = calculation.part, axis.conditions
    preload_n = axis.preload * part["dynamic_load_n"]
    loads = [with_preload(step.load_n, preload_n) for step in axis.steps]
    turns = [_rpm(step.speed_m_s, part) * step.time_share for step in axis.steps]
    rows = [
        {"step": s.name, "axial_load_n": s.load_n, "rpm": _rpm(s.speed_m_s, part), "time_percent": 100 * s.time_share}
        | ({"with_preload_n": load} if preload_n else {})
        for s, load in zip(axis.steps, loads, strict=True)
    ]
    method = f"n = speed / lead, with a lead of {part['lead_mm']:g} mm."
    if preload_n:
        method += f" With a preload F0 of {preload_n:.0f} N, F below 2.83 F0 becomes F0 × (1 + F / (2.83 F0))^1.5."
    calculation.steps.append(Step("Duty cycle", method, rows))

    mean_n, mean_rpm, derating = mean_load(loads, turns, part["exponent"]), sum(turns), conditions.derating()
    life = life_at(part, mean_n, conditions.fw, mean_rpm, derating=derating, a1=conditions.a1) or Life()
    calculation.life = life
    if calculation.require("static_load_n"):
        calculation.static_safety = derating * part["static_load_n"] / max(loads)
    calculation.figures |= {"lead_mm": part["lead_mm"], "mean_load_n": mean_n, "mean_rpm": mean_rpm}
    calculation.figures["peak_load_n"] = peak_n
    calculation.record(
        "Life and static safety",
        ("mean load Fm", mean_n, "N", "(Σ F^p × n × t / Σ n × t)^(1/p)"),
        ("mean speed nm", mean_rpm, "rpm", "Σ n × t / Σ t"),
        ("life L", life.rev, "rev", f"a1 × (fh × ft × fc × C / (fw × Fm))^p × {part['basis_distance']:,.0f}"),
        ("life", life.km, "km", "L × lead"),
        ("life", life.hours, "h", "L / (60 × nm)"),
        ("static safety fs", calculation.static_safety, "", "fh × ft × fc × C0 / peak load"),
    )
    calculation.check_life_and_static_safety()
    calculation.warn_of_heavy_load(max(loads), part["dynamic_load_n"])


def estimated_diameters(part: Row) -> tuple[float | None, float | None]:
    """A root diameter that errs low, and a pitch diameter that errs high."""
    ball, nominal = part["ball_diameter_mm"], part["nominal_diameter_mm"]
    if ball is None:
        return None, None
    outer = min(value for value in (part["shaft_diameter_mm"], part["pitch_diameter_mm"], nominal) if value)
    root = outer - THREAD_DEPTH * ball
    return root if root > 0 else None, nominal + ball / 2


def _diameters(calculation: Calculation) -> tuple[float | None, float | None]:
    root, pitch = calculation.value("root_diameter_mm"), calculation.value("pitch_diameter_mm")
    root_from = pitch_from = "catalog"
    if root is None or pitch is None:
        calculation.value("shaft_diameter_mm")
        calculation.require("ball_diameter_mm")
        low_root, high_pitch = estimated_diameters(calculation.part)
        estimates = []
        if root is None and (root := low_root):
            root_from = f"estimated: shaft diameter − {THREAD_DEPTH} × ball diameter"
            estimates.append("root diameter")
        if pitch is None and (pitch := high_pitch):
            pitch_from = "estimated: nominal diameter + ball diameter / 2"
            estimates.append("pitch diameter")
        if estimates:
            calculation.notes.append(f"Not printed, so estimated on the safe side: {' and '.join(estimates)}.")
    calculation.record(
        "Shaft",
        ("root diameter dr", root, "mm", root_from if root else "unknown"),
        ("pitch diameter dm", pitch, "mm", pitch_from if pitch else "unknown"),
    )
    return root, pitch


def _shaft_limits(
    calculation: Calculation,
    axis: ScrewAxis,
    figures: MakerFigures,
    root: float | None,
    pitch: float | None,
    peak_n: float,
) -> None:
    top_rpm = _rpm(axis.top_speed_m_s, calculation.part)
    buckling = root and shafts.buckling_limit_n(root, axis.buckling_length_mm, axis.fixing)
    tension = root and shafts.tension_limit_n(root)
    critical = root and shafts.speed_limit_rpm(root, axis.span_mm, axis.fixing)
    dm_n, fixing = figures.dm_n or USUAL_DM_N, shafts.FIXINGS[axis.fixing]
    if figures.dm_n is None:
        calculation.notes.append(f"The profile states no dm·n limit, so {USUAL_DM_N:,} is assumed.")
    calculation.record(
        "Limits of load and speed",
        ("buckling limit", buckling, "N", f"0.5 × {fixing.euler:g} × π² × E × I / ({axis.buckling_length_mm:g} mm)²"),
        ("tension limit", tension, "N", f"{shafts.ALLOWED_STRESS_MPA} MPa × A"),
        ("speed limit", critical, "rpm", f"0.8 × 30/π × ({fixing.eigenvalue:.3f} / {axis.span_mm:g} mm)² × √(EI/ρA)"),
        ("top speed", top_rpm, "rpm", "speed / lead"),
        ("dm·n limit", dm_n, "mm/min", "the maker's" if figures.dm_n else "assumed"),
        method=f"Ends {axis.fixing}. E = 206 GPa, ρ = 7,800 kg/m³, and A and I are those of the root diameter. "
        "The peak load is taken to act in either direction.",
    )
    calculation.figures["top_rpm"] = top_rpm
    calculation.checks += [
        Check("buckling", buckling, peak_n, "N"),
        Check("tension", tension, peak_n, "N"),
        Check("critical speed", critical, top_rpm, "rpm"),
        Check("dm·n", pitch and dm_n / pitch, top_rpm, "rpm"),
    ]
    for name, limit in (("maker's top speed", figures.max_rpm), ("motor speed", axis.max_rpm)):
        if limit:
            calculation.checks.append(Check(name, limit, top_rpm, "rpm"))


def _stiffness(calculation: Calculation, axis: ScrewAxis, root: float | None, peak_n: float) -> None:
    length = axis.span_mm if axis.fixing == "fixed-fixed" else axis.buckling_length_mm
    shaft = root and shafts.stiffness_n_per_um(root, length, axis.fixing)
    printed, support = calculation.value("rigidity_n_per_um"), axis.support_stiffness_n_per_um
    if axis.preload:
        share, rule = axis.preload / 0.1, "0.8 × K × (F0 / 0.1 C)^(1/3)"
    else:
        share, rule = peak_n / (0.3 * calculation.part["dynamic_load_n"]), "0.8 × K × (peak load / 0.3 C)^(1/3)"
    nut = printed and 0.8 * printed * share ** (1 / 3)
    total = 1 / (1 / shaft + 1 / nut + (1 / support if support else 0)) if shaft and nut else None
    calculation.record(
        "Axial stiffness",
        ("shaft Ks", shaft, "N/µm", f"{'4 × ' * (axis.fixing == 'fixed-fixed')}A × E / {length:g} mm"),
        ("nut Kn", nut, "N/µm", f"{rule}, K = {printed:.4g} N/µm" if printed else "the nut's rigidity is unknown"),
        ("supports Kb", support, "N/µm", "axis file" if support else "not given, so taken as rigid"),
        ("together", total, "N/µm", "1 / (1/Ks + 1/Kn + 1/Kb)"),
        ("deflection", total and peak_n / total, "µm", "at the peak load"),
    )
    calculation.figures["stiffness_n_per_um"] = total
    if axis.min_stiffness_n_per_um:
        calculation.require("rigidity_n_per_um")
        calculation.checks.append(Check("stiffness", total, axis.min_stiffness_n_per_um, "N/µm"))


def _drive(calculation: Calculation, axis: ScrewAxis, pitch: float) -> None:
    part = calculation.part
    metres_per_radian = part["lead_mm"] / 1e3 / (2 * math.pi)
    lead_tangent = part["lead_mm"] / (math.pi * pitch)
    preload_nm = 0.05 / math.sqrt(lead_tangent) * axis.preload * part["dynamic_load_n"] * metres_per_radian
    shaft = shafts.inertia_kg_m2(part["nominal_diameter_mm"], axis.shaft_length_mm)
    masses, turning = axis.moving_mass_kg * metres_per_radian**2, shaft + axis.drive_inertia_kg_m2

    def torque(step: ScrewStep) -> float:
        return float(step.load_n * metres_per_radian / axis.efficiency + preload_nm + axis.bearing_torque_nm)

    moving = [step for step in axis.steps if step.speed_m_s]
    running = max((torque(step) for step in moving if not step.acceleration_m_s2), default=None)
    peak = max(torque(step) + turning * step.acceleration_m_s2 / metres_per_radian for step in axis.steps)
    if axis.acceleration_time_s:
        fastest = max(moving, key=lambda step: (step.speed_m_s, step.load_n))
        radians_per_s2 = axis.top_speed_m_s / axis.acceleration_time_s / metres_per_radian
        peak = max(peak, torque(fastest) + (turning + masses) * radians_per_s2)
    elif not any(step.acceleration_m_s2 for step in axis.steps):
        calculation.note("No acceleration is given, so the peak torque leaves its inertia out.")
    calculation.record(
        "Drive",
        ("preload torque Tp", preload_nm, "N·m", "0.05 × (tan β)^−0.5 × F0 × lead / 2π"),
        ("running torque", running, "N·m", f"F × lead / (2π × {axis.efficiency:g}) + Tp + bearing torque"),
        ("shaft's inertia", shaft, "kg·m²", f"π/32 × ρ × d⁴ × {axis.shaft_length_mm:g} mm"),
        ("masses' inertia", masses, "kg·m²", f"{axis.moving_mass_kg:g} kg × (lead / 2π)²"),
        ("inertia J", turning + masses, "kg·m²", "those two and drive_inertia"),
        ("peak torque", peak, "N·m", "the greatest of torque + J × angular acceleration"),
        method="At the screw's shaft.",
    )
    calculation.figures |= {"torque_nm": running, "peak_torque_nm": peak, "inertia_kg_m2": turning + masses}
    if axis.max_torque_nm:
        calculation.checks.append(Check("motor torque", axis.max_torque_nm, peak, "N·m"))
