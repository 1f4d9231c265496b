"""The substitutes of any originals, for lookups."""

from collections.abc import Callable, Iterable, Sequence

from duckdb import DuckDBPyConnection

from pipeline.derive.evidence import among
from pipeline.derive.verdicts import Side, ranked_pairs
from pipeline.engineering.fit import size_of
from pipeline.store import sql
from pipeline.store.rows import fetch
from schemas.families import FAMILIES
from schemas.model import Row

Parts = Callable[[Iterable[str]], list[Row]]
"""Gives parts by their ids, each with its rating basis and its evidence."""


def read_pairs(connection: DuckDBPyConnection, originals: Sequence[Row], parts: Parts) -> list[Row]:
    """Rows as in `equivalents`: each original's together, best first.

    Originals that the views do not hold are judged here by the same rules. Those are parts with no catalog, and every
    part of a warehouse that an older release wrote.
    """
    query = f"SELECT sku_id, withdrawn FROM compared_parts WHERE {among('sku_id', originals)}"
    stored = {part["sku_id"]: part for part in fetch(connection, query)}
    pairs = []
    for view, withdrawn in (("equivalents", False), ("withdrawn_equivalents", True)):
        if chosen := [part for part in stored.values() if part["withdrawn"] == withdrawn]:
            pairs += fetch(connection, f"FROM {view} WHERE {among('sku_id', chosen)} ORDER BY sku_id, rank")
    if others := [part for part in originals if part["sku_id"] not in stored and size_of(part)]:
        pairs += _judged_here(connection, others, parts)
    return pairs


def _judged_here(connection: DuckDBPyConnection, originals: list[Row], parts: Parts) -> list[Row]:
    by_size: dict[object, list[Side]] = {}
    for part in parts(_near_in_size(connection, originals)):
        by_size.setdefault((part["family"], size_of(part)), []).append(Side.of(part))
    query = " UNION ALL ".join(
        f"SELECT sku_id, reference_load_n * reference_fw FROM {table} WHERE {among('sku_id', originals)}"
        for table in ("life_ratings", "withdrawn_life_ratings")
    )
    loads_n = dict(connection.execute(query).fetchall())
    pairs = []
    for original in originals:
        sides = by_size.get((original["family"], size_of(original)), ())
        others = [side for side in sides if side.part["brand"] != original["brand"]]
        pairs += ranked_pairs(Side.of(original), others, loads_n.get(original["sku_id"]))
    return pairs


def _near_in_size(connection: DuckDBPyConnection, originals: list[Row]) -> list[str]:
    """The ids of the parts that may share a size with any of them. A blank may mean that a part has no such feature."""
    queries = []
    for name in sorted({part["family"] for part in originals}):
        family, conditions = FAMILIES[name], []
        for column in family.interface.size:
            values = {part.get(column) for part in originals if part["family"] == name} - {None}
            conditions.append(f"({column} IS NULL OR {sql.among(column, map(str, values))})")
        queries.append(f"SELECT sku_id FROM {family.table.name} WHERE {' AND '.join(conditions)}")
    return [sku_id for (sku_id,) in connection.execute(" UNION ALL ".join(queries)).fetchall()]
