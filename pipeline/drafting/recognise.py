"""Tells which family a group of tables describes, and what its columns and model codes mean."""

from dataclasses import dataclass
from statistics import median

from pipeline.drafting.assign import Assignment, assign
from pipeline.drafting.candidates import Candidate, candidates_of
from pipeline.drafting.codes import Code, screw_code, size_code
from pipeline.drafting.groups import Group
from pipeline.drafting.prose import Prose, kind_in
from pipeline.drafting.vocabulary import SIGNS

GUIDE_SECTION = {"height_mm", "width_mm", "hole_pitch_across_mm", "rail_width_mm", "rail_hole_pitch_mm"}
SCREW_DIAMETERS = ("nominal_diameter_mm", "shaft_diameter_mm")
LIKE_A_SCREW = ("rotary_unit", "other_screw")


@dataclass(eq=False)
class Recognised:
    group: Group
    family: str
    assignment: Assignment
    code: Code
    in_mm: bool
    """The dimensions agree with the sizes in the model codes if they are in mm."""

    @property
    def models(self) -> list[str]:
        """Without those whose code the series' pattern would misread."""
        models = self.group.models
        printed = next(
            (self.assignment.chosen[name] for name in SCREW_DIAMETERS if name in self.assignment.chosen), None
        )
        misread = set()
        if printed and "nominal_diameter_mm" in self.code.numbers:
            rows = zip(models, printed.values, self.code.values(models, "nominal_diameter_mm"), strict=True)
            misread = {model for model, value, coded in rows if value and coded and not 0.3 < value / coded < 3}
        return [model for model in dict.fromkeys(models) if self.code.read(model) and model not in misread]

    @property
    def rating_ratio(self) -> float | None:
        """Static over dynamic."""
        chosen = self.assignment.chosen
        columns = [chosen[name].values if name in chosen else [] for name in ("static_load_n", "dynamic_load_n")]
        ratios = [static / dynamic for static, dynamic in zip(*columns, strict=False) if static and dynamic]
        return median(ratios) if ratios else None


def recognise(group: Group, prose: Prose) -> Recognised | None:
    """Guides and screws are known by their columns. The other families must be named, and have ratings."""
    headed = kind_in(" ".join(heading.text for heading in group.headings))
    titled = prose.kind_at(group.first.grid.number)
    guide = _guide(group)
    if _is_guide(guide, headed if headed in SIGNS else titled):
        return guide
    if {"lead", "moment"} <= group.words or titled in LIKE_A_SCREW:
        return None
    screw = _screw(group)
    if screw and (_is_rated(screw) or "nut_diameter_mm" in screw.assignment.chosen):
        return screw
    kind = headed if headed in SIGNS else titled
    if kind not in SIGNS or kind in ("linear_guide", "ball_screw"):
        return None
    other = _by_size(group, kind, "shaft_diameter_mm")
    return other if _is_rated(other) else None


def _is_guide(guide: Recognised, titled: str | None) -> bool:
    """Supports and housings have a height, a width and holes too, but neither a rail nor ratings."""
    chosen = guide.assignment.chosen
    section = len(GUIDE_SECTION & chosen.keys())
    if not guide.in_mm and "side_offset_mm" not in chosen:
        return False
    if titled == "linear_guide":
        return _is_rated(guide) or (section >= 3 and "rail_width_mm" in chosen)
    return section >= (5 if titled else 4) and "rail_width_mm" in chosen


def _is_rated(found: Recognised) -> bool:
    return "dynamic_load_n" in found.assignment.chosen


def _guide(group: Group) -> Recognised:
    candidates = candidates_of(group, "linear_guide")
    code = size_code("nominal_size")
    coded = assign("linear_guide", candidates, code.values(group.models, "nominal_size"))
    if coded.chosen.keys() & {"height_mm", "width_mm", "rail_width_mm"} or _has_values(coded, "dynamic_load_n"):
        return Recognised(group, "linear_guide", coded, code, True)
    # The models are article numbers, so the size must have a column.
    first = group.first
    sizes = next((first.numbers(at) for at, heading in first.headings.items() if "size" in heading.words), None)
    return Recognised(group, "linear_guide", assign("linear_guide", candidates, sizes or []), Code(), bool(sizes))


def _has_values(assignment: Assignment, column: str) -> bool:
    return column in assignment.chosen and bool(assignment.chosen[column].values)


def _screw(group: Group) -> Recognised | None:
    candidates = candidates_of(group, "ball_screw")
    diameters: list[Candidate] = [option for name in SCREW_DIAMETERS for option in candidates[name]]
    for diameter, lead in ((diameter, lead) for diameter in diameters for lead in candidates["lead_mm"]):
        if code := screw_code(group.models, diameter.values, lead.values):
            sizes = code.values(group.models, "nominal_diameter_mm")
            return Recognised(
                group, "ball_screw", assign("ball_screw", candidates | {"lead_mm": [lead]}, sizes), code, True
            )
    assignment = assign("ball_screw", candidates, [])
    named = {name for name, option in assignment.chosen.items() if option.named or option.spot.symbol in ("d0", "Ph")}
    if "lead_mm" in named and named.intersection(SCREW_DIAMETERS):
        return Recognised(group, "ball_screw", assignment, Code(), False)
    return None


def _by_size(group: Group, family: str, column: str) -> Recognised:
    candidates = candidates_of(group, family)
    sizes = size_code(column).values(group.models, column)
    coded = assign(family, candidates, sizes)
    if column in coded.chosen and family != "crossed_roller_bearing":
        return Recognised(group, family, coded, size_code(column), True)
    return Recognised(group, family, assign(family, candidates, []), Code(), False)
