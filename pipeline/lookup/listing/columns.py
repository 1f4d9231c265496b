"""Which columns of a table name the parts. What they hold weighs more than their headers."""

import re
from collections import defaultdict
from dataclasses import dataclass

from pipeline.lookup.listing.counts import COUNT, Counting, Sample, find_counting
from pipeline.lookup.listing.headers import COUNTING, NAMING, Role, key, role_of
from pipeline.lookup.listing.tables import FIGURE, KIND, KIND_AND_SIZE, KNOWN_NAME, SAMPLE_LINES, Listing, Score

MOST_SAMPLES = 10
"""Stretches of `SAMPLE_LINES` that are searched for a first part, where a header names the part column anyway."""
OWN_NUMBER = re.compile(r"[-+\d.,/]+")
ADDRESS_OR_PRICE = re.compile(r"https?://\S+|www\.\S+|[$€£¥￥₽] ?[\d.,]+|[\d.,]+ ?[$€£¥￥₽元円]")
NEVER_THE_PART = (*COUNTING, Role.NUMBER, Role.LENGTH, Role.DIAMETER, Role.LEAD, Role.UNIT)
ABOUT_OTHER_THINGS = (Role.REMARK, Role.OTHER, Role.CATEGORY)


@dataclass(frozen=True)
class Columns:
    part: int
    roles: dict[int, Role]
    counting: Counting
    has_parts: bool
    """It names a motion part, or has a header such as Part No."""

    @property
    def quantity(self) -> int | None:
        return self.counting.first

    def first(self, role: Role) -> int | None:
        return next((column for column, each in self.roles.items() if each is role), None)


def find_columns(listing: Listing, score: Score, part: int | None = None) -> Columns:
    """`part` is the part column, if the user has named it."""
    roles = {column: role for column, text in listing.header.items() if (role := role_of(text))}
    has_naming_header = any(role in NAMING for role in roles.values())
    sample, scores = _sample(listing, roles, score)
    for column, texts in sample.items():
        if roles.get(column) is Role.NAME and all(map(OWN_NUMBER.fullmatch, texts)):
            roles[column] = Role.OTHER  # "Item" over 1, 2, 3, or over 210-0307.
        elif roles.get(column) is Role.AMOUNT and not any(text[0].isdecimal() for text in texts) and _is_text(texts):
            del roles[column]  # "Need" over the things that are needed.
        elif key(listing.header.get(column)) == "UNITQTY" and any(text.endswith(("mm", " in")) for text in texts):
            roles[column] = Role.LENGTH  # Of each cut piece, beside a quantity that is their sum.
    names = [column for column, role in roles.items() if role is Role.NAME]
    roles |= {column: Role.OTHER for column in names[1:] if key(listing.header[column]) == "MATERIAL"}
    counting = find_counting(listing.header, roles, sample)
    quantity = counting.first
    if not any(role in NAMING for role in roles.values()):
        wordy = [
            column for column, texts in sample.items() if column not in roles and column != quantity and _is_text(texts)
        ]
        roles |= dict(zip(wordy, (Role.NAME, Role.DESCRIPTION), strict=False))
    elif not {Role.NAME, Role.DESCRIPTION, Role.TYPE} & set(roles.values()):
        # Beside a column of models, an unknown header may stand over their kinds.
        kinds = [column for column, found in scores.items() if column not in roles and KIND in found]
        roles |= dict.fromkeys(kinds[:1], Role.NAME)

    def merit(column: int) -> tuple[int, float, int, int]:
        role, found = roles.get(column), scores.get(column, [])
        known = sum(each >= KNOWN_NAME for each in found)
        # A remark on a screw may name the rail that it holds, so only bare names count there.
        named = known if role in ABOUT_OTHER_THINGS else sum(each**2 for each in found if each >= KIND_AND_SIZE)
        kinds = 0 if role not in NAMING else sum(each >= KIND for each in found)
        return known, named + kinds / 10, -NAMING.index(role) if role in NAMING else -len(NAMING), -column

    if part is None:
        part = max(sorted({*sample, *listing.header}), key=merit, default=listing.first_column)
    has_hits = any(each >= KIND for found in scores.values() for each in found)
    has_hits = has_hits or (quantity is not None and score(listing.header.get(part, "")) >= KIND)
    has_hits = has_hits or (Role.DIAMETER in roles.values() and score(listing.title or "") >= KIND)
    counting = Counting() if quantity == part else counting
    return Columns(part, dict(sorted(roles.items())), counting, has_hits or has_naming_header)


def _sample(listing: Listing, roles: dict[int, Role], score: Score) -> tuple[Sample, dict[int, list[float]]]:
    """Each column's texts and their scores, in the first stretch of lines that names a part."""
    first = None
    most = MOST_SAMPLES if any(role in NAMING for role in roles.values()) else None
    for start in range(0, len(listing.entries), SAMPLE_LINES)[:most]:
        rows = [entry.texts() for entry in listing.entries[start : start + SAMPLE_LINES]]
        has_wide_rows = any(len(texts) > 1 for texts in rows)
        sample: Sample = defaultdict(list)
        for texts in rows:
            # A section's title is not of its column.
            if len(texts) > 1 or not has_wide_rows or any(score(text) >= KIND_AND_SIZE for text in texts.values()):
                for column, text in texts.items():
                    sample[column].append(text)
        scores = {
            column: [score(text) for text in texts if not (FIGURE.fullmatch(text) or ADDRESS_OR_PRICE.fullmatch(text))]
            for column, texts in sample.items()
            if roles.get(column) not in NEVER_THE_PART or not all(map(COUNT.fullmatch, texts))
        }
        found = dict(sorted(sample.items())), scores
        if any(each >= KIND for column in scores.values() for each in column):
            return found
        first = first or found
    return first or ({}, {})


def _is_text(texts: list[str]) -> bool:
    plain = sum(
        bool(FIGURE.fullmatch(text) or COUNT.fullmatch(text) or ADDRESS_OR_PRICE.fullmatch(text)) for text in texts
    )
    return 2 * plain <= len(texts)
