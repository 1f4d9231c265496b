"""One part's row of `life_ratings`."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from pipeline.engineering.life import basis_of, describe, life_at, rating_at, why_unrated
from schemas.derived import LIFE_RATINGS
from schemas.model import Row


@dataclass(frozen=True)
class Duty:
    """The yardstick of one family. It depends on the nominal size alone, so it is the same for every brand."""

    size_column: str
    load_n: float
    at_size: float
    size_exponent: float
    fw: float
    speed_m_s: float
    rpm: float
    target_life_km: float
    target_life_rev: float
    loads_n: Mapping[float, float] = field(default_factory=dict)

    def load_for(self, part: Row) -> float | None:
        size = part.get(self.size_column)
        if size is None:
            return None
        return self.loads_n.get(size) or float(self.load_n * (size / self.at_size) ** self.size_exponent)


def life_rating(part: Row, duty: Duty | None) -> Row:
    row: Row = dict.fromkeys(LIFE_RATINGS.by_name)
    row |= {name: part.get(name) for name in ("sku_id", "family", "dynamic_load_n", "lead_mm")}
    row["reason"] = why_unrated(part)
    basis = basis_of(part)
    if basis is None:
        return row
    row |= {name: part[name] for name in ("basis_distance", "basis_unit", "exponent", "basis_assumed")}
    row["basis"] = describe(basis)
    if row["reason"]:
        return row
    rating = part["dynamic_load_n"]
    if basis.unit == "km":
        row |= {"rating_50km_n": rating_at(rating, basis, 50), "rating_100km_n": rating_at(rating, basis, 100)}
    if duty is None:
        return row | {"reason": "the reference duty file has no section for its family"}
    target = duty.target_life_km if basis.unit == "km" else duty.target_life_rev
    row[f"target_life_{basis.unit}"] = target
    row |= {"load_for_target_life_n": rating_at(rating, basis, target) / duty.fw, "reference_fw": duty.fw}
    load = duty.load_for(part)
    life = life_at(part, load, duty.fw, duty.rpm, speed_m_s=duty.speed_m_s) if load else None
    if life is None:
        return row | {"reason": f"its {duty.size_column} is unknown, and the reference load depends on it"}
    lives = {"reference_life_km": life.km, "reference_life_rev": life.rev, "reference_life_h": life.hours}
    return row | lives | {"reference_load_n": load}
