"""Runs both libraries in turn, and judges the ratios."""
import math
import sys
from statistics import median
from typing import Callable, Sequence, TypeVar

from .waveloom_runner import Waveloom
from .precice_runner import Precice
from .workloads import Cost, CouplingRun, Synthetic, standard

Run = TypeVar("Run")

# How many times cheaper an iteration must be, in the order of workloads.standard.
AS_PLUGINS = (5, 8, 3)
AS_PROGRAMS = 2
MEMORY, MEMORY_FROM = 2, 1_000_000
WARM = 10
MAP, MAP_SETUP, MAP_ERROR, MAP_SIZE = 3, 0.5, 1e-7, 100_000


def alternate(repeats: int, title: object, *contenders: Callable[[], Run]) -> list[list[Run]]:
    """Each contender's runs. Taking turns spreads a busy spell of the machine over all."""
    runs: list[list[Run]] = [[] for _ in contenders]
    for repeat in range(repeats):
        print(f"{title}: round {repeat + 1} of {repeats}", file=sys.stderr)
        for own, contender in zip(runs, contenders):
            own.append(contender())
    return runs


def spread(ratios: Sequence[float]) -> str:
    return f"{median(ratios):.1f} ({min(ratios):.1f} to {max(ratios):.1f})"


def ratios(theirs: Sequence[Cost], ours: Sequence[Cost]) -> tuple[list[float], list[float]]:
    """preCICE's cost over ours, round by round: in CPU time, and in wall time."""
    return [t.cpu / o.cpu for t, o in zip(theirs, ours)], [t.wall / o.wall for t, o in zip(theirs, ours)]


def require_same_work(workload: Synthetic, theirs: CouplingRun, ours: CouplingRun) -> None:
    if not (math.isclose(ours.checksum, theirs.checksum, rel_tol=1e-6)
            and abs(ours.iterations - theirs.iterations) <= 0.05 * theirs.iterations):
        sys.exit(f"error: {workload} is not the same work for both:\n  preCICE  {theirs}\n  Waveloom {ours}")


class TargetTables:
    """The tables, row by row, and whether each target is met by the median of its ratios."""

    def __init__(self) -> None:
        self.verdicts: list[bool] = []
        self.times = ["| Workload | preCICE, CPU ms | Waveloom, CPU ms | CPU ratio | Wall ratio | Target | Met |",
                      "|---|---|---|---|---|---|---|"]
        self.wholes = ["| Whole run | preCICE, s | Waveloom, s | Wall ratio | preCICE, MB | Waveloom, MB | Memory ratio"
                       " | Target | Met |", "|---|---|---|---|---|---|---|---|---|"]
        self.notes: list[str] = []

    def judge(self, met: bool) -> str:
        self.verdicts.append(met)
        return "yes" if met else "NO"

    def time(self, title: str, theirs: Sequence[Cost], ours: Sequence[Cost], target: float) -> None:
        cpu, wall = ratios(theirs, ours)
        theirs_ms, ours_ms = (f"{float(f'{1e3 * median(c.cpu for c in costs):.3g}'):g}" for costs in (theirs, ours))
        self.times.append(f"| {title} | {theirs_ms} | {ours_ms} | {spread(cpu)} | {spread(wall)} | {target:g} | "
                          f"{self.judge(min(median(cpu), median(wall)) >= target)} |")

    def iterations(self, title: str, workload: Synthetic, theirs: list[CouplingRun], ours: list[CouplingRun],
                   target: float) -> None:
        for pair in zip(theirs, ours):
            require_same_work(workload, *pair)
        self.time(title, [run.iteration for run in theirs], [run.iteration for run in ours], target)

    def whole_run(self, title: str, theirs: list[CouplingRun], megabytes: float, ours: list[CouplingRun],
                  judged: bool) -> None:
        memory = [megabytes / run.megabytes for run in ours]
        cells = [title, *(f"{median(run.whole.wall for run in runs):.1f}" for runs in (theirs, ours)),
                 spread(ratios([run.whole for run in theirs], [run.whole for run in ours])[1]),
                 f"{megabytes:.0f}", f"{median(run.megabytes for run in ours):.0f}", spread(memory),
                 *([str(MEMORY), self.judge(median(memory) >= MEMORY)] if judged else ["", ""])]
        self.wholes.append(f"| {' | '.join(cells)} |")

    def show(self) -> None:
        print("", *self.times, "", *self.wholes, "", *self.notes, sep="\n")
        print(f"{sum(self.verdicts)} of {len(self.verdicts)} targets met")


def run(waveloom: Waveloom, sizes: list[int], repeats: int) -> bool:
    """Prints the tables, and says whether every target is met."""
    precice, card = Precice(), TargetTables()
    for size in sizes:
        for workload, target in zip(standard(size), AS_PLUGINS):
            theirs, plugins, programs = alternate(
                repeats, workload, lambda: precice.couple(workload), lambda: waveloom.couple_plugins(workload),
                lambda: waveloom.couple_programs(workload))
            megabytes = precice.min_megabytes(workload)
            for form, ours, least in (("plugins", plugins, target), ("programs", programs, AS_PROGRAMS)):
                card.iterations(f"{workload}, {form}", workload, theirs, ours, least)
                card.whole_run(f"{workload}, {form}", theirs, megabytes, ours, size >= MEMORY_FROM)

    small = Synthetic(100, (5, 5), 3, windows=3000, warm_up=2000)
    theirs, ours = alternate(repeats, small, lambda: precice.couple(small), lambda: waveloom.couple_plugins(small))
    card.iterations(f"{small}, plugins, warm", small, theirs, ours, WARM)

    their_maps, our_maps = alternate(repeats, "RBF", lambda: precice.map(MAP_SIZE), lambda: waveloom.map(MAP_SIZE))
    title = f"RBF, {MAP_SIZE:,} points"
    card.time(f"{title}, each map", [m.map for m in their_maps], [m.map for m in our_maps], MAP)
    card.time(f"{title}, set-up", [m.setup for m in their_maps], [m.setup for m in our_maps], MAP_SETUP)
    error = max(m.error for m in our_maps)
    card.notes.append(f"The RBF's largest error is {error:.2g} (preCICE: {their_maps[0].error:.2g}); "
                      f"at most {MAP_ERROR:g}: {card.judge(error <= MAP_ERROR)}")
    card.notes.append("Ratios are preCICE's cost over ours: the median of the rounds, then the least and the greatest.")
    card.notes.append("conda-forge's preCICE has its assertions on, so it is slower than an optimised build.")
    card.show()
    return all(card.verdicts)
