"""The state of this process's coupling, and the handling of Waveloom's messages."""

from __future__ import annotations

import io
import math
import os
import sys
from enum import Enum

from . import _wire
from ._checkpoint import ForkedCheckpoint
from ._data import Data, Input, Output
from ._errors import Error, malformed
from ._mesh import Mesh
from ._rendezvous import Rendezvous
from ._version import VERSION
from ._window_time import WindowTime
from ._wire import Message

# The calls that depend on the iteration, or add to it.
ITERATION_CALLS = frozenset(("get_max_time_step_size", "read_data", "map_and_read_data", "write_data", "advance",
                             "write_gradient_data", "write_and_map_data", "reject_input", "request_stop"))


class Phase(Enum):
    """Where a program is. Each value ends a sentence about a call that does not belong there."""

    DEFINING = "before initialize"
    STEPPING = "after initialize"
    SAVING = "before save_state, which requires_saving_state asks for after this advance"
    ENDED = "after the coupling had ended; check is_coupling_ongoing"
    CLOSED = "after finalize"


class Session:
    def __init__(self, name: str, configuration: object, rank: int, size: int) -> None:
        if not 0 <= rank < size:
            raise Error(f"there is no rank {rank} of {size}; a serial program is rank 0 of 1")
        self.ranks = size
        self.pid = os.getpid()  # Of the process that is the program, which its own forked children are not.
        self.checkpoint: ForkedCheckpoint | None = None
        self._checkpoint_due = False
        self._ended_well = False
        address = os.environ.get("WAVELOOM_ADDRESS")
        self._rendezvous = None if address else Rendezvous(name, configuration)
        for candidate in self._rendezvous.addresses() if self._rendezvous else [str(address)]:
            try:
                self._wire, answer = _greet(candidate, name, rank, size)
                break
            except Error:
                if address:
                    raise
        wire = self._wire
        if answer != Message.WELCOME:
            raise Error(f"Waveloom refused the connection: {wire.read_text()}")
        wire.read_integer()  # The version, which Waveloom has checked.
        self.dimensions = wire.read_dimensions()
        wire.shared_folder = wire.read_text()
        self.inputs = [Input(index, wire) for index in range(wire.read_integer())]
        self.outputs = [Output(index, wire) for index in range(wire.read_integer())]
        self.unused = [Data(index, wire) for index in range(wire.read_integer())]
        declared = [Mesh(wire.read_text(), wire.read_dimensions(), wire.read_integer())
                    for _ in range(wire.read_integer())]
        self.meshes = {mesh.name: mesh for mesh in declared}
        self.precice_checks = bool(wire.read_integer() & 1)
        self.phase = Phase.DEFINING
        self.window = WindowTime(0, 0)
        self.repeated = False  # Whether the window is being repeated.
        self.repeatable = True
        self.saved_state: bytes | None = None
        if self._rendezvous:
            wire.explain_loss = self._rendezvous.error
            if not self._rendezvous.join():
                self.close("its configuration differs from that of the program which launched Waveloom")
                raise Error(f"{configuration} differs from the configuration of the program that launched Waveloom")
        if rank == 0:
            print(f"waveloom: '{name}' is coupled by Waveloom {VERSION} in place of preCICE, through"
                  f" {os.path.dirname(__file__)}", file=sys.stderr)

    def set_region(self, mesh: Mesh, bounds: bytes) -> None:
        self._wire.send(Message.REGION, _wire.text(mesh.name), bounds)

    def initialize(self, restartable: bool) -> None:
        self._send_meshes()
        for output in self.outputs:
            self._send_gradient(output)
            if output.written:
                output.end_step()
                self._wire.send(Message.START, _wire.integers(output.index), output.values.tobytes())
        shares_memory = os.access(self._wire.shared_folder, os.R_OK | os.W_OK | os.X_OK)
        self._wire.send(Message.READY, _wire.integers(restartable + 2 * shares_memory), _wire.text(os.getcwd()))
        self._await_command()

    def enable_rollback(self) -> None:
        if self.ranks > 1:
            raise Error("rollback by fork needs a program with one rank; write checkpoints")
        self.checkpoint = ForkedCheckpoint(self._wire.close, self._end_first_process)

    def checkpoint_if_due(self) -> None:
        """Takes the checkpoint, in the window's first call that depends on the iteration. Returns once in each."""
        if not (self._checkpoint_due and self.checkpoint and self.phase is Phase.STEPPING):
            return
        self._wire.flush()
        while (outcome := self.checkpoint.fork()) is not None:
            for data in self.inputs:
                data.end_iteration()
            if isinstance(outcome, bytes):
                self._wire.replay = io.BytesIO(outcome)
            else:
                self._wire.send(Message.REJECT, _wire.text(f"the program crashed: {outcome}"))
            self._await_command()
        self.pid = os.getpid()
        self._rendezvous = None  # The first process waits for a Waveloom that it has launched.
        self._checkpoint_due = self.repeated = False  # To the program, each iteration is the first.

    def reset_mesh(self, mesh: Mesh) -> None:
        if self.checkpoint:
            raise Error("reset_mesh cannot be used with enable_rollback; write checkpoints")
        mesh.reset()
        for data in self.inputs:
            if data.is_on(mesh):
                data.clear()
        for output in self.outputs:
            if output.is_on(mesh):
                self.reclaim(output)
                output.clear()

    def map_and_read(self, data: Data, points: _wire.Reals, offset: float) -> _wire.Reals:
        self._wire.send(Message.MAP_READ, _wire.integers(data.index), _wire.real(self.window.start + offset),
                        _wire.integers(len(points)), points.tobytes())
        while self._receive() != Message.VALUES:
            pass
        return self._wire.read_reals(len(points) * data.components)

    def write_and_map(self, data: Data, points: _wire.Reals, values: _wire.Reals) -> None:
        self._wire.send(Message.MAP_WRITE, _wire.integers(data.index, len(points)), points.tobytes(), values.tobytes())

    def request_stop(self, reason: str) -> None:
        self._wire.send(Message.STOP, _wire.text(reason))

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
        reaches_end = self.window.ends_window(step)
        last = reaches_end or self.window.open_ended
        if not last and any(mesh.is_reset for mesh in self.meshes.values()):
            raise Error("the step after reset_mesh must end its window")
        self._send_meshes()
        for output in self.outputs:
            self._send_gradient(output)
            if output.written:
                values = b"" if output.shared else output.values.tobytes()
                self._wire.send(Message.SAMPLE, _wire.integers(output.index, output.end_step()), values)
                output.in_transfer = output.shared
        if last:
            size = _wire.real(self.window.size if reaches_end else step) if self.window.open_ended else b""
            self._wire.send(Message.DONE, _wire.integers(*(data.end_iteration() for data in self.inputs)), size)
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
        self._send_meshes()
        for output in self.outputs:
            output.end_step()
            output.take_gradient()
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
        self._ended_well = self.phase is Phase.ENDED or (self.phase is Phase.STEPPING and error == "")
        self.phase = Phase.CLOSED
        self._wire.explain_loss = lambda: None
        try:
            if error is not None:
                self._wire.send(Message.BYE, _wire.text(error))
                self._wire.flush()
        except Error:
            pass  # Waveloom has closed the connection already.
        finally:
            self._wire.close()
            if self._rendezvous:
                self._rendezvous.leave()

    def await_waveloom(self) -> None:
        """A job must not end before its Waveloom has written the results."""
        if self._rendezvous:
            self._rendezvous.await_end(self._ended_well)

    def _end_first_process(self, status: int) -> None:
        self._ended_well = status == 0
        self.await_waveloom()

    def _send_meshes(self) -> None:
        """Sends the meshes that are new."""
        for mesh in self.meshes.values():
            if mesh.is_defined if self.phase is Phase.DEFINING else mesh.is_reset:
                mesh.send(self._wire)
                self._resize_data(mesh)

    def _resize_data(self, mesh: Mesh) -> None:
        for data in (*self.inputs, *self.outputs):
            if data.is_on(mesh):
                data.resize(mesh.size)

    def _send_gradient(self, output: Output) -> None:
        gradient = output.take_gradient()
        if gradient:
            self._wire.send(Message.GRADIENT, _wire.integers(output.index), gradient)

    def _await_command(self) -> None:
        """Waits for the message that says how to go on."""
        self.repeated = False
        # In a worker, the messages that begin the next iteration are the checkpoint's if the window is repeated.
        self._wire.record = bytearray() if self.checkpoint and self.checkpoint.is_held else None
        while self._receive() not in (Message.WINDOW, Message.SAVE, Message.FINISH):
            pass
        received, self._wire.record = self._wire.record, None
        if self.checkpoint and received:
            if self.repeated:
                self.checkpoint.reject(bytes(received))
            self.checkpoint.accept()

    def _receive(self) -> int:
        wire = self._wire
        kind, length = wire.receive()
        if kind == Message.PART:
            wire.read_choice(self.inputs).receive_part(wire)
        elif kind == Message.ACCESS:
            mesh = self.meshes.get(wire.read_text())
            if not mesh or self.phase is not Phase.DEFINING:
                raise malformed("a partner's mesh is declared, and comes before the first window")
            mesh.receive_region(wire)
            self._resize_data(mesh)
        elif kind == Message.WINDOW:
            self._begin_window()
        elif kind == Message.TAKEN:
            wire.read_choice(self.outputs).in_transfer = False
        elif kind == Message.LOAD:
            self.saved_state = wire.read(length)
        elif kind == Message.SAVE:
            self.phase = Phase.SAVING
        elif kind == Message.FINISH:
            self.phase = Phase.ENDED
            if self.window.open_ended:
                self.window = WindowTime(0, 0)
            self.window.elapsed = self.window.size
        elif kind != Message.VALUES:  # Its fields are left to the caller.
            raise Error(f"Waveloom sent a message of the unknown kind {kind}")
        return kind

    def _begin_window(self) -> None:
        wire = self._wire
        self.phase = Phase.STEPPING
        flags = wire.read_integer()
        self.repeated, self.repeatable = bool(flags & 1), not flags & 2 and not self.checkpoint
        self._checkpoint_due = not flags & 2
        start, size = wire.read_floats(2)
        if not (math.isfinite(start) and size > 0):
            raise malformed("the window has no start or no size")
        self.window = WindowTime(start, size, bool(flags & 4))
        for data in self.inputs:
            data.receive_times(wire, self.window)
        for output in self.outputs:
            slot = wire.read_integer()
            if slot:
                output.values, output.shared = wire.slot(slot, output.vertices * output.components), True


def _greet(address: str, name: str, rank: int, size: int) -> tuple[_wire.Wire, int]:
    """Connects and sends HELLO. Returns the connection and the kind of the answer."""
    wire = _wire.Wire(address)
    wire.send(Message.HELLO, b"WAVELOOM", _wire.integers(_wire.VERSION), _wire.text(wire.secret), _wire.text(name),
              _wire.integers(rank, size))
    try:
        return wire, wire.receive()[0]
    except Error:
        wire.close()
        raise
