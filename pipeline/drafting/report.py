"""What `motionref add` tells of a draft."""

from collections import Counter
from collections.abc import Iterator

from pipeline.drafting.draft import Draft
from pipeline.drafting.plan import PlannedSeries
from pipeline.drafting.render import places
from pipeline.drafting.vocabulary import SIGNS
from pipeline.normalize.catalog import normalize_catalog
from schemas.families import FAMILIES

FOREIGN = {"rotary_bearing": "rotary ball or roller bearings", "other_screw": "screws other than ball screws"}


def report(draft: Draft, catalog: str) -> Iterator[str]:
    for problem in draft.extraction.problems[:3]:
        yield f"Not read{f' on page {problem.page}' if problem.page else ''}: {problem.message}"
    for plan in draft.series:
        yield from _series(plan)
    if draft.withheld:
        yield f"Doubtful values withheld until you check them: {len(draft.withheld):,}. The profile lists them."
    if draft.unread and draft.series:
        yield f"Tables that list models but were not recognised: {len(draft.unread)}. The profile's end names them."
    rows = normalize_catalog(catalog, draft.profile(), [draft.extraction])
    counts = +Counter({family.table.name: len(rows[family.table.name]) for family in FAMILIES.values()})
    if counts:
        listed = ", ".join(f"{count:,} in {table}" for table, count in counts.items())
        yield f"As it stands the draft gives {counts.total():,} SKUs: {listed}."
    else:
        yield f"The draft gives no SKUs: {_why_none(draft)}"


def _series(plan: PlannedSeries) -> Iterator[str]:
    yield f"{plan.name}: {len(plan.models)} models of {plan.family}, at {places(plan.tables[0])}"
    columns = [column for table in plan.tables for column in table.columns]
    read = [f"{column.key} = {', '.join(column.meanings)}" for column in columns if column.is_read]
    yield f"  Recognised: {'; '.join(read) or 'only the models'}"
    if plan.withheld:
        yield f"  Needs a person: the series is left out, because {plan.withheld}"
    yield from (f"  Needs a person: {column.key}: {column.doubt}" for column in columns if column.doubt)
    family = FAMILIES[plan.family]
    known = {name for column in columns for name in column.meanings}
    known |= {group for group in family.value_columns if f"<{group}>" in plan.pattern}
    known |= {derived.column for derived in family.derived if known >= set(derived.sources)}
    wanted = ("dynamic_load_n", "static_load_n", *family.interface.mounting, *family.interface.outline)
    if missing := [name for name in wanted if name not in known]:
        skipped = ", ".join(column.key for column in columns if column.meanings == ("skip",))
        yield f"  Needs a person: not found: {', '.join(missing)}" + (
            f". Columns not read: {skipped}" if skipped else ""
        )
    yield f"  Rating basis: {plan.basis}, {'assumed: please confirm it' if plan.basis_assumed else 'as stated'}"


def _why_none(draft: Draft) -> str:
    count = len(draft.extraction.tables)
    if draft.series:
        return "its series need a person first. See the lines marked REVIEW in the profile."
    if not count:
        return "no table was found in the document. See what `motionref tables FILE` shows."
    if draft.subject in FOREIGN:
        return (
            f"the document is about {FOREIGN[draft.subject]}, which are no family that motionref knows. None of its "
            f"{count} tables describes linear guides, ball screws or their kin."
        )
    drafted = ", ".join(f"{family.replace('_', ' ')}s" for family in SIGNS)
    return (
        f"none of its {count} tables has both a column of models and the headings and proportions of a family that "
        f"can be drafted ({drafted}). If it does hold such parts, describe them by hand: see docs/adding-a-catalog.md."
    )
