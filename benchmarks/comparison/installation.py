"""Finds an installation of preCICE, and how it was built."""
import re
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Optional

from .processes import BUILD, call

CONDA_VERSION = "3.3.1"

# The workloads use its QR3 filter and its reduced time grid.
MIN_VERSION = (3, 2)


@dataclass(frozen=True)
class Installation:
    include: Path
    lib: Path
    version: str
    flags: str
    has_assertions: bool

    def __str__(self) -> str:
        optimisation = (re.findall(r"-O\w*", self.flags) or ["no -O flag"])[-1]
        return (f"preCICE {self.version} in {self.lib}, compiled with {optimisation}, "
                f"with its assertions {'on' if self.has_assertions else 'off'}")


def inspect(include: Path, lib: Path) -> Optional[Installation]:
    """None unless the library there is preCICE's own. Our client has the same file name."""
    library = lib / "libprecice.so"
    content = library.read_bytes() if library.exists() else b""
    stamp = re.search(rb"(\d+)\.(\d+)\.\d+(?=;[^\0;]*;PRECICE_[^\0]*?CXXFLAGS=([^\0;]*))", content)
    if not stamp:
        return None
    if (int(stamp[1]), int(stamp[2])) < MIN_VERSION:
        sys.exit(f"error: {library} is preCICE {stamp[0].decode()}; "
                 f"the workloads need {MIN_VERSION[0]}.{MIN_VERSION[1]} or later")
    return Installation(include, lib, stamp[0].decode(), stamp[3].decode(), b"ASSERTION FAILED" in content)


def under(prefix: Path) -> Optional[Installation]:
    libraries = [*prefix.glob("lib*/libprecice.so"), *prefix.glob("lib/*/libprecice.so")]
    return inspect(prefix / "include", libraries[0].parent) if libraries else None


def from_pkg_config() -> Optional[Installation]:
    if not shutil.which("pkg-config") or subprocess.run(["pkg-config", "--exists", "libprecice"]).returncode:
        return None
    include, lib = (subprocess.check_output(["pkg-config", f"--variable={name}", "libprecice"], text=True).strip()
                    for name in ("includedir", "libdir"))
    return inspect(Path(include), Path(lib))


def find(prefix: Optional[str]) -> Installation:
    """The one under a prefix; or else pkg-config's; or else conda-forge's, which is installed for the purpose."""
    if prefix:
        return under(Path(prefix).resolve()) or sys.exit(f"error: {prefix} has no lib/libprecice.so of preCICE's")
    own = BUILD / f"precice-{CONDA_VERSION}"
    found = from_pkg_config() or under(own)
    if not found and shutil.which("micromamba"):
        call("micromamba", "create", "-q", "-y", "-p", own, "-c", "conda-forge", f"precice={CONDA_VERSION}")
        found = under(own)
    return found or sys.exit("error: found no preCICE; name one with --precice PREFIX, or install micromamba")
