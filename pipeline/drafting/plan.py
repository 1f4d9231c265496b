"""A drafted series: what will be written to catalog.toml, with the remarks for its reviewer."""

from collections import Counter
from dataclasses import dataclass, field
from typing import Any

from pipeline.drafting.assign import Assignment
from pipeline.drafting.candidates import Spot
from pipeline.drafting.codes import Code, split
from pipeline.drafting.printed import Printed
from pipeline.profile.series import MODEL, SKIP

UNHEADED = "no heading"


@dataclass
class PlannedColumn:
    key: str
    meanings: tuple[str, ...]
    heading: str
    unit: str | None = None
    doubt: str = ""
    """What a person must decide."""

    @property
    def is_read(self) -> bool:
        return not set(self.meanings) <= {SKIP, MODEL}

    def give_up(self, reason: str) -> None:
        self.doubt = f"may be {' and '.join(name for name in self.meanings if name != SKIP)}, but {reason}"
        self.meanings = (SKIP,)


@dataclass
class PlannedTable:
    columns: list[PlannedColumn]
    sources: list[Printed]

    @property
    def signature(self) -> tuple[object, ...]:
        return tuple((column.key, column.meanings, column.unit) for column in self.columns)


@dataclass(eq=False)
class PlannedSeries:
    family: str
    code: Code
    models: list[str]
    twins: dict[str, str]
    tables: list[PlannedTable]
    pattern: str = ""
    units: list[str] = field(default_factory=list)
    element: str | None = None
    basis: str | None = None
    basis_assumed: bool = True
    remarks: dict[str, str] = field(default_factory=dict)
    """By the key that they explain."""
    withheld: str = ""
    """Why it is written as a comment, and gives no parts until a person has seen to it."""

    @property
    def prefixes(self) -> list[str]:
        return list(dict.fromkeys(split(model)[0] for model in self.models))

    @property
    def name(self) -> str:
        return "/".join(filter(None, self.prefixes)) or self.family.replace("_", " ")

    def settings(self) -> dict[str, Any]:
        """Its keys in catalog.toml, apart from the tables."""
        keys = {"name": self.name, "family": self.family, "models": self.pattern, "rolling_element": self.element}
        return keys | {"basis": self.basis, "basis_assumed": self.basis_assumed, "units": self.units}

    def as_profile(self) -> dict[str, Any]:
        tables = [{"columns": {column.key: column.meanings for column in table.columns}} for table in self.tables]
        return self.settings() | {"tables": tables}


def plan_table(table: Printed, assignment: Assignment) -> PlannedTable:
    chosen = {candidate.spot: (name, candidate) for name, candidate in assignment.chosen.items()}
    seen: Counter[str] = Counter()
    columns: list[PlannedColumn] = []
    for position, heading in table.headings.items():
        factors = [Spot(table, position, index) for index in range(len(heading.symbols))]
        spots = factors if any(spot in chosen for spot in factors) else [Spot(table, position)]
        symbol = heading.key or (columns[-1].key.split(" #")[0] if columns and heading.text else UNHEADED)
        seen[symbol] += 1
        column = PlannedColumn(
            f"{symbol} #{seen[symbol]}" if seen[symbol] > 1 or not heading.key else symbol,
            tuple(chosen[spot][0] if spot in chosen else SKIP for spot in spots),
            heading.text,
            next((chosen[spot][1].unit for spot in spots if spot in chosen), None),
        )
        if position == table.model_position:
            column.meanings = (MODEL,)
        elif rivals := [name for spot in {*spots, *factors} for name in assignment.rivals.get(spot, ())]:
            column.doubt = f"could be {' or '.join(sorted(set(rivals)))}; another reading fits as well"
        elif not column.is_read and (refuted := assignment.refuted.get(spots[0])):
            column.doubt = f"headed like {' or '.join(refuted)}, but the other columns do not bear that out"
        columns.append(column)
    return PlannedTable(columns, [table])
