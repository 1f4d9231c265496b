"""Parts a line at its punctuation and at words such as "for" and "with"."""

from itertools import takewhile
from typing import NamedTuple

from pipeline.lookup.text.tokens import Token

OWN = "own"
LINKS = ("for", "not", "with", "or", "at")
_BREAKS = frozenset((*LINKS, "pause", "bracket", "bracket_end"))
_MAY_BREAK = _BREAKS | {"to", "article"}
_FOR = frozenset(["for"])
LARGEST_JOINED_MM = 40


class Clause:
    __slots__ = ("is_aside", "link", "tags", "things", "tokens")

    def __init__(self, link: str, tokens: list[Token], is_aside: bool = False) -> None:
        self.is_aside = is_aside
        """It stands in brackets."""
        self.link = link
        """One of `LINKS`, or `OWN` where it speaks of the line's own part."""
        self.tokens = tokens
        self.tags: frozenset[str] = frozenset().union(*[token.tags for token in tokens])
        self.things = [token for token in tokens if token.name or token.noun]
        """Its names and nouns."""

    @property
    def is_all_known(self) -> bool:
        return not any(token.is_unknown for token in self.tokens)

    @property
    def has_unknown_word(self) -> bool:
        return any(token.is_unknown_word for token in self.tokens)

    @property
    def ends_in_unknown_thing(self) -> bool:
        """A word just after its last noun says what it is about: a "rail doodad" is no rail."""
        if not self.things or any(thing.is_head_first for thing in self.things):
            return False
        at = next(at for at, token in enumerate(self.tokens) if token is self.things[-1])
        words = takewhile(lambda token: token.value is None, self.tokens[at + 1 : at + 3])
        return any(word.may_be_a_thing for word in words)


class _Unfinished(NamedTuple):
    link: str
    tokens: list[Token]
    is_aside: bool = False


def clauses_of(tokens: list[Token]) -> list[Clause]:
    """A clause goes on after a bracket, and what a bracket holds has the link of the clause around it."""
    clauses = [current := _Unfinished(OWN, [])]
    around: list[_Unfinished] = []
    for at, token in enumerate(tokens):
        if token.tags.isdisjoint(_MAY_BREAK):
            current.tokens.append(token)
            continue
        before, ahead = tokens[at - 1] if at else token, tokens[at + 1 : at + 3] or [token]
        token = _between_figures(before, token, ahead) if ahead[0].value is not None else token
        breaks = _breaks(before, token, ahead)
        if not breaks:
            current.tokens.append(token)
        elif "bracket_end" in breaks:
            current = around.pop() if around else current
        else:
            if "bracket" in breaks:
                around.append(current)
            clauses.append(current := _Unfinished(_link(breaks, current, around), [], bool(around)))
    return [Clause(*clause) for clause in clauses if clause.tokens]


def _between_figures(before: Token, token: Token, ahead: list[Token]) -> Token:
    """A mark or a word in front of a figure may tie that to what went before."""
    if (token.text == ":" and before.tags and not before.noun) or (token.text == ". " and "short" in before.tags):
        return Token("=", frozenset(["equals"]))  # "Length: 300", "dia. 8"
    is_last = not ahead[1:] or not (ahead[1].name or ahead[1].noun or ahead[1].tags & {"times", "count"})
    are_small = before.value and max(before.value, ahead[0].value or 0) < LARGEST_JOINED_MM
    if "with" in token.tags and token.text != "+" and are_small and is_last:
        return Token("TO", frozenset(["to"]))  # "bores 12 and 14"
    return token


def _link(breaks: frozenset[str], last: _Unfinished, around: list[_Unfinished]) -> str:
    """Of the clause that `breaks` open."""
    if "bracket" in breaks:
        return last.link
    link = next((link for link in LINKS if link in breaks), OWN)
    is_a_pause_in_brackets = link == OWN and bool(around)
    if last.link == "for" and (is_a_pause_in_brackets or link in ("with", "or")):
        return "for"
    return around[-1].link if is_a_pause_in_brackets else link


def _breaks(before: Token, token: Token, ahead: list[Token]) -> frozenset[str]:
    """Those of the token's tags that part the line here."""
    breaks, after = token.tags & _BREAKS, ahead[0]
    if "to" in token.tags and before.value and after.value and max(before.value, after.value) < LARGEST_JOINED_MM:
        return breaks - {"at"}  # "5 на 8"
    if "to" in token.tags and not breaks:
        is_purpose = after.is_unknown_word or (not after.value and "article" in ahead[-1].tags)
        is_purpose = is_purpose or (before.noun is not None and not before.noun.families and "place" not in before.tags)
        return _FOR if is_purpose else breaks  # "Alcohol to clean the rails"
    if "article" in token.tags:
        return _FOR if before.noun else breaks  # A remark that runs on from the name.
    if "or" in breaks and before.tags & after.tags and not after.noun:
        return frozenset()  # "Jaw or rigid coupler"
    return breaks
