"""Parts as the calculations take them: a row of the family's table, with the rating basis of its series."""

from collections.abc import Iterable, Sequence

from duckdb import DuckDBPyConnection

from schemas.families import FAMILIES
from schemas.model import Row

BASIS_COLUMNS = ("basis_distance", "basis_unit", "exponent", "basis_assumed")


def fetch_rows(connection: DuckDBPyConnection, query: str) -> list[Row]:
    result = connection.execute(query)
    names = [column[0] for column in result.description]
    return [dict(zip(names, values, strict=True)) for values in result.fetchall()]


def literal(text: str) -> str:
    """Binding a parameter makes DuckDB import pandas, which takes longer than the rest of a command."""
    return "'" + text.replace("'", "''") + "'"


def read_parts(connection: DuckDBPyConnection, family: str, sku_ids: Sequence[str] | None = None) -> list[Row]:
    chosen = "true" if sku_ids is None else f"sku_id IN ({', '.join(map(literal, sku_ids)) or 'NULL'})"
    query = f"SELECT * FROM {FAMILIES[family].table.name} WHERE {chosen} ORDER BY sku_id"
    return with_basis(connection, fetch_rows(connection, query))


def with_basis(connection: DuckDBPyConnection, rows: Iterable[Row]) -> list[Row]:
    """A row that has its basis keeps it. One whose series has left the catalog is given the usual one, as assumed."""
    query = f"SELECT catalog, family, series, {', '.join(BASIS_COLUMNS)} FROM series"
    stated = {found[:3]: found[3:] for found in connection.execute(query).fetchall()}
    parts = []
    for row in rows:
        basis = stated.get((row["catalog"], row["family"], row["series"])) or _usual_basis(row)
        parts.append(row if row.get("basis_distance") else row | dict(zip(BASIS_COLUMNS, basis, strict=True)))
    return parts


def _usual_basis(row: Row) -> tuple[object, ...]:
    basis = FAMILIES[row["family"]].bases.get(row["rolling_element"])
    return (basis.distance, basis.unit, basis.exponent, True) if basis else (None, None, None, None)
