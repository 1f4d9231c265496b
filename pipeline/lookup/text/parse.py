"""From the clauses that speak of one part to its `Line`."""

from dataclasses import replace

from pipeline.lookup.text.accessories import with_accessories
from pipeline.lookup.text.amounts import amounts_of
from pipeline.lookup.text.choices import choices_of
from pipeline.lookup.text.clauses import OWN, Clause
from pipeline.lookup.text.described import described_line
from pipeline.lookup.text.heads import Subject
from pipeline.lookup.text.line import HINTS, Line
from pipeline.lookup.text.named import named_line
from pipeline.lookup.text.pieces import with_blocks_linked, with_pieces
from pipeline.lookup.text.ranges import lists_sizes, named_sizes
from pipeline.lookup.text.subject import subject_of


def line_of(clauses: list[Clause]) -> Line | None:
    clauses = with_blocks_linked(clauses)
    subject = subject_of(clauses)
    if subject is None:
        return None
    own = _own_clauses(clauses, subject)
    tags = frozenset().union(*(clause.tags for clause in own))
    if "made" in tags or any(clause.link == OWN and "made" in clause.tags for clause in clauses):
        return None
    amounts = [amount for clause in own for amount in amounts_of(clause)]
    if subject.name:
        line = named_line(subject, subject.name, own, tags, amounts)
    else:
        assert subject.noun
        line = described_line(subject.noun, clauses, own, tags, amounts)
    if line is None:
        return None
    sizes = named_sizes(line.family, own)
    if not line.is_doubtful and lists_sizes(line.family, sizes, own, amounts):
        return Line(line.family, count=line.count, is_a_range=True)
    hints = tags & HINTS | ({"or"} if clauses[0].link == "or" else set())
    hints |= {"two_sizes"} if len(sizes) > 1 else set()
    if (choices := choices_of(line.family, own, tags)) or hints:
        line = replace(line, choices=choices, hints=hints)
    return with_pieces(with_accessories(line, subject, clauses), subject, own, amounts)


def _own_clauses(clauses: list[Clause], subject: Subject) -> list[Clause]:
    """What comes with an alternative is the alternative's."""
    own: list[Clause] = []
    is_alternative = False
    for clause in clauses:
        is_own = clause is subject.clause or _is_about(clause, subject)
        is_alternative = not is_own if clause.link == "or" else is_alternative and clause.link == "with"
        if is_own and not is_alternative:
            own.append(clause)
    return own if any(clause is subject.clause for clause in own) else [subject.clause]


def _is_about(clause: Clause, subject: Subject) -> bool:
    """Whether its words and figures are those of the subject."""
    if clause is subject.named_in:
        return clause.link != "for" or not subject.noun or subject.noun.piece not in ("block", "nut")
    if not clause.things:
        is_plain = clause.link not in ("or", "not") and clause.is_all_known
        return clause.link == OWN or (is_plain and not clause.tags & {"made", "place"})
    if clause.link == "or":
        return _shares_its_length(clause, subject)
    family = subject.name.family if subject.name else subject.noun and subject.noun.families[0]
    first = clause.things[0]
    is_same_kind = all(
        family == thing.name.family if thing.name else thing.noun and family in thing.noun.families
        for thing in (clause.things if clause.link == OWN else [first, clause.things[-1]])
    )
    return clause.link in (OWN, "with") and is_same_kind


def _shares_its_length(alternative: Clause, subject: Subject) -> bool:
    """As in "MGN9C or MGN9H, 150 mm"."""
    name, other = subject.name, alternative.tokens[0].name
    is_alike = name and other and name.has_length and (name.family, name.size) == (other.family, other.size)
    return bool(is_alike) and subject.clause.tokens[-1].name is name
