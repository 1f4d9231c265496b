from pathlib import Path

import duckdb
import pytest

from pipeline.errors import MotionrefError
from pipeline.store import connect, migrations
from pipeline.store.connect import FORMAT_VERSION, open_warehouse
from schemas.warehouse import WAREHOUSE_TABLES
from scripts.data_dictionary import PAGE, data_dictionary
from tests.store.parts import catalog, query, value
from tests.warehouses import refresh_from_rows

FORMATS = Path(__file__).parent / "formats"
BOTH = {"acme": catalog("acme"), "bolt": catalog("bolt")}
LAYOUT = "SELECT table_name, column_name, data_type, is_nullable FROM duckdb_columns() WHERE NOT internal ORDER BY ALL"


@pytest.mark.parametrize("version", range(1, FORMAT_VERSION + 1))
def test_a_warehouse_of_each_released_format_comes_up_to_date_with_its_history(version, published, tmp_path):
    old = tmp_path / "old.duckdb"
    with duckdb.connect(old) as connection:
        connection.execute((FORMATS / f"{version}.sql").read_text(encoding="utf-8"))

    refresh_from_rows(old, {"acme": catalog("acme", 2), "bolt": MotionrefError("unreadable")})

    assert query(old, LAYOUT) == query(published, LAYOUT)
    assert query(old, "SELECT sku_id FROM skus") == [("acme:G1",), ("acme:G2",), ("bolt:G1",)]
    assert query(old, "SELECT sku_id FROM skus_at(1) ORDER BY sku_id") == [("acme:G1",), ("bolt:G1",)]
    assert query(old, "SELECT change, sku_id FROM changes WHERE refresh_id = 2") == [("added", "acme:G2")]


def test_an_older_format_migrates_step_by_step_at_a_refresh(published, monkeypatch):
    steps = ["ALTER TABLE changes ADD COLUMN step TEXT DEFAULT 'a'", "UPDATE changes SET step = step || 'b'"]
    monkeypatch.setattr(migrations, "MIGRATIONS", dict(enumerate(steps, FORMAT_VERSION)))
    monkeypatch.setattr(connect, "FORMAT_VERSION", FORMAT_VERSION + 2)
    with pytest.raises(MotionrefError, match="Run `motionref refresh` to migrate it"):
        open_warehouse(published)

    refresh_from_rows(published, BOTH)

    with open_warehouse(published) as connection:
        assert connection.execute("SELECT DISTINCT step FROM changes").fetchall() == [("ab",)]


@pytest.mark.parametrize("command", [("refresh",), ("sql", "FROM skus"), ("changes",)])
def test_a_newer_format_is_refused_and_left_alone(published, cli, command):
    with duckdb.connect(published) as connection:
        connection.execute("UPDATE warehouse_format SET format_version = 99")
    before = published.read_bytes()

    result = cli(*command, "--warehouse", published)

    assert result.code == 1
    assert "format version is 99, newer" in result.err
    assert published.read_bytes() == before


def test_with_no_warehouse_a_reader_is_told_to_refresh(tmp_path):
    with pytest.raises(MotionrefError, match="Run `motionref refresh`"):
        open_warehouse(tmp_path / "none.duckdb")


def test_every_table_and_column_carries_its_description(published):
    comments = query(published, "SELECT table_name, column_name, comment FROM duckdb_columns() WHERE NOT internal")

    assert len(comments) == sum(len(table.columns) for table in WAREHOUSE_TABLES.values())
    for table, column, comment in comments:
        assert comment.startswith(WAREHOUSE_TABLES[table].by_name[column].description)
    assert value(published, "SELECT count(*) FROM duckdb_tables() WHERE comment IS NULL") == 0


def test_the_data_dictionary_is_current():
    assert PAGE.read_text(encoding="utf-8") == data_dictionary(), "run: python scripts/data_dictionary.py"
