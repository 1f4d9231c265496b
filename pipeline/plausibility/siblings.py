"""A rating that differs from that of parts with the same insides, which is how a mistyped digit shows."""

from collections import Counter
from collections.abc import Iterator

from pipeline.plausibility.doubt import Doubt, figure, grouped_by, rating_columns
from schemas.model import Family, Row

LEAST_SHARED_RATINGS = 3
HARMLESS = 0.02


def sibling_doubts(family: Family, parts: list[Row]) -> Iterator[Doubt]:
    """Parts of one size whose other ratings are identical are one design in different housings."""
    columns = rating_columns(family)
    for column in columns:
        others = [name for name in columns if name != column]
        rated = [
            part
            for part in parts
            if part.get(column) and sum(part.get(name) is not None for name in others) >= LEAST_SHARED_RATINGS
        ]
        for siblings in grouped_by(rated, (*family.interface.size, *others)):
            usual, count = Counter(part[column] for part in siblings).most_common(1)[0]
            if count < 2 or count != len(siblings) - 1:
                continue
            odd = next(part for part in siblings if part[column] != usual)
            names = " and ".join([part["model"] for part in siblings if part is not odd][:2])
            reason = f"{column} is {figure(odd[column])}, but {figure(usual)} for {names}, whose other ratings are the same"
            severity = "info" if abs(odd[column] / usual - 1) <= HARMLESS else "warning"
            yield Doubt(odd, column, "sibling_disagrees", reason, severity)
