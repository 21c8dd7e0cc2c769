"""Two cores against one, on the large workloads. The results must agree to the bit."""
import os
import sys
from dataclasses import replace

from .rounds import AUTO, PLUGINS, Contender, Rounds
from .tables import Verdicts, print_table, seconds, spread, wall_ratios
from .workloads import LARGE, Synthetic

GAIN = 1.4
METHODS = {"`rqn-wi`": PLUGINS, "`auto`": AUTO}
CORES = tuple(sorted(os.sched_getaffinity(0)))


def on_cores(method: Contender, count: int) -> Contender:
    """On a machine with no more cores than that, it is the run that the other tables have."""
    return method if count == len(CORES) else replace(method, cores=CORES[:count])


def measured(workloads: list[Synthetic]) -> list[Synthetic]:
    return [workload for workload in workloads if workload.size >= LARGE and len(CORES) >= 2]


def plan(rounds: Rounds, workloads: list[Synthetic]) -> None:
    for workload in measured(workloads):
        rounds.ask(workload, *(on_cores(method, count) for method in METHODS.values() for count in (2, 1)))


def show(rounds: Rounds, workloads: list[Synthetic], verdicts: Verdicts) -> None:
    rows = []
    for workload in measured(workloads):
        for name, method in METHODS.items():
            one, two = (rounds.of(workload, on_cores(method, count)) for count in (1, 2))
            if len({(run.iterations, run.checksum) for run in one + two}) > 1:
                sys.exit(f"error: {workload} under {name} depends on the cores:\n  one {one}\n  two {two}")
            loop, whole = [a.iteration.wall / b.iteration.wall for a, b in zip(one, two)], wall_ratios(one, two)
            rows.append([f"{workload}, {name}", seconds(one), seconds(two), spread(loop, 2), spread(whole, 2),
                         *verdicts.at_least(GAIN, whole)])
    print_table(["Whole run", "One core, s", "Two cores, s", "Gain in the loop", "Gain in all", "Target", "Met"], rows)
    if not rows:
        print(f"\nThe gain from a second core is not measured: that takes two cores, and a size of {LARGE:,}.")
