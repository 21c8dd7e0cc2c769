"""Ratios, verdicts and Markdown tables."""
from statistics import median
from typing import Iterable, Sequence

from .workloads import CouplingRun


class Verdicts:
    """Counts the targets that are met."""

    def __init__(self) -> None:
        self._met: list[bool] = []

    def judge(self, met: bool) -> str:
        self._met.append(met)
        return "yes" if met else "**no**"

    def at_least(self, target: float, ratios: Sequence[float], applies: bool = True) -> list[str]:
        """The cells of a target that the median must reach, and of its verdict."""
        return [f"{target:g}", self.judge(median(ratios) >= target)] if applies else ["", ""]

    def all_met(self) -> bool:
        return all(self._met)

    def __str__(self) -> str:
        return f"{sum(self._met)} of {len(self._met)} targets met"


def spread(ratios: Sequence[float], digits: int = 1) -> str:
    """The median, and the least and the greatest if there are several."""
    middle, least, greatest = (f"{ratio:.{digits}f}" for ratio in (median(ratios), min(ratios), max(ratios)))
    return middle if len(ratios) == 1 else f"{middle} ({least} to {greatest})"


def wall_ratios(slow: Sequence[CouplingRun], fast: Sequence[CouplingRun]) -> list[float]:
    """Of whole runs, round by round."""
    return [a.whole.wall / b.whole.wall for a, b in zip(slow, fast)]


def seconds(runs: Sequence[CouplingRun]) -> str:
    return f"{median(run.whole.wall for run in runs):.1f}"


def megabytes(runs: Sequence[CouplingRun]) -> str:
    return f"{median(run.megabytes for run in runs):.0f}"


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    lines = [f"| {' | '.join(map(str, row))} |" for row in (header, *rows)]
    if len(lines) > 1:
        print("", lines[0], "|---" * len(header) + "|", *lines[1:], sep="\n", flush=True)
