"""A line that gives a kind of part, and perhaps its size, but no designation."""

from itertools import dropwhile, pairwise

from pipeline.lookup.text.amounts import Amount, amounts_of, labelled
from pipeline.lookup.text.clauses import OWN, Clause
from pipeline.lookup.text.designation import FAMILIES_WITH_LENGTH
from pipeline.lookup.text.heads import turns
from pipeline.lookup.text.line import Line, Size
from pipeline.lookup.text.measures import (
    count_of,
    each_after_its_size,
    has_own_counts,
    is_count,
    lengths_of,
    with_counts,
)
from pipeline.lookup.text.sizes import hollow_size, size_from, size_in_code
from pipeline.lookup.text.tokens import Token
from pipeline.lookup.text.vocabulary import Noun, vocabulary

FORM_TAGS = frozenset(
    ("flanged", "long", "open", "hollow", "supported", "housed", "miniature", "full_size", "wide", "floating")
)
SHORTEST_GUIDE_SHAFT_MM = 100
SMALLEST_USUAL_GUIDE = 7
DIN_RAIL_MM = 35


def described_line(
    noun: Noun, clauses: list[Clause], own: list[Clause], tags: frozenset[str], amounts: list[Amount]
) -> Line | None:
    # A clause before the noun's is a category, such as "Linear motion".
    head, *later = dropwhile(lambda each: not each.things, own)
    telling = [each for each in (head, *later) if each.things or not each.has_unknown_word]
    is_sure = noun.sure or any(noun.sure_with & each.tags for each in telling)
    tokens = [token for clause in own for token in clause.tokens]
    size = _size(noun, clauses, amounts)
    if size.size is None and not size.used and is_sure and noun.families[0] != "support_unit":
        size = size_in_code(noun.families[0], tokens)
    family = _family(noun, size.size, tags)
    has_length = family in FAMILIES_WITH_LENGTH or "supported" in tags
    lengths = lengths_of([amount for amount in amounts if amount not in size.used]) if has_length else []
    if family == "shaft" and not noun.sure and any(map(_is_another_thing, head.things)):
        return None  # "Cage rod", "Drum shaft, ground"
    if not is_sure and not (noun.sized and _is_telling(family, size, lengths, head, own, tags)):
        return None
    if _is_of_another_kind(noun, family, size, clauses, tags, amounts):
        return None
    if not ((lengths and size.size) or size.is_telling) and head.ends_in_unknown_thing:
        return None
    if size.size is None and _may_be_about_another_thing(head, clauses, is_sure):
        return None
    counted = [each for each in amounts if _may_count_it(each, size, lengths)]
    if size.body_length_mm:
        tags -= {"long"}  # "24 mm long"
    opens_with_its_size = len(lengths) > 1 and lengths[0].previous in size.used
    stated = each_after_its_size(lengths, size.size) if opens_with_its_size else with_counts(lengths)
    return Line(
        family,
        size=size.size,
        lead_mm=size.lead_mm,
        outer_mm=size.outer_mm,
        body_length_mm=size.body_length_mm,
        bores_mm=size.bores_mm,
        tags=tags & (FORM_TAGS | {"double"} if family == "ball_screw" else FORM_TAGS),
        lengths=stated,
        count=None if has_own_counts(stated) else count_of(counted, size.size),
        has_unread_code=any(token.is_unknown and not token.text.isalpha() for token in tokens),
        is_slight=not noun.sure,
        other_families=() if size.size else noun.families[1:],
    )


def _may_count_it(amount: Amount, size: Size, lengths: list[Amount]) -> bool:
    """Not a dimension, a bore that is said again, or the figure in front of a further length."""
    if amount in lengths or amount in size.used or amount.clause.link == "with":
        return False
    return not (amount.is_in_chain and amount.value in size.bores_mm) and amount.following not in lengths[1:]


def _size(noun: Noun, clauses: list[Clause], amounts: list[Amount]) -> Size:
    """Its own, or else that of what it runs on or joins."""
    family = noun.families[0]
    is_hollow = family == "shaft" and (labelled(amounts, "bore") or any("hollow" in each.tags for each in clauses))
    size = (hollow_size(amounts) if is_hollow else None) or size_from(family, amounts)
    if size.size is None and (family in ("linear_bushing", "shaft_support") or noun.piece in ("block", "nut")):
        track = "shaft" if family in ("linear_bushing", "shaft_support") else family
        of_track = [amount for each in clauses if _is_for(track, each) for amount in amounts_of(each)]
        size = size_from(family, [*of_track, *(each for each in amounts if each in size.used and of_track)])
    if size.size is None and family == "coupling" and not size.is_telling:
        joined = [each for each in clauses if _is_joined(each)]
        size = size_from(family, [amount for each in joined for amount in amounts_of(each)])
        size.is_telling = any(each.link == "for" for each in joined) or size.is_telling
    return size


def _is_of_another_kind(
    noun: Noun, family: str, size: Size, clauses: list[Clause], tags: frozenset[str], amounts: list[Amount]
) -> bool:
    """Sellers call an extrusion and a whole stage a linear rail too, and an axle is a rod."""
    words = vocabulary()
    if tags & words.rivals.get(family, frozenset()):
        return True
    if noun.families[0] == "linear_guide":
        is_a_stage = any(each.link == "with" and _drives(each, size) for each in clauses)
        if is_a_stage or any(map(_is_a_profile, amounts)):
            return True
    if family == "shaft" and any("axle" in each.tags and each.link not in ("or", "not") for each in clauses):
        return True
    has_odd_size = bool(size.size) and size.size not in words.sizes.get(family, [size.size])
    return not noun.sure and ("foreign" in tags or has_odd_size)


def _may_be_about_another_thing(head: Clause, clauses: list[Clause], is_sure: bool) -> bool:
    """With no size to vouch for it: "Coupler for conduit", "Yoke, ball nut", "Machining of ball screw"."""
    if _is_another_thing(head.things[0]) and head.things[0].tags.isdisjoint(("flexible", "sliding")):
        return True
    if not is_sure and any(each.has_unknown_word for each in clauses):
        return True
    opens_with_it = not clauses[0].things and any(word.may_be_a_thing for word in clauses[0].tokens[-2:])
    return opens_with_it or "foreign" in head.tokens[-1].tags


def _is_another_thing(token: Token) -> bool:
    return bool(token.noun and not token.noun.families and "place" not in token.tags)


def _family(noun: Noun, size: float | None, tags: frozenset[str]) -> str:
    """The trade uses one word for a rail and a rod, and one for their blocks. The size tells them apart."""
    family, sizes = noun.families[0], vocabulary().sizes
    if family == "linear_bushing" and "housed" in tags and size in sizes["linear_guide"] - sizes[family]:
        return "linear_guide"
    if family == "linear_guide" and size and (size not in sizes[family] or tags & {"round", "smooth"}):
        family = next((other for other in noun.families[1:] if size in sizes.get(other, ())), family)
    is_supported = "supported" in tags and family in ("linear_guide", "shaft") and noun.piece != "block"
    return "shaft_support" if is_supported else family


def _drives(clause: Clause, size: Size) -> bool:
    """A rail that has its own size is sold in a kit with a screw."""
    families = [each.name.family for each in clause.things if each.name]
    families += [each.noun.families[0] for each in clause.things if each.noun and each.noun.sure]
    return "motor" in clause.tags or ("ball_screw" in families and not size.size)


def _is_for(family: str, clause: Clause) -> bool:
    return clause.link == "for" and any(thing.noun and family in thing.noun.families for thing in clause.things)


def _is_joined(clause: Clause) -> bool:
    return clause.link in ("for", OWN) and bool(clause.things) and all(map(turns, clause.things))


def _is_a_profile(amount: Amount) -> bool:
    """The section of an aluminium extrusion, as 2040 or 20 x 40."""
    if amount.clause.link != OWN or amount.previous or (amount.unit_mm and not amount.following):
        return False
    text = f"{amount.text}X{amount.following.text}" if amount.following else amount.text
    return "profile" in vocabulary().code_tags(text)


def _is_telling(
    family: str, size: Size, lengths: list[Amount], head: Clause, own: list[Clause], tags: frozenset[str]
) -> bool:
    """A plain rod is a guide shaft if it is as thick and as long as those are, and nothing calls it anything else."""
    is_plain = not any(token.is_unknown or "place" in token.tags for clause in own for token in clause.tokens)
    if family == "linear_guide":
        is_usual = (size.size or 0) >= SMALLEST_USUAL_GUIDE and size.size != DIN_RAIL_MM
        return is_plain and bool(lengths) and is_usual and "light_metal" not in tags
    if family == "coupling" and is_plain and not size.is_telling:
        # With nothing said of it, a machine's coupler joins shafts.
        return all(is_count(each) or each.label == "count" for clause in own for each in amounts_of(clause))
    if family != "shaft":
        return size.is_telling
    if not size.size or size.size < 6 or tags & {"thread", "light_metal"}:
        return False
    if any(word.is_unknown_word and rod.noun for word, rod in pairwise(head.tokens)):
        return False  # "Torsion rod"
    if lengths:
        return min(length.value for length in lengths) >= SHORTEST_GUIDE_SHAFT_MM
    figures = [token for clause in own for token in clause.tokens if token.unit_mm]
    return is_plain and size.size >= 8 and bool(tags & {"material", "precise"}) and len(figures) == 1
