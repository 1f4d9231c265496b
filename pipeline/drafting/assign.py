"""Decides which printed column is which: the readings that the numbers allow, and what all the best ones agree on."""

from dataclasses import dataclass, field
from functools import cache

from pipeline.drafting.candidates import Candidate, Spot
from pipeline.drafting.proportions import SIZE, rules_of
from pipeline.drafting.vocabulary import SIGNS
from schemas.model import RATING_COLUMNS, Invariant

MISFIT_SHARE = 0.2
"""Of the rows, that may break a rule: misprints, damaged rows and odd designs."""
EQUATION = 2
MOST_STEPS = 200_000
RATINGS = tuple(column.name for column in RATING_COLUMNS)

Reading = dict[str, Candidate]


@dataclass
class Assignment:
    chosen: Reading = field(default_factory=dict)
    rivals: dict[Spot, list[str]] = field(default_factory=dict)
    """Columns that mean different things in readings that fit equally well."""
    refuted: dict[Spot, list[str]] = field(default_factory=dict)
    """Columns whose words name a meaning that the numbers do not bear out."""


def assign(family: str, candidates: dict[str, list[Candidate]], sizes: list[float | None]) -> Assignment:
    search = _Search(family, candidates, sizes)
    search.extend({}, 0, 0)
    best = search.best if search.steps <= MOST_STEPS else [{}]
    result = Assignment()
    for name, options in candidates.items():
        taken = {reading.get(name) for reading in best}
        if len(taken) == 1 and (only := next(iter(taken))):
            result.chosen[name] = only
        for option in options:
            if option in taken and len(taken) > 1:
                result.rivals.setdefault(option.spot, []).append(name)
            elif option.named and taken == {None}:
                result.refuted.setdefault(option.spot, []).append(name)
    for name in [name for name in result.chosen if not search.bears_out(name, best[0])]:
        result.refuted.setdefault(result.chosen.pop(name).spot, []).append(name)
    return result


class _Search:
    def __init__(self, family: str, candidates: dict[str, list[Candidate]], sizes: list[float | None]) -> None:
        self.candidates, self.sizes, self.signs = candidates, sizes, SIGNS[family]
        self.names = [name for name, options in candidates.items() if options]
        order = {SIZE: -1} | {name: index for index, name in enumerate(self.names)}
        self.rules: list[list[Invariant]] = [[] for _ in self.names]
        for rule in rules_of(family):
            if order.keys() >= set(rule.columns):
                self.rules[max(order[column] for column in rule.columns)].append(rule)
        self.most = [
            max(option.weight for option in candidates[name]) + EQUATION * sum(rule.equation for rule in rules)
            for name, rules in zip(self.names, self.rules, strict=True)
        ]
        self.best: list[Reading] = []
        self.weight = -1.0
        self.steps = 0
        self.verdict = cache(self._verdict)

    def extend(self, reading: Reading, index: int, weight: float) -> None:
        self.steps += 1
        if self.steps > MOST_STEPS or weight + sum(self.most[index:]) < self.weight:
            return
        if not all(self._is_supported(name, reading, self.names[index:]) for name in reading):
            return
        if index == len(self.names):
            self.best = [*(self.best if weight == self.weight else ()), reading]
            self.weight = weight
            return
        name, used = self.names[index], {candidate.spot for candidate in reading.values()}
        for option in sorted(self.candidates[name], key=lambda option: -option.weight):
            trial = reading | {name: option}
            if option.spot not in used and (bonus := self._bonus(trial, self.rules[index])) is not None:
                self.extend(trial, index + 1, weight + option.weight + bonus)
        self.extend(reading, index + 1, weight)

    def bears_out(self, name: str, reading: Reading) -> bool:
        """A heading can stand off its column, so some other value must have vouched for the numbers."""
        return not reading[name].values or any(
            self.verdict(rule, tuple(reading.get(column) for column in rule.columns))
            for rules in self.rules
            for rule in rules
            if name in rule.columns and len(rule.columns) > 1 and {SIZE, *reading} >= set(rule.columns)
        )

    def _is_supported(self, name: str, reading: Reading, to_come: list[str]) -> bool:
        needs = set() if reading[name].named else set(self.signs[name].needs)
        if name in RATINGS:
            # If the two ratings do not fit each other, their headings may stand over the wrong columns.
            needs |= {other for other in RATINGS if self._is_headed(other)}
        return all(other in reading or other in to_come for other in needs)

    def _is_headed(self, name: str) -> bool:
        return name == "dynamic_load_n" or bool(self.candidates[name])

    def _bonus(self, reading: Reading, rules: list[Invariant]) -> int | None:
        """The weight of the equations that hold; None if a rule is broken."""
        bonus = 0
        for rule in rules:
            if all(column in reading or column == SIZE for column in rule.columns):
                verdict = self.verdict(rule, tuple(reading.get(column) for column in rule.columns))
                if verdict is False:
                    return None
                bonus += EQUATION * bool(verdict and rule.equation)
        return bonus

    def _verdict(self, rule: Invariant, options: tuple[Candidate | None, ...]) -> bool | None:
        """None where no row has all the values."""
        columns = [option.values if option else self.sizes for option in options]
        rows = [row for row in zip(*columns, strict=False) if None not in row]
        return sum(not rule.holds(*row) for row in rows) <= MISFIT_SHARE * len(rows) if rows else None
