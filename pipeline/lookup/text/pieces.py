"""Which piece of a guide or a screw a line buys."""

from dataclasses import replace

from pipeline.lookup.text.amounts import Amount, amounts_of, labelled
from pipeline.lookup.text.clauses import OWN, Clause
from pipeline.lookup.text.heads import Subject
from pipeline.lookup.text.line import Line
from pipeline.lookup.text.measures import count_of, is_count, lengths_of

LONGEST_BLOCK = 6.5
"""In nominal sizes. A double nut is about as long."""
SHORTEST_TRACK = 3
"""Likewise, of a rail, a screw or a shaft."""


def with_blocks_linked(clauses: list[Clause]) -> list[Clause]:
    """Counted blocks after a rail come with it, though only a comma says so: "HGR15 rail, two carriages"."""
    if not any(clause.link == OWN and clause.things for clause in clauses[1:]):
        return clauses
    linked: list[Clause] = []
    rail: Clause | None = None
    for clause in clauses:
        pieces = {thing.noun.piece for thing in clause.things if thing.noun}
        pieces = pieces or {thing.name.piece for thing in clause.things if thing.name}
        is_theirs = rail and clause.link == OWN and pieces == {"block"} and _are_counted(clause, rail)
        linked.append(Clause("with", clause.tokens) if is_theirs else clause)
        if not rail and clause.link == OWN and (pieces == {"rail"} or _is_cut(clause)):
            rail = clause
    return linked


def _is_cut(clause: Clause) -> bool:
    """As "MGN12H 500 mm" is, which has a rail though no noun says so."""
    return all(thing.name for thing in clause.things) and bool(lengths_of(amounts_of(clause)))


def _are_counted(blocks: Clause, rail: Clause) -> bool:
    """The count in "Rails, 2x MGN15H" is the whole line's. Beside a rail's own name, such as HGR20, it is not."""
    amounts = amounts_of(blocks)
    if len(amounts) != 1 or not count_of(amounts, None):
        return False
    if any(thing.name and thing.name.piece == "rail" for thing in rail.things):
        return True
    is_in_front = blocks.tokens[0].text == amounts[0].text
    return is_in_front and any(thing.noun for thing in blocks.things)


def with_pieces(line: Line, subject: Subject, own: list[Clause], amounts: list[Amount]) -> Line:
    """Which piece it is, and with how many blocks."""
    is_runner = subject.noun is not None and subject.noun.piece in ("block", "nut")
    is_its_own = not subject.noun and line.length_mm and line.may_be_its_blocks(line.length_mm)
    if is_its_own or (line.lengths and _is_no_longer(line, LONGEST_BLOCK if is_runner else SHORTEST_TRACK)):
        line = replace(line, lengths=())
    if line.family not in ("linear_guide", "ball_screw", "ball_spline", "track_roller_guide"):
        return replace(line, piece=None) if line.piece else line
    things = [
        thing for clause in own if clause.link in (OWN, "with") or clause is subject.clause for thing in clause.things
    ]
    said = {thing.noun.piece for thing in things if thing.noun and line.family in thing.noun.families}
    if line.family != "linear_guide":
        is_nut = (
            subject.noun is not None
            and subject.noun.piece == "nut"
            and subject.clause is next(each for each in own if each.things)
        )
        has_screw = bool(line.lengths) or any(
            thing.noun and not thing.noun.piece for thing in subject.clause.things[:1]
        )
        if "nut" in said:
            is_set = bool(line.lengths) or (has_screw and not is_nut) or not is_nut
            return replace(line, piece="set" if is_set else "nut")
        return line
    names = [thing.name for thing in things if thing.name and thing.name.size == line.size]
    if line.name and line.name.piece != "block" and (block := next((n for n in names if n.piece == "block"), None)):
        line = replace(line, name=block, tags=block.tags)
    is_compound = subject.noun is not None and subject.noun.piece == "block" and not line.lengths
    has_block = "block" in said or any(name.piece in ("block", "set") for name in (*names, line.name) if name)
    has_block = has_block or bool(line.name and line.name.is_a_model and (line.lengths or "rail" in said))
    has_rail = (
        bool(line.lengths) or "rail" in said or any(name and name.piece == "rail" for name in (*names, line.name))
    )
    if is_compound and not any(clause.link == "with" and clause.things for clause in own):
        return replace(line, piece="block", is_called_block=True)  # "Linear rail carriage", and "block for HGR20".
    if has_block and not has_rail and subject.noun and subject.noun.piece is None and "block" not in said:
        return replace(line, piece=None)  # "Linear guide MGN12H" may come with its rail.
    piece = "set" if has_block and has_rail else "block" if has_block else "rail" if has_rail else None
    blocks = line.blocks or (_blocks(own, amounts, line) if piece == "set" else None)
    is_called_rail = (
        "rail" in said
        and "block" not in said
        and not blocks
        and len(names) < 2
        and not any("kit" in clause.tags for clause in own)
    )
    return replace(line, piece=piece, blocks=blocks, is_called_rail=is_called_rail)


def _is_no_longer(line: Line, sizes: float) -> bool:
    """Such a figure is a dimension of the block or the nut."""
    return bool(line.size and all(length <= sizes * line.size for length, _ in line.lengths))


def _blocks(own: list[Clause], own_amounts: list[Amount], line: Line) -> int | None:
    """On each rail. Where a line counts its rails too, it counts all their blocks, but for "each" or "sets"."""
    if included := labelled(own_amounts, "included"):
        return int(included.value)
    for clause, after in zip(own[1:], [*own[2:], None], strict=False):
        is_of_blocks = any((thing.name or thing.noun).piece == "block" for thing in clause.things)  # type: ignore[union-attr]
        amounts = [each for each in amounts_of(clause) if not each.is_in_chain]
        amounts += amounts_of(after) if after and after.is_aside and not after.things else []
        counts = [each.value for each in amounts if each.label == "count" or is_count(each)]
        if is_of_blocks and counts and clause.link == "with":
            rails = line.count.value if line.count else 1
            is_for_one = any("each" in each.tags for each in own) or "kit" in own[-1].tags - clause.tags
            is_total = counts[0] % rails == 0 and not is_for_one
            return int(counts[0] // rails if is_total else counts[0])
    return None
