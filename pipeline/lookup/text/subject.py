"""Decides what a line is about: a motion part, or something that is only named after one."""

from dataclasses import replace

from pipeline.lookup.text.amounts import amounts_of
from pipeline.lookup.text.clauses import OWN, Clause
from pipeline.lookup.text.designation import Name
from pipeline.lookup.text.heads import Subject, agrees, head_of, opens_with_a_bolt
from pipeline.lookup.text.measures import is_count
from pipeline.lookup.text.vocabulary import Noun


def subject_of(clauses: list[Clause]) -> Subject | None:
    """The first clause that names a thing decides, but for one that says where the part sits."""
    for at, clause in enumerate(clauses):
        if clause.link == OWN and opens_with_a_bolt(clause):
            return None
        if clause.link in ("for", "not", "at") or not clause.things:
            if clause.link != OWN or at or not _holds_unknown_thing(clause, clauses[1:2]):
                continue
            return None
        later = clauses[at + 1 :]
        if found := _kind_then_name(clause, later[:1]):
            return _completed(found, later)
        if _is_a_place(clause) and later and later[0].link == OWN:
            # "X carriage: bearing LM8UU" is a bearing, and "X carriage (LM8UU)" a carriage.
            found = subject_of(later[:20])
            return found if found and found.noun else None
        found = head_of(clause)
        return found and _completed(found, later)
    return None


def _is_a_place(clause: Clause) -> bool:
    """Motors that have a model are bought."""
    has_model = "motor" in clause.tags and not all(token.text.isalpha() for token in clause.tokens)
    has_model = has_model and not clause.has_unknown_word
    return all("place" in thing.tags for thing in clause.things) and not has_model


def _kind_then_name(clause: Clause, following: list[Clause]) -> Subject | None:
    """ "Carriage, MGN12H" reads as "Carriage MGN12H" does. An extruder carriage is an assembly."""
    if not following or following[0].link != OWN or not following[0].things or not following[0].things[0].name:
        return None
    is_placed = "place" in clause.tags and any(token.tags == {"neutral"} for token in clause.tokens)
    if is_placed or clause.has_unknown_word or any(thing.name for thing in clause.things):
        return None
    found = head_of(Clause(OWN, [*clause.tokens, *following[0].tokens]))
    if not found or not found.name or not agrees(clause.things[-1], found.name):
        return None
    if _is_rod_with_its_mate(clause.things[-1].noun, clause, found.name, following[0]):
        return None
    return replace(found, clause=clause, named_in=following[0])


def is_for(name: Name, title: list[Clause]) -> bool:
    """Whether a cell beside a name says that the line is something else, as in "Rail stop | MGN12"."""
    if not title or title[0].link != OWN:
        return False
    clause = title[0]
    if opens_with_a_bolt(clause) or "foreign" in clause.tokens[-1].tags:
        return True
    if not clause.things or any(each.name for each in clause.things):
        return False
    head = clause.things[0 if any(each.is_head_first for each in clause.things) else -1]
    assert head.noun
    if agrees(head, name) or "place" in head.tags:
        return False
    if not head.noun.families or head.text == "SCREW":
        return True
    is_a_holder = name.family in ("support_unit", "shaft_support") or "housed" in name.tags
    return "fixture" in head.tags and not is_a_holder


def _holds_unknown_thing(clause: Clause, following: list[Clause]) -> bool:
    """As in "Widget with two LM8UU" and "Widget for MGN12"."""
    return clause.has_unknown_word and any(each.link in ("with", "for", "not") for each in following)


def _completed(found: Subject, later: list[Clause]) -> Subject | None:
    """With the name or the noun that a later clause gives."""
    name, noun, named_in = found.name, found.noun, found.named_in
    # Once a part has its size, further things are what comes with it.
    is_settled = bool(noun and noun.sure and any(token.value for token in found.clause.tokens))
    for clause in later:
        is_settled = is_settled or clause.link == "with"
        if not clause.things or clause.link in ("or", "not"):
            continue
        other = head_of(clause)
        if clause.link == OWN and not (other or is_settled or (name and noun)) and "fixture" in clause.things[-1].tags:
            return None  # "MGN12 - rail stop"
        if not other:
            continue
        if name:
            if clause.link == OWN and not noun and other.noun and name.family in other.noun.families:
                noun = other.noun
        elif noun and other.name and _is_rod_with_its_mate(noun, found.clause, other.name, clause):
            noun, is_settled = replace(noun, sure=True), True
        elif noun and other.name and _is_name_of(other.name, found, clause):
            name, named_in = other.name, clause
        elif noun and not is_settled and clause.link == OWN and other.noun and _is_rods_for_a_guide(noun, other.noun):
            noun = replace(other.noun, sure=True)
        elif noun and not noun.sure and other.noun and other.noun.sure and not other.name:
            if clause.link == OWN and other.noun.families[0] in noun.families:
                noun = other.noun
            elif clause.link == "for" and _is_its_mate(noun, other.noun) and _is_plain(found.clause):
                noun = replace(noun, sure=True)
    return Subject(name, noun, found.clause, named_in)


def _is_name_of(name: Name, found: Subject, clause: Clause) -> bool:
    """A carriage for MGN12 is that guide's own. A screw for it, or a holder, is not."""
    noun = found.noun
    if not noun or not any(token.noun and agrees(token, name) for token in found.clause.things):
        return False
    if found.clause.tags & {"thread", "fastener"} or name.family not in noun.families:
        return False
    if clause.link == OWN:
        return True
    is_its_own = noun.sure or (bool(noun.piece or noun.sure_with) and not found.clause.ends_in_unknown_thing)
    return name.family == noun.families[0] and is_its_own


def _is_rod_with_its_mate(noun: Noun | None, own: Clause, name: Name, later: Clause) -> bool:
    """As in "Ø8 rod, 2 x SK8" and "8 mm rod + LM8UU"."""
    is_a_mate = name.family in ("linear_bushing", "shaft_support") and not name.has_length
    if not (noun and noun.families[0] == "shaft" and is_a_mate):
        return False
    is_added = later.link == "with" or (later.link == OWN and any(map(is_count, amounts_of(later))))
    return is_added and not later.is_aside and any(token.value == name.size for token in own.tokens)


def _is_rods_for_a_guide(noun: Noun, other: Noun) -> bool:
    """As in "Linear guides: two round rods"."""
    return (
        noun.sure and noun.families[0] == "linear_guide" and "shaft" in noun.families and other.families[0] == "shaft"
    )


def _is_its_mate(noun: Noun, other: Noun) -> bool:
    """As in "Carriage for linear rail" and "Rail for runner block"."""
    is_pair = noun.piece in ("rail", "block") and noun.piece != other.piece
    return is_pair and noun.families[0] == other.families[0] and bool(noun.sure_with)


def _is_plain(clause: Clause) -> bool:
    return len(clause.things) == 1 and clause.is_all_known
