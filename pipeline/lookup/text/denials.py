"""Whether another cell of a BOM's line says that it is no motion part."""

from collections.abc import Mapping

from pipeline.lookup.listing.headers import NAMING, Role, role_of
from pipeline.lookup.text.clauses import OWN, Clause
from pipeline.lookup.text.designation import Name
from pipeline.lookup.text.heads import agrees
from pipeline.lookup.text.line import Line
from pipeline.lookup.text.reader import MOST_WORDS_OF_A_LABEL, Reader
from pipeline.lookup.text.subject import is_for
from pipeline.lookup.text.tokens import Token
from pipeline.lookup.text.vocabulary import vocabulary


def says_made(reader: Reader, label: str) -> bool:
    """A sentence that speaks of printing is no label."""
    if not 0 < len(label) < 60 or (label[0].isdecimal() and label[:2].upper() != "3D"):
        return False
    clauses = reader.clauses(label)
    words = [token for clause in clauses for token in clause.tokens]
    is_mixed = any(token.tags & {"bought"} for token in words) or any(each.link != OWN for each in clauses)
    return len(words) <= MOST_WORDS_OF_A_LABEL and not is_mixed and any("made" in token.tags for token in words)


def is_overruled(reader: Reader, line: Line, cell: str, role: Role | None) -> bool:
    """Whether one cell says that the line is something else."""
    if line.name and not line.lengths and role in (Role.NAME, Role.DESCRIPTION, Role.TYPE, Role.CATEGORY, None):
        # Any cell but the name may only say where the part goes: "Bed mount", but not "Rail stop".
        clauses = reader.clauses(cell)
        is_a_name = role is Role.NAME or _is_a_short_compound(clauses, line.name)
        if is_a_name and is_for(line.name, clauses):
            return True
    if line.family == "shaft" and not line.name and any("axle" in each.tags for each in reader.clauses(cell)[:3]):
        return True
    if not line.name and role in NAMING and _is_at_odds(reader, line, cell):
        return True
    return (role is Role.REMARK or line.is_slight) and is_denied(reader, line, cell)


def is_only_mentioned(reader: Reader, line: Line, cells: Mapping[str, str]) -> bool:
    """A remark's model is the part of "Carriage | MGN12H", but not of "Left gantry | MGN12H"."""
    titles = [cell for header, cell in cells.items() if role_of(header) in (Role.NAME, Role.DESCRIPTION)]
    if not line.name or line.lengths or not titles:
        return False
    things = [thing for clause in reader.clauses(titles[0])[:1] for thing in clause.things]
    if any(thing.noun and thing.noun.sure and agrees(thing, line.name) for thing in things):
        return False
    return not things or not all(agrees(thing, line.name) or thing.name for thing in things)


def _is_at_odds(reader: Reader, line: Line, cell: str) -> bool:
    """As in "Guide shafts | shoulder bolts" and "Linear rail | V-slot"."""
    if line.size and not cell.startswith(f"{line.size:g}"):
        return False  # The name's own size outweighs a description that speaks of its surroundings.
    rivals = vocabulary().rivals.get(line.family, frozenset())
    for clause in reader.clauses(cell)[:1]:
        is_fastener = bool(clause.things) and "fastener" in clause.things[-1].tags
        return clause.link == OWN and (is_fastener or bool(clause.tags & rivals))
    return False


def is_denied(reader: Reader, line: Line, remark: str) -> bool:
    """By a remark that opens like a label: "printed in PLA", "threaded", "idler axle"."""
    for clause in reader.clauses(remark)[:1]:
        if clause.link != OWN or len(clause.tokens) > MOST_WORDS_OF_A_LABEL:
            return False
        if all("made" in token.tags for token in clause.tokens):
            return True
        is_open_to_doubt = not line.name and (line.is_slight or line.size is None)
        return is_open_to_doubt and bool(clause.tags & vocabulary().rivals.get(line.family, frozenset()))
    return False


def _is_a_short_compound(clauses: list[Clause], name: Name) -> bool:
    """With the part's own noun in it, also as the first word of a phrase such as "nut bracket"."""
    if len(clauses) != 1 or len(clauses[0].tokens) > MOST_WORDS_OF_A_LABEL:
        return False
    meanings = (vocabulary().phrases.get((thing.text,)) for thing in clauses[0].things)
    first_words = [Token("", each.tags, each.noun) for each in meanings if each and "fixture" not in each.tags]
    return any(agrees(word, name) for word in (*clauses[0].things[:-1], *first_words))
