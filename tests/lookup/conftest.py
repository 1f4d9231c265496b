import pytest

from pipeline.lookup.library import Library
from pipeline.store.connect import attach_warehouse


@pytest.fixture(scope="session")
def library(warehouse):
    with attach_warehouse(warehouse) as connection:
        yield Library(connection)


@pytest.fixture
def ask(cli, warehouse):
    """Runs a command on the bundled catalogs."""
    return lambda *arguments: cli(*arguments, "--warehouse", warehouse)
