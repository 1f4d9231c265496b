"""What the Dagster UI shows of tables and failed checks."""

from typing import Any

import dagster as dg

from pipeline.store.ddl import comment
from schemas.model import TableSchema

MOST_LISTED = 200


def column_schema(table: TableSchema) -> dg.TableSchema:
    return dg.TableSchema(
        [
            dg.TableColumn(column.name, column.type, comment(column), dg.TableColumnConstraints(not column.required))
            for column in table.columns
        ]
    )


def offenders(lines: list[str]) -> dict[str, Any]:
    more = [f"and {len(lines) - MOST_LISTED} more"] if len(lines) > MOST_LISTED else []
    return {"offenders": dg.MetadataValue.json([*lines[:MOST_LISTED], *more])} if lines else {}
