"""A line that gives a designation."""

from itertools import dropwhile, pairwise, takewhile

from pipeline.lookup.text.amounts import Amount
from pipeline.lookup.text.clauses import Clause
from pipeline.lookup.text.designation import MOST_LETTERS_OF_A_SHORT_NAME, Name, Rarity
from pipeline.lookup.text.heads import Subject
from pipeline.lookup.text.line import Line
from pipeline.lookup.text.measures import SHORTEST_MM, count_of, has_own_counts, lengths_of, with_counts
from pipeline.lookup.text.sizes import size_from
from pipeline.lookup.text.tokens import Token

NOT_A_PLACE = frozenset(("side", "maker", "linear", "bought"))
LONGEST_SHORT_BUSHING = 3.4
"""In bores."""
SHORTEST_TELLING_MM = 100
"""No relay or sensor is sold by such a length."""


def named_line(
    subject: Subject, name: Name, own: list[Clause], tags: frozenset[str], amounts: list[Amount]
) -> Line | None:
    """`own` are the clauses that speak of the subject, and `tags` and `amounts` are theirs."""
    tokens = [token for clause in own for token in clause.tokens]
    if any(a.name and "variant" in b.tags for a, b in pairwise(tokens)) and not subject.noun:
        return None  # "Toolhead, MGN12 version"
    is_vouched = bool(subject.noun or tags & {"maker", "linear"})
    is_sure = bool(subject.noun and subject.noun.sure)
    if name.rarity is not Rarity.DISTINCT and tags & {"foreign", "profile"} and not is_sure:
        return None
    is_slight = not is_vouched and (name.rarity is not Rarity.DISTINCT or _has_few_letters(name))
    lengths = lengths_of(amounts) if name.has_length else []
    is_cut = name.hit.is_found and any(length.unit_mm for length in lengths)
    if "foreign" in tags and not is_vouched and (is_slight or not is_cut):
        return None
    if "may_be_a_jig" in tags and not (lengths or "linear" in tags):
        return None
    if name.family == "linear_bushing" and name.size and _is_called_long(name, subject.clause):
        count = count_of(amounts, name.size)
        return Line(name.family, size=name.size, tags=name.tags - {"common"} | {"long"}, count=count)
    reading = name.hit.reading
    if reading and reading.length_mm and reading.length_mm < SHORTEST_MM and not is_vouched and not name.hit.is_found:
        return None  # The last digits of some other thing's number.
    length_mm = (reading and reading.length_mm) or (None if lengths else _length_in_a_code(name, tokens))
    stated = ((length_mm, None),) if length_mm else with_counts(lengths)
    counted = [each for each in amounts if each not in lengths and each.clause.link != "with"]
    is_compound = not stated and subject.clause.ends_in_unknown_thing and not _is_called_linear(subject.clause)
    is_vouched = is_vouched or bool(reading and reading.length_mm and name.hit.is_found)
    return Line(
        name.family,
        name,
        name.piece,
        name.size,
        name.lead_mm,
        body_length_mm=name.body_length_mm,
        bores_mm=size_from(name.family, amounts).bores_mm if name.family == "coupling" else (),
        tags=name.tags,
        lengths=stated,
        count=None if has_own_counts(stated) else count_of(counted, name.size),
        blocks=reading.blocks if reading else None,
        is_doubtful=is_compound or (not is_vouched and _is_doubtful(name, subject.clause, tokens, lengths)),
        is_slight=is_slight,
    )


def _length_in_a_code(name: Name, tokens: list[Token]) -> float | None:
    """A block's code may stand beside its rail's."""
    mates = (
        each.name for each in tokens if each.name and (each.name.family, each.name.size) == (name.family, name.size)
    )
    coded = {each.hit.reading.length_mm for each in mates if each.hit.reading} - {None}
    return coded.pop() if len(coded) == 1 else None


def names_a_place_first(clause: Clause) -> bool:
    """A drawn part's file is named by its place and what it holds: "Gantry_Left_MGN12H", but not "X_axis_MGN12H"."""
    words = [token for token in takewhile(lambda token: not token.name, clause.tokens) if token.text.isalpha()]
    is_telling = any(len(word.text) > 2 and word.tags.isdisjoint(NOT_A_PLACE) for word in words)
    return len(words) > 1 and is_telling and not any(thing.noun and thing.noun.families for thing in clause.things)


def _is_called_linear(clause: Clause) -> bool:
    """The word after "linear" is the part's noun in some other language."""
    last_two = clause.tokens[-2:]
    return all(thing.name for thing in clause.things) and "linear" in last_two[0].tags and last_two[-1].is_unknown


def _is_called_long(name: Name, clause: Clause) -> bool:
    """People write "LM8UU long" for the long form of that size, which has another name."""
    if "long" in name.tags or "long" not in clause.tags or not name.text.endswith(f"{name.size:g}UU"):
        return False
    for before, word, after in zip([None, *clause.tokens], clause.tokens, [*clause.tokens[1:], None], strict=False):
        is_short = after and after.value and after.value <= LONGEST_SHORT_BUSHING * (name.size or 0)
        if "long" in word.tags and not (before and before.value) and not is_short:
            return True
    return False


def _is_doubtful(name: Name, clause: Clause, tokens: list[Token], lengths: list[Amount]) -> bool:
    """For a name that no noun or maker vouches for."""
    if name.rarity is Rarity.SHARED:
        return not any(length.unit_mm and length.value >= SHORTEST_TELLING_MM for length in lengths)
    if name.rarity is Rarity.SHORT:
        return any(token.is_unknown for token in tokens) and not any(length.unit_mm for length in lengths)
    # A series without its model is as often a word in some other thing's name.
    is_series = name.family == "linear_guide" and not name.piece and not name.is_a_model
    if not lengths and _has_few_letters(name) and not clause.is_all_known:
        return True  # As within a drawing's number.
    if lengths or not clause.has_unknown_word:
        return False
    after = dropwhile(lambda token: not token.name, clause.tokens)
    return is_series or any(token.may_be_a_thing for token in after)


def _has_few_letters(name: Name) -> bool:
    return sum(map(str.isalpha, name.text)) <= MOST_LETTERS_OF_A_SHORT_NAME
