"""The size of a part that a line gives by its kind and dimensions alone."""

import re
from dataclasses import replace

from pipeline.lookup.text.amounts import USUAL_SCREW_CODE, Amount, labelled, value_of
from pipeline.lookup.text.bores import coupling_size
from pipeline.lookup.text.line import Size
from pipeline.lookup.text.measures import SHORTEST_MM, is_count
from pipeline.lookup.text.tokens import Token
from pipeline.lookup.text.vocabulary import vocabulary

_UNKNOWN_NAME = re.compile(r"\b(?:[A-Z]{3,5}|[A-Z]{2,5} ?(?=\d+[A-Z]))(\d{1,5})(?:[A-Z]{1,4}\d?)?\b")
"""Two letters and a number are as often a position in the list."""
SMALLEST_BARE_SIZE = 6
"""A smaller figure with no unit is more often a count or a position."""


def size_from(family: str, amounts: list[Amount]) -> Size:
    amounts = [amount for amount in amounts[:30] if amount.label not in ("money", "other_measure", "count", "material")]
    if reader := _READERS.get(family):
        return reader(amounts)
    found = _diameter(amounts, vocabulary().sizes.get(family, frozenset()), thread=3 if family == "shaft" else 0)
    return Size(found.value, used=[found]) if found else Size()


def hollow_size(amounts: list[Amount]) -> Size | None:
    """A hollow shaft's outside: "OD 16 ID 10", "16 x 10 x 400"."""
    if outer := labelled(amounts, "outer"):
        return Size(outer.value, used=[outer])
    for amount in amounts:
        if (bore := amount.following) and bore.following and bore.value < amount.value < bore.following.value:
            return Size(amount.value, used=[amount, bore])
    return None


def size_in_code(family: str, tokens: list[Token]) -> Size:
    """Nearly every maker spells a part as its series' letters and its size, so an unknown name may tell that."""
    sizes = vocabulary().sizes
    unknown = " ".join(token.text if token.is_unknown else "," for token in tokens[:30])
    figures = set(_UNKNOWN_NAME.findall(unknown))
    if len(figures) != 1:
        return Size()
    [digits] = figures
    if family == "ball_screw":
        return screw_code(digits) or Size()
    is_usual = len(digits) <= 2 and float(digits) >= SMALLEST_BARE_SIZE and float(digits) in sizes.get(family, ())
    return Size(float(digits)) if is_usual else Size()


def _diameter(amounts: list[Amount], usual: frozenset[float], thread: int = 0) -> Amount | None:
    """The likeliest of the small figures. A large one is a size only beside a far longer length, or with a label.

    `thread` is the merit of a size that is written as a thread's, as in "M8 smooth rod".
    """
    longest = max((amount.value for amount in amounts), default=0)

    def merit(amount: Amount) -> int:
        if amount.label:
            return {"bore": 6, "diameter": 7, "outer": 5, "thread": thread}.get(amount.label, 0)
        if amount.value > SHORTEST_MM and not (amount.value in usual and longest > 4 * amount.value):
            return 0
        is_a_copys_number = amount.text[0] == "0" and len(amount.text) == 3  # CAD names them Rail001, Rail002.
        if _is_a_height(amount, usual) or is_a_copys_number:
            return 0
        if amount.unit_mm:
            return 4
        if amount.following and amount.following.value > SHORTEST_MM:
            return (
                3 if amount.value >= (SMALLEST_BARE_SIZE if amount.following.unit_mm else 3) or _is_tight(amount) else 0
            )
        if amount.previous and amount.previous.value > SHORTEST_MM:
            return 2 if amount.value >= SMALLEST_BARE_SIZE else 0
        is_beside_noun = amount.before is not None and amount.before.noun is not None and not is_count(amount)
        # Chinese and Japanese count with a counter, so a figure straight before a noun is no count.
        is_beside_noun = is_beside_noun or bool(
            not amount.before and amount.after and amount.after.noun and amount.after.text > "\u3040"
        )
        return int(is_beside_noun and amount.value >= SMALLEST_BARE_SIZE and amount.value in usual)

    best = max(amounts, key=merit, default=None)
    return best if best and merit(best) else None


def _is_a_height(amount: Amount, usual: frozenset[float]) -> bool:
    """The last of "150 x 12 x 8 mm"."""
    width = amount.previous
    return bool(width and width.previous and width.value in usual and amount.value < width.value < width.previous.value)


def _is_tight(amount: Amount) -> bool:
    """After the noun, as in "shaft 5x60 mm". Before it, "4 x 300 mm rod" counts rods."""
    return amount.before is not None and amount.value >= 3


def screw_code(text: str) -> Size | None:
    """Two digits each for the diameter and the lead."""
    digits = text.zfill(4) if text[0] in "68" else text.removeprefix("0" * (len(text) == 5))
    if len(digits) != 4 or not digits.isdecimal():
        return None
    sizes, size, lead = vocabulary().sizes, float(digits[:2]), float(digits[2:])
    is_made = size in sizes["ball_screw"] and lead in sizes["lead"] and lead <= 2 * size
    return Size(size, lead, is_telling=lead <= 10 and size >= 12) if is_made else None


def _screw(amounts: list[Amount]) -> Size:
    diameters, leads = vocabulary().sizes["ball_screw"], vocabulary().sizes["lead"]
    for amount in amounts:
        if amount.is_bare and (coded := screw_code(amount.text)):
            other = amount.following
            if other and other.is_bare and other.joint != "times" and USUAL_SCREW_CODE.fullmatch(other.text):
                # "1605/1610" leaves the choice open.
                return Size(coded.size if float(other.text[:2]) == coded.size else None, used=[amount, other])
            return replace(coded, used=[amount])
    lead_amount = labelled(amounts, "lead")
    for amount in amounts:
        pitch = amount.following
        if not pitch or amount.value not in diameters or amount.value < SMALLEST_BARE_SIZE or pitch.value not in leads:
            continue
        is_diameter = amount.label in (None, "diameter", "thread")
        if is_diameter and pitch.value <= 2 * amount.value:
            return Size(amount.value, pitch.value, used=[amount, pitch])
    found = _diameter([amount for amount in amounts if amount is not lead_amount], diameters, thread=3)
    used = [amount for amount in (found, lead_amount) if amount]
    return Size(value_of(found), value_of(lead_amount), used=used)


def _bushing(amounts: list[Amount]) -> Size:
    for amount in amounts:
        outer = amount.following
        length = outer and outer.following
        if outer and length and amount.value < outer.value <= 2.5 * amount.value:
            is_telling = (amount.value, outer.value, length.value) in vocabulary().bushings
            return Size(amount.value, None, outer.value, length.value, (), is_telling, [amount, outer, length])
        if (
            outer
            and length
            and not amount.previous
            and outer.value < amount.value <= min(2 * outer.value, length.value)
        ):
            return Size(outer.value, None, amount.value, length.value, used=[amount, outer, length])
    outer, length = labelled(amounts, "outer"), labelled(amounts, "length")
    rest = [amount for amount in amounts if amount is not outer and amount.value <= 60]
    bore = labelled(rest, "bore") or _diameter(rest, vocabulary().sizes["linear_bushing"])
    if bore is None and length and length.value <= 16:
        return Size(length.value, used=[length])  # "8 mm long" is the long one for 8 mm.
    if bore and bore.following and bore.following.value > bore.value and not bore.following.label:
        is_outer = bore.following.value <= 2 * bore.value
        outer, length = (bore.following, length) if is_outer else (outer, bore.following)
    used = [amount for amount in (bore, outer, length) if amount]
    return Size(value_of(bore), None, value_of(outer), value_of(length), used=used)


def _ring(amounts: list[Amount]) -> Size:
    triple = _bushing(amounts)
    if len(triple.used) == 3:
        return replace(triple, is_telling=True)
    bore, outer = labelled(amounts, "bore"), labelled(amounts, "outer")
    return Size(value_of(bore), None, value_of(outer), used=[amount for amount in (bore, outer) if amount])


def _actuator(amounts: list[Amount]) -> Size:
    """A figure that is not called its width is its stroke."""
    width = labelled(amounts, "diameter")
    return Size(width.value, used=[width]) if width else Size()


_READERS = {
    "ball_screw": _screw,
    "linear_bushing": _bushing,
    "crossed_roller_bearing": _ring,
    "coupling": coupling_size,
    "actuator": _actuator,
}
