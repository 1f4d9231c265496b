"""The numbers of a clause, each with what the words beside it say that it measures."""

import re
from dataclasses import dataclass
from string import ascii_uppercase

from pipeline.lookup.text.clauses import Clause
from pipeline.lookup.text.tokens import Token
from pipeline.lookup.text.vocabulary import vocabulary
from pipeline.units import MM_PER_INCH

LABELS = ("money", "other_measure", "included", "count", "length", "bore", "outer", "lead", "diameter", "material")
LEAST = {"length": 3, "bore": 3, "outer": 3, "diameter": 3}
"""A smaller figure beside such a word is a position or a copy's number."""
GREATEST_DIAMETER = 80
GREATEST_COUNT_OF_SETS = 50
WIDEST_SERIES = 4
"""The third figure over the first. A count, a diameter and a length lie further apart."""
USUAL_SCREW_CODE = re.compile(r"(?:12|16|20|25|32)(?:04|05|10)")
_THREAD = re.compile(r"(?:M|TR?)(\d+(?:\.\d)?)")


@dataclass(slots=True, eq=False)
class Amount:
    text: str
    value: float
    unit_mm: float | None
    clause: Clause
    label: str | None = None
    is_pack: bool = False
    joint: str | None = None
    """What ties it to the amount before: `times`, `to` or `dash`."""
    previous: "Amount | None" = None
    following: "Amount | None" = None
    before: Token | None = None
    """The word before it, past its label."""
    after: Token | None = None
    is_in_series: bool = False
    """It is one of three or more rising figures that only spaces or slashes part."""

    @property
    def is_bare(self) -> bool:
        return self.unit_mm is None and self.label is None

    @property
    def is_in_chain(self) -> bool:
        return bool(self.previous or self.following)

    @property
    def pairs(self) -> list[tuple["Amount", "Amount"]]:
        """It with each of its neighbours in a chain, in the order of the text."""
        return [(a, b) for a, b in ((self.previous, self), (self, self.following)) if a and b]

    def beside(self, tag: str) -> bool:
        return any(token and tag in token.tags for token in (self.before, self.after))


def amounts_of(clause: Clause) -> list[Amount]:
    items: list[Token | Amount] = [_amount(token, clause) or token for token in clause.tokens]
    if not any(isinstance(item, Amount) for item in items):
        return []
    items = _with_labels(items)
    amounts = []
    for at, item in enumerate(items):
        if not isinstance(item, Amount):
            continue
        before, after = items[at - 1] if at else None, items[at + 1] if at + 1 < len(items) else None
        item.before = before if isinstance(before, Token) else None
        item.after = after if isinstance(after, Token) else None
        if item.before and at > 1 and isinstance(previous := items[at - 2], Amount):
            item.joint = next((tag for tag in ("times", "to", "dash") if tag in item.before.tags), None)
            if item.joint:
                item.previous, previous.following = previous, item
        if item.before and "dash" in item.before.tags and not item.joint and isinstance(word := items[at - 2], Token):
            item.before = word
        amounts.append(item)
    if len(amounts) > 2:
        _mark_series(items)
    for amount in reversed(amounts):
        following = amount.following
        if following and following.unit_mm == MM_PER_INCH and amount.unit_mm is None and _is_inches(amount):
            amount.value, amount.unit_mm = round(amount.value * MM_PER_INCH, 3), MM_PER_INCH
    return amounts


def labelled(amounts: list[Amount], *labels: str) -> Amount | None:
    return next((amount for amount in amounts if amount.label in labels), None)


def value_of(amount: Amount | None) -> float | None:
    return amount.value if amount else None


def _mark_series(items: list[Token | Amount]) -> None:
    items = [item for item in items if item.text != "/"]
    for a, b, c in zip(items, items[1:], items[2:], strict=False):
        if not (isinstance(a, Amount) and isinstance(b, Amount) and isinstance(c, Amount)):
            continue
        if a.value < b.value < c.value <= WIDEST_SERIES * a.value and not b.label:
            a.is_in_series = b.is_in_series = c.is_in_series = True


def _is_inches(amount: Amount) -> bool:
    """As the first of 0.5 x 36 in, but not that of 8 x 12 in."""
    return amount.value < 2 and amount.text != "1"


def _amount(token: Token, clause: Clause) -> Amount | None:
    if "size_code" in token.tags:
        return Amount(token.text, float(token.text.strip(ascii_uppercase)), None, clause, "diameter")
    if not token.tags.isdisjoint(("thread", "sliding_screw")) and (thread := _THREAD.fullmatch(token.text)):
        return Amount(token.text, float(thread[1]), None, clause, "thread")
    return None if token.value is None else Amount(token.text, token.value, token.unit_mm, clause)


def _with_labels(items: list[Token | Amount]) -> list[Token | Amount]:
    """Without the words that became labels."""
    kept: list[Token | Amount] = []
    for at, item in enumerate(items):
        if isinstance(item, Token) and "equals" in item.tags:
            continue
        label = next((tag for tag in LABELS if tag in item.tags), None) if isinstance(item, Token) else None
        if label is None or isinstance(item, Amount):
            kept.append(item)
            continue
        rest = items[at + 1 : at + 5]
        is_leading = "leading" in item.tags
        if rest and isinstance(rest[0], Token) and rest[0].tags & {"equals", "dash"}:
            is_leading, rest = is_leading or "equals" in rest[0].tags, rest[1:]
        before = _free(kept[-1], label, item) if kept and "leading" not in item.tags else None
        if before and before.is_bare and label == "other_measure" and USUAL_SCREW_CODE.fullmatch(before.text):
            before = None  # "1605 stroke 300"
        after = _free(rest[0], label, item) if rest and "trailing" not in item.tags else None
        if after and not is_leading and _is_counted_or_priced(after, rest):
            after = None
        if before and after and label == "other_measure" and not is_leading and not _is_followed_by_label(rest):
            before.label = label  # It may be either.
        owner = after if after and (is_leading or not before or not _is_before(label, before, after, rest)) else before
        if owner is None:
            kept.append(item)
        else:
            owner.label, owner.is_pack = label, "pack" in item.tags
    return kept


def _free(item: Token | Amount, label: str, word: Token) -> Amount | None:
    """The item, if it is an amount that can take the label."""
    if not isinstance(item, Amount) or item.label:
        return None
    if label == "material":
        return item if item.unit_mm is None and item.text in vocabulary().grades else None
    if label in ("count", "included"):
        is_count = item.unit_mm is None and item.value.is_integer()
        return item if is_count and ("kit" not in word.tags or item.value < GREATEST_COUNT_OF_SETS) else None
    return item if item.value >= LEAST.get(label, 0) else None


def _is_counted_or_priced(amount: Amount, rest: list[Token | Amount]) -> bool:
    """As the figure in "shaft diameter 4 pcs", which the word before it does not label."""
    word = rest[1] if amount.unit_mm is None and _is_followed_by_label(rest) else None
    return isinstance(word, Token) and ("money" in word.tags or {"count", "trailing"} <= word.tags)


def _is_followed_by_label(rest: list[Token | Amount]) -> bool:
    """Whether the next amount has a label after it, with no amount after that."""
    word = rest[1] if len(rest) > 1 else None
    is_label = isinstance(word, Token) and not word.tags.isdisjoint(LABELS[:-1]) and "leading" not in word.tags
    return is_label and not (len(rest) > 2 and isinstance(rest[2], Amount))


def _is_before(label: str, before: Amount, after: Amount, rest: list[Token | Amount]) -> bool:
    """Whether a label between two amounts belongs to the first."""
    if label == "length":
        return before.value > after.value and bool(
            before.unit_mm or after.value <= GREATEST_DIAMETER or _is_followed_by_label(rest)
        )
    if _is_followed_by_label(rest) or label in ("count", "material"):
        return True
    if label == "outer":
        return before.value > after.value or after.value > GREATEST_DIAMETER
    if label == "lead":
        return before.value < after.value
    return before.value <= GREATEST_DIAMETER
