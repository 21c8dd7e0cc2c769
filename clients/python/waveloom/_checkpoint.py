"""Keeps a stopped copy of the process as a checkpoint, by fork. It knows nothing of the coupling.

The program's first process stays to the end, reaps the others, and exits as the program does. Any other checkpoint
exits once its worker is accepted, so there are at most three processes.
"""

from __future__ import annotations

import contextlib
import ctypes
import mmap
import os
import random
import signal
import stat
import struct
import sys
import time
import warnings
from typing import BinaryIO, Callable, Iterator, NoReturn

from ._errors import Error

_ACCEPT, _REJECT = b"A", b"R"
_FAULTS = ("SIGFPE", "SIGSEGV", "SIGBUS", "SIGILL", "SIGABRT")
_PR_SET_CHILD_SUBREAPER = 36
_PID = struct.Struct("q")
_THREAD_POLLS, _THREAD_POLL_SECONDS = 200, 0.001


class ForkedCheckpoint:
    """let_go closes what a checkpoint shares with its worker. at_end runs in the first process, with the status."""

    def __init__(self, let_go: Callable[[], None], at_end: Callable[[int], None]) -> None:
        if not sys.platform.startswith("linux"):
            raise Error("rollback by fork needs Linux; write checkpoints")
        self._let_go, self._at_end = let_go, at_end
        self._first = os.getpid()
        self._holder = mmap.mmap(-1, _PID.size)  # The process with the accepted state, whose exit is the program's.
        self._to_checkpoint: BinaryIO | None = None
        self._libc = ctypes.CDLL(None)
        self._libc.prctl(_PR_SET_CHILD_SUBREAPER, *map(ctypes.c_ulong, (1, 0, 0, 0)))

    @property
    def is_held(self) -> bool:
        """Whether this process is a worker whose checkpoint is waiting."""
        return self._to_checkpoint is not None

    def fork(self) -> bytes | str | None:
        """Forks a worker, in which this returns None.

        In the checkpoint it returns the bytes that the worker gave to reject, or the name of the fault that it died of.
        If the worker is accepted or exits, it does not return there.
        """
        self._flush()
        files, generator = _file_positions(), random.getstate()
        _expect_one_thread()
        reading, writing = os.pipe()
        worker = _fork()
        os.close(writing if worker else reading)
        if not worker:
            random.setstate(generator)  # Python seeds it anew in a child.
            self._to_checkpoint = open(writing, "wb")
            return None
        # The program's own handlers are the worker's, and must not run on the checkpoint's old state.
        with _default_signals(), open(reading, "rb") as pipe:
            outcome = pipe.read(1)
            if outcome == _ACCEPT:
                self._let_go()
                self._retire()
            message = pipe.read()
            status = os.waitpid(worker, 0)[1]
            fault = next((name for name in _FAULTS if _exit_code(status) == 128 + getattr(signal, name)), "")
            if status != 0 if outcome == _REJECT else not (fault and os.WIFSIGNALED(status)):
                self._let_go()
                self._exit_as(status)
        _restore(files)
        return message if outcome == _REJECT else fault

    def accept(self) -> None:
        """Ends the checkpoint, and makes this process the program."""
        _PID.pack_into(self._holder, 0, os.getpid())
        self._tell(_ACCEPT)

    def reject(self, message: bytes) -> NoReturn:
        """Ends this process, and wakes the checkpoint."""
        self._flush()
        self._tell(_REJECT + message)
        os._exit(0)

    def _tell(self, message: bytes) -> None:
        pipe, self._to_checkpoint = self._to_checkpoint, None
        if pipe:
            with pipe:
                pipe.write(message)

    def _flush(self) -> None:
        for stream in (sys.stdout, sys.stderr):
            with contextlib.suppress(AttributeError, OSError, ValueError):
                stream.flush()
        self._libc.fflush(None)

    def _retire(self) -> NoReturn:
        while os.getpid() == self._first:
            ended, status = os.wait()
            if ended == _PID.unpack(self._holder)[0]:
                self._exit_as(status)
        os._exit(0)

    def _exit_as(self, status: int) -> NoReturn:
        try:
            if os.getpid() == self._first:
                self._at_end(_exit_code(status))
                self._flush()
        finally:
            os._exit(_exit_code(status))


def _exit_code(status: int) -> int:
    """A signal becomes 128 plus its number, as in a shell."""
    return os.WEXITSTATUS(status) if os.WIFEXITED(status) else 128 + os.WTERMSIG(status)


@contextlib.contextmanager
def _default_signals() -> Iterator[None]:
    own = {number: signal.getsignal(number) for number in (signal.SIGINT, signal.SIGTERM, signal.SIGCHLD)}
    for number in own:
        signal.signal(number, signal.SIG_DFL)
    yield
    for number, handler in own.items():
        signal.signal(number, signal.SIG_DFL if handler is None else handler)


def _fork() -> int:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", DeprecationWarning)  # Of threads, which are checked here.
        try:
            return os.fork()
        except OSError as error:
            raise Error(f"cannot fork a checkpoint: {error}") from None


def _expect_one_thread() -> None:
    """A copy has only the thread that forked. Libraries that know this, such as OpenBLAS, end theirs at any fork."""
    for poll in range(_THREAD_POLLS):
        threads = len(os.listdir("/proc/self/task"))
        if threads == 1:
            return
        if poll > 0:
            time.sleep(_THREAD_POLL_SECONDS)
        else:
            os.waitpid(_fork() or os._exit(0), 0)
    raise Error(f"rollback by fork needs a program with one thread, but this has {threads}; set OMP_NUM_THREADS=1 and"
                " use no MPI, or write checkpoints")


def _file_positions() -> list[tuple[int, int, int | None]]:
    """The open files, which a child shares: each descriptor, its offset, and its length if it is written."""
    logs = [os.stat(link) for link in ("/proc/self/fd/1", "/proc/self/fd/2") if os.path.exists(link)]
    positions = []
    for descriptor in map(int, os.listdir("/proc/self/fd")):
        link = f"/proc/self/fd/{descriptor}"
        with contextlib.suppress(OSError):  # The listing's own descriptor is closed by now.
            file = os.fstat(descriptor)
            # The program's log keeps every iteration, and a Waveloom that it has launched is still writing its own.
            is_log = any(os.path.samestat(file, log) for log in logs) or "/waveloom-run/" in os.readlink(link)
            if stat.S_ISREG(file.st_mode) and not is_log:
                writes = os.lstat(link).st_mode & stat.S_IWUSR
                positions.append((descriptor, os.lseek(descriptor, 0, os.SEEK_CUR), file.st_size if writes else None))
    return positions


def _restore(positions: list[tuple[int, int, int | None]]) -> None:
    for descriptor, offset, length in positions:
        if length is not None and os.fstat(descriptor).st_size > length:
            os.ftruncate(descriptor, length)
        os.lseek(descriptor, offset, os.SEEK_SET)
