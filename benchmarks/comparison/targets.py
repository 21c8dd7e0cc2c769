"""preCICE's own method in both libraries, and the mapping: the cost of an iteration, of a whole run and in memory."""
import math
import sys
from statistics import median
from typing import Sequence

from .precice_runner import Precice
from .rounds import PLUGINS, PRECICE, PROGRAMS, Rounds, alternate
from .tables import Verdicts, megabytes, print_table, seconds, spread, wall_ratios
from .workloads import LARGE, Cost, CouplingRun, Synthetic

# How many times cheaper an iteration must be, by the solvers' steps.
AS_PLUGINS = {(5, 5): 5, (3, 7): 8, (1, 1): 3}
AS_PROGRAMS = 2
MEMORY = 2
WARM = 10
MAP, MAP_SETUP, MAP_ERROR, MAP_SIZE = 3, 0.5, 1e-7, 100_000


def plan(rounds: Rounds, workloads: list[Synthetic]) -> None:
    for workload in workloads:
        rounds.ask(workload, PRECICE, PLUGINS, PROGRAMS)


def time_row(title: str, theirs: Sequence[Cost], ours: Sequence[Cost], target: float, verdicts: Verdicts) -> list[str]:
    """Both the CPU time and the wall time must meet the target."""
    cpu, wall = [t.cpu / o.cpu for t, o in zip(theirs, ours)], [t.wall / o.wall for t, o in zip(theirs, ours)]
    milliseconds = (f"{float(f'{1e3 * median(c.cpu for c in costs):.3g}'):g}" for costs in (theirs, ours))
    return [title, *milliseconds, spread(cpu), spread(wall), *verdicts.at_least(target, min(cpu, wall, key=median))]


def iteration_row(title: str, theirs: list[CouplingRun], ours: list[CouplingRun], target: float,
                  verdicts: Verdicts) -> list[str]:
    for their, our in zip(theirs, ours):
        if not (math.isclose(our.checksum, their.checksum, rel_tol=1e-6)
                and abs(our.iterations - their.iterations) <= 0.05 * their.iterations):
            sys.exit(f"error: {title} is not the same work for both:\n  preCICE  {their}\n  Waveloom {our}")
    return time_row(title, [run.iteration for run in theirs], [run.iteration for run in ours], target, verdicts)


def show(rounds: Rounds, workloads: list[Synthetic], precice: Precice, verdicts: Verdicts) -> None:
    times, wholes = [], []
    for workload in workloads:
        theirs, their_peak = rounds.of(workload, PRECICE), rounds.precice_megabytes[workload]
        for contender, target in ((PLUGINS, AS_PLUGINS[workload.steps]), (PROGRAMS, AS_PROGRAMS)):
            title, ours = f"{workload}, {contender.form}", rounds.of(workload, contender)
            times.append(iteration_row(title, theirs, ours, target, verdicts))
            memory = [their_peak / run.megabytes for run in ours]
            wholes.append([title, seconds(theirs), seconds(ours), spread(wall_ratios(theirs, ours)),
                           f"{their_peak:.0f}", megabytes(ours), spread(memory, 2),
                           *verdicts.at_least(MEMORY, memory, workload.size >= LARGE)])

    waveloom, small = rounds.waveloom, Synthetic(100, (5, 5), 3, windows=3000, warm_up=2000)
    theirs, ours = alternate(rounds.repeats, small, lambda: precice.couple(small),
                             lambda: waveloom.couple_plugins(small))
    times.append(iteration_row(f"{small}, plugins, warm", theirs, ours, WARM, verdicts))

    title = f"RBF, {MAP_SIZE:,} points"
    their_maps, our_maps = alternate(rounds.repeats, title, lambda: precice.map(MAP_SIZE),
                                     lambda: waveloom.map(MAP_SIZE))
    times.append(time_row(f"{title}, each map", [m.map for m in their_maps], [m.map for m in our_maps], MAP, verdicts))
    times.append(time_row(f"{title}, set-up", [m.setup for m in their_maps], [m.setup for m in our_maps], MAP_SETUP,
                          verdicts))

    print_table(["Workload", "preCICE, CPU ms", "Waveloom, CPU ms", "CPU ratio", "Wall ratio", "Target", "Met"], times)
    error = max(m.error for m in our_maps)
    print(f"\nThe RBF's largest error is {error:.2g} (preCICE: {their_maps[0].error:.2g}); "
          f"at most {MAP_ERROR:g}: {verdicts.judge(error <= MAP_ERROR)}")
    print_table(["Whole run", "preCICE, s", "Waveloom, s", "Wall ratio", "preCICE, MB", "Waveloom, MB", "Memory ratio",
                 "Target", "Met"], wholes)
