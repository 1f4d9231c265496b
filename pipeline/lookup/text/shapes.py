"""What the form of a name says of its kind and size, by `shapes.toml`."""

import re
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any

from pipeline.lookup.text.vocabulary import read_data

RUN_IN_LENGTH = r"[1-9]\d{2,3}(?![\d.])"
_ENDS = rf"(?:(?![A-Z])|(?=[XL]\d|C[357]))(?:(?<!\d)|(?!\.?\d)|(?={RUN_IN_LENGTH}))"
_ENDS_IN_LETTERS = r"(?=[A-Z])"


@dataclass(frozen=True)
class Shape:
    name: str
    family: str
    size: float | None
    lead_mm: float | None
    piece: str | None
    system: str
    tags: frozenset[str]
    is_shared: bool
    end: int
    body_length_mm: float | None = None


class Shapes:
    def __init__(self, data: Mapping[str, Any]) -> None:
        self.usual: Mapping[str, list[str]] = data["usual"]
        self.namesakes = re.compile(data["namesakes"], re.IGNORECASE)
        self.by_series: dict[str, list[Mapping[str, Any]]] = defaultdict(list)
        for entry in data["shapes"]:
            for series in entry["series"].split():
                self.by_series[series].append(entry)
        self._systems = {series: system for system, names in data["systems"].items() for series in names.split()}
        self._shape = lru_cache(maxsize=10_000)(self._shape_of)

    def match(self, series: str, text: str, start: int) -> Shape | None:
        """`start` is where the series ends. A name that ends with its word is preferred to one that letters follow."""
        entries = self.by_series.get(series, ())
        for end in (_ENDS, _ENDS_IN_LETTERS):
            found = [
                (hit, at)
                for at, entry in enumerate(entries)
                if (hit := _pattern(entry["form"], end).match(text, start))
            ]
            if found:
                hit, at = max(found, key=lambda pair: pair[0].end())
                return self._shape(series, at, tuple(hit.groupdict().items()), hit.end())
        return None

    def _shape_of(self, series: str, at: int, found: tuple[tuple[str, str], ...], end: int) -> Shape:
        """`at` is the entry's position among those of the series, and `found` the groups of its form."""
        entry, groups = self.by_series[series][at], defaultdict(str, {name: text for name, text in found if text})
        size, lead, body = (float(groups[name]) if groups[name] else None for name in ("size", "lead", "body"))
        suffix = re.sub("[ -]", "", groups["suffix"])
        spelt = {
            "series": series,
            "size": groups["size"].lstrip("0").zfill(2 if lead and "name" not in entry else 0),
            "lead": groups["lead"].zfill(2) if lead else "",
            "plain_lead": groups["lead"],
            "body": groups["body"],
            "suffix": suffix + (f"-{groups['turns']}" if groups["turns"] else ""),
        }
        pieces = entry.get("piece", {})
        return Shape(
            name=entry.get("name", "{series}{size}{lead}{suffix}").format_map(spelt),
            family=entry["family"],
            size=entry["sizes"].get(groups["size"]) if "sizes" in entry else size,
            lead_mm=lead,
            piece=pieces.get("always") or (pieces.get("with_suffix") if suffix else None),
            system=self._systems.get(series, series),
            tags=frozenset([*entry.get("tags", ()), *entry.get("tags_of", {}).get(series, ())]),
            is_shared=series in entry.get("shared", ()) and not suffix,
            end=end,
            body_length_mm=body,
        )


@cache
def _pattern(form: str, end: str) -> re.Pattern[str]:
    spaced = form.replace(" ?", "[ ]?").replace("[ ]", r"\s").replace(" ", "[ -]?")
    return re.compile(f"(?: ?- ?| )?(?:{spaced}){end}")


@cache
def shapes() -> Shapes:
    return Shapes(read_data("shapes.toml"))
