"""A seller's title lists every size on offer, and so names no one part."""

from itertools import pairwise

from pipeline.lookup.text.amounts import Amount
from pipeline.lookup.text.bores import SMALLEST_COUPLING
from pipeline.lookup.text.clauses import OWN, Clause
from pipeline.lookup.text.measures import SHORTEST_MM
from pipeline.lookup.text.sizes import screw_code
from pipeline.lookup.text.vocabulary import vocabulary

Sizes = set[tuple[float | None, float | None]]
"""Each with its lead."""
FEWEST_IN_A_RANGE = 3
"""Two sizes are more often a first and a second choice."""
SMALLEST_SHAFT = 4


def lists_sizes(family: str, named: Sizes, own: list[Clause], amounts: list[Amount]) -> bool:
    """As in "LM6UU LM8UU LM10UU", "SFU1204 1605 1610" and "rod 6/8/10 mm"."""
    if len(named) < 2 and len(amounts) < 2:
        return False
    if any(_has_sizes_after_a_name(family, clause) for clause in own):
        return True
    sizes = set(named)
    for amount in amounts:
        if family == "ball_screw" and amount.is_bare and (coded := screw_code(amount.text)):
            sizes.add((coded.size, coded.lead_mm))
        elif (amount.is_in_series or amount.text[-1].isalpha()) and amount.value in vocabulary().sizes.get(family, ()):
            sizes.add((amount.value, None))
    if family == "coupling" and len(_bore_pairs(amounts)) > 1:
        return True
    if family == "shaft" and any(_spans_sizes(*pair) for pair in pairwise(amounts)):
        return True
    return len(sizes) >= FEWEST_IN_A_RANGE or any(_has_sizes_side_by_side(family, clause) for clause in own)


def named_sizes(family: str, own: list[Clause]) -> Sizes:
    names = [each.name for clause in own if clause.link == OWN for each in clause.things if each.name]
    return {(name.size, name.lead_mm) for name in names if name.family == family}


def _bore_pairs(amounts: list[Amount]) -> set[frozenset[int]]:
    """As in "5x5 5x8 6.35x8". They are rounded, so that the same bores in inches are no other pair."""
    pairs = [(each, each.following) for each in amounts if each.following and each.following.joint == "times"]
    return {
        frozenset((round(first.value), round(second.value)))
        for first, second in pairs
        if SMALLEST_SHAFT <= first.value <= second.value < SMALLEST_COUPLING and first.joint != "times"
    }


def _spans_sizes(first: Amount, last: Amount) -> bool:
    """As in "rod 8-10 mm". No shaft is that short."""
    is_joined = last.joint in ("dash", "to") or (first.unit_mm and len(last.clause.tokens) == 1)
    is_plain = first.label in (None, "diameter") and last.label in (None, "diameter") and last.unit_mm
    return bool(is_joined and is_plain) and SMALLEST_SHAFT <= first.value < last.value <= 2 * first.value < SHORTEST_MM


def _has_sizes_after_a_name(family: str, clause: Clause) -> bool:
    """As in "HGW15 20 25"."""
    usual, tokens = vocabulary().sizes.get(family, frozenset()), clause.tokens
    for first, second, third in zip(tokens, tokens[1:], tokens[2:], strict=False):
        are_bare = second.value in usual and third.value in usual and not (second.unit_mm or third.unit_mm)
        if are_bare and first.name and (first.name.size or 0) < (second.value or 0) < (third.value or 0):
            return True
    return False


def _has_sizes_side_by_side(family: str, clause: Clause) -> bool:
    """With not even a slash between them."""
    names = [(a.name, b.name) for a, b in pairwise(clause.tokens) if a.name and b.name]
    return any(a.family == b.family == family and (a.size, a.lead_mm) != (b.size, b.lead_mm) for a, b in names)
