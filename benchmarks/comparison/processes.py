"""Builds participant.cpp, and runs and watches processes."""
import bisect
import json
import os
import subprocess
import sys
import time
from pathlib import Path
from typing import Any

BENCHMARKS = Path(__file__).resolve().parent.parent
ROOT = BENCHMARKS.parent
BUILD = BENCHMARKS / "target"

Report = dict[str, Any]


def call(*command: object) -> None:
    subprocess.run([str(word) for word in command], stdout=sys.stderr, check=True)


def build_module(module: str) -> None:
    call("mvn", "-B", "-q", "-Djansi.noreset=true", "-Dquick", "-Dmaven.test.skip", "-f", ROOT / "pom.xml",
         "-pl", module, "-am", "package")


def compile_participant(include: Path, lib: Path, name: str) -> Path:
    """The program, linked with the libprecice in a folder."""
    BUILD.mkdir(exist_ok=True)
    program = BUILD / name
    call(os.environ.get("CXX", "g++"), "-std=c++17", "-O3", "-march=native", "-ffp-contract=off", "-fno-trapping-math",
         BENCHMARKS / "participant.cpp", f"-I{include}", f"-L{lib}", f"-Wl,-rpath,{lib}",
         "-Wl,--allow-shlib-undefined", "-lprecice", "-o", program)
    return program


def report(log: Path) -> Report:
    """What a participant printed last."""
    result: Report = json.loads(log.read_text().split("RESULT ")[-1].splitlines()[0])
    return result


class MonitoredProcess:
    """A process whose CPU time is sampled, over all its threads, so that it is known between any two moments."""

    def __init__(self, command: list[object], log: Path, environment: dict[str, str]) -> None:
        self.log = log
        self.began = self.ended = time.monotonic()
        self.cpu = self.peak_kb = 0.0
        self._times, self._cpu = [self.began], [0.0]
        with log.open("w") as out:
            self._process = subprocess.Popen([str(word) for word in command], cwd=log.parent, stdout=out, stderr=out,
                                             env=os.environ | environment)

    def cpu_at(self, moment: float) -> float:
        """Its own CPU time, without its children's, at a time on the monotonic clock."""
        after = min(bisect.bisect(self._times, moment), len(self._times) - 1)
        share = min(1.0, (moment - self._times[after - 1]) / (self._times[after] - self._times[after - 1]))
        return self._cpu[after - 1] + share * (self._cpu[after] - self._cpu[after - 1])

    def is_running(self) -> bool:
        if self._process.returncode is not None:
            return False
        pid = self._process.pid
        self._cpu.append(time.clock_gettime((~pid << 3) | 2))  # Linux's clock_getcpuclockid
        self._times.append(time.monotonic())
        ended, status, usage = os.wait4(pid, os.WNOHANG)
        if ended:
            self.ended, self.cpu, self.peak_kb = time.monotonic(), usage.ru_utime + usage.ru_stime, usage.ru_maxrss
            self._process.returncode = os.waitstatus_to_exitcode(status)
            if self._process.returncode != 0:
                sys.exit(f"error: a run failed with status {self._process.returncode}:\n{self.log.read_text()[-2000:]}")
        return not ended

    def stop(self) -> None:
        if self._process.returncode is None:
            self._process.terminate()
            self._process.wait()


def wait(*processes: MonitoredProcess) -> None:
    try:
        while [process for process in processes if process.is_running()]:
            time.sleep(0.004)
    finally:
        for process in processes:
            process.stop()
