"""Warehouses made from rows, for tests that need particular parts."""

import json
import shutil
from unittest.mock import patch

from pipeline.store.build import Build
from pipeline.store.refresh import take_turn
from pipeline.store.settings import Settings


def warehouse_from_rows(path, catalogs):
    """Refresh `path` as if the normaliser had read `{catalog: {table: rows}}`. A part left out is withdrawn."""
    folders = path.parent / f"{path.stem}_catalogs"
    shutil.rmtree(folders, ignore_errors=True)
    for catalog, tables in catalogs.items():
        (folders / catalog).mkdir(parents=True)
        (folders / catalog / "catalog.toml").touch()
        (folders / catalog / "tables.txt").write_text(json.dumps(tables, default=repr))
    with (
        patch("pipeline.store.steps.load_profile"),
        patch("pipeline.store.steps.normalize_catalog", lambda catalog, *_: catalogs[catalog]),
        take_turn(Settings(path, folders, accept_shrink=tuple(catalogs)), lambda _: None) as turn,
    ):
        stale = [outcome.message for outcome in Build(turn).summary.outcomes if outcome.stale]
    assert not stale, stale
    return path
