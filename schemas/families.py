"""The families of parts, by name."""

from schemas import ball_screws, linear_guides
from schemas.model import Family

FAMILIES: dict[str, Family] = {module.FAMILY.name: module.FAMILY for module in (linear_guides, ball_screws)}
