"""Runs the workloads under Waveloom's own launcher, with the solvers as plugins or as programs."""
import csv
import json
import shutil
import tempfile
from contextlib import contextmanager
from pathlib import Path
from typing import Iterator, Sequence

from .processes import BENCHMARKS, BUILD, ROOT, MonitoredProcess, build_module, call, compile_participant, report, wait
from .workloads import MAPS, TOLERANCE, WINDOW, Cost, CouplingRun, MappingRun, Synthetic

LAUNCHER = ROOT / "distribution/assembly/target/waveloom/bin/waveloom"
OSCILLATOR_WINDOW = 0.02


def synthetic_case(workload: Synthetic, solvers: list[str], auto: bool = False, backend: str = "auto") -> str:
    """preCICE's IQN-ILS on its reduced grid is rQN-WI. ``auto`` takes our defaults instead, on the same test."""
    method = f'type = "rqn-wi", scaling = "none", reuse = {workload.reuse}, backend = "{backend}"'
    return f"""time = {{ end = {workload.windows * WINDOW:.10g}, window = {WINDOW} }}
solvers.A = {{ {solvers[0]} }}
solvers.B = {{ {solvers[1]} }}
fields.f = {{ from = "A", to = "B", initialize = false, measured = false }}
fields.u = {{ from = "B", to = "A", initialize = false }}
interpolation = {{ type = "bspline", degree = {workload.degree} }}
coupling = {{ tolerance = {TOLERANCE}, measure = "window-end" }}
convergence.type = "residual"
acceleration = {{ {'' if auto else method} }}
"""


def mapping_case(size: int) -> str:
    return f"""time = {{ end = {MAPS + 1}, window = 1 }}
solvers.A = {{ type = "sphere", side = "a", size = {size} }}
solvers.B = {{ type = "sphere", side = "b", size = {size} }}
fields.f = {{ from = "A", to = "B", mapping.type = "rbf" }}
interpolation.type = "single-value"
coupling.scheme = "serial-explicit"
"""


class Waveloom:
    """This checkout, built as it stands."""

    def __init__(self) -> None:
        call(ROOT / "waveloom", "--version")
        build_module("benchmarks/workloads")
        (BUILD / "plugins").mkdir(parents=True, exist_ok=True)
        for jar in (BENCHMARKS / "workloads/target").glob("waveloom-workloads-*[0-9].jar"):
            shutil.copy(jar, BUILD / "plugins/workloads.jar")
        call("cmake", "--log-level=WARNING", "-S", ROOT / "clients/c", "-B", BUILD / "client-build",
             f"-DCMAKE_INSTALL_PREFIX={BUILD / 'client'}", "-DCMAKE_INSTALL_MESSAGE=NEVER", "-DCMAKE_RULE_MESSAGES=OFF")
        call("cmake", "--build", BUILD / "client-build", "--target", "install")
        self.program = compile_participant(BUILD / "client/include", BUILD / "client/lib", "participant-waveloom")

    def couple_plugins(self, workload: Synthetic, auto: bool = False, backend: str = "auto",
                       cores: Sequence[int] = ()) -> CouplingRun:
        diffusion = ", diffusion = true" if workload.diffusion else ""
        solvers = [f'type = "synthetic", side = "{side}", size = {workload.size}, steps = {steps}, '
                   f"warm-up = {workload.warm_up}{diffusion}" for side, steps in zip("ab", workload.steps)]
        with self._run(synthetic_case(workload, solvers, auto, backend), cores=cores) as (jvm, out):
            metrics = json.loads((out / "summary.json").read_text())["solvers"]
            iterations = sum(iteration_counts(out)[workload.warm_up:])
            loop = between(jvm, metrics["A"]["ready_wall"], metrics["A"]["done_wall"])
            return CouplingRun(iterations, metrics["B"]["checksum"], loop.per(iterations),
                               Cost(jvm.cpu, jvm.ended - jvm.began), jvm.peak_kb / 1024)

    def couple_programs(self, workload: Synthetic) -> CouplingRun:
        commands = ([str(self.program), "", side, *workload.arguments(direct=False)] for side in "AB")
        solvers = [f'type = "process", dimensions = 2, command = {json.dumps(command)}' for command in commands]
        with self._run(synthetic_case(workload, solvers)) as (jvm, out):
            a, b = (report(out / "logs" / f"{side}.log") for side in "AB")
            own = between(jvm, a["ready_wall"], max(a["done_wall"], b["done_wall"]))
            loop = Cost(own.cpu + sum(side["done_cpu"] - side["ready_cpu"] for side in (a, b)), own.wall)
            return CouplingRun(b["iterations"], b["checksum"], loop.per(b["iterations"]),
                               Cost(jvm.cpu, jvm.ended - jvm.began), (jvm.peak_kb + a["peak_kb"] + b["peak_kb"]) / 1024)

    def oscillate(self, windows: int, accelerator: str) -> CouplingRun:
        """The example as it is, for longer. Its iterations are not timed apart from the start."""
        settings = [f"time.window={OSCILLATOR_WINDOW}", f"time.end={windows * OSCILLATOR_WINDOW:.10g}",
                    f"acceleration.type={accelerator}"]
        with self._run((ROOT / "examples/oscillator.toml").read_text(), settings) as (jvm, out):
            iterations, whole = sum(iteration_counts(out)), Cost(jvm.cpu, jvm.ended - jvm.began)
            last = float((out / "probes/left.csv").read_text().split(",")[-1])
            return CouplingRun(iterations, last, whole.per(iterations), whole, jvm.peak_kb / 1024)

    def map(self, size: int) -> MappingRun:
        with self._run(mapping_case(size)) as (jvm, out):
            a, b = (json.loads((out / "summary.json").read_text())["solvers"][side] for side in "AB")
            return MappingRun(b["max_error"], between(jvm, b["meshed_wall"], b["ready_wall"]),
                              between(jvm, b["ready_wall"], a["done_wall"]).per(MAPS))

    @contextmanager
    def _run(self, case: str, settings: Sequence[str] = (),
             cores: Sequence[int] = ()) -> Iterator[tuple[MonitoredProcess, Path]]:
        pinning = ["taskset", "-c", ",".join(map(str, cores))] if cores else []
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            (folder / "case.toml").write_text(case)
            jvm = MonitoredProcess([*pinning, LAUNCHER, "run", "case.toml", "--out", "out", "--plugins",
                                    BUILD / "plugins", "--quiet", *(f"--set={setting}" for setting in settings)],
                                   folder / "waveloom.log", {})
            wait(jvm)
            yield jvm, folder / "out"


def iteration_counts(out: Path) -> list[int]:
    with (out / "windows.csv").open() as rows:
        return [int(row["iterations"]) for row in csv.DictReader(rows)]


def between(process: MonitoredProcess, first: float, last: float) -> Cost:
    return Cost(process.cpu_at(last) - process.cpu_at(first), last - first)
