import os
from dataclasses import dataclass
from json import loads
from pathlib import Path

import pytest
from filelock import FileLock

from pipeline.cli.main import run

ROOT = Path(__file__).parent.parent


@dataclass
class Result:
    code: int
    out: str
    err: str

    @property
    def json(self):
        return loads(self.out)


def exit_code(*arguments):
    try:
        run([str(argument) for argument in arguments])
    except SystemExit as stop:
        return stop.code or 0
    return 0


@pytest.fixture
def cli(capsys):
    """Runs a command in this process: `cli("sql", "FROM skus", "--warehouse", path)`."""

    def run_command(*arguments):
        capsys.readouterr()
        return Result(exit_code(*arguments), *capsys.readouterr())

    return run_command


@pytest.fixture(scope="session")
def warehouse(tmp_path_factory):
    """The bundled catalogs, refreshed once for all tests and all of xdist's workers. Only read it."""
    folder = tmp_path_factory.getbasetemp()
    path = (folder.parent if "PYTEST_XDIST_WORKER" in os.environ else folder) / "bundled" / "motionref.duckdb"
    built = path.with_name("built")
    with FileLock(path.with_name("building.lock")):
        if not built.exists():
            assert exit_code("refresh", "--catalogs", ROOT / "raw_catalogs", "--warehouse", path) == 0
            built.touch()
    return path


@pytest.fixture(scope="session")
def build_warehouse(tmp_path_factory):
    """Makes a warehouse from `{catalog: {table: rows}}`. Given the `path` of an earlier one, it refreshes that."""
    from tests.warehouses import warehouse_from_rows

    def build(catalogs, path=None):
        return warehouse_from_rows(path or tmp_path_factory.mktemp("warehouse") / "motionref.duckdb", catalogs)

    return build
