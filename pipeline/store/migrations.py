"""Bringing a warehouse of an older format up to date.

A refresh makes most tables anew, so a new family or optional column needs no migration. A change to a history table
does, as does renaming or retyping a column or making it required: raise `FORMAT_VERSION` and add a step here.
"""

from pathlib import Path

from duckdb import DuckDBPyConnection

from pipeline.store import connect

MIGRATIONS: dict[int, str] = {}
"""The SQL that turns each format into the next, by the version that it starts from."""


def migrate(connection: DuckDBPyConnection, warehouse: Path) -> None:
    """Run on a draft, so that a step which fails costs nothing."""
    for version in range(
        connect.format_version(connection, warehouse) or connect.FORMAT_VERSION, connect.FORMAT_VERSION
    ):
        connection.execute(MIGRATIONS[version])
        connection.execute(f"UPDATE warehouse_format SET format_version = {version + 1}")
