#!/usr/bin/env python3
"""Runs the same binary on preCICE and under Waveloom, and compares what the participants saw."""
from __future__ import annotations

import argparse
import json
import os
import random
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

from cases import CASES
from model import Case, translate

HERE = Path(__file__).resolve().parent
CONFIG = "precice-config.xml"
BANNER = "This is preCICE version"  # The real library logs this when it starts.
TIMEOUT = 120  # Seconds for each run.


@dataclass
class Run:
    folder: Path
    logs: dict  # From a solver's name to its output.
    status: int | None  # None after a timeout.
    complaint: str = ""


def compile_against(prefix: Path, program: Path) -> Path:
    """Links as a user's build does: the library is found by RUNPATH, which LD_LIBRARY_PATH overrides."""
    libraries = next((d for d in (prefix / "lib", prefix / "lib64") if (d / "libprecice.so").exists()), None)
    if not libraries:
        sys.exit(f"There is no lib/libprecice.so in {prefix}")
    subprocess.run([os.environ.get("CXX", "g++"), "-std=c++17", "-ffp-contract=off", HERE / "program.cpp",
                    "-o", program, f"-I{prefix}/include", f"-L{libraries}", "-lprecice",
                    f"-Wl,--enable-new-dtags,-rpath,{libraries}", "-Wl,--allow-shlib-undefined"], check=True)
    return program


def execute(commands: dict[str, list[str]], folder: Path) -> int | None:
    """Runs commands side by side, each into KEY.log. Returns the first status but 0, or None after a timeout."""
    # The MPI library inside preCICE needs no network here.
    environment = dict(os.environ, OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1", UCX_TLS="self,sm",
                       FI_PROVIDER="tcp", FI_TCP_IFACE="lo")
    children, deadline, failure = [], time.monotonic() + TIMEOUT, None
    try:
        for key, command in commands.items():
            with open(folder / f"{key}.log", "w") as log:
                children.append(subprocess.Popen(command, cwd=folder, env=environment, stdin=subprocess.DEVNULL,
                                                 stdout=log, stderr=log, start_new_session=True))
        while time.monotonic() < deadline:
            statuses = [child.poll() for child in children]
            if not failure and any(statuses):  # Its partners may now wait for ever.
                failure, deadline = next(filter(None, statuses)), min(deadline, time.monotonic() + 3)
            if None not in statuses:
                return failure or 0
            time.sleep(0.02)
        return failure
    finally:
        for child in children:
            for how in (signal.SIGTERM, signal.SIGKILL):
                if child.poll() is None:
                    os.killpg(child.pid, how)
                    try:
                        child.wait(5)
                    except subprocess.TimeoutExpired:
                        pass


def prepare(case: Case, program: Path, folder: Path, options: argparse.Namespace) -> dict[str, list[str]]:
    """Writes the configuration into a new folder, and returns each solver's command."""
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    text, flags = translate(case)
    (folder / CONFIG).write_text(text)
    return {s.name: ([options.mpiexec, "-n", str(s.ranks)] if s.ranks > 1 else []) + [str(program)] + flags[s.name]
            for s in case.solvers}


def text_of(path: Path) -> str:
    return path.read_text(errors="replace") if path.exists() else ""


def complaint_in(*texts: str) -> str:
    for pattern in (r"^error: (.+)", r"^failed: (.+)", r"(\S.*)\s*\Z"):
        for text in texts:
            if found := re.search(pattern, text, re.MULTILINE):
                return found[1].strip()[:170]
    return ""


def on_precice(case: Case, program: Path, folder: Path, options: argparse.Namespace) -> Run:
    commands = prepare(case, program, folder, options)
    status = execute(commands, folder)
    logs = {name: text_of(folder / f"{name}.log") for name in commands}
    return Run(folder, logs, status, complaint_in(*logs.values()))


def on_waveloom(case: Case, program: Path, folder: Path, options: argparse.Namespace) -> Run:
    commands = prepare(case, program, folder, options)
    launch = [options.launcher, "run", CONFIG, "--out", "out"]
    for name, command in commands.items():
        launch += ["--set", f"solvers.{name}.command={json.dumps(command)}"]
    status = execute({"waveloom": launch}, folder)
    logs = {name: text_of(folder / "out" / "logs" / f"{name}.log") for name in commands}
    if any(BANNER in log for log in logs.values()):
        return Run(folder, dict.fromkeys(commands, ""), status or 1, "the programs ran on preCICE's own library")
    return Run(folder, logs, status, complaint_in(text_of(folder / "waveloom.log")))


# ---- Comparing. Each function returns the first difference in words, or an empty text.

def trace(log: str) -> list[tuple[str, list[float]]]:
    """Returns (label, numbers) for each line, rank by rank. Another rank's unfinished line may stand before one."""
    lines = sorted(re.findall(r"trace (\d+) (.*):(.*)$", log, re.MULTILINE), key=lambda line: int(line[0]))
    return [(label if rank == "0" else f"rank {rank} {label}", [float(n) for n in numbers.split()])
            for rank, label, numbers in lines]


def compare_numbers(expected: list[float], actual: list[float], tolerance: float) -> str:
    if len(expected) != len(actual):
        return f"{len(actual)} numbers, not {len(expected)}"
    allowed = tolerance * max((abs(e) for e in expected), default=0) + 1e-14
    wrong = [(abs(a - e), a, e) for e, a in zip(expected, actual) if not abs(a - e) <= allowed]
    return "{1:.12g}, not {2:.12g}".format(*max(wrong)) if wrong else ""


def compare_traces(case: Case, expected: Run, actual: Run) -> str:
    for name in expected.logs:
        wanted, found = trace(expected.logs[name]), trace(actual.logs[name])
        for (label, numbers), (other_label, others) in zip(wanted, found):
            if label != other_label:
                return f"{name}: '{other_label}' in place of '{label}'"
            if label.endswith("iterations") and abs(numbers[0] - others[0]) > case.slack:
                return f"{name} {label}: {others[0]:.0f}, not {numbers[0]:.0f}"
        for (label, numbers), (_, others) in zip(wanted, found):
            if not label.endswith("iterations") and (difference := compare_numbers(numbers, others, case.tolerance)):
                return f"{name} {label}: {difference}"
        if len(wanted) != len(found):
            return f"{name}: {len(found)} lines of trace, not {len(wanted)}"
    return ""


def compare_files(case: Case, expected: Run, actual: Run) -> str:
    """A file must have the same column names and rows. Its numbers have only 9 digits."""
    for path in (p for pattern in case.files.split() for p in sorted(expected.folder.glob(pattern))):
        if not (actual.folder / path.name).exists():
            return f"{path.name} is missing"
        wanted, found = ([line.split() for line in text_of(folder / path.name).splitlines() if line.strip()]
                         for folder in (expected.folder, actual.folder))
        if wanted[:1] != found[:1] or list(map(len, wanted)) != list(map(len, found)):
            return f"{path.name} has other columns or rows"
        for title, column, other in zip(wanted[0], zip(*wanted[1:]), zip(*found[1:])):
            try:
                difference = compare_numbers(list(map(float, column)), list(map(float, other)),
                                             max(case.tolerance, 1e-7))
            except ValueError as error:
                difference = str(error)
            if difference:
                return f"{path.name} {title}: {difference}"
    return ""


def check_outcome(case: Case, run: Run) -> str:
    if run.status is None:
        return "timed out"
    if case.outcome == "failure":
        return "ended well, but should have failed" if run.status == 0 else ""
    if run.status not in ((0, 3) if case.outcome == "unconverged" else (0,)):
        return f"status {run.status}: {run.complaint}"
    return ""


def check_reference(case: Case, run: Run) -> str:
    return (check_outcome(case, run)
            or next((f"{name} left no trace" for name, log in run.logs.items() if not trace(log)), "")
            or next((f"no file {p}" for p in case.files.split() if not list(run.folder.glob(p))), ""))


def compare(case: Case, expected: Run, actual: Run) -> str:
    outcome = check_outcome(case, actual)
    if outcome and actual.status not in (0, 3):
        return outcome
    return compare_traces(case, expected, actual) or compare_files(case, expected, actual) or outcome


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("names", nargs="*", metavar="CASE", help="the cases to run; else all")
    add("--launcher", default=str(HERE.parents[1] / "waveloom"), help="Waveloom's launcher; else this checkout's")
    add("--precice", type=Path, default=os.environ.get("PRECICE_PREFIX"), metavar="PREFIX",
        help="where preCICE is installed; else $PRECICE_PREFIX")
    add("--sample", type=int, metavar="N", help="run only so many of the cases, drawn at random")
    add("--seed", type=int, default=1, help="the seed of that draw")
    add("--keep", type=Path, metavar="DIR", help="work in DIR/CASE/, and keep the configurations and logs")
    options = parser.parse_intermixed_args()
    if not options.precice:
        parser.error("set PRECICE_PREFIX, or give --precice")
    options.launcher = os.path.abspath(shutil.which(options.launcher) or parser.error(f"cannot run {options.launcher}"))
    options.mpiexec = shutil.which("mpiexec", path=options.precice.resolve() / "bin") or "mpiexec"
    if unknown := [name for name in options.names if name not in CASES]:
        parser.error(f"no case {', '.join(unknown)}; there are {', '.join(CASES)}")
    options.names = options.names or list(CASES)
    if options.sample is not None:
        options.names = random.Random(options.seed).sample(options.names, min(options.sample, len(options.names)))
    return options


def main() -> int:
    options = arguments()
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(143))  # So that the children are ended too.
    differing = []
    with tempfile.TemporaryDirectory(prefix="conform-") as scratch:
        work = Path(options.keep or scratch).resolve()
        work.mkdir(parents=True, exist_ok=True)
        program = compile_against(options.precice.resolve(), work / "program")
        for name in options.names:
            case = CASES[name]
            expected = on_precice(case, program, work / name / "reference", options)
            if problem := check_reference(case, expected):
                verdict = f"BROKEN on preCICE: {problem}"
            else:
                problem = compare(case, expected, on_waveloom(case, program, work / name / "candidate", options))
                verdict = f"DIFFERS: {problem}" if problem else "agrees"
            if problem:
                differing.append(name)
            print(f"{name:32} {verdict}", flush=True)
    total = len(options.names)
    print(f"{total - len(differing)} of {total} agree; differ: {', '.join(differing) or 'none'}")
    return 1 if differing else 0


if __name__ == "__main__":
    sys.exit(main())
