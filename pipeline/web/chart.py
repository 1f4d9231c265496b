"""Life against load, on logarithmic axes, where each part is a straight line."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from pipeline.cells import figure
from pipeline.engineering.life import life_at
from pipeline.lookup.substitutes import Load
from pipeline.units import GRAVITY
from pipeline.web.view import View
from schemas.model import Row

LEFT, TOP, RIGHT, BOTTOM = 62, 10, 410, 250
LIGHTEST, HEAVIEST = 0.03, 0.5
"""Shares of the dynamic rating. The life formula is not meant for loads above half of it."""

Point = tuple[float, float]


@dataclass(frozen=True)
class Chart:
    lines: list[tuple[Point, Point] | None]
    marks: list[Point | None]
    load_ticks: list[tuple[float, str]]
    life_ticks: list[tuple[float, str]]
    life_unit: str
    fw: float
    frame: tuple[int, int, int, int] = (LEFT, TOP, RIGHT, BOTTOM)


def life_chart(parts: Sequence[Row], load: Load | None, view: View) -> Chart | None:
    """None if neither part can be rated."""
    rated = [part for part in parts if life_at(part, 1.0)]
    if not rated:
        return None
    fw = load.fw if load else 1.0
    unit = rated[0]["basis_unit"]
    rated = [part for part in rated if part["basis_unit"] == unit]
    ratings = [part["dynamic_load_n"] / fw for part in rated]
    given = [load.load_n] if load else []
    loads = min([LIGHTEST * min(ratings), *given]), max([HEAVIEST * max(ratings), *given])

    def life(part: Row, load_n: float) -> float:
        return float(getattr(life_at(part, load_n, fw), unit))

    ends = [life(part, load_n) for part in rated for load_n in loads]
    lives = min(ends), max(ends)

    def point(part: Row, load_n: float) -> Point:
        return _scaled(load_n, loads, LEFT, RIGHT), _scaled(life(part, load_n), lives, BOTTOM, TOP)

    per_unit = GRAVITY if view.kgf else 1.0
    shown_loads = loads[0] / per_unit, loads[1] / per_unit
    return Chart(
        lines=[(point(part, loads[0]), point(part, loads[1])) if part in rated else None for part in parts],
        marks=[point(part, load.load_n) if load and part in rated else None for part in parts],
        load_ticks=[(_scaled(tick, shown_loads, LEFT, RIGHT), figure(tick)) for tick in _ticks(shown_loads)],
        life_ticks=[(_scaled(tick, lives, BOTTOM, TOP), _power(tick)) for tick in _ticks(lives)],
        life_unit="km" if unit == "km" else "revolutions",
        fw=fw,
    )


def _scaled(value: float, span: tuple[float, float], start: float, end: float) -> float:
    return round(start + (end - start) * math.log(value / span[0]) / math.log(span[1] / span[0]), 1)


def _ticks(span: tuple[float, float]) -> list[float]:
    decades = range(math.floor(math.log10(span[0])), math.ceil(math.log10(span[1])) + 1)
    steps = (1, 2, 5) if span[1] / span[0] < 200 else (1,)
    ticks = [step * 10.0**decade for decade in decades for step in steps]
    return [tick for tick in ticks if span[0] <= tick <= span[1]][:: len(decades) // 10 + 1]


def _power(tick: float) -> str:
    exponent = round(math.log10(tick))
    return figure(tick) if exponent < 6 else "10" + "".join("⁰¹²³⁴⁵⁶⁷⁸⁹"[int(digit)] for digit in str(exponent))
