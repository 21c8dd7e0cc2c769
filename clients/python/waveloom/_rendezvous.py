"""How a program that is started by hand finds Waveloom, or launches it. docs/protocol.md describes the files."""

from __future__ import annotations

import contextlib
import fcntl
import os
import re
import shutil
import stat
import subprocess
import sys
import time
from pathlib import Path
from typing import BinaryIO, Iterator

from ._errors import Error

_PAUSE_SECONDS = 0.01
_PATIENCE_SECONDS = 10
_MAX_ERROR_CHARACTERS = 1500


class Rendezvous:
    def __init__(self, participant: str, configuration: object) -> None:
        """Reads the configuration, and prepares the exchange directory."""
        named = isinstance(configuration, (str, bytes, os.PathLike))
        self._configuration = Path(os.fsdecode(configuration) if named else "")  # type: ignore[arg-type]
        try:
            self._text = self._configuration.read_bytes()
        except OSError:
            raise Error(f"WAVELOOM_ADDRESS is not set, and there is no configuration {configuration!r} to launch"
                        " Waveloom with: let 'waveloom run' start this program, or give it the configuration's"
                        " path") from None
        self._participant = participant
        self._child: subprocess.Popen[bytes] | None = None
        self._log: BinaryIO | None = None  # A launched Waveloom holds a lock on it for as long as it lives.
        self._relayed = 0  # The lines of the log whose warnings have been shown.
        self._error_shown = False
        self._exchange = self._exchange_directory().resolve()
        self._folder = self._exchange / "waveloom-run"
        try:
            self._folder.mkdir(0o700, parents=True, exist_ok=True)
            status = self._folder.lstat()
            if not stat.S_ISDIR(status.st_mode) or status.st_uid != os.geteuid():
                raise Error(f"{self._folder} is not a folder of this user; remove it, or choose another"
                            " exchange-directory")
            self._folder.chmod(0o700)
        except OSError as error:
            raise Error(f"cannot use the exchange directory {self._exchange}: {error}") from None

    def addresses(self) -> Iterator[str]:
        """Addresses to try, one after another. Launches Waveloom if none runs."""
        file = self._folder / f"{self._participant}.address"
        refusals = 0
        for attempt in range(sys.maxsize):
            with contextlib.suppress(FileNotFoundError):
                yield file.read_text().strip()
                refusals += 1
            if refusals * _PAUSE_SECONDS > _PATIENCE_SECONDS:
                raise Error(f"nobody answers at the address in {file}; if Waveloom runs on another machine, name a"
                            " network in the m2n")
            if not self._child and not self._is_served():
                self._launch_if_first()
            elif self._child and self._has_ended():
                self._error_shown = True
                raise Error(f"Waveloom has failed: {self._logged_error() or self._logged()[-_MAX_ERROR_CHARACTERS:]}")
            if attempt == round(_PATIENCE_SECONDS / _PAUSE_SECONDS) and not self._child:
                _say(f"waiting for the Waveloom that uses {self._folder}")
            time.sleep(_PAUSE_SECONDS)

    def join(self) -> bool:
        """Called once Waveloom has answered. Returns whether it runs this configuration."""
        if self._child:
            self._relay_warnings()
            return True
        with contextlib.suppress(FileNotFoundError):
            self._log = self._open("log", 0)
            if not self._has_ended():
                return (self._folder / "configuration").read_bytes() == self._text
            self._log.close()  # The user has started this Waveloom, and sees its output.
            self._log = None
        return True

    def leave(self) -> None:
        """Lets a Waveloom that this process launched know that the participant is gone."""
        if self._child and self._child.stdin:
            self._child.stdin.close()

    def error(self) -> str | None:
        """After the loss of the connection: the error that a launched Waveloom has ended with."""
        self._await_end(_PATIENCE_SECONDS)
        self._error_shown = True
        return self._logged_error()

    def await_end(self, ended_well: bool) -> None:
        """Waits for a launched Waveloom to write its results and exit: without limit only after a good end."""
        self.leave()
        if ended_well or self._child:
            self._await_end(float("inf") if ended_well else _PATIENCE_SECONDS)
        if self._child:
            self._relay_warnings()
        if ended_well and not self._error_shown and self._logged_error():
            _say(f"error: {self._logged_error()}")

    def _exchange_directory(self) -> Path:
        """The first m2n's, or for a case its own folder."""
        text = re.sub(r"(?s)<!--.*?-->", "", self._text.decode("utf-8-sig", "replace"))
        is_xml = text.lstrip().startswith("<")
        name = re.escape(self._participant)
        if not re.search(rf"""<participant\s[^>]*?\bname\s*=\s*(["']){name}\1""" if is_xml else name, text):
            raise Error(f"{self._configuration} has no participant '{self._participant}'")
        if not is_xml:
            return self._configuration.parent
        tag = re.search(r"<m2n:[^>]*", text)
        found = re.search(r"""\sexchange-directory\s*=\s*(["'])(.*?)\1""", tag[0] if tag else "")
        return Path(found[2] if found else ".")

    def _open(self, name: str, flags: int = os.O_CREAT) -> BinaryIO:
        return os.fdopen(os.open(self._folder / name, os.O_RDWR | flags, 0o600), "r+b", 0)

    def _is_served(self) -> bool:
        """Whether a Waveloom serves the directory, such as one that the user has started."""
        with self._open("owner") as owner:
            try:
                os.lockf(owner.fileno(), os.F_TEST, 0)
            except OSError as error:
                return isinstance(error, (BlockingIOError, PermissionError))
        return False

    def _launch_if_first(self) -> None:
        """Launches Waveloom unless another is alive. It inherits the lock, which so ends with it, however it ends."""
        try:
            with self._open("lock") as lock:
                fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
                for stale in self._folder.iterdir():
                    if stale.name not in ("lock", "owner"):
                        stale.unlink(missing_ok=True)
                with self._open("configuration") as copy, self._open("log") as log:
                    copy.write(self._text)
                    fcntl.flock(log, fcntl.LOCK_EX)
                    self._log = self._open("log")
                    self._child = subprocess.Popen(self._command(), env=self._environment(), stdin=subprocess.PIPE,
                                                   stdout=log, stderr=log, pass_fds=[lock.fileno()])
            _say(f"launched Waveloom, whose output goes to {self._folder / 'log'}")
        except BlockingIOError:
            pass
        except OSError as error:
            raise Error(f"cannot launch Waveloom in {self._exchange} ({error}); start 'waveloom run"
                        f" {self._configuration} --attach' before the programs") from None

    def _command(self) -> list[str]:
        clients = Path(__file__).resolve().parents[2]
        beside = shutil.which(str(clients.parent / "waveloom")) if clients.name == "clients" else None
        launcher = beside or shutil.which("waveloom")
        if not launcher:
            raise Error("there is no launcher named waveloom beside the folder clients, nor on the PATH")
        flags = os.environ.get("WAVELOOM_FLAGS", "")
        out = [] if "--out" in flags else ["--out", str(self._exchange / "waveloom-results")]
        return [launcher, "run", str(self._configuration.resolve()), *out, "--attach", *flags.split()]

    def _environment(self) -> dict[str, str]:
        """The loader's hooks are meant for the program, and may break Java."""
        variables = {name: value for name, value in os.environ.items() if name not in ("LD_PRELOAD", "LD_AUDIT")}
        return dict(variables, WAVELOOM_LAUNCHED_BY=self._participant, WAVELOOM_EXCHANGE_DIRECTORY=str(self._exchange))

    def _has_ended(self) -> bool:
        try:
            if self._log:
                fcntl.flock(self._log, fcntl.LOCK_SH | fcntl.LOCK_NB)
        except BlockingIOError:
            return False
        if self._child:
            self.leave()
            self._child.wait()
        return True

    def _await_end(self, seconds: float) -> None:
        deadline = time.monotonic() + seconds
        while not self._has_ended() and time.monotonic() < deadline:
            time.sleep(_PAUSE_SECONDS)

    def _logged(self) -> str:
        if not self._log:
            return ""
        self._log.seek(0)
        return self._log.read().decode(errors="replace")

    def _logged_error(self) -> str | None:
        found = re.search(r"(?ms)^error: (.*)", self._logged())
        return found[1].rstrip() if found else None

    def _relay_warnings(self) -> None:
        """Nobody may ever open the log, so the program that launched Waveloom shows its warnings."""
        lines = self._logged().split("\n")[:-1]
        for line in lines[self._relayed:]:
            if line.startswith("warning: "):
                _say(line)
        self._relayed = len(lines)


def _say(message: str) -> None:
    print(f"waveloom: {message}", file=sys.stderr, flush=True)
