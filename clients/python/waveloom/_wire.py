"""The connection to Waveloom and the framing of messages, as docs/protocol.md describes them."""

from __future__ import annotations

import io
import mmap
import os
import socket
import struct
import time
from enum import IntEnum
from typing import TYPE_CHECKING, Any, Callable, Sequence, TypeVar

import numpy as np

from ._errors import Error, malformed

if TYPE_CHECKING:
    from numpy.typing import NDArray

    Reals = NDArray[np.float64]

VERSION = 2
MAX_MESSAGE_BYTES = 1 << 30
_MAX_VECTOR_BYTES = 1 << 35  # Twice the values that a field may have in a window.
_MAX_VECTORS = 1 << 24

_Item = TypeVar("_Item")
_HEADER = struct.Struct("<IQ")
_BUFFER_BYTES = 1 << 16
# Steps are sent in batches, but often enough to show that the program is alive.
_BATCH_SECONDS = 0.01
_DISCONNECTED = "lost the connection to Waveloom: the run has failed or was stopped, and its output says why"


class Message(IntEnum):
    HELLO = 1
    MESH = 2
    START = 3
    READY = 4
    NEED = 5
    SAMPLE = 6
    STEP = 7
    DONE = 8
    REJECT = 9
    METRIC = 10
    STATE = 11
    BYE = 12
    STOP = 13
    REGION = 14
    GRADIENT = 15
    MAP_READ = 16
    MAP_WRITE = 17
    WELCOME = 101
    REFUSED = 102
    LOAD = 103
    PART = 104
    WINDOW = 105
    TAKEN = 106
    SAVE = 107
    FINISH = 108
    ACCESS = 109
    VALUES = 110


def integers(*values: int) -> bytes:
    return struct.pack(f"<{len(values)}I", *values)


def real(value: float) -> bytes:
    return struct.pack("<d", value)


def text(value: str) -> bytes:
    encoded = value.encode(errors="replace")[:4096]
    return integers(len(encoded)) + encoded


class Wire:
    """A connection to Waveloom."""

    def __init__(self, address: str) -> None:
        self.explain_loss: Callable[[], str | None] = lambda: None
        scheme, _, rest = address.partition(":")
        self.secret, _, location = rest.partition("@")
        self.shared_folder = ""
        try:
            self._socket = _connect(scheme, location)
        except (OSError, ValueError) as error:
            raise Error(f"cannot reach Waveloom at {location}: {error}") from None
        self._reader = self._socket.makefile("rb", _BUFFER_BYTES)
        self.record: bytearray | None = None  # Gains all that is read.
        self.replay = io.BytesIO()  # What another process has recorded, which comes before the socket.
        self._body_left = 0  # Of the message that is being received.
        self._unsent = bytearray()
        self._last_flush = time.monotonic()
        self._slots: dict[int, Reals] = {}

    def send(self, message: Message, *fields: bytes) -> None:
        """Queues a message, which goes out with the next flush."""
        length = sum(map(len, fields))
        if length > MAX_MESSAGE_BYTES:
            raise Error(f"a {message.name} message of {length} bytes exceeds the maximum of {MAX_MESSAGE_BYTES}")
        self._unsent += _HEADER.pack(message, length)
        for field in fields:
            self._unsent += field

    def flush(self) -> None:
        try:
            self._socket.sendall(self._unsent, getattr(socket, "MSG_NOSIGNAL", 0))
        except OSError:
            raise self._lost() from None
        finally:
            self._unsent = bytearray()
        self._last_flush = time.monotonic()

    def flush_if_due(self) -> None:
        if len(self._unsent) > _BUFFER_BYTES or time.monotonic() - self._last_flush > _BATCH_SECONDS:
            self.flush()

    def receive(self) -> tuple[int, int]:
        """Flushes, waits for a message, and returns its kind and length."""
        if self._unsent:
            self.flush()
        if self._body_left:
            raise malformed("it is too long")
        self._body_left = _HEADER.size
        kind, length = _HEADER.unpack(self.read(_HEADER.size))
        has_vectors = kind in (Message.PART, Message.ACCESS, Message.VALUES)
        if length > (_MAX_VECTOR_BYTES if has_vectors else MAX_MESSAGE_BYTES):
            raise malformed("its length is above the limit")
        self._body_left = length
        return kind, length

    def read(self, count: int) -> bytes:
        if count > self._body_left:
            raise malformed("it is too short")
        self._body_left -= count
        try:
            data: bytes = self.replay.read(count) or self._reader.read(count)
        except OSError:
            data = b""
        if len(data) < count:
            raise self._lost()
        if self.record is not None:
            self.record += data
        return data

    def read_integer(self) -> int:
        return int.from_bytes(self.read(4), "little")

    def read_dimensions(self) -> int:
        """A number of dimensions or components."""
        count = self.read_integer()
        if not 1 <= count <= 3:
            raise malformed("dimensions and components number 1 to 3")
        return count

    def read_choice(self, declared: Sequence[_Item]) -> _Item:
        """The input or output whose index follows."""
        index = self.read_integer()
        if index >= len(declared):
            raise malformed("it names data that was never declared")
        return declared[index]

    def read_text(self) -> str:
        encoded = self.read(self.read_integer())
        if 0 in encoded:
            raise malformed("a text has a null character")
        return encoded.decode(errors="replace")

    def read_floats(self, count: int) -> tuple[Any, ...]:
        return struct.unpack(f"<{count}d", self.read(8 * count))

    def read_reals(self, count: int) -> Reals:
        return np.frombuffer(self.read(8 * count), "<f8").copy()

    def read_vectors(self, size: int) -> list[Reals]:
        """Vectors of one size, which follow in the message or lie in shared memory."""
        count, shared = self.read_integer(), self.read_integer()
        if count > _MAX_VECTORS:
            raise malformed("it has too many vectors")
        if not size:
            return [np.zeros(0)] * count
        if shared:
            return [self.slot(self.read_integer(), size) for _ in range(count)]
        return list(np.frombuffer(self.read(8 * count * size), "<f8").reshape(count, size))

    def slot(self, number: int, size: int) -> Reals:
        """A vector in shared memory."""
        if number not in self._slots:
            try:
                with open(os.path.join(self.shared_folder, str(number)), "r+b") as file:
                    self._slots[number] = np.frombuffer(mmap.mmap(file.fileno(), 0), "<f8")
            except (OSError, ValueError) as error:
                raise Error(f"cannot map the memory that Waveloom shares: {error}") from None
        if self._slots[number].size != size:
            raise Error("Waveloom shares a vector of the wrong size")
        return self._slots[number]

    def close(self) -> None:
        self._reader.close()
        self._socket.close()

    def _lost(self) -> Error:
        cause = self.explain_loss()
        return Error(f"Waveloom has failed: {cause}" if cause else _DISCONNECTED)


def _connect(scheme: str, location: str) -> socket.socket:
    if scheme == "tcp":
        host, _, port = location.rpartition(":")
        connection = socket.create_connection((host, int(port)))
        connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        connection.setsockopt(socket.SOL_SOCKET, socket.SO_KEEPALIVE, 1)
        connection.settimeout(None)
        return connection
    connection = socket.socket(socket.AF_UNIX)
    try:
        connection.settimeout(None)
        connection.connect(location)
    except OSError:
        connection.close()
        raise
    return connection
