"""What one clause is about: the head of its compound, as "rail" is of "linear rail" and "stop" of "rail stop"."""

from dataclasses import dataclass
from itertools import takewhile

from pipeline.lookup.text.clauses import OWN, Clause
from pipeline.lookup.text.designation import Name, Rarity
from pipeline.lookup.text.tokens import Token
from pipeline.lookup.text.vocabulary import Noun

LONGEST_BOLT_MM = 70
REACH = 3
"""Words after a part within which a further noun still belongs to the same compound."""


@dataclass(frozen=True)
class Subject:
    name: Name | None
    noun: Noun | None
    """With a name, one that agrees with it."""
    clause: Clause
    named_in: Clause


def head_of(clause: Clause) -> Subject | None:
    """What one clause is about. None if that can be no motion part."""
    tokens = clause.tokens
    if any(token.is_head_first for token in tokens):
        nouns = [token for token in tokens if token.noun]
        # In the order of an English compound: what the thing is comes last.
        tokens = [*(token for token in tokens if not token.noun), *_head_last(nouns)]
    things = [(at, token) for at, token in enumerate(tokens) if token.name or token.noun]
    name = next((token.name for _, token in things if token.name), None)
    if name is None:
        noun = _last_noun(tokens, things)
        return Subject(None, noun, clause, clause) if noun else None
    if name.rarity is Rarity.SHARED and not any(agrees(token, name) for _, token in things):
        noun = _last_noun(tokens, [(at, token) for at, token in things if token.noun])
        if noun and noun.sure:
            return Subject(None, noun, clause, clause)  # The name is a chance likeness.
    return _beside_name(name, clause, tokens, things)


def _head_last(nouns: list[Token]) -> list[Token]:
    """Nouns after the first only say what it is for, so they count where they are motion parts."""
    return [*(token for token in reversed(nouns[1:]) if token.noun and token.noun.families), *nouns[:1]]


def _last_noun(tokens: list[Token], things: list[tuple[int, Token]]) -> Noun | None:
    head: Noun | None = None
    head_at = 0
    for at, token in things:
        noun = token.noun
        assert noun
        if head and head.sure and not token.tags & {"fixture", "fastener"} and not _is_near(tokens, head_at, at):
            continue
        is_sized_shaft = noun.families[:1] == ("shaft",) and any(each.value for each in tokens[head_at:at])
        if head and head.sure and is_sized_shaft and not noun.sure:
            continue  # "Linear bearing 8 mm shaft"
        if head and head.families[:1] == ("coupling",) and _is_coupled(tokens, at):
            continue
        if (
            head
            and head.sure
            and head.families[0] in noun.families
            and not (noun.sure and noun.families[0] != head.families[0])
        ):
            is_its_piece = head.families[0] == "linear_guide" or (
                head.families[0] == "ball_screw" and at == head_at + 1
            )
            if not noun.piece or noun.piece == head.piece or not is_its_piece:
                head_at = at
                continue  # "Linear rail guide" is still a rail.
            noun = Noun(head.families, True, head.sure_with, head.sized, noun.piece)
        head, head_at = noun, at
    if not head or not head.families:
        return None
    # A "set screw coupling" is a coupling.
    others = {"fixture"} if head.families[0] == "coupling" else {"fixture", "fastener"}
    is_named_after = any(
        token.tags & others and at < head_at and token.noun and head.families[0] not in token.noun.families
        for at, token in things
    )
    return None if is_named_after else head


def _is_coupled(tokens: list[Token], at: int) -> bool:
    """As each of "5 mm motor shaft to 8 mm lead screw"."""
    has_size = tokens[at - 1].value is not None or "thread" in tokens[at - 1].tags
    return turns(tokens[at]) and (has_size or any("to" in each.tags for each in tokens[at - 1 : at + 2]))


def turns(token: Token) -> bool:
    """Whether it is a thing that a coupling joins."""
    families = token.noun.families[:1] if token.noun and token.noun.piece is None else ()
    return "motor" in token.tags or families in (("shaft",), ("ball_screw",))


def _beside_name(name: Name, clause: Clause, tokens: list[Token], things: list[tuple[int, Token]]) -> Subject | None:
    name_at = next(at for at, token in things if token.name)
    agreeing = [(at, token.noun) for at, token in things if token.noun and agrees(token, name)]
    last_at = name_at
    for at, token in things:
        if at > name_at and token.name and token.name.family != name.family:
            break  # A second part, with nouns of its own.
        if token.name or agrees(token, name):
            last_at = max(last_at, at) if at < name_at or _is_near(tokens, last_at, at) else last_at
            continue
        noun = token.noun
        assert noun
        if at < name_at:
            if noun.sure and any(each.value for each in tokens[at:name_at]) and not agreeing:
                return Subject(None, noun, Clause(OWN, tokens[:name_at]), clause)  # "Ball screw 1605 BK12"
            is_overruled = any(other > at for other, _ in agreeing) and not token.tags & {"fixture", "fastener"}
            is_cut_for_it = "place" in token.tags and name.has_length and any(each.unit_mm for each in tokens[name_at:])
            if not (is_overruled or noun.sure or is_cut_for_it or _says_where(tokens, at)):
                return None
        elif _is_named_after(tokens, last_at, at):
            if any(other > at for other, _ in agreeing) and (noun.families or "fixture" not in token.tags):
                continue  # "SK8 linear rod support"
            between = tokens[last_at + 1 : at]
            is_its_mate = noun.families and between and (noun.sure or any(each.value for each in between))
            if agreeing and ("place" in token.tags or is_its_mate):
                continue  # "LM8UU bearing 8 mm shaft"
            other = _last_noun(tokens, [(n, each) for n, each in things if n >= at and each.noun])
            holds_it = other and "housed" in token.tags and name.family in other.families
            return Subject(None, other, clause, clause) if other and not holds_it else None
    return Subject(name, agreeing[-1][1] if agreeing else None, clause, clause)


def agrees(token: Token, name: Name) -> bool:
    """A carriage or a block is no bare bushing, but something that holds one."""
    noun = token.noun
    if not noun or name.family not in noun.families:
        return False
    return noun.sure or name.family != "linear_bushing" or "housed" not in token.tags or "housed" in name.tags


def _is_named_after(tokens: list[Token], part_at: int, at: int) -> bool:
    """Whether a later noun ends the compound. A fastener's own size may stand between, as in "MGN12H M3x8 bolt"."""
    tags = tokens[at].tags
    if "fixture" in tags or ("fastener" in tags and opens_with_a_bolt(Clause(OWN, tokens[part_at + 1 : at]))):
        return True
    return _is_near(tokens, part_at, at) and not _says_where(tokens, at)


def _is_near(tokens: list[Token], first: int, second: int) -> bool:
    between = tokens[first + 1 : min(second, first + REACH + 2)]
    return len(between) < REACH and not any((token.value or 0) > 60 for token in between)


def _says_where(tokens: list[Token], at: int) -> bool:
    """As "motor" does in "motor side"."""
    return any("side" in token.tags for token in tokens[at + 1 : at + 2])


def opens_with_a_bolt(clause: Clause) -> bool:
    """ "M3x8" or "M3 8" says all that a BOM needs to say of it."""
    if "thread" not in clause.tags:
        return False
    words = [
        token
        for token in takewhile(lambda token: not (token.name or token.noun), clause.tokens[:9])
        if token.value or "thread" in token.tags
    ]
    if words and words[0].value and not words[0].unit_mm:
        del words[0]  # Its count.
    return len(words) > 1 and "thread" in words[0].tags and 0 < (words[1].value or 0) <= LONGEST_BOLT_MM
