"""From a part number as typed to the products that it names."""

import re
from dataclasses import dataclass

from duckdb import DuckDBPyConnection

from pipeline.errors import MotionrefError
from pipeline.lookup.rows import fetch, with_all_columns
from schemas.model import Row


@dataclass(frozen=True)
class Match:
    typed: str
    parts: tuple[Row, ...] = ()


def find_parts(connection: DuckDBPyConnection, typed: str) -> Match:
    def key(text: str) -> str:
        return re.sub(r"[\s-]", "", text.upper())

    skus = fetch(connection, "SELECT * FROM skus ORDER BY sku_id")
    named = [s for s in skus if key(typed) in map(key, (s["sku_id"], s["model"], f"{s['catalog']}:{s['model']}"))]
    return Match(typed, tuple(with_all_columns(connection, named)))


def resolve(connection: DuckDBPyConnection, typed: str) -> list[Row]:
    """Every product that `typed` names, with its family's columns. Raises if there is none."""
    match = find_parts(connection, typed)
    if not match.parts:
        raise MotionrefError(f"No part is named {typed}.")
    return list(match.parts)
