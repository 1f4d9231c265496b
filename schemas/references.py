"""The catalogs' numeric reference tables."""

from schemas.model import TableSchema

REFERENCE_TABLES: tuple[TableSchema, ...] = ()
