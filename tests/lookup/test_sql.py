import io
import shutil
from pathlib import Path

import pytest

QUERIES = sorted((Path(__file__).parents[2] / "warehouse" / "queries").glob("*.sql"))


@pytest.mark.parametrize("path", QUERIES, ids=lambda path: path.stem)
def test_each_shipped_query_finds_rows(ask, path):
    result = ask("sql", path.read_text(encoding="utf-8"), "--format", "json")
    assert result.code == 0, result.err
    assert result.json


@pytest.mark.parametrize(
    "query",
    [
        "DELETE FROM linear_guides",
        "CREATE TABLE mine AS SELECT 1",
        "COPY skus TO '{folder}/out.csv'",
        "COPY (PIVOT skus ON brand) TO '{folder}/out.csv'",
        "EXPLAIN ANALYZE COPY skus TO '{folder}/copy.duckdb'",
        "EXPORT DATABASE '{folder}/out'",
        "ATTACH '{folder}/other.duckdb'",
        "SET enable_external_access = true",
        "SELECT 1; DROP TABLE equivalents",
    ],
)
def test_nothing_is_written(cli, warehouse, tmp_path, query):
    copy = Path(shutil.copy(warehouse, tmp_path / "copy.duckdb"))
    result = cli("sql", query.format(folder=tmp_path), "--warehouse", copy)
    assert result.code != 0
    assert "read-only" in result.err
    assert list(tmp_path.iterdir()) == [copy]
    assert copy.read_bytes() == warehouse.read_bytes()


@pytest.mark.parametrize("query", ["DESCRIBE skus", "EXPLAIN FROM skus", "PIVOT skus ON brand GROUP BY family;"])
def test_other_ways_of_reading_work(ask, query):
    assert ask("sql", query, "--format", "json").json


def test_a_repeated_column_name_loses_no_value(ask):
    assert ask("sql", "SELECT 1 AS a, 2 AS a", "--format", "json").json == [{"a": 1, "a_2": 2}]


def test_no_rows_still_gives_the_csv_header(ask):
    assert ask("sql", "SELECT model FROM skus LIMIT 0", "--format", "csv").out == "model\n"


def test_a_query_can_come_from_standard_input(ask, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.StringIO("SELECT '型号' AS a"))
    assert ask("sql", "-", "--format", "json").json == [{"a": "型号"}]


def test_a_mistake_gets_duckdbs_own_words(ask):
    result = ask("sql", "SELECT modle FROM skus")
    assert (result.code, result.out) == (1, "")
    assert "modle" in result.err
