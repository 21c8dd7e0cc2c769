"""Waveloom alone: the whole cost under ``auto``, and how costs grow."""
import math
import sys
from dataclasses import replace
from statistics import median

from .waveloom_runner import Waveloom
from .targets import alternate
from .workloads import TOLERANCE, CouplingRun, Synthetic, standard


def figures(runs: list[CouplingRun]) -> tuple[float, float, float]:
    """The iterations, the wall time of the coupling loop, and the peak memory."""
    return (runs[0].iterations, median(run.iterations * run.iteration.wall for run in runs),
            median(run.megabytes for run in runs))


def auto(waveloom: Waveloom, sizes: list[int], repeats: int) -> None:
    rows = []
    for workload in (workload for size in sizes for workload in standard(size)):
        methods = alternate(repeats, workload, lambda: waveloom.couple_plugins(workload),
                            lambda: waveloom.couple_plugins(workload, auto=True))
        if not math.isclose(methods[0][0].checksum, methods[1][0].checksum, rel_tol=10 * TOLERANCE):
            sys.exit(f"error: {workload} has another result under auto: {methods}")
        cells = [f"{runs[0].iterations} | {median(run.whole.wall for run in runs):.1f} | "
                 f"{median(run.megabytes for run in runs):.0f}" for runs in methods]
        rows.append(f"| {workload} | {' | '.join(cells)} |")
    print("\n| Workload | Iterations | Whole run, s | MB | `auto`: iterations | Whole run, s | MB |",
          "|---|---|---|---|---|---|---|", *rows, sep="\n")


def run(waveloom: Waveloom, repeats: int) -> None:
    base = Synthetic(100_000, (5, 5), 3)
    larger = {"values": replace(base, size=10 * base.size), "samples": replace(base, steps=(50, 50)),
              "windows": replace(base, windows=10 * base.windows)}
    rows = []
    for name, workload in larger.items():
        before, after = map(figures, alternate(repeats, f"ten times the {name}", lambda: waveloom.couple_plugins(base),
                                               lambda: waveloom.couple_plugins(workload)))
        rows.append(f"| {name} | {' | '.join(f'× {a / b:.1f}' for a, b in zip(after, before))} |")
    print(f"\n| From {base}, ten times the | Iterations | Time in the loop | Peak memory |", "|---|---|---|---|", *rows,
          sep="\n")
