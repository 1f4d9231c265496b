"""Every table that normalising one catalog fills."""

from schemas.families import FAMILIES
from schemas.model import TableSchema
from schemas.references import REFERENCE_TABLES
from schemas.sources import CATALOGS, FINDINGS, PROVENANCE, RAW_CELLS, SERIES, SOURCE_TABLES

CATALOG_TABLES: dict[str, TableSchema] = {
    table.name: table
    for table in (
        CATALOGS,
        SERIES,
        *(family.table for family in FAMILIES.values()),
        PROVENANCE,
        FINDINGS,
        SOURCE_TABLES,
        RAW_CELLS,
        *REFERENCE_TABLES,
    )
}
