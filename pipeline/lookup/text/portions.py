"""A line that lists several parts, such as "2x SBR16 600 mm, 2x SBR20 1000 mm", is read one part at a time."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from pipeline.lookup.text.clauses import OWN, Clause
from pipeline.lookup.text.line import Line
from pipeline.lookup.text.measures import Count
from pipeline.lookup.text.parse import line_of

MOST_CLAUSES = 40
MOST_PARTS = 12


def listed_line(clauses: list[Clause]) -> Line | None:
    """Its first part, with the others as `also`."""
    clauses = clauses[:MOST_CLAUSES]
    whole = line_of(clauses)
    if whole is None or whole.is_doubtful or whole.family == "actuator" or len(clauses) < 2:
        return whole
    if not (starts := list(_starts(clauses))):
        return whole
    first, *others = (_read(clauses, start, end) for start, end in pairwise([0, *starts, len(clauses)]))
    if first is None or first.is_a_range:
        return whole
    also, count = list(first.also), first.count
    for line in others:
        if line and not line.is_a_range:
            # A kit has a coupling for each screw, but not a screw for each rail.
            count = line.count or (Count(1) if count and line.has_length else count)
            also += [replace(each, count=each.count or count, also=()) for each in (line, *line.also)]
    return replace(first, also=tuple(also))


def _starts(clauses: list[Clause]) -> Iterator[int]:
    """The clauses that open a further part."""
    heads = [at for at, each in enumerate(clauses) if each.things and not each.is_aside][:MOST_PARTS]
    start = 0
    for at, end in pairwise([*heads[1:], len(clauses)]):
        if clauses[at].link == "or":
            return  # What follows may belong to the alternative.
        other = _read(clauses, at, end) if clauses[at].link == "with" or _is_an_item(clauses, at) else None
        before = _read(clauses, start, at) if other and _is_one_part(other) else None
        if other and before and _is_one_part(before) and _is_further(before, other, clauses[at].link == "with"):
            yield (start := at)


def _is_an_item(clauses: list[Clause], at: int) -> bool:
    """After a comma, any further word may make it a choice: "better: ...", "... also works"."""
    clause, before = clauses[at], clauses[at - 1]
    is_introduced = not (before.things or before.is_aside or any(token.value for token in before.tokens))
    words = [
        token for token in clause.tokens if token.is_unknown_word or (token.tags == {"neutral"} and len(token.text) > 2)
    ]
    return clause.link == OWN and not is_introduced and not words


def _read(clauses: list[Clause], start: int, end: int) -> Line | None:
    return line_of([Clause(OWN, clauses[start].tokens), *clauses[start + 1 : end]] if start else clauses[:end])


def _is_one_part(line: Line) -> bool:
    return bool(line.name or line.size) and not line.is_doubtful


def _is_further(before: Line, other: Line, is_added: bool) -> bool:
    """After a mere comma, it may only describe the same part again, or what that runs on."""
    are_counted, are_cut = bool(before.count and other.count), bool(before.lengths and other.lengths)
    if other.family != before.family:
        if other.size == before.size and other.family in _mistaken_for(before) and not (are_cut or other.count):
            return False
        # `with_accessories` finds the names that have no length.
        return (other.has_length or not other.name) and (is_added or are_counted or are_cut)
    if (other.size, other.lead_mm or before.lead_mm) != (before.size, before.lead_mm or other.lead_mm):
        return bool(other.size and before.size) and (is_added or are_counted or are_cut)
    is_alike = (other.name and other.name.text) == (before.name and before.name.text) and other.piece == before.piece
    return is_alike and are_cut and other.lengths != before.lengths and (is_added or are_counted)


def _mistaken_for(line: Line) -> tuple[str, ...]:
    """Sellers call a rod a linear rail, and a rail's block a linear bearing."""
    return ("shaft", "linear_bushing") if line.family == "linear_guide" else ("linear_guide",)
