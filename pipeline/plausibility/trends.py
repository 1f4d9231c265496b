"""Ratings that do not grow with size, or with the number of loaded turns."""

import re
from collections.abc import Iterator
from itertools import pairwise

from pipeline.plausibility.doubt import Doubt, figure, grouped, rating_columns
from schemas.model import Family, Row

INTERNALS = ("lead_mm", "ball_diameter_mm", "ball_turns", "ball_rows")
"""Where a family has these, only parts that share them are the same design in another size."""
STEEPEST_POWER = 4
STEP_ALLOWANCE = 2.5
"""A moment rating grows with the cube of size. A step beyond the fourth power times this is a slipped digit."""


def size_doubts(family: Family, parts: list[Row]) -> Iterator[Doubt]:
    """Compares each part with the next smaller one of the same name pattern, such as NSH45V for NSH55V."""
    size = family.interface.size[0]
    measured = [part for part in parts if isinstance(part.get(size), float | int)]
    for line in grouped(measured, lambda part: (*_design(part), *map(part.get, INTERNALS))):
        for column in rating_columns(family):
            rated = sorted((part for part in line if part.get(column)), key=lambda part: part[size])
            yield from _steps(family, rated, column)


def turn_doubts(family: Family, parts: list[Row]) -> Iterator[Doubt]:
    """Compares nuts that differ only in how many turns of balls carry the load."""
    wound = [part for part in parts if _turns(part) and part.get("ball_diameter_mm")]
    shared = (*family.interface.size, "ball_diameter_mm")
    for line in grouped(wound, lambda part: (*_design(part), *map(part.get, shared))):
        for column in rating_columns(family):
            for fewer, more in pairwise(sorted((part for part in line if part.get(column)), key=_turns)):
                if _turns(fewer) < _turns(more) and fewer[column] > more[column]:
                    for part, other, word in ((fewer, more, "more"), (more, fewer, "fewer")):
                        reason = f"{_compared(part, other, column)}, which has {word} turns of balls"
                        yield Doubt(part, column, "out_of_line", reason)


def _design(part: Row) -> tuple[str | None, ...]:
    return part["series"], part.get("variant"), re.sub(r"[\d.]+", "#", part["model"])


def _turns(part: Row) -> float:
    return float((part.get("ball_turns") or 0) * (part.get("ball_rows") or 0))


def _steps(family: Family, parts: list[Row], column: str) -> Iterator[Doubt]:
    size = family.interface.size[0]
    for smaller, larger in pairwise(parts):
        if smaller[size] == larger[size] or not _encloses(family, larger, smaller):
            continue
        growth = larger[column] / smaller[column]
        if growth < 1:
            yield Doubt(larger, column, "out_of_line", f"{_compared(larger, smaller, column)}, a smaller size")
        elif growth > STEP_ALLOWANCE * (larger[size] / smaller[size]) ** STEEPEST_POWER:
            yield Doubt(larger, column, "out_of_line", f"{_compared(larger, smaller, column)}, the next size down")


def _encloses(family: Family, larger: Row, smaller: Row) -> bool:
    """A short part of a large size may well carry less than a long one of a small size."""
    return all(
        larger[name] >= smaller[name]
        for name in (*family.interface.size, *family.interface.outline)
        if isinstance(larger.get(name), float | int) and isinstance(smaller.get(name), float | int)
    )


def _compared(part: Row, other: Row, column: str) -> str:
    return f"{column} is {figure(part[column])}, against {figure(other[column])} for {other['model']}"
