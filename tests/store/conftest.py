import shutil

import pytest

from tests.store.parts import catalog


@pytest.fixture(scope="session")
def _two_brands(build_warehouse):
    return build_warehouse({"acme": catalog("acme"), "bolt": catalog("bolt")})


@pytest.fixture
def published(_two_brands, tmp_path):
    """A warehouse of its own after one refresh, with five guides each from acme and bolt."""
    shutil.copytree(_two_brands.parent, tmp_path / "warehouse")
    return tmp_path / "warehouse" / _two_brands.name
