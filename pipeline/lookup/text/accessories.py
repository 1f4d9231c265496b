"""What comes with a line's part and is bought too: a screw's support units, a rod's bushings, a rail's blocks."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import takewhile

from pipeline.lookup.text.amounts import amounts_of
from pipeline.lookup.text.clauses import OWN, Clause
from pipeline.lookup.text.designation import Rarity
from pipeline.lookup.text.heads import Subject, head_of
from pipeline.lookup.text.line import Line
from pipeline.lookup.text.measures import count_of, lengths_of, with_counts
from pipeline.lookup.text.tokens import Token


def with_accessories(line: Line, subject: Subject, clauses: list[Clause]) -> Line:
    if line.family == "actuator" or not (also := tuple(_accessories(line, subject, clauses))):
        return line
    # "BK12 + BF12 x2" counts them both.
    is_a_pair = line.family == also[-1].family == "support_unit" and bool(clauses[-1].tokens[0].name)
    return replace(line, also=also, count=line.count or (also[-1].count if is_a_pair else None))


def _accessories(line: Line, subject: Subject, clauses: list[Clause]) -> Iterator[Line]:
    seen = {line.name.text} if line.name else set()
    is_a_mention = False
    for clause in clauses:
        # A list goes on as it began: "fits SFU1604, SFU1605".
        is_a_mention = (clause.link in ("for", "not") and not clause.is_aside) or (is_a_mention and clause.link == OWN)
        if is_a_mention and clause is not subject.clause:
            continue
        names = [thing.name for thing in clause.things if thing.name and thing.name.text not in seen]
        if "supported" in line.tags and clause.link == "with" and _has_only_blocks(clause):
            count = count_of(amounts_of(clause), None)
            if count and line.count and "each" in clause.tags:
                count = replace(count, value=count.value * line.count.value)
            yield Line("linear_bushing", size=line.size, tags=frozenset(("housed", "open")), count=count)
        head = head_of(clause) if names and clause.link in (OWN, "with") else None
        for name in names if head and head.name else ():
            if name.family == "support_unit" and line.family == "ball_screw" and _names_the_machining(clauses):
                continue
            is_own_piece = name.family == line.family and name.has_length
            if name.text in seen or is_own_piece or name.rarity is not Rarity.DISTINCT:
                continue
            if name.family == line.family and name.family != "support_unit" and clause.link == OWN:
                continue  # Another name for the same thing.
            if (
                "housed" in line.tags
                and (name.family, name.size) == (line.family, line.size)
                and "housed" not in name.tags
            ):
                continue  # The bushing in the block.
            seen.add(name.text)
            amounts = amounts_of(clause) if clause is not subject.clause else []
            lengths = with_counts(lengths_of(amounts)) if name.has_length else ()
            count = count_of(amounts, name.size)
            if name.has_length and clause.link == OWN and not (lengths or count):
                continue  # What it runs on or turns.
            yield Line(name.family, name, None, name.size, name.lead_mm, tags=name.tags, lengths=lengths, count=count)


def _names_the_machining(clauses: list[Clause]) -> bool:
    """As in "BK12/BF12 machined ends" and "BK12/BF12 ends", which are made to take those units."""
    tokens = next((each.tokens for each in reversed(clauses) if any(map(_is_a_unit, each.things))), [])
    after = list(takewhile(lambda token: not _is_a_unit(token), tokens[::-1]))
    is_an_end = any("machined" in token.tags for token in after[-2:]) or [token.text for token in after] == ["END"]
    return is_an_end and not any(each.noun and each.noun.families for each in after)


def _is_a_unit(token: Token) -> bool:
    return bool(token.name and token.name.family == "support_unit")


def _has_only_blocks(clause: Clause) -> bool:
    return bool(clause.things) and all(each.noun and each.noun.piece == "block" for each in clause.things)
