"""Makes each run that some table needs, once."""
import sys
from dataclasses import dataclass
from functools import partial
from typing import Callable, Optional, TypeVar

from .precice_runner import Precice
from .waveloom_runner import Waveloom
from .workloads import CouplingRun, Synthetic

Run = TypeVar("Run")


@dataclass(frozen=True)
class Contender:
    """One way to run a workload. With no cores named, it has all."""

    form: str = "plugins"
    auto: bool = False
    backend: str = "auto"
    cores: tuple[int, ...] = ()


PRECICE, PLUGINS, PROGRAMS, AUTO = Contender("precice"), Contender(), Contender("programs"), Contender(auto=True)


def alternate(repeats: int, title: object, *contenders: Callable[[], Run]) -> list[list[Run]]:
    """Each contender's runs. Taking turns spreads a busy spell of the machine over all."""
    runs: list[list[Run]] = [[] for _ in contenders]
    for repeat in range(repeats):
        print(f"{title}: round {repeat + 1} of {repeats}", file=sys.stderr)
        for own, contender in zip(runs, contenders):
            own.append(contender())
            print(f"  {own[-1]}", file=sys.stderr)
    return runs


class Rounds:
    """The runs of the synthetic workloads: first asked for, then measured, then read."""

    def __init__(self, waveloom: Waveloom, precice: Optional[Precice], repeats: int) -> None:
        self.waveloom, self.repeats, self._precice = waveloom, repeats, precice
        self._runs: dict[Synthetic, dict[Contender, list[CouplingRun]]] = {}
        self.precice_megabytes: dict[Synthetic, float] = {}

    def ask(self, workload: Synthetic, *contenders: Contender) -> None:
        self._runs.setdefault(workload, {}).update({contender: [] for contender in contenders})

    def measure(self) -> None:
        for workload, runs in self._runs.items():
            calls = [partial(self._run, workload, contender) for contender in runs]
            runs.update(zip(list(runs), alternate(self.repeats, workload, *calls)))
            if self._precice and PRECICE in runs:
                self.precice_megabytes[workload] = self._precice.min_megabytes(workload)

    def of(self, workload: Synthetic, contender: Contender) -> list[CouplingRun]:
        return self._runs[workload][contender]

    def _run(self, workload: Synthetic, contender: Contender) -> CouplingRun:
        if contender == PRECICE:
            assert self._precice
            return self._precice.couple(workload)
        if contender == PROGRAMS:
            return self.waveloom.couple_programs(workload)
        return self.waveloom.couple_plugins(workload, contender.auto, contender.backend, contender.cores)
