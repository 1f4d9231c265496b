"""Catalogs read in memory, without a warehouse."""

import tomllib
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from pipeline.extract.document import extract_document
from pipeline.extract.table import Extraction
from pipeline.extract.text import parse_tables
from pipeline.normalize.catalog import normalize_catalog
from pipeline.profile.catalog import Profile, load_profile
from schemas.families import FAMILIES

ROOT = Path(__file__).parent.parent.parent
CATALOGS = ("mosionx", "sankyo", "tbi", "tsns", "won")


@dataclass
class Read:
    rows: dict

    @property
    def parts(self):
        """By `model` or `model/variant`, without their NULLs."""
        return {
            row["sku_id"].partition(":")[2]: {column: value for column, value in row.items() if value is not None}
            for family in FAMILIES.values()
            for row in self.rows[family.table.name]
        }

    def findings(self, model=None):
        return [(row["kind"], row.get("column_name")) for row in self.rows["findings"] if row.get("model") == model]


def read_text(text, profile):
    """`profile` is a Profile or its TOML."""
    profile = Profile.model_validate(tomllib.loads(profile)) if isinstance(profile, str) else profile
    return Read(normalize_catalog("acme", profile, [Extraction("acme.txt", parse_tables(text, "acme.txt"), [])]))


def read_file(path, profile):
    return Read(normalize_catalog("acme", profile, [extract_document(path)]))


@cache
def bundled_profile(catalog):
    return load_profile(ROOT / "raw_catalogs" / catalog / "catalog.toml")


def bundled_text(catalog):
    return (ROOT / "raw_catalogs" / catalog / "tables.txt").read_text(encoding="utf-8")


@cache
def bundled(catalog):
    return read_text(bundled_text(catalog), bundled_profile(catalog))
