"""The participant API of pyprecice 3, and Waveloom's additions to it."""

from __future__ import annotations

import atexit
import operator
import os
import sys
from typing import TYPE_CHECKING, Any, NoReturn, Sequence, SupportsFloat, SupportsIndex, TypeVar

import numpy as np

from ._data import Data
from ._errors import Error, Unsupported
from ._mesh import Mesh
from ._session import Phase, Session

if TYPE_CHECKING:
    from numpy.typing import ArrayLike, NDArray

_D = TypeVar("_D", bound=Data)
_OWN_MESH = "give the program a mesh of its own, and the field a mapping in the case"


class Participant:
    """One rank of a coupled program. Names, arguments and array shapes are those of pyprecice 3."""

    def __init__(self, solver_name: str | bytes, configuration_file_name: object = None,
                 solver_process_index: SupportsIndex = 0, solver_process_size: SupportsIndex = 1,
                 communicator: object = None) -> None:
        """Connects under the name of the solver's table in the case. The file and the communicator are ignored."""
        self._session = Session(_name(solver_name), operator.index(solver_process_index),
                                operator.index(solver_process_size))
        self._restartable = False
        self._window_complete = False
        self._first_step = False  # Of an iteration.
        self._checkpoint_written = False
        self._checkpoint_read = False
        self._pid = os.getpid()
        atexit.register(self._close_at_exit)

    # Time loop

    def initialize(self) -> None:
        """Sends the meshes and start values, and waits for the first window."""
        self._expect("initialize", Phase.DEFINING)
        self._session.initialize(self._restartable)
        self._first_step = True

    def advance(self, computed_timestep_length: SupportsFloat | str) -> None:
        """Ends a step. The step that ends a window waits here for the other solvers."""
        self._expect_step("advance")
        ended = self._session.advance(float(computed_timestep_length))
        self._first_step = self._window_complete = False
        if ended:
            self._begin_iteration()

    def finalize(self) -> None:
        """Closes the connection. A program may leave this out."""
        if self._session.phase is not Phase.CLOSED:
            error = sys.exc_info()[1] if self._session.phase is not Phase.ENDED else None
            self._session.close(_describe(error) if isinstance(error, Exception) else "")

    def requires_initial_data(self) -> bool:
        """Whether to write start values, which is done before initialize."""
        return any(output.needs_start_value for output in self._session.outputs)

    def requires_writing_checkpoint(self) -> bool:
        """Whether a window begins that may be repeated, so that the program must keep a copy of its state."""
        self._expect("requires_writing_checkpoint", Phase.STEPPING, Phase.ENDED)
        session = self._session
        required = session.phase is Phase.STEPPING and self._first_step and session.repeatable and not session.repeated
        self._checkpoint_written |= required
        return required

    def requires_reading_checkpoint(self) -> bool:
        """Whether the window is to be repeated, so that the program must go back to that copy."""
        self._expect("requires_reading_checkpoint", Phase.STEPPING, Phase.SAVING, Phase.ENDED)
        self._checkpoint_read = True
        return self._first_step and self._session.repeated

    # Status

    def is_coupling_ongoing(self) -> bool:
        self._expect("is_coupling_ongoing", Phase.STEPPING, Phase.ENDED)
        return self._session.phase is Phase.STEPPING

    def is_time_window_complete(self) -> bool:
        """Whether the last advance completed an accepted window."""
        self._expect("is_time_window_complete", Phase.STEPPING, Phase.SAVING, Phase.ENDED)
        return self._window_complete

    def get_max_time_step_size(self) -> float:
        """The time that is left of the window."""
        self._expect("get_max_time_step_size", Phase.STEPPING, Phase.ENDED)
        return self._session.window.remaining()

    def get_mesh_dimensions(self, mesh_name: str) -> int:
        return self._session.dimensions

    def get_data_dimensions(self, mesh_name: str, data_name: str) -> int:
        """The number of values per vertex."""
        everything = [*self._session.inputs, *self._session.outputs]
        return _find(everything, mesh_name, data_name, "read or write").components

    # Meshes

    def requires_mesh_connectivity_for(self, mesh_name: str) -> bool:
        """Whether a mapping would use the mesh's edges and triangles."""
        everything = (*self._session.inputs, *self._session.outputs)
        return any(data.needs_connectivity and data.is_on_mesh(_name(mesh_name)) for data in everything)

    def get_mesh_vertex_size(self, mesh_name: str) -> int:
        return self._mesh(mesh_name).size

    def set_mesh_vertex(self, mesh_name: str, position: ArrayLike) -> int:
        """Adds one vertex, and returns its id."""
        return int(self._mesh_to_define("set_mesh_vertex", mesh_name).add_vertices(np.reshape(position, (1, -1)))[0])

    def set_mesh_vertices(self, mesh_name: str, positions: ArrayLike) -> NDArray[np.int32]:
        """Adds vertices from an array of the shape (n, dimensions), and returns their ids."""
        return self._mesh_to_define("set_mesh_vertices", mesh_name).add_vertices(positions)

    def set_mesh_edge(self, mesh_name: str, first_vertex_id: int, second_vertex_id: int) -> None:
        self._mesh_to_define("set_mesh_edge", mesh_name).add_cells("edges", [[first_vertex_id, second_vertex_id]])

    def set_mesh_edges(self, mesh_name: str, vertices: ArrayLike) -> None:
        self._mesh_to_define("set_mesh_edges", mesh_name).add_cells("edges", vertices)

    def set_mesh_triangle(self, mesh_name: str, first_vertex_id: int, second_vertex_id: int,
                          third_vertex_id: int) -> None:
        corners = [first_vertex_id, second_vertex_id, third_vertex_id]
        self._mesh_to_define("set_mesh_triangle", mesh_name).add_cells("triangles", [corners])

    def set_mesh_triangles(self, mesh_name: str, vertices: ArrayLike) -> None:
        self._mesh_to_define("set_mesh_triangles", mesh_name).add_cells("triangles", vertices)

    def set_mesh_quad(self, mesh_name: str, first_vertex_id: int, second_vertex_id: int, third_vertex_id: int,
                      fourth_vertex_id: int) -> None:
        corners = [first_vertex_id, second_vertex_id, third_vertex_id, fourth_vertex_id]
        self._mesh_to_define("set_mesh_quad", mesh_name).add_cells("quads", [corners])

    def set_mesh_quads(self, mesh_name: str, vertices: ArrayLike) -> None:
        self._mesh_to_define("set_mesh_quads", mesh_name).add_cells("quads", vertices)

    def set_mesh_tetrahedron(self, mesh_name: str, first_vertex_id: int, second_vertex_id: int, third_vertex_id: int,
                             fourth_vertex_id: int) -> None:
        corners = [first_vertex_id, second_vertex_id, third_vertex_id, fourth_vertex_id]
        self._mesh_to_define("set_mesh_tetrahedron", mesh_name).add_cells("tetrahedra", [corners])

    def set_mesh_tetrahedra(self, mesh_name: str, vertices: ArrayLike) -> None:
        self._mesh_to_define("set_mesh_tetrahedra", mesh_name).add_cells("tetrahedra", vertices)

    # Data

    def write_data(self, mesh_name: str, data_name: str, vertex_ids: ArrayLike, values: ArrayLike) -> None:
        """Sets values for the end of the present step: of the shape (n,), or (n, dimensions) for a vector."""
        self._expect("write_data", Phase.DEFINING, Phase.STEPPING)
        output = _find(self._session.outputs, mesh_name, data_name, "write")
        mesh = self._mesh_with(mesh_name, vertex_ids)
        if self._session.phase is Phase.DEFINING:
            output.resize(mesh.size)
        self._session.reclaim(output)
        output.write(mesh, vertex_ids, values)

    def read_data(self, mesh_name: str, data_name: str, vertex_ids: ArrayLike,
                  relative_read_time: SupportsFloat | str) -> NDArray[np.float64]:
        """The values at a time that counts from the start of the present step, up to the window's end."""
        self._expect("read_data", Phase.STEPPING, Phase.ENDED)
        session = self._session
        data = _find(session.inputs, mesh_name, data_name, "read")
        offset = session.window.offset(float(relative_read_time))
        values = data.read(self._mesh_with(mesh_name, vertex_ids), vertex_ids, offset, session.window, session.fetch)
        return values if values.size else values.reshape(0)

    def requires_gradient_data_for(self, mesh_name: str, data_name: str) -> bool:
        """Always false: no mapping uses gradients."""
        return False

    def write_gradient_data(self, *arguments: Any, **keywords: Any) -> NoReturn:
        raise Unsupported("write_gradient_data", "call it only if requires_gradient_data_for is true")

    def set_mesh_access_region(self, *arguments: Any, **keywords: Any) -> NoReturn:
        raise Unsupported("set_mesh_access_region", _OWN_MESH)

    def get_mesh_vertex_ids_and_coordinates(self, *arguments: Any, **keywords: Any) -> NoReturn:
        raise Unsupported("get_mesh_vertex_ids_and_coordinates", _OWN_MESH)

    def write_and_map_data(self, *arguments: Any, **keywords: Any) -> NoReturn:
        raise Unsupported("write_and_map_data", _OWN_MESH)

    def map_and_read_data(self, *arguments: Any, **keywords: Any) -> NoReturn:
        raise Unsupported("map_and_read_data", _OWN_MESH)

    def reset_mesh(self, *arguments: Any, **keywords: Any) -> NoReturn:
        raise Unsupported("reset_mesh", "a mesh stays as it was at initialize")

    def start_profiling_section(self, event_name: str) -> None:
        """Does nothing."""

    def stop_last_profiling_section(self) -> None:
        """Does nothing."""

    # Waveloom's additions

    def report_metric(self, name: str, value: SupportsFloat) -> None:
        """Puts a number into the run's summary. The last value for a name stands."""
        self._expect("report_metric", Phase.DEFINING, Phase.STEPPING, Phase.SAVING, Phase.ENDED)
        self._session.report(_name(name), float(value))

    def reject_input(self, reason: str) -> None:
        """Called in place of advance, gives up this iteration. requires_reading_checkpoint is then true."""
        self._expect_step("reject_input")
        self._session.reject(str(reason))
        self._begin_iteration()

    def enable_restart(self) -> None:
        """Promises, before initialize, that the program saves and loads its state when that is required."""
        self._expect("enable_restart", Phase.DEFINING)
        self._restartable = True

    def requires_loading_state(self) -> bool:
        """Whether, after initialize, the run is a resumed one."""
        self._expect("requires_loading_state", Phase.STEPPING, Phase.ENDED)
        return self._session.saved_state is not None

    def load_state(self) -> bytes:
        """What this rank gave to save_state after the window from which the run goes on."""
        state, self._session.saved_state = self._session.saved_state, None
        if state is None:
            raise Error("load_state was called although requires_loading_state is false")
        return state

    def requires_saving_state(self) -> bool:
        """Whether the last advance ended a window after which the run saves itself."""
        return self._session.phase is Phase.SAVING

    def save_state(self, state: bytes | bytearray | memoryview) -> None:
        """Hands over all that the program needs to go on from here, its time included."""
        if self._session.phase is not Phase.SAVING:
            raise Error("save_state was called although requires_saving_state is false")
        self._session.save(memoryview(state).tobytes())

    def _expect(self, call: str, *phases: Phase) -> None:
        if self._session.phase not in phases:
            raise Error(f"{call} was called {self._session.phase.value}")

    def _expect_step(self, call: str) -> None:
        self._expect(call, Phase.STEPPING)
        if self._session.saved_state is not None:
            raise Error(f"{call} was called before load_state, in a run that resumes")
        if self._session.repeated and not self._checkpoint_read:
            raise Error(f"{call} was called in a repeated window without asking requires_reading_checkpoint")

    def _begin_iteration(self) -> None:
        self._first_step = True
        self._checkpoint_read = False
        self._window_complete = not self._session.repeated
        if not self._session.repeated:
            self._checkpoint_written = False
        elif not self._checkpoint_written:
            raise Error("the window must be repeated, but the program did not ask requires_writing_checkpoint"
                        " at its start; implicit coupling needs checkpoints")

    def _mesh_to_define(self, call: str, mesh_name: str) -> Mesh:
        self._expect(call, Phase.DEFINING)
        mesh = self._mesh(mesh_name)
        return self._session.meshes.setdefault(mesh.name, mesh)

    def _mesh(self, mesh_name: str) -> Mesh:
        """A mesh to which this rank has added nothing is empty."""
        name = _name(mesh_name)
        return self._session.meshes.get(name) or Mesh(name, self._session.dimensions)

    def _mesh_with(self, mesh_name: str, vertex_ids: ArrayLike) -> Mesh:
        meshes = self._session.meshes
        if _name(mesh_name) not in meshes and np.size(vertex_ids):
            raise Error(f"the program has set no vertices of a mesh '{_name(mesh_name)}'; it has {list(meshes)}")
        return self._mesh(mesh_name)

    def _close_at_exit(self) -> None:
        """Disconnects as Python exits, before mpi4py may wait for ranks that are waiting for Waveloom."""
        if self._session.phase is not Phase.CLOSED and os.getpid() == self._pid:
            error = getattr(sys, "last_value", None)
            self._session.close(None if error is None or self._session.phase is Phase.ENDED else _describe(error))


def _name(name: str | bytes) -> str:
    return name.decode() if isinstance(name, bytes) else name


def _describe(error: BaseException) -> str:
    return str(error) if isinstance(error, Error) else f"{type(error).__name__}: {error}"


def _find(candidates: Sequence[_D], mesh_name: str, data_name: str, verb: str) -> _D:
    mesh, name = _name(mesh_name), _name(data_name)
    for data in candidates:
        if data.name == name and data.is_on_mesh(mesh):
            return data
    known = ", ".join(f"'{data.name}'" + (data.mesh_name and f" on '{data.mesh_name}'") for data in candidates)
    raise Error(f"the case has no data '{name}' on the mesh '{mesh}' for this solver to {verb};"
                f" it has {known or 'none'}")
