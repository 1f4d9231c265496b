"""Write docs/data-dictionary.md from the declarations in schemas/."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from schemas.families import FAMILIES
from schemas.model import SKU_COLUMNS, Column, Family, TableSchema
from schemas.warehouse import WAREHOUSE_TABLES

PAGE = Path(__file__).parent.parent / "docs" / "data-dictionary.md"
INTRODUCTION = """# Data dictionary

Generated from `schemas/` by `python scripts/data_dictionary.py`. The same descriptions are comments on the
warehouse's tables and columns. A column's name ends with its unit.
"""


def data_dictionary() -> str:
    families = {family.table.name: family for family in FAMILIES.values()}
    contents = ((f"[`{name}`](#{name})", table.description) for name, table in WAREHOUSE_TABLES.items())
    sections = [INTRODUCTION, markdown_table(("Table", "A row is"), contents)]
    first_with: dict[tuple[Column, ...], str] = {}
    for name, table in WAREHOUSE_TABLES.items():
        sections += section(table, families.get(name), first_with.setdefault(table.columns, name))
    return "\n\n".join(part.strip() for part in sections) + "\n"


def section(table: TableSchema, family: Family | None, same_as: str) -> Iterator[str]:
    yield f"## {table.name}"
    yield f"{table.description}." + (f" Key: {names(table.key)}." if table.key else "")
    if same_as != table.name:
        yield f"It has the columns of [`{same_as}`](#{same_as})."
        return
    if family:
        yield "It has the columns of [`skus`](#skus), and these."
    columns = table.columns[len(SKU_COLUMNS) :] if family else table.columns
    yield markdown_table(("Column", "Type", "Unit", "Meaning"), map(column_row, columns))
    if family:
        yield "\n".join(f"- {label}: {text}." for label, text in family_rules(family) if text)


def column_row(column: Column) -> tuple[str, ...]:
    choices = f". One of {names(column.choices)}" if column.choices else ""
    required = " NOT NULL" if column.required else ""
    return f"`{column.name}`", column.type + required, column.unit or "", column.description + choices


def family_rules(family: Family) -> Iterator[tuple[str, str]]:
    yield "The headline ratings", family.rating_meaning.rstrip(".")
    yield "Candidates for each other share", names(family.interface.size)
    yield "Mounting dimensions", names(family.interface.mounting)
    yield "Outline", names(family.interface.outline)
    yield "A row is set aside unless", "; ".join(rule.description for rule in family.invariants if rule.physical)


def names(items: Iterable[str]) -> str:
    return ", ".join(f"`{item}`" for item in items)


def markdown_table(header: tuple[str, ...], rows: Iterable[tuple[str, ...]]) -> str:
    lines = (header, ("---",) * len(header), *rows)
    return "\n".join("| " + " | ".join(cell.replace("|", r"\|") for cell in line) + " |" for line in lines)


if __name__ == "__main__":
    PAGE.write_text(data_dictionary(), encoding="utf-8")
