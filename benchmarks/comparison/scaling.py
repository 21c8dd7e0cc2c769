"""Waveloom alone: how costs grow."""
from dataclasses import replace
from statistics import median

from .rounds import alternate
from .tables import print_table
from .waveloom_runner import Waveloom
from .workloads import CouplingRun, Synthetic


def figures(runs: list[CouplingRun]) -> tuple[float, float, float]:
    """The iterations, the wall time of the coupling loop, and the peak memory."""
    return (runs[0].iterations, median(run.iterations * run.iteration.wall for run in runs),
            median(run.megabytes for run in runs))


def show(waveloom: Waveloom, windows: int, repeats: int) -> None:
    base = Synthetic(100_000, (5, 5), 3, windows=windows)
    larger = {"values": replace(base, size=10 * base.size), "samples": replace(base, steps=(50, 50)),
              "windows": replace(base, windows=10 * base.windows)}
    rows = []
    for name, workload in larger.items():
        before, after = map(figures, alternate(repeats, f"ten times the {name}", lambda: waveloom.couple_plugins(base),
                                               lambda: waveloom.couple_plugins(workload)))
        rows.append([name, *(f"× {a / b:.1f}" for a, b in zip(after, before))])
    print_table([f"From {base}, ten times the", "Iterations", "Time in the loop", "Peak memory"], rows)
