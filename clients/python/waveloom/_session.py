"""The state of this process's coupling, and the handling of Waveloom's messages."""

from __future__ import annotations

import os
from enum import Enum

from . import _wire
from ._data import Input, Output
from ._errors import Error
from ._mesh import Mesh
from ._window_time import WindowTime
from ._wire import Message


class Phase(Enum):
    """Where a program is. Each value ends a sentence about a call that does not belong there."""

    DEFINING = "before initialize"
    STEPPING = "after initialize"
    SAVING = "before save_state, which requires_saving_state asks for after this advance"
    ENDED = "after the coupling had ended; check is_coupling_ongoing"
    CLOSED = "after finalize"


class Session:
    def __init__(self, name: str, rank: int, size: int) -> None:
        if not 0 <= rank < size:
            raise Error(f"there is no rank {rank} of {size}; a serial program is rank 0 of 1")
        self._wire = wire = _wire.Wire()
        wire.send(Message.HELLO, b"WAVELOOM", _wire.integers(_wire.VERSION), _wire.text(wire.secret), _wire.text(name),
                  _wire.integers(rank, size))
        if wire.receive()[0] != Message.WELCOME:
            raise Error(f"Waveloom refused the connection: {wire.read_text()}")
        wire.read_integer()  # The version, which Waveloom has checked.
        self.dimensions = wire.read_integer()
        wire.shared_folder = wire.read_text()
        self.inputs = [Input(index, wire) for index in range(wire.read_integer())]
        self.outputs = [Output(index, wire) for index in range(wire.read_integer())]
        self.meshes: dict[str, Mesh] = {}
        self.phase = Phase.DEFINING
        self.window = WindowTime(0, 0)
        self.repeated = False  # Whether the window is being repeated.
        self.repeatable = True
        self.saved_state: bytes | None = None

    def initialize(self, restartable: bool) -> None:
        for data in (*self.inputs, *self.outputs):
            mesh = next((mesh for mesh in self.meshes.values() if data.is_on_mesh(mesh.name)), None)
            data.resize(mesh.size if mesh else 0)
        for mesh in self.meshes.values():
            mesh.send(self._wire)
        for output in self.outputs:
            if output.written:
                output.end_step()
                self._wire.send(Message.START, _wire.integers(output.index), output.values.tobytes())
        shares_memory = os.access(self._wire.shared_folder, os.R_OK | os.W_OK | os.X_OK)
        self._wire.send(Message.READY, _wire.integers(restartable + 2 * shares_memory))
        self._await_command()

    def fetch(self, data: Input, part: int) -> None:
        self._wire.send(Message.NEED, _wire.integers(data.index, part))
        while self._receive() != Message.PART:
            pass

    def reclaim(self, output: Output) -> None:
        """Waits until an output's shared memory may be written again."""
        while output.in_transfer:
            self._receive()

    def advance(self, step: float) -> bool:
        """Ends a step, and returns whether that ended the iteration."""
        last = self.window.ends_window(step)
        for output in self.outputs:
            if output.written:
                values = b"" if output.shared else output.values.tobytes()
                self._wire.send(Message.SAMPLE, _wire.integers(output.index, output.end_step()), values)
                output.in_transfer = output.shared
        if last:
            self._wire.send(Message.DONE, _wire.integers(*(data.end_iteration() for data in self.inputs)))
            self._await_command()
        else:
            self.window.advance(step)
            self._wire.send(Message.STEP, _wire.real(self.window.elapsed))
            if any(output.in_transfer for output in self.outputs):
                self._wire.flush()
            self._wire.flush_if_due()
        return last

    def reject(self, reason: str) -> None:
        for data in self.inputs:
            data.end_iteration()
        for output in self.outputs:
            output.end_step()
        self._wire.send(Message.REJECT, _wire.text(reason))
        self._await_command()

    def save(self, state: bytes) -> None:
        self._wire.send(Message.STATE, state)
        self._await_command()

    def report(self, name: str, value: float) -> None:
        self._wire.send(Message.METRIC, _wire.text(name), _wire.real(value))
        if self.phase is Phase.ENDED:
            self._wire.flush()

    def close(self, error: str | None) -> None:
        """Closes the connection, after sending BYE with an error or with "" for none. None sends nothing."""
        self.phase = Phase.CLOSED
        try:
            if error is not None:
                self._wire.send(Message.BYE, _wire.text(error))
                self._wire.flush()
        except Error:
            pass  # Waveloom has closed the connection already.
        finally:
            self._wire.close()

    def _await_command(self) -> None:
        """Waits for the message that says how to go on."""
        self.repeated = False
        while self._receive() not in (Message.WINDOW, Message.SAVE, Message.FINISH):
            pass

    def _receive(self) -> int:
        wire = self._wire
        kind, length = wire.receive()
        if kind == Message.PART:
            self.inputs[wire.read_integer()].receive_part(wire)
        elif kind == Message.WINDOW:
            self._begin_window()
        elif kind == Message.TAKEN:
            self.outputs[wire.read_integer()].in_transfer = False
        elif kind == Message.LOAD:
            self.saved_state = wire.read(length)
        elif kind == Message.SAVE:
            self.phase = Phase.SAVING
        elif kind == Message.FINISH:
            self.phase = Phase.ENDED
            self.window.elapsed = self.window.size
        else:
            raise Error(f"Waveloom sent a message of the unknown kind {kind}")
        return kind

    def _begin_window(self) -> None:
        wire = self._wire
        self.phase = Phase.STEPPING
        flags = wire.read_integer()
        self.repeated, self.repeatable = bool(flags & 1), not flags & 2
        self.window = WindowTime(*wire.read_floats(2))
        for data in self.inputs:
            data.receive_times(wire, self.window)
        for output in self.outputs:
            slot = wire.read_integer()
            if slot:
                output.values, output.shared = wire.slot(slot), True
