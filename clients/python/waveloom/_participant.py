"""The participant API of pyprecice 3, and Waveloom's additions to it."""

from __future__ import annotations

import atexit
import operator
import os
import sys
from typing import TYPE_CHECKING, Sequence, SupportsFloat, SupportsIndex

import numpy as np

from ._data import Data, Input, Output
from ._errors import Error
from ._mesh import Mesh
from ._session import ITERATION_CALLS, Phase, Session

if TYPE_CHECKING:
    from numpy.typing import ArrayLike, NDArray


class Participant:
    """One rank of a coupled program. Names, arguments and array shapes are those of pyprecice 3."""

    def __init__(self, solver_name: str | bytes, configuration_file_name: object = None,
                 solver_process_index: SupportsIndex = 0, solver_process_size: SupportsIndex = 1,
                 communicator: object = None) -> None:
        """Connects under the name of the solver's table in the case.

        Only a program that is started by hand uses the file, to find or launch Waveloom. The communicator is ignored.
        """
        self._session = Session(_name(solver_name), configuration_file_name, operator.index(solver_process_index),
                                operator.index(solver_process_size))
        self._start_values_asked = False
        self._restartable = False
        self._window_complete = False
        self._first_step = False  # Of an iteration.
        self._checkpoint_written = False
        self._checkpoint_read = False
        atexit.register(self._close_at_exit)

    # Time loop

    def initialize(self) -> None:
        """Sends the meshes and start values, and waits for the first window."""
        self._expect("initialize", Phase.DEFINING)
        if self._session.precice_checks and not self._start_values_asked and self.requires_initial_data():
            raise Error("initialize was called without asking requires_initial_data(), and the case wants start values")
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
        """Closes the connection. After the last window a program may leave this out; before, all must call it."""
        if self._session.phase is not Phase.CLOSED:
            error = sys.exc_info()[1] if self._session.phase is not Phase.ENDED else None
            self._session.close(_describe(error) if isinstance(error, Exception) else "")

    def requires_initial_data(self) -> bool:
        """Whether to write start values, which is done before initialize."""
        self._start_values_asked = True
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
        return self._mesh(mesh_name).dimensions

    def get_data_dimensions(self, mesh_name: str, data_name: str) -> int:
        """The number of values per vertex."""
        everything = [*self._session.inputs, *self._session.outputs]
        return self._find(everything, mesh_name, data_name, "read or write").components

    # Meshes

    def requires_mesh_connectivity_for(self, mesh_name: str) -> bool:
        """Whether a mapping would use the mesh's edges and triangles."""
        mesh, everything = self._mesh(mesh_name), (*self._session.inputs, *self._session.outputs)
        return mesh.uses_cells or any(data.needs_connectivity and data.is_on(mesh) for data in everything)

    def get_mesh_vertex_size(self, mesh_name: str) -> int:
        mesh = self._mesh(mesh_name)
        return self._received("get_mesh_vertex_size", mesh_name).size if mesh.is_partners else mesh.size

    def reset_mesh(self, mesh_name: str) -> None:
        """Empties a mesh as a window begins, after the reads. The program sets it anew, writes, and ends the window."""
        self._expect("reset_mesh", Phase.STEPPING)
        session = self._session
        if not self._first_step or session.repeated or (session.precice_checks and not self._window_complete):
            raise Error("reset_mesh may be called only right after a window is complete; check is_time_window_complete")
        mesh = session.meshes.get(_name(mesh_name))
        if not mesh or mesh.is_partners:
            raise Error(f"reset_mesh found no mesh '{_name(mesh_name)}' of the program's own")
        session.reset_mesh(mesh)

    def set_mesh_vertex(self, mesh_name: str, position: ArrayLike) -> int:
        """Adds one vertex, and returns its id."""
        return int(self._mesh_to_define("set_mesh_vertex", mesh_name).add_vertices(np.reshape(position, (1, -1)))[0])

    def set_mesh_vertices(self, mesh_name: str, positions: ArrayLike) -> NDArray[np.int32]:
        """Adds vertices from an array of the shape (n, dimensions), and returns their ids."""
        return self._mesh_to_define("set_mesh_vertices", mesh_name).add_vertices(positions)

    def set_mesh_edge(self, mesh_name: str, first_vertex_id: int, second_vertex_id: int) -> None:
        self._add_cells("set_mesh_edge", mesh_name, "edges", [[first_vertex_id, second_vertex_id]])

    def set_mesh_edges(self, mesh_name: str, vertices: ArrayLike) -> None:
        self._add_cells("set_mesh_edges", mesh_name, "edges", vertices)

    def set_mesh_triangle(self, mesh_name: str, first_vertex_id: int, second_vertex_id: int,
                          third_vertex_id: int) -> None:
        corners = [first_vertex_id, second_vertex_id, third_vertex_id]
        self._add_cells("set_mesh_triangle", mesh_name, "triangles", [corners])

    def set_mesh_triangles(self, mesh_name: str, vertices: ArrayLike) -> None:
        self._add_cells("set_mesh_triangles", mesh_name, "triangles", vertices)

    def set_mesh_quad(self, mesh_name: str, first_vertex_id: int, second_vertex_id: int, third_vertex_id: int,
                      fourth_vertex_id: int) -> None:
        corners = [first_vertex_id, second_vertex_id, third_vertex_id, fourth_vertex_id]
        self._add_cells("set_mesh_quad", mesh_name, "quads", [corners])

    def set_mesh_quads(self, mesh_name: str, vertices: ArrayLike) -> None:
        self._add_cells("set_mesh_quads", mesh_name, "quads", vertices)

    def set_mesh_tetrahedron(self, mesh_name: str, first_vertex_id: int, second_vertex_id: int, third_vertex_id: int,
                             fourth_vertex_id: int) -> None:
        corners = [first_vertex_id, second_vertex_id, third_vertex_id, fourth_vertex_id]
        self._add_cells("set_mesh_tetrahedron", mesh_name, "tetrahedra", [corners])

    def set_mesh_tetrahedra(self, mesh_name: str, vertices: ArrayLike) -> None:
        self._add_cells("set_mesh_tetrahedra", mesh_name, "tetrahedra", vertices)

    # Data

    def write_data(self, mesh_name: str, data_name: str, vertex_ids: ArrayLike, values: ArrayLike) -> None:
        """Sets values for the end of the present step: of the shape (n,), or (n, dimensions) for a vector."""
        self._expect("write_data", Phase.DEFINING, Phase.STEPPING)
        output, mesh = self._to_write(mesh_name, data_name, vertex_ids)
        if isinstance(output, Output):
            self._session.reclaim(output)
            output.write(mesh, vertex_ids, values)
        else:
            output.rows("write_data", values, mesh.checked(vertex_ids).size)

    def read_data(self, mesh_name: str, data_name: str, vertex_ids: ArrayLike,
                  relative_read_time: SupportsFloat | str) -> NDArray[np.float64]:
        """The values at a time that counts from the start of the present step, up to the window's end."""
        self._expect("read_data", Phase.STEPPING, Phase.ENDED)
        session = self._session
        data = self._find(session.inputs, mesh_name, data_name, "read")
        offset = session.window.offset(float(relative_read_time))
        mesh = self._mesh_with(mesh_name, vertex_ids)
        if mesh.is_reset:
            raise Error(f"read_data was called after reset_mesh for '{mesh.name}'; read before that call")
        if not isinstance(data, Input):
            return data.shaped(np.zeros(mesh.checked(vertex_ids).size * data.components))
        ended = session.phase is Phase.ENDED
        return data.shaped(data.read(mesh, vertex_ids, None if ended else offset, session.window, session.fetch))

    def requires_gradient_data_for(self, mesh_name: str, data_name: str) -> bool:
        """Whether a mapping would use the data's gradient."""
        mesh, name = self._mesh(mesh_name), _name(data_name)
        return any(data.needs_gradient and data.name == name and data.is_on(mesh) for data in self._session.outputs)

    def write_gradient_data(self, mesh_name: str, data_name: str, vertex_ids: ArrayLike, gradients: ArrayLike) -> None:
        """Sets, for each vertex and each component, the derivatives along the axes, if they are required."""
        self._expect("write_gradient_data", Phase.DEFINING, Phase.STEPPING)
        output, mesh = self._to_write(mesh_name, data_name, vertex_ids)
        if isinstance(output, Output) and output.needs_gradient:
            output.write_gradient(mesh, vertex_ids, gradients)

    # Partners' meshes

    def set_mesh_access_region(self, mesh_name: str, bounding_box: ArrayLike) -> None:
        """Limits, before initialize, what this rank sees of a partner's mesh: x_min, x_max, y_min, y_max and so on."""
        self._expect("set_mesh_access_region", Phase.DEFINING)
        mesh = self._partners("set_mesh_access_region", mesh_name)
        self._session.set_region(mesh, mesh.set_region(bounding_box))

    def get_mesh_vertex_ids_and_coordinates(self, mesh_name: str) -> tuple[NDArray[np.int32], NDArray[np.float64]]:
        """This rank's vertices of a partner's mesh. Where several ranks write to one, the values add up."""
        mesh = self._received("get_mesh_vertex_ids_and_coordinates", mesh_name)
        return np.arange(mesh.size, dtype=np.int32), mesh.positions()

    def write_and_map_data(self, mesh_name: str, data_name: str, coordinates: ArrayLike, values: ArrayLike) -> None:
        """Adds values at any points to a partner's mesh, keeping their sum."""
        self._expect("write_and_map_data", Phase.STEPPING)
        output = self._find(self._session.outputs, mesh_name, data_name, "write")
        points = self._points("write_and_map_data", mesh_name, coordinates, "write")
        rows = output.rows("write_and_map_data", values, len(points))
        if isinstance(output, Output) and len(points):
            self._session.write_and_map(output, points, rows)

    def map_and_read_data(self, mesh_name: str, data_name: str, coordinates: ArrayLike,
                          relative_read_time: SupportsFloat | str) -> NDArray[np.float64]:
        """Interpolates from a partner's mesh to any points. A call is a round trip, so give it all points at once."""
        self._expect("map_and_read_data", Phase.STEPPING, Phase.ENDED)
        data = self._find(self._session.inputs, mesh_name, data_name, "read")
        points = self._points("map_and_read_data", mesh_name, coordinates, "read")
        offset = self._session.window.offset(float(relative_read_time))
        if isinstance(data, Input) and len(points):
            return data.shaped(self._session.map_and_read(data, points, offset))
        return data.shaped(np.zeros(len(points) * data.components))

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

    def request_stop(self, reason: str) -> None:
        """Ends the run, with success, if the present iteration is accepted."""
        self._expect("request_stop", Phase.STEPPING)
        self._session.request_stop(str(reason))

    def enable_rollback(self) -> None:
        """Before initialize: has a window repeated by fork, so that a program with one thread needs no checkpoints."""
        self._expect("enable_rollback", Phase.DEFINING)
        self._session.enable_rollback()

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
        if call in ITERATION_CALLS:
            self._session.checkpoint_if_due()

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
        mesh = self._mesh(mesh_name)
        self._expect(call, Phase.STEPPING if mesh.is_reset else Phase.DEFINING)
        if mesh.is_partners:
            raise Error(f"{call} was called for the mesh '{mesh.name}', which is a partner's")
        mesh.is_defined = True
        return self._session.meshes.setdefault(mesh.name, mesh)

    def _add_cells(self, call: str, mesh_name: str, kind: str, vertices: ArrayLike) -> None:
        mesh = self._mesh_to_define(call, mesh_name)
        if not self._session.precice_checks or self.requires_mesh_connectivity_for(mesh_name):
            mesh.add_cells(kind, vertices)

    def _to_write(self, mesh_name: str, data_name: str, vertex_ids: ArrayLike) -> tuple[Data, Mesh]:
        """Data with room for the vertices that its mesh has so far."""
        output = self._find(self._session.outputs, mesh_name, data_name, "write")
        mesh = self._mesh_with(mesh_name, vertex_ids)
        if self._session.phase is Phase.DEFINING or mesh.is_reset:
            output.resize(mesh.size)
        return output, mesh

    def _partners(self, call: str, mesh_name: str) -> Mesh:
        mesh = self._mesh(mesh_name)
        if not mesh.is_partners:
            raise Error(f"{call} needs access to the mesh '{mesh.name}'; name it in the solver's option access, or set"
                        ' api-access="true" in its receive-mesh')
        return mesh

    def _received(self, call: str, mesh_name: str) -> Mesh:
        """A partner's mesh of which this rank knows its vertices."""
        mesh = self._partners(call, mesh_name)
        self._expect(call, Phase.STEPPING, Phase.SAVING, Phase.ENDED)
        if self._session.ranks > 1 and mesh.region is None:
            raise Error(f"{call} needs set_mesh_access_region for the mesh '{mesh.name}', since the program has"
                        " several ranks")
        return mesh

    def _points(self, call: str, mesh_name: str, coordinates: ArrayLike, verb: str) -> NDArray[np.float64]:
        mesh = self._received(call, mesh_name)
        if not (mesh.maps_reads if verb == "read" else mesh.maps_writes):
            raise Error(f"{call} was called for the mesh '{mesh.name}', which has no matching just-in-time mapping;"
                        f" add one to the solver's {verb}-mappings")
        return mesh.checked_points(call, coordinates)

    def _find(self, candidates: Sequence[Data], mesh_name: str, data_name: str, verb: str) -> Data:
        """Data among the candidates, or else among that which no field carries."""
        mesh, name = self._mesh(mesh_name), _name(data_name)
        for data in (*candidates, *self._session.unused):
            if data.name == name and data.is_on(mesh):
                return data
        known = ", ".join(f"'{data.name}'" + (data.mesh_name and f" on '{data.mesh_name}'") for data in candidates)
        raise Error(f"the case has no data '{name}' on the mesh '{mesh.name}' for this solver to {verb};"
                    f" it has {known or 'none'}")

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
        if os.getpid() != self._session.pid:
            return
        if self._session.phase is not Phase.CLOSED:
            error = getattr(sys, "last_value", None)
            self._session.close(None if error is None or self._session.phase is Phase.ENDED else _describe(error))
        self._session.await_waveloom()


def _name(name: str | bytes) -> str:
    return name.decode() if isinstance(name, bytes) else name


def _describe(error: BaseException) -> str:
    return str(error) if isinstance(error, Error) else f"{type(error).__name__}: {error}"
