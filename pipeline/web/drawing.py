"""Two parts' mounting patterns, to one scale and about one centre. Only known dimensions are drawn."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import product

from schemas.model import Row


@dataclass(frozen=True)
class Shape:
    """In mm, by its centre, with y downwards."""

    kind: str
    """body, hole, or guide for a rail, shaft or pitch circle."""
    round: bool
    x: float
    y: float
    width: float
    height: float


@dataclass(frozen=True)
class Overlay:
    title: str
    layers: tuple[list[Shape], list[Shape]]
    view_box: tuple[float, float, float, float]
    scale_bar_mm: float


def overlays(original: Row, substitute: Row) -> list[Overlay]:
    drawn = ((title, list(view(original)), list(view(substitute))) for title, view in VIEWS.items())
    return [_overlay(title, first, second) for title, first, second in drawn if first and second]


def _overlay(title: str, first: list[Shape], second: list[Shape]) -> Overlay:
    shapes = first + second
    left, right = min(s.x - s.width / 2 for s in shapes), max(s.x + s.width / 2 for s in shapes)
    top, bottom = min(s.y - s.height / 2 for s in shapes), max(s.y + s.height / 2 for s in shapes)
    width = max(right - left, (bottom - top) * 1.5) * 1.1
    height = width / 1.5 * 1.1
    view_box = ((left + right - width) / 2, (top + bottom) / 2 - height * 0.46, width, height)
    bar = max((length for length in (1, 2, 5, 10, 20, 50, 100, 200, 500) if length <= width / 4), default=1)
    return Overlay(title, (first, second), view_box, bar)


def _first(part: Row, *columns: str) -> float | None:
    return next((part[column] for column in columns if part.get(column)), None)


def _box(kind: str, width: float | None, height: float | None, x: float = 0, y: float = 0) -> Iterator[Shape]:
    if width and height:
        yield Shape(kind, False, x, y, width, height)


def _circle(kind: str, diameter: float | None, x: float = 0, y: float = 0) -> Iterator[Shape]:
    if diameter:
        yield Shape(kind, True, x, y, diameter, diameter)


def _hole_offsets(part: Row, column: str) -> tuple[float, ...]:
    """One hole on the centre line where the part has no such pitch, and none where it is unknown."""
    if pitch := part.get(column):
        return -pitch / 2, pitch / 2
    return (0,) if column not in part or column in (part.get("absent_columns") or ()) else ()


def _block_width(part: Row) -> float | None:
    return _first(part, "width_mm", "housing_width_mm", "body_width_mm")


def _from_above(part: Row) -> Iterator[Shape]:
    width, length = _block_width(part), _first(part, "housing_length_mm", "length_mm", "nut_length_mm")
    if not (width and length):
        return
    if rail_pitch := part.get("rail_hole_pitch_mm"):
        count = 2 * int(length / rail_pitch / 2 + 0.5) + 1
        yield from _box("guide", max((count - 0.5) * rail_pitch, 1.2 * length), part.get("rail_width_mm"))
        spacing = part.get("rail_hole_row_spacing_mm")
        for step, y in product(range(count), (-spacing / 2, spacing / 2) if spacing else (0,)):
            yield from _circle("guide", part.get("rail_hole_diameter_mm"), (step - count // 2) * rail_pitch, y)
    yield from _box("body", length, width)
    across = _hole_offsets(part, "hole_pitch_across_mm")
    along = _hole_offsets(part, "hole_pitch_along_mm")
    if (intervals := part.get("hole_intervals")) and len(along) == 2:
        along = tuple((step - intervals / 2) * part["hole_pitch_along_mm"] for step in range(int(intervals) + 1))
    if len(along) * len(across) > 1:
        for x, y in product(along, across):
            yield from _circle("hole", _first(part, "block_thread_mm", "thread_mm", "bolt_size_mm"), x, y)


def _from_the_end(part: Row) -> Iterator[Shape]:
    """Both stand on one bed."""
    height = _first(part, "height_mm", "housing_height_mm", "body_height_mm")
    if not (height and _block_width(part)):
        return
    gap = part.get("ground_clearance_mm") or 0
    yield from _box("body", _block_width(part), height - gap, y=-(height + gap) / 2)
    if rail_height := part.get("rail_height_mm"):
        yield from _box("guide", part.get("rail_width_mm"), rail_height, y=-rail_height / 2)
    if centre := part.get("centre_height_mm"):
        yield from _circle("guide", part.get("shaft_diameter_mm"), y=-centre)


def _along_the_axis(part: Row) -> Iterator[Shape]:
    """The catalogs' tables give no hole angles, so one hole stands for the pattern."""
    if not (body := _first(part, "nut_diameter_mm", "outer_diameter_mm")):
        return
    yield from _circle("body", part.get("flange_diameter_mm"))
    yield from _circle("body", body)
    yield from _circle("guide", _first(part, "nominal_diameter_mm", "shaft_diameter_mm", "stud_diameter_mm"))
    for column in ("bolt_circle_mm", "inner_bolt_circle_mm", "outer_bolt_circle_mm"):
        if circle := part.get(column):
            yield from _circle("guide", circle)
            yield from _circle("hole", _first(part, "bolt_hole_diameter_mm", "bolt_size_mm"), y=-circle / 2)


def _from_the_side(part: Row) -> Iterator[Shape]:
    """Lined up on the face of the flange that is bolted down."""
    body, length = _first(part, "nut_diameter_mm", "outer_diameter_mm"), _first(part, "nut_length_mm", "length_mm")
    if not (body and length):
        return
    flange = part.get("flange_thickness_mm") or 0
    shaft = _first(part, "nominal_diameter_mm", "shaft_diameter_mm")
    yield from _box("guide", 1.4 * length, shaft, x=length / 2 - flange)
    yield from _box("body", flange, part.get("flange_diameter_mm"), x=-flange / 2)
    yield from _box("body", length - flange, body, x=(length - flange) / 2)


VIEWS: dict[str, Callable[[Row], Iterator[Shape]]] = {
    "From above": _from_above,
    "From the end": _from_the_end,
    "Along the axis (one hole shown: see the drawings for the angles)": _along_the_axis,
    "From the side": _from_the_side,
}
