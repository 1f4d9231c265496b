"""Puts together the tables that print different columns for the same parts."""

from dataclasses import dataclass
from typing import TypeVar

from pipeline.drafting.headings import Heading
from pipeline.drafting.printed import Printed

T = TypeVar("T")

NEAR = 2
"""How many tables on a half may follow the first."""


@dataclass(eq=False)
class Group:
    tables: list[Printed]
    """The first names the parts."""

    @property
    def first(self) -> Printed:
        return self.tables[0]

    @property
    def models(self) -> list[str]:
        return self.first.models

    @property
    def headings(self) -> list[Heading]:
        return [heading for table in self.tables for heading in table.headings.values()]

    @property
    def words(self) -> set[str]:
        return {word for heading in self.headings for word in heading.words}

    def aligned(self, table: Printed, cells: list[T | None]) -> list[T | None]:
        """A column of one of the tables, in the order of the group's models."""
        if table is self.first:
            return cells
        if table.model_position is not None:
            by_model = dict(zip(table.models, cells, strict=True))
            return cells if table.models == self.models else [by_model.get(model) for model in self.models]
        if len(cells) == len(self.models):
            return cells
        rows = [model for model in self.models if model not in self.first.twins]
        by_row = dict(zip(rows, cells, strict=True))
        return [by_row.get(self.first.twins.get(model, model)) for model in self.models]


def groups_of(tables: list[Printed]) -> list[Group]:
    groups: list[Group] = []
    for table in tables:
        near = [group for group in groups[-NEAR:] if table.grid.number - group.tables[-1].grid.number <= NEAR]
        if joined := next((group for group in reversed(near) if _continues(group, table)), None):
            joined.tables.append(table)
        elif table.model_position is not None:
            groups.append(Group([table]))
    # Some catalogs gather the ratings of several series in one table, pages away.
    rated = [group.first for group in groups if len(group.tables) == 1 and _has_ratings(group.first)]
    lent = set()
    for group in groups:
        lenders = [table for table in rated if _continues(group, table)]
        if len(lenders) == 1 and not any(map(_has_ratings, group.tables)) and len(group.first.keys) > 6:
            group.tables += lenders
            lent.add(lenders[0])
    return [group for group in groups if group.first not in lent or len(group.first.keys) > 10]


def _continues(group: Group, table: Printed) -> bool:
    if any(len(table.keys & other.keys) > len(table.keys) / 2 for other in group.tables):
        return False
    if table.model_position is None:
        rows = (len(group.models), sum(model not in group.first.twins for model in group.models))
        return len(group.tables) == 1 and len(table.entries) in rows
    mine, theirs = set(group.models), set(table.models)
    return len(mine & theirs) > min(len(mine), len(theirs)) / 2


def _has_ratings(table: Printed) -> bool:
    return any(
        heading.symbols in (("C0",), ("C0a",)) or {"static", "load"} <= heading.words
        for heading in table.headings.values()
    )
