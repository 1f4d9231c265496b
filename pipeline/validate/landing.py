"""Rows read against rows landed: how much of what a catalog prints became parts."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass

import pyarrow as pa

from pipeline.validate.rules import FAMILY_OF_TABLE
from schemas.model import Row

LOST_ROW_KINDS = ("row_not_landed", "failed_validation")


@dataclass(frozen=True)
class Landing:
    rows_read: int
    rows_landed: int
    shortfalls: list[str]
    """One for each printed table that lost rows, with its place and their reasons."""
    why_no_parts: str | None


def landing(tables: Mapping[str, pa.Table]) -> Landing:
    """`tables` are one catalog's, after validation."""
    sources: list[Row] = tables["source_tables"].to_pylist() if "source_tables" in tables else []
    findings: list[Row] = tables["findings"].to_pylist() if "findings" in tables else []
    lost: dict[tuple[str, int], list[Row]] = defaultdict(list)
    for finding in findings:
        if finding["kind"] in LOST_ROW_KINDS:
            lost[finding["document"], finding["table_number"]].append(finding)
    rows_read, rows_landed, shortfalls = 0, 0, []
    for source in sources:
        losses = lost[source["document"], source["table_number"]]
        landed = source["rows_landed"] or 0
        # Product rows of a table that suits no layout were never counted as read, and only findings tell of them.
        read = max(source["rows_read"] or 0, landed + sum(loss["kind"] == "row_not_landed" for loss in losses))
        rows_read, rows_landed = rows_read + read, rows_landed + landed
        if landed < read:
            reasons = dict.fromkeys(loss["reason"] for loss in losses)
            shortfalls.append("; ".join([f"{_place(source)}: {read} rows read, {landed} landed", *reasons]))
    has_parts = any(rows.num_rows for name, rows in tables.items() if name in FAMILY_OF_TABLE)
    return Landing(rows_read, rows_landed, shortfalls, None if has_parts else _why_no_parts(findings))


def _place(source: Row) -> str:
    within = f"page {source['page']}" if source["page"] else f"line {source['line']}"
    return f"{source['catalog']}/{source['document']}, {within}"


def _why_no_parts(findings: list[Row]) -> str:
    reasons = [finding["reason"] for finding in findings if finding["kind"] == "no_parts"]
    return " ".join(reasons) or "the catalog gives no parts: every one failed validation. `motionref audit` lists why."
