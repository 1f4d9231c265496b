"""What an order asks for beyond the model."""

from dataclasses import dataclass, replace
from functools import lru_cache

from pipeline.profile.grammar import Choice, Option, Reading

PIECES_ALONE = ("block", "nut", "rail")


@dataclass(frozen=True)
class Request:
    piece: str | None = None
    length_mm: float | None = None
    blocks: int | None = None
    choices: tuple[Choice, ...] = ()
    """All the other options."""
    bores_mm: tuple[float, ...] = ()
    """A coupling's two."""

    @classmethod
    def of(
        cls,
        *readings: Reading | None,
        piece: str | None = None,
        length_mm: float | None = None,
        blocks: int | None = None,
        bores_mm: tuple[float, ...] = (),
    ) -> "Request":
        """From the codes of one set, such as its block's and its rail's. The first to make a choice decides it."""
        known = [reading for reading in readings if reading]
        choices: dict[str, Choice] = {}
        for choice in (choice for reading in known for choice in reading.choices):
            if choice.option.role not in ("length", "blocks"):
                choices.setdefault(key_of(choice.option), choice)
        if "lubricator" in choices and "seals" in choices:
            choices["seals"] = _with_lubricator(choices["seals"], choices.pop("lubricator"))
        pieces = {reading.piece for reading in known if reading.piece}
        return cls(
            piece or ("set" if len(pieces) > 1 else next(iter(pieces), None)),
            length_mm or next(filter(None, (reading.length_mm for reading in known)), None),
            blocks or next(filter(None, (reading.blocks for reading in known)), None),
            tuple(choices.values()),
            bores_mm,
        )

    @property
    def uncut(self) -> "Request":
        """The same in no length."""
        return Request(self.piece, None, self.blocks, self.choices, self.bores_mm) if self.length_mm else self

    def choice(self, role: str) -> Choice | None:
        return next((choice for choice in self.choices if choice.option.role == role), None)

    def meaning(self, role: str) -> str | None:
        return choice.means if (choice := self.choice(role)) else None


def _with_lubricator(seals: Choice, lubricator: Choice) -> Choice:
    """Most makers sell it as one of the seals."""
    code = "/".join(filter(None, (seals.option.code, lubricator.option.code)))
    return replace(seals, option=replace(seals.option, code=code, meaning=f"{seals.means}, lubricator"))


def key_of(option: Option) -> str:
    """Options with one key are about the same thing."""
    return option.role or option.name


@lru_cache(maxsize=4096)
def spelt_out(option: Option) -> str:
    """Such as `preload medium (Z2)`."""
    code = "" if not option.code or option.meaning.startswith(option.code) else f" ({option.code})"
    return named(option, option.meaning) + code


def named(option: Option, meaning: str) -> str:
    """The option's name goes first, unless the meaning has it already."""
    has_name = any(name.rstrip("s") in meaning for name in option.name.lower().split(" or "))
    return meaning if has_name else f"{option.name.lower()} {meaning}"
