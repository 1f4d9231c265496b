"""Which columns of a table count its parts."""

import re
from itertools import pairwise
from typing import NamedTuple

from pipeline.lookup.listing.headers import COUNTING, Role

Sample = dict[int, list[str]]
"""Each column's texts."""

FEWEST_POSITIONS = 7
COUNT = re.compile(
    r"[x×]? ?(\d{1,4})(?:\.0+)? ?(?:x|×|pcs?\.?|ea|st(?:k|ück)?\.?|шт\.?|[个個件根本套])?", re.IGNORECASE
)
NONE_OF_IT = re.compile(r"[-–—/\s]*")
AXIS = re.compile(r"(?<![A-Z])([XYZ][12]?)(?![A-Z\d])")


class Counting(NamedTuple):
    first: int | None = None
    added: tuple[int, ...] = ()
    """The further axes' columns, where each axis has one."""
    others: tuple[int, ...] = ()
    """Those for other builds of the machine."""

    def cell(self, texts: dict[int, str]) -> str | None:
        """A line's quantity. One that only another build needs has none."""
        columns = () if self.first is None else (self.first, *self.added)
        cells = [texts[column] for column in columns if column in texts]
        if counted := [cell for cell in cells if not NONE_OF_IT.fullmatch(cell)]:
            return " + ".join(counted)
        return "0" if any(COUNT.fullmatch(texts.get(column, "")) for column in self.others) else next(iter(cells), None)


def find_counting(header: dict[int, str], roles: dict[int, Role], sample: Sample) -> Counting:
    first = _quantity(roles, sample)
    counted = [column for column in header if column in sample and _hold_counts(sample[column])]
    if first is None or _axis(header.get(first, "")):
        axes = [column for column in counted if _axis(header[column]) and roles.get(column) in (None, *COUNTING)]
        are_distinct = len({_axis(header[column]) for column in axes}) == len(axes) > 1
        if are_distinct and _counts_by_axis(axes, first, header, sample):
            return Counting(axes[0], tuple(axes[1:]))
    role = None if first is None else roles.get(first)
    others = (column for column in counted if column != first and role in COUNTING and roles.get(column) is role)
    return Counting(first, others=tuple(others))


def _axis(header: str) -> str | None:
    found = AXIS.findall(header.upper())
    return found[0] if len(found) == 1 else None


def _counts_by_axis(axes: list[int], first: int | None, header: dict[int, str], sample: Sample) -> bool:
    """Bare X, Y and Z may as well be a part's dimensions, unless a total sums them."""
    if first is not None:
        return first in axes
    total = sum(_sum(sample[column]) for column in axes)
    return any(_sum(sample.get(column, [])) == total for column in header if column > axes[-1])


def _sum(texts: list[str]) -> int:
    return sum(int(count[1]) for text in texts if (count := COUNT.fullmatch(text)))


def _hold_counts(texts: list[str]) -> bool:
    return all(COUNT.fullmatch(text) or NONE_OF_IT.fullmatch(text) for text in texts)


def _may_be_counts(texts: list[str]) -> bool:
    """An "Amount" may be money, and a "Need" yes or no."""
    is_money = any(re.search(r"[$€£¥￥₽]|\d[.,]\d\d$", text) for text in texts)
    return not is_money and any(re.search(r"\d", text) for text in texts)


def _quantity(roles: dict[int, Role], sample: Sample) -> int | None:
    filled = max((len(sample.get(column, [])) for column, role in roles.items() if role in COUNTING), default=0)
    for wanted in COUNTING:
        for column, role in roles.items():
            texts = sample.get(column, [])
            if role is wanted and 4 * len(texts) > filled and (role is not Role.AMOUNT or _may_be_counts(texts)):
                return column
    # With no header to say so, it is the one column of counts that is no running number.
    is_labelled = any(role is not Role.NUMBER for role in roles.values())
    counts = [
        column
        for column, texts in sample.items()
        if (roles.get(column) in (Role.NUMBER, Role.UNIT) or not is_labelled)
        and _are_counts(texts, is_first=column == min(sample))
    ]
    fullest = max((len(sample[column]) for column in counts), default=0)
    counts = [column for column in counts if 2 * len(sample[column]) > fullest]
    return counts[0] if len(counts) == 1 else None


def _are_counts(texts: list[str], is_first: bool) -> bool:
    found = [count for text in texts if (count := COUNT.fullmatch(text))]
    numbers = [int(count[1]) for count in found]
    if 4 * len(numbers) < 3 * len(texts):
        return False
    if any(not count[0].isdecimal() for count in found):
        return True
    rises = sum(after > before for before, after in pairwise(numbers))
    # Positions stay all different when a list is sorted anew. Counts repeat.
    is_running = is_first and (
        4 * rises >= 3 * (len(numbers) - 1) or FEWEST_POSITIONS <= len(set(numbers)) == len(numbers)
    )
    return not is_running and sorted(numbers)[(len(numbers) - 1) // 2] < 50
