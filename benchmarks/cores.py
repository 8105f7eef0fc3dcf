"""Time the whole workflow on one core and on two, and print a Markdown table. Use a quiet machine.

python benchmarks/cores.py [KEY=VALUE ...]

The arguments go to Snakemake's --config; the default is studies=maogwo. The order of the four runs,
2, 1, 1, 2 cores, cancels a steady drift in the machine's speed.
"""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path

ORDER = (2, 1, 1, 2)
CHECKOUT = Path(__file__).resolve().parents[1]


def timed(cores: int, config: Sequence[str]) -> tuple[float, float]:
    """Return the wall-clock and the CPU seconds of a run into an empty directory."""
    with tempfile.TemporaryDirectory() as outdir:
        command = [sys.executable, "-m", "snakemake", "--cores", str(cores), "--config", *config]
        start, before = time.perf_counter(), os.times()
        done = subprocess.run(
            [*command, f"outdir={outdir}"], cwd=CHECKOUT, capture_output=True, text=True
        )
        wall, after = time.perf_counter() - start, os.times()
    if done.returncode:
        sys.exit(done.stderr)
    user = after.children_user - before.children_user
    return wall, user + after.children_system - before.children_system


def main(config: Sequence[str]) -> None:
    timed(2, [*config, "scale=quick"])  # compiles the kernels
    print("| cores | wall-clock (s) | CPU (s) | cores kept busy |\n| --- | --- | --- | --- |")
    totals = dict.fromkeys(ORDER, 0.0)
    for cores in ORDER:
        wall, cpu = timed(cores, config)
        totals[cores] += wall
        print(f"| {cores} | {wall:.0f} | {cpu:.0f} | {cpu / wall:.2f} |", flush=True)
    print(f"\nTwo cores are {totals[1] / totals[2]:.2f} times as fast as one.")


if __name__ == "__main__":
    main(sys.argv[1:] or ["studies=maogwo"])
