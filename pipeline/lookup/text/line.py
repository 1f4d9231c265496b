"""What a line says of its part."""

from dataclasses import dataclass, field, replace

from pipeline.lookup.text.amounts import Amount
from pipeline.lookup.text.designation import FAMILIES_WITH_LENGTH, Name
from pipeline.lookup.text.measures import Count
from pipeline.profile.grammar import Choice

MOST_BLOCKS_ON_A_RAIL = 6
USUAL_LONGEST_BLOCK = 5
"""In nominal sizes."""
HINTS = frozenset(("spare", "left", "sliding", "soft"))
"""Tags that bear on the order, but not on which part it is."""


@dataclass
class Size:
    size: float | None = None
    lead_mm: float | None = None
    outer_mm: float | None = None
    body_length_mm: float | None = None
    """Of a bushing or a coupling."""
    bores_mm: tuple[float, ...] = ()
    is_telling: bool = False
    """Only a part of this family has such dimensions."""
    used: list[Amount] = field(default_factory=list)


@dataclass(frozen=True)
class Line:
    family: str
    name: Name | None = None
    piece: str | None = None
    size: float | None = None
    lead_mm: float | None = None
    outer_mm: float | None = None
    body_length_mm: float | None = None
    bores_mm: tuple[float, ...] = ()
    tags: frozenset[str] = frozenset()
    lengths: tuple[tuple[float, float | None], ...] = ()
    """Each length that is stated, with its own count if there are several."""
    count: Count | None = None
    blocks: int | None = None
    """On each rail."""
    choices: tuple[Choice, ...] = ()
    """Options that are given in words."""
    also: tuple["Line", ...] = ()
    """Further parts that the line buys, as in "BK12 + BF12"."""
    other_families: tuple[str, ...] = ()
    """Those that its words are used for too, where no size decides."""
    is_called_block: bool = False
    is_called_rail: bool = False
    """It speaks of no block, so it is a set only because its name is a block's."""
    hints: frozenset[str] = frozenset()
    """Its words' `HINTS`, and "or" (it opens as an alternative), "two_sizes" and what `bom.context` adds."""
    is_a_range: bool = False
    """It lists several sizes, as a seller's title does."""
    has_unread_code: bool = False
    """It may tell a size."""
    is_doubtful: bool = False
    """Other goods have the name too, and nothing on the line says which is meant."""
    is_slight: bool = False
    """It stands, but the least sign of something else in the line's other cells overrules it."""

    @property
    def length_mm(self) -> float | None:
        return self.lengths[0][0] if len(self.lengths) == 1 else None

    @property
    def identity(self) -> tuple[str, float | None, str | None]:
        """Equal for lines that name one part, in whatever length and count."""
        return self.family, self.size, self.name.text if self.name else None

    @property
    def has_length(self) -> bool:
        return self.family in FAMILIES_WITH_LENGTH or "supported" in self.tags

    def may_be_its_blocks(self, length_mm: float) -> bool:
        """As 61.4 mm beside HGH15CA."""
        return self.piece == "block" and length_mm <= USUAL_LONGEST_BLOCK * (self.size or 0)

    def with_length(self, length_mm: float) -> "Line":
        """A block's model with a length is a set. The word "block" with one is still a block."""
        if self.family != "linear_guide":
            return self if self.piece == "nut" else replace(self, lengths=((length_mm, None),))
        if self.is_called_block or self.may_be_its_blocks(length_mm):
            return self
        has_block = self.piece in ("block", "set") or bool(
            self.name and self.name.piece != "rail" and self.name.is_a_model
        )
        return replace(self, lengths=((length_mm, None),), piece="set" if has_block else "rail")
