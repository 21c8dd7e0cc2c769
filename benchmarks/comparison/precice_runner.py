"""Runs the workloads under preCICE: two processes on loopback sockets."""
import tempfile
from dataclasses import replace
from pathlib import Path
from typing import Optional

from . import installation
from .processes import Report, MonitoredProcess, compile_participant, report, wait
from .workloads import MAPS, TOLERANCE, WINDOW, Cost, CouplingRun, MappingRun, Synthetic

# Each side is one rank, so MPI needs no network.
ENVIRONMENT = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1", "UCX_TLS": "self", "FI_PROVIDER": "tcp",
               "FI_TCP_IFACE": "lo"}

# glibc then keeps freed memory, which makes preCICE faster and larger.
RETAIN = {"MALLOC_MMAP_MAX_": "0", "MALLOC_TRIM_THRESHOLD_": str(1 << 40)}

DOCUMENT = """<?xml version="1.0" encoding="UTF-8" ?>
<precice-configuration>
  <log enabled="false" />
  <profiling mode="off" />
  {participants}
  <m2n:sockets acceptor="A" connector="B" network="lo" exchange-directory="." />
  {scheme}
</precice-configuration>
"""


def synthetic_configuration(workload: Synthetic) -> str:
    substeps = str(workload.steps != (1, 1)).lower()
    return DOCUMENT.format(participants=f"""<data:scalar name="u" waveform-degree="{workload.degree}" />
  <data:scalar name="f" waveform-degree="{workload.degree}" />
  <mesh name="MeshB" dimensions="2"><use-data name="u" /><use-data name="f" /></mesh>
  <participant name="A">
    <receive-mesh name="MeshB" from="B" api-access="true" />
    <write-data name="f" mesh="MeshB" /><read-data name="u" mesh="MeshB" />
  </participant>
  <participant name="B">
    <provide-mesh name="MeshB" />
    <write-data name="u" mesh="MeshB" /><read-data name="f" mesh="MeshB" />
  </participant>""", scheme=f"""<coupling-scheme:serial-implicit>
    <participants first="A" second="B" />
    <max-time-windows value="{workload.windows}" />
    <time-window-size value="{WINDOW}" />
    <max-iterations value="100" />
    <exchange data="f" mesh="MeshB" from="A" to="B" substeps="{substeps}" />
    <exchange data="u" mesh="MeshB" from="B" to="A" substeps="{substeps}" />
    <relative-convergence-measure data="u" mesh="MeshB" limit="{TOLERANCE}" />
    <acceleration:IQN-ILS reduced-time-grid="true">
      <data name="u" mesh="MeshB" />
      <initial-relaxation value="0.5" />
      <max-used-iterations value="100" />
      <time-windows-reused value="{workload.reuse}" />
      <preconditioner type="constant" />
      <filter type="QR3" limit="1e-3" />
    </acceleration:IQN-ILS>
  </coupling-scheme:serial-implicit>""")


def mapping_configuration() -> str:
    return DOCUMENT.format(participants="""<data:scalar name="f" waveform-degree="0" />
  <mesh name="MeshA" dimensions="3"><use-data name="f" /></mesh>
  <mesh name="MeshB" dimensions="3"><use-data name="f" /></mesh>
  <participant name="A"><provide-mesh name="MeshA" /><write-data name="f" mesh="MeshA" /></participant>
  <participant name="B">
    <provide-mesh name="MeshB" /><receive-mesh name="MeshA" from="A" />
    <read-data name="f" mesh="MeshB" />
    <mapping:rbf-pum-direct direction="read" from="MeshA" to="MeshB" constraint="consistent" polynomial="separate"
                            vertices-per-cluster="50">
      <basis-function:compact-polynomial-c6 support-radius="3" />
    </mapping:rbf-pum-direct>
  </participant>""", scheme=f"""<coupling-scheme:serial-explicit>
    <participants first="A" second="B" />
    <max-time-windows value="{MAPS + 1}" />
    <time-window-size value="1" />
    <exchange data="f" mesh="MeshA" from="A" to="B" substeps="false" />
  </coupling-scheme:serial-explicit>""")


class Precice:
    """The workloads as two programs on an installation."""

    def __init__(self, prefix: Optional[str]) -> None:
        self.installation = installation.find(prefix)
        self.program = compile_participant(self.installation.include, self.installation.lib, "participant-precice")

    def couple(self, workload: Synthetic) -> CouplingRun:
        a, b, whole = self._run(synthetic_configuration(workload), workload.arguments(direct=True), RETAIN)
        loop = Cost(sum(side["done_cpu"] - side["ready_cpu"] for side in (a, b)),
                    max(a["done_wall"], b["done_wall"]) - a["ready_wall"])
        return CouplingRun(b["iterations"], b["checksum"], loop.per(b["iterations"]), whole,
                           (a["peak_kb"] + b["peak_kb"]) / 1024)

    def min_megabytes(self, workload: Synthetic) -> float:
        """Its peak where freed memory is given back, over just enough windows to fill its history."""
        short = replace(workload, windows=min(workload.windows, workload.reuse + 2))
        a, b, _ = self._run(synthetic_configuration(short), short.arguments(direct=True), {})
        return float(a["peak_kb"] + b["peak_kb"]) / 1024

    def map(self, size: int) -> MappingRun:
        a, b, _ = self._run(mapping_configuration(), ["mapping", f"size={size}"], RETAIN)
        setup = Cost(b["ready_cpu"] - b["meshed_cpu"], b["ready_wall"] - max(a["meshed_wall"], b["meshed_wall"]))
        maps = Cost(b["done_cpu"] - b["ready_cpu"], b["done_wall"] - b["ready_wall"])
        return MappingRun(b["max_error"], setup, maps.per(MAPS))

    def _run(self, configuration: str, arguments: list[str], malloc: dict[str, str]) -> tuple[Report, Report, Cost]:
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            (folder / "config.xml").write_text(configuration)
            a, b = (MonitoredProcess([self.program, "config.xml", side, *arguments], folder / f"{side}.log",
                                     ENVIRONMENT | malloc) for side in "AB")
            wait(a, b)
            return report(a.log), report(b.log), Cost(a.cpu + b.cpu, max(a.ended, b.ended) - a.began)
