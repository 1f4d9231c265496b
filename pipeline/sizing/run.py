"""From an axis file's text to the parts that carry it. `motionref size` and the web page both call this."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from duckdb import DuckDBPyConnection

from pipeline.derive.parts import read_parts, with_basis
from pipeline.engineering.guides import GuideAxis, size_guide
from pipeline.engineering.makers import MakerFigures
from pipeline.engineering.report import Calculation
from pipeline.engineering.screws import ScrewAxis, size_screw
from pipeline.engineering.splines import SplineAxis, size_spline
from pipeline.errors import UsageError
from pipeline.sizing.axis import read_axis
from pipeline.sizing.figures import Figures
from pipeline.sizing.results import sizing_row
from schemas.model import Row

SIZE_ORDER = {
    "linear_guide": ("nominal_size", "height_mm", "width_mm", "length_mm"),
    "ball_screw": ("nominal_diameter_mm", "nut_diameter_mm", "nut_length_mm"),
    "ball_spline": ("shaft_diameter_mm", "outer_diameter_mm", "length_mm"),
}
_COMMON = ("catalog", "model", "variant", "life_km", "life_h", "static_safety", "limited_by", "margin")
SHOWN_COLUMNS = {
    "linear_guide": _COMMON,
    "ball_screw": (*_COMMON, "mean_load_n", "mean_rpm", "peak_torque_nm"),
    "ball_spline": _COMMON,
}
"""Those that fit a screen."""


@dataclass(frozen=True)
class Sizing:
    name: str
    families: tuple[str, ...]
    rows: list[Row]
    """Every part that was tried, by family and smallest first. `verdict` is pass, unverified or fail."""

    @property
    def passing(self) -> list[Row]:
        return [row for row in self.rows if row["verdict"] == "pass"]

    def nearest(self, family: str, count: int = 3) -> list[Row]:
        failing = [row for row in self.rows if row["family"] == family and row["verdict"] == "fail"]
        return sorted(failing, key=lambda row: -row["margin"])[:count]

    def summary(self, family: str) -> str:
        rows, kind = [row for row in self.rows if row["family"] == family], family.replace("_", " ")
        if not rows:
            return f"The warehouse has no {kind}s" + (" of this lead." if family == "ball_screw" else ".")
        verdicts = Counter(row["verdict"] for row in rows)
        text = f"{verdicts['pass']} of {len(rows)} {kind}s carry this duty."
        if smallest := next((row for row in rows if row["verdict"] == "pass"), None):
            text += f" The smallest is {smallest['sku_id']}."
        if verdicts["unverified"]:
            text += f" {verdicts['unverified']} more could not be checked, because a value is unknown."
        return text


def size_axis(
    connection: DuckDBPyConnection,
    text: str,
    source: str = "axis",
    *,
    parts: Sequence[Row] | None = None,
    reliability: float | None = None,
) -> Sizing:
    """Tries every part, or only `parts`, whose rows then have the working in `steps`. Bad text is a UsageError."""
    axis = read_axis(text, source, reliability)
    families = tuple(f for f in axis.sections if parts is None or any(part["family"] == f for part in parts))
    if parts and not families:
        sized = " and ".join(f"{family.replace('_', ' ')}s" for family in axis.sections)
        kind = parts[0]["family"].replace("_", " ")
        raise UsageError(f"--part: {source} sizes {sized}, and {parts[0]['model']} is in the {kind} family.")
    rows = []
    for family in families:
        section, figures = axis.sections[family], Figures(connection, family)
        if parts is None:
            tried = [part for part in read_parts(connection, family) if _is_candidate(section, part)]
        else:
            tried = with_basis(connection, (part for part in parts if part["family"] == family))
        for part in sorted(tried, key=_size):
            calculation = _calculate(section, part, figures.of(part))
            figures.add_doubts(calculation)
            rows.append(sizing_row(calculation, with_steps=parts is not None))
    return Sizing(axis.name, families, rows)


def _is_candidate(section: GuideAxis | ScrewAxis | SplineAxis, part: Row) -> bool:
    if isinstance(section, ScrewAxis) and section.lead_mm and part["lead_mm"]:
        return math.isclose(section.lead_mm, part["lead_mm"], rel_tol=1e-6)
    return True


def _size(part: Row) -> tuple[float, ...]:
    return tuple(part.get(column) or math.inf for column in SIZE_ORDER[part["family"]])


def _calculate(section: GuideAxis | ScrewAxis | SplineAxis, part: Row, figures: MakerFigures) -> Calculation:
    if isinstance(section, GuideAxis):
        return size_guide(section, part, figures)
    if isinstance(section, ScrewAxis):
        return size_screw(section, part, figures)
    return size_spline(section, part, figures)
