"""Options that several commands share."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

DEFAULT_WAREHOUSE = Path("warehouse/motionref.duckdb")
DEFAULT_CATALOGS = Path("raw_catalogs")


class Format(StrEnum):
    TABLE = "table"
    JSON = "json"
    CSV = "csv"


WarehouseOption = Annotated[Path, typer.Option("--warehouse", metavar="FILE", help="The DuckDB warehouse.")]
CatalogsOption = Annotated[Path, typer.Option("--catalogs", metavar="DIR", help="The folder of catalog folders.")]
FormatOption = Annotated[Format, typer.Option("--format", help="How to print rows.")]
