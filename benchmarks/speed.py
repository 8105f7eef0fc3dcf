"""Time paretolab on one core, and print Markdown tables. Use a quiet machine.

python benchmarks/speed.py [peers] [algorithms] [growth] [start]
"""

import os

os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1", RAYON_NUM_THREADS="1")

import statistics
import subprocess
import sys
import tempfile
import time
import tracemalloc
from collections.abc import Callable
from functools import partial
from pathlib import Path

from peers import PEERS, run_paretolab
from quality import Case

import paretolab as pl

DTLZ2 = Case("DTLZ2", n_obj=5, n_var=14, pop_size=210, generations=476)
ZDT1 = Case("ZDT1", n_obj=2, n_var=30, pop_size=100, generations=1000)
# pymoo takes minutes over these, so both sides get a fifth of the budget.
SHORTENED = ("AGE-MOEA", "C-TAEA", "SPEA2", "U-NSGA-III", "MOEA/D")


def cpu_seconds(*runs: Callable[[], object]) -> list[float]:
    """The median time of each run, over nine rounds, or over fewer once they have taken 20 s.

    The runs take turns, so that a slow spell of the machine falls on both sides of a ratio.
    """
    rounds: list[list[float]] = []
    while len(rounds) < 9 and sum(map(sum, rounds)) < 20:
        rounds.append([])
        for run in runs:
            start = time.process_time()
            run()
            rounds[-1].append(time.process_time() - start)
    return [statistics.median(times) for times in zip(*rounds, strict=True)]


def warmed(run: Callable[[str, Case], object], name: str, case: Case) -> Callable[[], object]:
    run(name, case._replace(generations=min(case.generations, 12)))
    return partial(run, name, case)


def row(*cells: object) -> None:
    print(f"| {' | '.join(map(str, cells))} |", flush=True)


def head(*cells: str) -> None:
    print()
    row(*cells)
    row(*["---"] * len(cells))


def peers() -> None:
    head("algorithm", "problem", "evaluations", "peer", "peer (s)", "paretolab (s)", "ratio")
    for name in PEERS["pymoo"].algorithms:
        for library, peer in PEERS.items():
            case = ZDT1 if name in ("NSGA-II", "SPEA2") else DTLZ2
            if library == "pymoo" and name in SHORTENED:
                case = case._replace(generations=case.generations // 5)
            if name in peer.algorithms:
                sides = (warmed(run, name, case) for run in (peer.run, run_paretolab))
                theirs, ours = cpu_seconds(*sides)
                spent, times = (
                    f"{case.pop_size * case.generations:,}",
                    (theirs, ours, theirs / ours),
                )
                row(name, case.problem, spent, library, *(f"{float(f'{t:.3g}'):g}" for t in times))


def algorithms() -> None:
    head("algorithm", "seconds", "times NSGA-III")
    for name in pl.algorithm_names():
        sides = (warmed(run_paretolab, side, DTLZ2) for side in (name, "NSGA-III"))
        seconds, yardstick = cpu_seconds(*sides)
        row(name, f"{seconds:.2f}", f"{seconds / yardstick:.1f}")


def growth() -> None:
    head("population", "objectives", "variables", "evaluations", "seconds", "peak arrays (MB)")
    cases = [DTLZ2, DTLZ2._replace(generations=4760)]
    cases += [DTLZ2._replace(pop_size=n, generations=100_000 // n) for n in (70, 1001, 5000)]
    cases += [DTLZ2._replace(n_obj=m, n_var=m + 9) for m in (2, 10, 20)]
    cases += [DTLZ2._replace(n_var=n) for n in (100, 1000)]
    times = cpu_seconds(*(warmed(run_paretolab, "NSGA-III", case) for case in cases))
    for case, seconds in zip(cases, times, strict=True):
        tracemalloc.start()
        run_paretolab("NSGA-III", case)
        peak = tracemalloc.get_traced_memory()[1] / 1e6
        tracemalloc.stop()
        spent = f"{case.pop_size * case.generations:,}"
        row(
            f"{case.pop_size:,}",
            case.n_obj,
            f"{case.n_var:,}",
            spent,
            f"{seconds:.2f}",
            f"{peak:.1f}",
        )
    # Sides of equal length meet the same noise; one short run often slips between slow spells.
    short, long = (partial(run_paretolab, "NSGA-III", case) for case in cases[:2])
    ten_short, one_long = cpu_seconds(lambda: [short() for _ in range(10)], long)
    print(f"\nTen times the evaluations take {10 * one_long / ten_short:.1f} times as long.")


def start() -> None:
    def wall_seconds(command: list[object], **settings: str) -> float:
        began = time.perf_counter()
        subprocess.run(command, env=os.environ | settings, check=True, capture_output=True)
        return time.perf_counter() - began

    script = "import paretolab as pl; pl.minimize('ZDT1', 'NSGA-II', generations=10, seed=1)"
    first_run = [sys.executable, "-c", script]
    show_help = [Path(sys.executable).with_name("paretolab"), "--help"]
    head("start", "seconds")
    for label, command in (("`paretolab --help`", show_help), ("first `minimize`", first_run)):
        row(label, f"{statistics.median(wall_seconds(command) for _ in range(5)):.2f}")
    with tempfile.TemporaryDirectory() as empty:
        seconds = wall_seconds(first_run, PARETOLAB_CACHE_DIR=empty)
    row("first `minimize`, with an empty cache", f"{seconds:.1f}")


if __name__ == "__main__":
    parts = {part.__name__: part for part in (peers, algorithms, growth, start)}
    if not set(sys.argv[1:]) <= set(parts):
        sys.exit(__doc__)
    for chosen in sys.argv[1:] or parts:
        parts[chosen]()
