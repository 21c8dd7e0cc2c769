"""Whole runs under the default accelerator: beside rqn-wi, beside preCICE, and on a small interface beside Aitken."""
import math
import sys
from dataclasses import replace
from statistics import median

from .rounds import AUTO, PLUGINS, PRECICE, Rounds, alternate
from .tables import Verdicts, megabytes, print_table, seconds, spread, wall_ratios
from .workloads import LARGE, TOLERANCE, Synthetic

# How many times shorter, or smaller, a run must be.
THAN_RQN_WI, THAN_PRECICE, MEMORY = 1, 8, 2

OSCILLATOR_WINDOWS, MAX_TIMES_AITKEN = 10_000, 1.5


def with_diffusion(workloads: list[Synthetic]) -> list[Synthetic]:
    """The workloads, and at each size one that is not local."""
    return workloads + [replace(workload, diffusion=True) for workload in workloads if workload.steps == (5, 5)]


def plan(rounds: Rounds, workloads: list[Synthetic]) -> None:
    for workload in workloads:
        rounds.ask(workload, PRECICE)
    for workload in with_diffusion(workloads):
        rounds.ask(workload, PLUGINS, AUTO)


def beside_rqn_wi(rounds: Rounds, workload: Synthetic, verdicts: Verdicts) -> list[object]:
    theirs, ours = rounds.of(workload, PLUGINS), rounds.of(workload, AUTO)
    if not math.isclose(theirs[0].checksum, ours[0].checksum, rel_tol=10 * TOLERANCE):
        sys.exit(f"error: {workload} has another result under auto:\n  rqn-wi {theirs[0]}\n  auto   {ours[0]}")
    ratios = wall_ratios(theirs, ours)
    cells = (cell for runs in (theirs, ours) for cell in (runs[0].iterations, seconds(runs), megabytes(runs)))
    return [workload, *cells, spread(ratios, 2), *verdicts.at_least(THAN_RQN_WI, ratios)]


def beside_precice(rounds: Rounds, workload: Synthetic, verdicts: Verdicts) -> list[object]:
    theirs, ours = rounds.of(workload, PRECICE), rounds.of(workload, AUTO)
    their_peak, is_large = rounds.precice_megabytes[workload], workload.size >= LARGE
    times, memory = wall_ratios(theirs, ours), [their_peak / run.megabytes for run in ours]
    return [workload, seconds(theirs), seconds(ours), spread(times), *verdicts.at_least(THAN_PRECICE, times, is_large),
            f"{their_peak:.0f}", megabytes(ours), spread(memory, 2), *verdicts.at_least(MEMORY, memory, is_large)]


def beside_aitken(rounds: Rounds, verdicts: Verdicts) -> list[object]:
    title = f"The oscillator, {OSCILLATOR_WINDOWS:,} windows"
    # These runs are short, and so vary more.
    theirs, ours = alternate(max(rounds.repeats, 3), title,
                             lambda: rounds.waveloom.oscillate(OSCILLATOR_WINDOWS, "aitken"),
                             lambda: rounds.waveloom.oscillate(OSCILLATOR_WINDOWS, "auto"))
    ratios = wall_ratios(ours, theirs)
    return [title, *(cell for runs in (theirs, ours) for cell in (runs[0].iterations, seconds(runs))),
            spread(ratios, 2), f"at most {MAX_TIMES_AITKEN:g}", verdicts.judge(median(ratios) <= MAX_TIMES_AITKEN)]


def show(rounds: Rounds, workloads: list[Synthetic], verdicts: Verdicts) -> None:
    print_table(["Whole run", "preCICE, s", "`auto`, s", "Wall ratio", "Target", "Met", "preCICE, MB", "`auto`, MB",
                 "Memory ratio", "Target", "Met"], [beside_precice(rounds, each, verdicts) for each in workloads])
    print_table(["Whole run", "`rqn-wi`: iterations", "s", "MB", "`auto`: iterations", "s", "MB", "Wall ratio",
                 "Target", "Met"], [beside_rqn_wi(rounds, each, verdicts) for each in with_diffusion(workloads)])
    print_table(["Whole run", "`aitken`: iterations", "s", "`auto`: iterations", "s", "Times as long", "Target", "Met"],
                [beside_aitken(rounds, verdicts)])
