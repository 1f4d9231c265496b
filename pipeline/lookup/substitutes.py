"""What can take a part's place: ranked, filtered and explained."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from pipeline.engineering.life import Life, life_at, ratios
from pipeline.errors import UsageError
from pipeline.lookup import wording
from pipeline.lookup.library import Library
from pipeline.lookup.nearest import nearest_sizes
from pipeline.lookup.parts import Match, Product
from pipeline.units import parse_quantity
from schemas.derived import FITS
from schemas.families import FAMILIES
from schemas.model import Row

NEAREST = 5
RATIOS = ("dynamic_ratio", "static_ratio", "life_ratio", "meets_ratings")
_COMPARED = ("substitute_sku_id", "fit", "differences", *RATIOS)
_OWN_COLUMNS = ("catalog", "brand", "maker", "model", "variant", "sku_id")


@dataclass(frozen=True)
class Wanted:
    """An empty filter lets everything through."""

    brands: frozenset[str] = frozenset()
    fits: frozenset[str] = frozenset()
    meets_ratings: bool = False

    @classmethod
    def typed(cls, library: Library, brands: Iterable[str], fits: Iterable[str], meets_ratings: bool) -> "Wanted":
        chosen: set[str] = set()
        for name in _listed(brands):
            if not (named := library.index.brands_named(name)):
                raise UsageError(f'No brand here is named "{name}". Choose from {", ".join(library.index.catalogs)}.')
            chosen |= named
        grades = frozenset(fit.lower().replace("-", "_") for fit in _listed(fits))
        if unknown := grades - set(FITS):
            raise UsageError(f'No fit is named "{min(unknown)}". Choose from {", ".join(FITS)}.')
        return cls(frozenset(chosen), grades, meets_ratings)

    @property
    def proviso(self) -> str:
        """For a sentence that holds only of what the filters let through."""
        return "" if self == Wanted() else " that passes the filters"

    def allows(self, pair: Row, brand: str) -> bool:
        return (
            (not self.brands or brand in self.brands)
            and (not self.fits or pair["fit"] in self.fits)
            and (not self.meets_ratings or pair["meets_ratings"] is True)
        )


@dataclass(frozen=True)
class Load:
    text: str
    load_n: float
    fw: float = 1.0
    rpm: float | None = None

    @classmethod
    def typed(cls, load: str | None, fw: float | None, rpm: float | None, prefix: str = "") -> "Load | None":
        """`prefix` is how the fields' names start where they were typed."""
        for name, value in (("fw", fw), ("rpm", rpm)):
            if value is not None and not 1e-6 <= value <= 1e6:
                raise UsageError(f"{prefix}{name}: {value:g} is out of range. Give a number above zero.")
            if value is not None and load is None:
                raise UsageError(f"{prefix}{name} applies to a load. Give {prefix}load too, such as 2.6kN.")
        return None if load is None else cls(load, parse_quantity(load, "force", field=f"{prefix}load"), fw or 1.0, rpm)

    def life_of(self, part: Row) -> Life | None:
        return life_at(part, self.load_n, self.fw, self.rpm)


@dataclass(frozen=True)
class Answer:
    """The substitutes of one product."""

    product: Product
    rows: list[Row]
    verdict: str | None
    """Says so when nothing fits."""
    nearest: list[Row]
    """Only when there are no rows: parts that fail the filters, or are of another size."""
    notes: list[str]


def answers(library: Library, match: Match, wanted: Wanted, load: Load | None = None) -> list[Answer]:
    return [_answer(library, match, product, wanted, load) for product in match.products]


def candidates(library: Library, match: Match, product: Product, wanted: Wanted) -> list[Row]:
    """Rows of `equivalents`, best first. What holds alike for all of a product's SKUs is one row."""
    merged: dict[tuple[object, ...], Row] = {}
    for pair in library.rows("equivalents", (part["sku_id"] for part in product)):
        entry = merged.setdefault(tuple(pair[name] for name in _COMPARED), pair | {"originals": []})
        entry["originals"].append(pair["sku_id"])
    pairs = list(merged.values())
    if len(product) > 1:
        strength = {True: 0, None: 1, False: 2}
        pairs.sort(key=lambda p: (FITS.index(p["fit"]), p["same_maker"], strength[p["meets_ratings"]], p["rank"]))
    if match.claims:
        pairs = [_as_claimed(pair) for pair in (*map(_itself, product), *pairs)]
    for rank, pair in enumerate(pairs, 1):
        pair["rank"] = rank
    return [pair for pair in pairs if wanted.allows(pair, library.index.skus[pair["substitute_sku_id"]]["brand"])]


def explained(library: Library, match: Match, pairs: Sequence[Row], load: Load | None) -> list[Row]:
    sku_ids = [pair["substitute_sku_id"] for pair in pairs]
    library.rows("findings", [*sku_ids, *(part["sku_id"] for part in match.parts)])
    return [_row(library, match, pair, part, load) for pair, part in zip(pairs, library.parts(sku_ids), strict=True)]


def _answer(library: Library, match: Match, product: Product, wanted: Wanted, load: Load | None) -> Answer:
    rows = explained(library, match, candidates(library, match, product, wanted), load)
    answer = Answer(product, rows, None, [], _notes(library, match, product, load))
    if rows:
        fits = wanted.fits or any(row["fit"] != "rework" for row in rows)
        verdict = f"Nothing{wanted.proviso} fits without rework. These are the nearest."
        return answer if fits else replace(answer, verdict=verdict)
    verdict = "Nothing fits these filters."
    pairs = candidates(library, match, product, Wanted(wanted.brands)) or candidates(library, match, product, Wanted())
    if not pairs:
        verdict, pairs = nearest_sizes(library, product[0], wanted.brands, NEAREST)
    nearest = explained(library, match, pairs[:NEAREST], load)
    return replace(answer, verdict=verdict + (" These are the nearest." if nearest else ""), nearest=nearest)


def _row(library: Library, match: Match, pair: Row, part: Row, load: Load | None) -> Row:
    original = library.part(pair["sku_id"])
    claimed = bool(match.claims)
    row = {
        "rank": pair["rank"],
        **{name: part[name] for name in _OWN_COLUMNS},
        **{name: pair[name] for name in ("fit", "differences", *RATIOS, "same_maker")},
        **{name: part[name] for name in ("dynamic_load_n", "static_load_n")},
    }
    if load:
        life = load.life_of(part)
        row |= {"life_km": life and life.km, "life_rev": life and life.rev, "life_h": life and life.hours}
        if not claimed:
            row["life_ratio"] = ratios(original, part, load.load_n * load.fw).life
    rated = [part] if claimed else [original, part]
    assumptions = list(dict.fromkeys(text for each in rated if (text := wording.assumed_basis(each))))
    interface = FAMILIES[part["family"]].interface
    return row | {
        "original": _foreign_name(match, original) if claimed else ", ".join(pair["originals"]),
        "original_withdrawn": original["withdrawn"],
        "vendor_claim": wording.claim_text(match, original) if claimed else None,
        "via": original["sku_id"] if claimed else None,
        "fit_to_via": pair.get("fit_to_via"),
        "basis_assumed": bool(assumptions),
        "assumptions": assumptions,
        "findings": _findings(library, [part["sku_id"]]),
        "original_findings": [] if claimed else _findings(library, pair["originals"]),
        "replaces": interface.replaces,
        "check_on_drawing": interface.check_on_drawing or None,
    }


def _notes(library: Library, match: Match, product: Product, load: Load | None) -> list[str]:
    notes = wording.family_notes(product[0]["family"])
    if match.claims:
        return notes
    for part in product:
        notes += filter(None, [wording.assumed_basis(part)])
        notes += [f"Finding on {part['sku_id']}: {text}" for text in _findings(library, [part["sku_id"]])]
    if load and (life := load.life_of(product[0])):
        amounts = ((life.km, "km"), (life.rev, "revolutions"), (life.hours, "h"))
        lives = ", ".join(f"{amount:,.0f} {unit}" for amount, unit in amounts if amount is not None)
        notes.append(f"At {load.text} with fw {load.fw:g}, {product[0]['sku_id']} itself lives {lives}.")
    return list(dict.fromkeys(notes))


def _findings(library: Library, sku_ids: Iterable[str]) -> list[str]:
    return wording.finding_texts(library.rows("findings", sku_ids))


def _foreign_name(match: Match, via: Row) -> str:
    return ", ".join(f"{c.other_brand} {c.other_model}" for c in match.claims if c.sku_id == via["sku_id"])


def _itself(part: Row) -> Row:
    sku_id = part["sku_id"]
    return {"sku_id": sku_id, "substitute_sku_id": sku_id, "originals": [sku_id], "fit": None, "differences": ""}


def _as_claimed(pair: Row) -> Row:
    """None of the original's dimensions is known, so no fit is better than unverified."""
    fit = "rework" if pair["fit"] == "rework" else "unverified"
    return pair | dict.fromkeys((*RATIOS, "same_maker")) | {"fit": fit, "fit_to_via": pair["fit"]}


def _listed(texts: Iterable[str]) -> list[str]:
    return [item.strip() for text in texts for item in text.split(",") if item.strip()]
