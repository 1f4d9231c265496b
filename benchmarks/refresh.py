"""Time and peak memory of `motionref refresh`: full, with one catalog changed, with none, and at larger scales.

    python benchmarks/refresh.py [SCALE ...]

A scale of 10 is ten copies of each bundled catalog under distinct brands. Every copy then competes with every other,
so the equivalents grow with the square of the scale: the worst case. The default scales are 1 and 10.
"""

import os
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

import duckdb

RAW_CATALOGS = Path(__file__).parent.parent / "raw_catalogs"
MOTIONREF = str(Path(sys.executable).with_name("motionref"))


@dataclass
class Run:
    seconds: float
    cpu_seconds: float
    peak_mb: float
    reached: dict[str, float]
    """When each progress line first appeared, by its first word."""


def run(*command: str, cwd: Path) -> Run:
    started, reached, lines = time.perf_counter(), {}, []
    process = subprocess.Popen(command, cwd=cwd, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)
    for line in process.stderr or ():
        reached.setdefault(line.split(" ")[0], time.perf_counter() - started)
        lines.append(line)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit("".join(lines))
    per_mb = 1e6 if sys.platform == "darwin" else 1e6 / 1024
    return Run(time.perf_counter() - started, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / per_mb, reached)


def median_seconds(*command: str, cwd: Path) -> float:
    return statistics.median(run(*command, cwd=cwd).seconds for _ in range(3))


def generate(workspace: Path, scale: int) -> None:
    for profile in RAW_CATALOGS.glob("*/catalog.toml"):
        for copy in range(scale):
            folder = shutil.copytree(profile.parent, workspace / "raw_catalogs" / f"{profile.parent.name}{copy}")
            text = re.sub(r'(?m)^((?:brand|maker) = "[^"]*)', rf"\1 {copy}", profile.read_text(encoding="utf-8"))
            (folder / profile.name).write_text(text, encoding="utf-8")


def measure(workspace: Path, scale: int) -> dict[str, str]:
    generate(workspace, scale)
    full = run(MOTIONREF, "refresh", cwd=workspace)
    warehouse = workspace / "warehouse" / "motionref.duckdb"
    with duckdb.connect(warehouse, read_only=True) as connection:
        ((skus, pairs),) = connection.execute(
            "SELECT count(*), (SELECT count(*) FROM equivalents) FROM skus"
        ).fetchall()
    size_mb = warehouse.stat().st_size / 1e6
    unchanged = median_seconds(MOTIONREF, "refresh", cwd=workspace)
    starting = median_seconds(MOTIONREF, "refresh", "--help", cwd=workspace)
    with_dagster = median_seconds(sys.executable, "-c", "import pipeline.assets.job", cwd=workspace)
    print(f"  full refresh: {full.seconds:.1f} s; now with one catalog changed", file=sys.stderr)
    with min(workspace.glob("raw_catalogs/*/tables.txt"), key=lambda path: path.stat().st_size).open("a") as document:
        document.write("\n")
    one_changed = run(MOTIONREF, "refresh", cwd=workspace)
    reading = full.reached["Loading"] - full.reached["Refreshing"]
    pairing = full.reached["Publishing"] - full.reached["Finding"]
    return {
        "SKUs": f"{skus:,}",
        "Equivalents": f"{pairs:,}",
        "Warehouse, MB": f"{size_mb:,.0f}",
        "Full refresh, s": f"{full.seconds:.1f}",
        "its processor time, s": f"{full.cpu_seconds:.1f}",
        "of which starting and reading, s (ms per SKU)": f"{reading:.1f} ({1e3 * reading / skus:.1f})",
        "of which equivalents, s (µs per row)": f"{pairing:.1f} ({1e6 * pairing / pairs:.1f})",
        "Peak memory, MB": f"{full.peak_mb:,.0f}",
        "One catalog changed, s": f"{one_changed.seconds:.1f}",
        "its peak memory, MB": f"{one_changed.peak_mb:,.0f}",
        "Nothing changed, s": f"{unchanged:.2f}",
        "against `motionref refresh --help`": f"{unchanged / starting:.1f}×",
        "against importing the Dagster assets": f"{unchanged / with_dagster:.2f}×",
    }


def main() -> None:
    results = {}
    for scale in [int(argument) for argument in sys.argv[1:]] or [1, 10]:
        print(f"Measuring {scale}×", file=sys.stderr)
        with tempfile.TemporaryDirectory() as workspace:
            results[f"{scale}×"] = measure(Path(workspace), scale)
    print("| |", " | ".join(results), "|")
    print("| --- " + "| ---: " * len(results) + "|")
    for label in next(iter(results.values())):
        print(f"| {label} |", " | ".join(result[label] for result in results.values()), "|")


if __name__ == "__main__":
    main()
