"""Reads the reference duty: the packaged file, and a workspace's own copy over it."""

from pathlib import Path
from typing import Annotated

from pydantic import Field

from pipeline.engineering.ratings import Duty
from pipeline.errors import MotionrefError
from pipeline.profile.base import Strict
from pipeline.settings_file import Force, Length, LoadFactor, Rpm, Speed, parse_toml, quantity, read_text, validate
from schemas.families import FAMILIES

DUTY_FILE_NAME = "reference_duty.toml"
DEFAULT_DUTY_FILE = Path(__file__).with_name(DUTY_FILE_NAME)


class Section(Strict):
    fw: LoadFactor | None = None
    speed: Speed | None = None
    rpm: Rpm | None = None
    target_life: Length | None = None
    target_revolutions: Annotated[float, quantity("number of revolutions")] | None = None
    size_column: str | None = None
    load: Force | None = None
    at_size: Annotated[float, Field(ge=0.01, le=1e4)] | None = None
    size_exponent: Annotated[float, Field(ge=0, le=4)] | None = None
    loads: dict[float, Force] = Field(default_factory=dict)


def load_duties(catalogs: Path | None = None) -> dict[str, Duty]:
    """By family. A key in `catalogs`/reference_duty.toml replaces the packaged one."""
    own = catalogs / DUTY_FILE_NAME if catalogs else None
    paths = [DEFAULT_DUTY_FILE, *([own] if own and own.exists() else [])]
    files = [_read(path) for path in paths]
    unknown = sorted(set(files[-1]) - set(files[0]) - set(FAMILIES))
    if unknown:
        raise MotionrefError(f"{paths[-1]}: [{unknown[0]}] is no family. Use all, {', '.join(FAMILIES)}.")
    duties = {}
    for family in FAMILIES:
        if any(family in file for file in files):
            sections = [file[name] for file in files for name in ("all", family) if name in file]
            duties[family] = _duty(family, sections, paths[-1])
    return duties


def _read(path: Path) -> dict[str, Section]:
    data = parse_toml(read_text(path), str(path))
    return {name: validate(Section, section, str(path), within=name) for name, section in data.items()}


def _duty(family: str, sections: list[Section], path: Path) -> Duty:
    keys = {key: value for section in sections for key, value in section.model_dump(exclude_unset=True).items()}
    missing = [key for key in Section.model_fields if key not in keys and key != "loads"]
    if missing:
        raise MotionrefError(f"{path}: {family}.{missing[0]}: missing. Add it.")
    numbers = [name for name, column in FAMILIES[family].value_columns.items() if column.type != "VARCHAR"]
    if keys["size_column"] not in numbers:
        raise MotionrefError(f"{path}: {family}.size_column: must be one of {', '.join(numbers)}.")
    return Duty(
        size_column=keys["size_column"],
        load_n=keys["load"],
        at_size=keys["at_size"],
        size_exponent=keys["size_exponent"],
        fw=keys["fw"],
        speed_m_s=keys["speed"],
        rpm=keys["rpm"],
        target_life_km=keys["target_life"] / 1e6,
        target_life_rev=keys["target_revolutions"],
        loads_n=keys.get("loads", {}),
    )
