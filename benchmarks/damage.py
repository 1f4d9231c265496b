"""How often one fault in a clean table gives a wrong value. Run it as `python -m benchmarks.damage [ROUNDS]`."""

import sys
from random import Random

from tests.normalize.catalogs import CATALOGS
from tests.normalize.damage import KINDS, clean_tables, damaged


def main(rounds: int) -> None:
    tables = [table for catalog in CATALOGS for table in clean_tables(catalog)]
    print(f"{len(tables)} clean tables\n{'fault':26}{'cases':>7}{'wrong':>7}{'silent':>7}")
    for kind in KINDS:
        random = Random(f"benchmark {kind}")
        faults = [table.faults(body) for table in tables * rounds if (body := damaged(table, kind, random))]
        wrong, silent = (sum(map(bool, column)) for column in zip(*faults, strict=True))
        print(f"{kind:26}{len(faults):7}{wrong:7}{silent:7}", flush=True)


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 10)
