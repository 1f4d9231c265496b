"""A line's length and count, from its amounts."""

from dataclasses import dataclass
from itertools import pairwise

from pipeline.lookup.text.amounts import USUAL_SCREW_CODE, Amount, amounts_of
from pipeline.lookup.text.vocabulary import vocabulary
from pipeline.units import MM_PER_INCH

SHORTEST_MM, LONGEST_MM = 40, 12_000
"""A figure with no label is a length between these."""
SAME_LENGTH = 0.02
"""The share by which a length in inches may miss the one in mm that it repeats."""
GREATEST_BARE_COUNT = 48
FEW = 6
"""After a name, a greater figure before a short one is a dimension, as in "34 x 30"."""
SMALLEST_BED_MM, LARGEST_BED_MM = 120, 600
LONGEST_IN_INCHES = 100
YEARS = range(2001, 2040)
AXES = ("X", "Y", "Z")


@dataclass(frozen=True)
class Count:
    value: float
    is_pack: bool = False
    """It may be what a seller packs together, and not what the machine needs."""


def lengths_of(amounts: list[Amount]) -> list[Amount]:
    """The different lengths that are stated most surely. A range gives both of its ends."""
    stated = [amount for amount in amounts if _is_length(amount)]
    if any(not amount.is_bare for amount in stated):
        stated = [
            each
            for each in stated
            if not each.is_bare or _is_an_alternative(each) or _is_listed(each) or _follows_a_size(each)
        ]
    if any(amount.label for amount in stated):
        first = stated[0].clause
        stated = [
            each
            for each in stated
            if each.label or _is_an_alternative(each) or not _is_labelled_in(stated, each, first)
        ]
    longest = max((amount.value for amount in stated), default=0)
    different: list[Amount] = []
    for amount in sorted(stated[:20], key=lambda each: (each.unit_mm or 1) % 1 != 0):
        is_a_detail = amount.value < min(100, longest / 3) and not (amount.following and _count_around(amount, amount))
        if not is_a_detail and not any(_is_same(amount, other) for other in different):
            different.append(amount)
    return different


def _is_labelled_in(stated: list[Amount], amount: Amount, first: object) -> bool:
    """A label overrules other figures, but for those of the first clause where it stands in a later one."""
    return amount.clause is not first or any(each.label and each.clause is first for each in stated[:20])


def _is_same(amount: Amount, other: Amount) -> bool:
    slack = SAME_LENGTH * other.value if amount.unit_mm != other.unit_mm else 0
    return abs(amount.value - other.value) <= slack


def _is_an_alternative(amount: Amount) -> bool:
    """As each of 300/350 mm."""
    is_paired = any(b.joint != "times" and min(a.value, b.value) > 2 * SHORTEST_MM for a, b in amount.pairs)
    return is_paired or amount.is_in_series


def _follows_a_size(amount: Amount) -> bool:
    """As in "rod 8x350"."""
    size = amount.previous if amount.joint == "times" and not amount.following else None
    return bool(size and size.before and size.before.noun)


def _is_listed(amount: Amount) -> bool:
    """As in "X 350, Y 400, Z 300 mm", where one unit serves all."""
    is_last = amount.after is None and amount.clause.tokens[-1].text == amount.text
    return is_last and amount.before is not None and amount.before.text in AXES and amount.value > 2 * SHORTEST_MM


def _is_length(amount: Amount) -> bool:
    if amount.label == "length":
        return SHORTEST_MM / 2 < amount.value <= LONGEST_MM
    if amount.label or not SHORTEST_MM <= amount.value <= LONGEST_MM:
        return False
    if _is_a_side_of_a_bed(amount) or _is_a_second_screw(amount):
        return False
    if amount.clause.link == "for" and amount.after and amount.after.tags == {"neutral"}:
        return False  # "for a 300 mm printer"
    if amount.unit_mm or amount.is_in_series:
        return True
    if amount.text in vocabulary().grades and amount.value % 5 and not amount.is_in_chain:
        return False
    if _may_be_in_inches(amount):
        return False
    is_after_a_part = bool(amount.before and (amount.before.name or amount.before.noun))
    is_padded = is_after_a_part and len(amount.text) == len("0600") and amount.value % 10 == 0
    if (amount.text[0] == "0" and not is_padded) or not (amount.value.is_integer() or amount.is_in_chain):
        return False
    if amount.is_in_chain or (amount.before and "times" in amount.before.tags):
        return amount.value > GREATEST_BARE_COUNT
    if "profile" in vocabulary().code_tags(amount.text) or (amount.value in YEARS and not is_after_a_part):
        return False
    # A bare figure after an unknown word is some other thing's model, as in "Voron 350".
    before, after = amount.before, amount.after
    if is_after_a_part:
        return True
    return (before is None or not (before.is_unknown or "foreign" in before.tags)) and (
        after is None or bool(after.name or after.noun) or "each" in after.tags
    )


def _may_be_in_inches(amount: Amount) -> bool:
    """As the second of "1/2 x 48"."""
    previous = amount.previous
    return bool(previous and previous.unit_mm == MM_PER_INCH and FEW < amount.value < LONGEST_IN_INCHES)


def _is_a_second_screw(amount: Amount) -> bool:
    """As in "SFU1605/1610"."""
    is_a_code = amount.is_bare and amount.before and amount.before.name and USUAL_SCREW_CODE.fullmatch(amount.text)
    return bool(is_a_code) and any((a.text, b.text) == ("/", amount.text) for a, b in pairwise(amount.clause.tokens))


def _is_a_side_of_a_bed(amount: Amount) -> bool:
    """As each of "310 x 310"."""
    sides = [sorted((a.value, b.value)) for a, b in amount.pairs if b.joint == "times"]
    return any(short >= SMALLEST_BED_MM and long <= LARGEST_BED_MM for short, long in sides)


def count_of(amounts: list[Amount], size: float | None) -> Count | None:
    """`amounts` are those that are neither the size nor a length."""
    for amount in amounts:
        if amount.label == "count" and amount.value:
            return Count(amount.value, amount.is_pack)
    for amount in amounts:
        if is_count(amount) and not _is_a_dimension(amount, amounts, size):
            return Count(amount.value)
    return None


def _is_a_dimension(amount: Amount, unused: list[Amount], size: float | None) -> bool:
    """The size again, as in "12 x 300", or one of several figures of which none is the size or the length."""
    second = amount.following
    if amount.previous in unused or (second and second.following in unused and second in unused):
        return True
    is_the_size = amount.value == size and not (second and second.value == size)
    return amount.is_in_chain and (is_the_size or _chain_length(amount) > 3)


def is_count(amount: Amount) -> bool:
    if not (amount.is_bare and amount.text.isdecimal() and 0 < amount.value <= GREATEST_BARE_COUNT):
        return False
    first = next(token for token in amount.clause.tokens if "each" not in token.tags)
    opens = (amount.before is None or "each" in amount.before.tags) and first.text == amount.text
    opens = opens and amount.text[0] != "0"
    if amount.beside("times"):
        following = amount.following
        is_of_a_detail = not amount.clause.things and amount.clause.has_unknown_word  # "2 x 15 mm journals"
        is_a_side = following and following.value < SHORTEST_MM and (amount.value > FEW or is_of_a_detail)
        is_a_side = is_a_side and not (opens and amount.clause.things)
        return not (is_a_side or (amount.previous and following) or _may_be_in_inches(amount))
    return opens and amount.after is not None and not amount.is_in_chain


def with_counts(lengths: list[Amount]) -> tuple[tuple[float, float | None], ...]:
    """Several lengths may each have a count of their own."""
    # One in brackets, beside one that is not, is a remark on that.
    if len(lengths) < 2 or len({length.clause.is_aside for length in lengths}) > 1:
        return tuple((length.value, None) for length in lengths)
    counted = zip(lengths, _counts_in_clauses(lengths), strict=True)
    return tuple((length.value, _count_around(length, length) or count) for length, count in counted)


def each_after_its_size(lengths: list[Amount], size: float | None) -> tuple[tuple[float, float | None], ...]:
    """In "6x100 mm, 6x180 mm" the first figures are no counts. Each is one piece, if all are of one size."""
    is_a_list = all(each.previous and each.previous.value == size and not each.clause.is_aside for each in lengths)
    if not is_a_list:
        return tuple((length.value, None) for length in lengths)
    counted = zip(lengths, _counts_in_clauses(lengths), strict=True)
    return tuple((each.value, _count_around(each.previous or each, each) or count or 1) for each, count in counted)


def has_own_counts(lengths: tuple[tuple[float, float | None], ...]) -> bool:
    return any(count for _, count in lengths)


def _count_around(first: Amount, last: Amount) -> float | None:
    """The figure that multiplies these, as in "2 x 320 mm" and "8x320 x2"."""
    for other, joint in ((first.previous, first.joint), (last.following, last.following and last.following.joint)):
        if other and joint == "times" and other.is_bare and other.value <= GREATEST_BARE_COUNT:
            return other.value
    return None


def _counts_in_clauses(lengths: list[Amount]) -> list[float | None]:
    """As in "320 mm 2 pcs, 350 mm 1 pc" and "320/350 mm 2 pcs each"."""
    clauses = {length.clause for length in lengths}
    found = {clause: [each.value for each in amounts_of(clause) if each.label == "count"] for clause in clauses}
    counts = {clause: values[0] for clause, values in found.items() if len(values) == 1}
    are_apart = len(counts) == len(lengths)
    return [counts.get(each.clause) if are_apart or "each" in each.clause.tags else None for each in lengths]


def _chain_length(amount: Amount) -> int:
    """Counted up to five."""
    count, before, after = 1, amount.previous, amount.following
    for _ in range(2):
        count += bool(before) + bool(after)
        before, after = before and before.previous, after and after.following
    return count
