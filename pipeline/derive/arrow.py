"""Hands rows to DuckDB in bulk."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager

import pyarrow as pa
from duckdb import DuckDBPyConnection

from schemas.model import Row

ARROW_TYPES = {"VARCHAR": pa.string(), "DOUBLE": pa.float64(), "INTEGER": pa.int32(), "BOOLEAN": pa.bool_()}


@contextmanager
def temporary_table(
    connection: DuckDBPyConnection, name: str, types: Mapping[str, str], rows: list[Row]
) -> Iterator[None]:
    schema = pa.schema([(column, ARROW_TYPES[sql_type]) for column, sql_type in types.items()])
    connection.register(name, pa.Table.from_pylist(rows, schema))
    try:
        yield
    finally:
        connection.unregister(name)
