"""Model codes: the sizes that they spell, and a pattern for those of one series."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

AGREEING_SHARE = 0.75
PARTS = re.compile(r"(?P<prefix>(?:\d?[A-ZА-Я]+(?:-[A-Z]+)*(?=-?\d\d))|\D*?)(?P<rest>-?\d.*)")
FIRST_NUMBER = r"(?P<{}>\d+)"
SCREW_CODES = (
    r"(?P<nominal_diameter_mm>\d{1,3})[-X](?P<lead_mm>\d{1,3}(?:\.\d+)?)",
    r"(?P<nominal_diameter_mm>\d{2,3}?)(?P<lead_mm>\d\d(?:\.\d)?)",
    r"(?P<nominal_diameter_mm>\d{2,3})(?P<lead_mm>\d\d|\d\.\d)",
    r"(?P<nominal_diameter_mm>\d\d)(?P<lead_mm>\d{1,3}(?:\.\d)?)",
)


@dataclass(frozen=True)
class Code:
    """How a series spells its sizes: a pattern for what follows the letters."""

    numbers: str = r"\d+"

    def read(self, model: str) -> re.Match[str] | None:
        return re.fullmatch(rf"(?P<joint>-?){self.numbers}(?P<tail>(?!\d).*)", split(model)[1])

    def values(self, models: Iterable[str], group: str) -> list[float | None]:
        return [(float(found[group]) or None) if (found := self.read(model)) else None for model in models]


def split(model: str) -> tuple[str, str]:
    """The series' letters, and the rest."""
    found = PARTS.fullmatch(model)
    return (found["prefix"], found["rest"]) if found else (model, "")


def size_code(column: str) -> Code:
    return Code(FIRST_NUMBER.format(column))


def screw_code(models: list[str], diameters: list[float | None], leads: list[float | None]) -> Code | None:
    """The way of spelling diameter and lead that the printed ones bear out."""

    def agreement(code: Code) -> float:
        coded = (code.values(models, group) for group in ("nominal_diameter_mm", "lead_mm"))
        by_diameter, by_lead = (
            [low <= printed / (value or 1e9) <= 1.02 for printed, value in zip(column, values, strict=False) if printed]
            for column, values, low in zip((diameters, leads), coded, (0.9, 0.99), strict=True)
        )
        return min(sum(votes) / len(votes) if votes else 0 for votes in (by_diameter, by_lead))

    best = max(map(Code, SCREW_CODES), key=agreement)
    return best if agreement(best) >= AGREEING_SHARE else None


def pattern_for(models: list[str], code: Code, twins: dict[str, str], others: Iterable[str]) -> str:
    """It matches the models and further sizes of them, but none of `others`."""
    readings = {model: found for model in models if (found := code.read(model))}
    extras = {model.removeprefix(first) for model, first in twins.items() if model.startswith(first)}
    # Such a suffix marks a material or a seal. It has no row of its own, so it is the same body.
    shared = {model for model in readings for extra in extras if model.endswith(extra)}
    extras = extras if all(twins.get(model, model) != model for model in shared) else set()
    tails = {found["tail"] for model, found in readings.items() if not extras or model not in shared}
    prefixes = _any_of({_literal(split(model)[0]) for model in readings})
    pattern = "".join(
        (
            f"(?P<series>{prefixes.removeprefix('(?:').removesuffix(')')})" if prefixes[-1:] == ")" else prefixes,
            _any_of({found["joint"] for found in readings.values()}),
            code.numbers,
            _any_of({re.sub(r"\d+(?:\\\.\d+)?", lambda _: r"[\d.]+", _literal(tail)) for tail in tails}),
        )
    )
    if extras:
        pattern = f"(?P<body>{pattern}){_any_of({'', *map(_literal, extras)})}"
    strays = sorted({model for model in others if model not in readings and re.fullmatch(pattern, model)})
    if len(strays) > len(readings):
        return f"(?={_any_of(set(map(_literal, readings)))}$){pattern}"
    return f"(?!{_any_of(set(map(_literal, strays)))}$){pattern}" if strays else pattern


def _literal(text: str) -> str:
    return re.escape(text).replace(r"\-", "-")


def _any_of(options: set[str]) -> str:
    listed = "|".join(sorted(options - {""}))
    if len(options) == 1:
        return listed
    return f"(?:{listed})?" if "" in options else f"(?:{listed})"
