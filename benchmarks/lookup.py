"""How quick lookups are: the command beside a bare `import duckdb`, the API, and a long BOM.

python benchmarks/lookup.py [--warehouse FILE]
"""

import argparse
import csv
import http.client
import random
import re
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from urllib.parse import urlencode

from pipeline.store.connect import open_warehouse

MOTIONREF = [sys.executable, "-c", "from pipeline.cli.main import run; run()"]
RUNS = 15
REQUESTS = 300
BOM_LINES = 10_000


def seconds(command: list[str]) -> float:
    started = time.perf_counter()
    subprocess.run(command, check=True, capture_output=True)
    return time.perf_counter() - started


def command_times(warehouse: str) -> None:
    commands = {"import duckdb": [sys.executable, "-c", "import duckdb"]}
    for arguments in ("TRH25FN", "TRH20FN-2-1200-N-Z0 --load 2kN", "HGW25CA", "DC0301"):
        commands[f"substitute {arguments}"] = [*MOTIONREF, "substitute", *arguments.split(), "--warehouse", warehouse]
    # In turns, so that a busy moment slows them all alike.
    rounds = [[seconds(command) for command in commands.values()] for _ in range(RUNS)]
    medians = [statistics.median(times) for times in zip(*rounds, strict=True)]
    print(f"Commands, median of {RUNS} (target: at most 3× the import)")
    for name, median in zip(commands, medians, strict=True):
        print(f"  {name:44}{median * 1000:6.0f} ms {median / medians[0]:5.2f}×")


def api_times(warehouse: str, models: list[str], chance: random.Random) -> None:
    queries = {
        "/static/icon.svg": lambda model: {},
        "/api/substitutes": lambda model: {"q": model, "load": "2kN"},
        "/api/part": lambda model: {"q": model},
        "/api/suggest": lambda model: {"q": model[:4]},
        "/api/parts": lambda model: {"min_dynamic_load_n": chance.randrange(50_000)},
        "/part": lambda model: {"q": model},
    }
    command = [*MOTIONREF, "serve", "--port", "0", "--warehouse", warehouse]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as server:
        try:
            port = int(re.search(r"127.0.0.1:(\d+)", server.stderr.readline())[1])
            connection = http.client.HTTPConnection("127.0.0.1", port)
            print(f"Server, {REQUESTS} requests each, no model asked twice (target: 95% under 50 ms)")
            unasked = iter(chance.sample(models, len(models)) * 2)
            for path, query in queries.items():
                times = []
                for _ in range(REQUESTS):
                    started = time.perf_counter()
                    connection.request("GET", f"{path}?{urlencode(query(next(unasked)))}")
                    response = connection.getresponse()
                    response.read()
                    times.append((time.perf_counter() - started) * 1000)
                    assert response.status == 200, (path, response.status)
                cuts = statistics.quantiles(times, n=20)
                print(f"  {path:20} median {cuts[9]:5.1f} ms, 95% {cuts[18]:5.1f} ms")
        finally:
            server.terminate()


def bom_times(warehouse: str, models: list[str], chance: random.Random) -> None:
    def part() -> str:
        kind = chance.random()
        if kind < 0.1:
            return f"{chance.choice(models)}Q{chance.randrange(1000)}"
        return f"TRH25FN-2-{chance.randrange(200, 4000)}-N-Z0" if kind < 0.2 else chance.choice(models).lower()

    print(f"BOM of {BOM_LINES:,} lines: 80% any model, 10% order codes, 10% unknown; median of 3 (target: under 5 s)")
    with tempfile.TemporaryDirectory() as folder:
        bom = Path(folder, "bom.csv")
        with bom.open("w", newline="", encoding="utf-8") as file:
            lines = ([number, part(), 1 + number % 4] for number in range(BOM_LINES))
            csv.writer(file).writerows([["Item", "Part No", "Qty"], *lines])
        outputs = {kind: ["--format", kind] for kind in ("table", "csv", "json")}
        for kind, options in (outputs | {"xlsx": ["--output", f"{folder}/out.xlsx"]}).items():
            times = [seconds([*MOTIONREF, "bom", str(bom), *options, "--warehouse", warehouse]) for _ in range(3)]
            print(f"  to {kind:6}{statistics.median(times):5.2f} s")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--warehouse", default="warehouse/motionref.duckdb")
    warehouse = parser.parse_args().warehouse
    with open_warehouse(Path(warehouse)) as connection:
        models = [model for (model,) in connection.execute("SELECT DISTINCT model FROM skus ORDER BY 1").fetchall()]
    print(f"{len(models):,} models in {warehouse}")
    command_times(warehouse)
    api_times(warehouse, models, random.Random(1))
    bom_times(warehouse, models, random.Random(2))


if __name__ == "__main__":
    main()
