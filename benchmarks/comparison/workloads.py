"""The workloads of README.md, and what is measured of a run."""
from dataclasses import dataclass

WINDOW = 0.1
TOLERANCE = 1e-6
MAPS = 20

# The size from which whole runs have targets, since the start of Java then matters little.
LARGE = 1_000_000


@dataclass(frozen=True)
class Synthetic:
    """The problem on a line; its first ``warm_up`` windows are not timed. Only the plugins have ``diffusion``."""

    size: int
    steps: tuple[int, int]
    degree: int
    reuse: int = 0
    windows: int = 10
    warm_up: int = 0
    diffusion: bool = False

    def __str__(self) -> str:
        reuse = f", reuse {self.reuse}" if self.reuse else ""
        diffusion = ", diffusion" if self.diffusion else ""
        return f"steps {self.steps[0]} {self.steps[1]}{reuse}{diffusion}, {self.size:,} values"

    def arguments(self, direct: bool) -> list[str]:
        """What participant.cpp takes after its side."""
        return ["synthetic", f"size={self.size}", f"steps_a={self.steps[0]}", f"steps_b={self.steps[1]}",
                f"warm_up={self.warm_up}", f"direct={int(direct)}"]


def standard(size: int) -> list[Synthetic]:
    """Reads that fall on samples; reads between them; and a least-squares problem that outweighs all else."""
    return [Synthetic(size, (5, 5), 3), Synthetic(size, (3, 7), 3), Synthetic(size, (1, 1), 1, reuse=10)]


@dataclass(frozen=True)
class Cost:
    """Seconds, summed over all processes for the CPU."""

    cpu: float
    wall: float

    def per(self, count: float) -> "Cost":
        return Cost(self.cpu / count, self.wall / count)


@dataclass(frozen=True)
class CouplingRun:
    """A run of a coupled problem."""

    iterations: int
    checksum: float
    iteration: Cost
    whole: Cost
    megabytes: float


@dataclass(frozen=True)
class MappingRun:
    """A run of the mapping workload."""

    error: float
    setup: Cost
    map: Cost
