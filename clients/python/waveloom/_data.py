"""The data that a program reads and writes."""

from __future__ import annotations

from bisect import bisect_left
from typing import TYPE_CHECKING, Callable, Sequence

import numpy as np

from ._errors import Error, malformed
from ._mesh import Mesh
from ._window_time import UNBOUNDED, WindowTime
from ._wire import Wire

if TYPE_CHECKING:
    from numpy.typing import ArrayLike, NDArray

    from ._wire import Reals

# The parts of a waveform, which Waveloom sends as they are needed.
_FIRST, _INNER, _LAST, _SPLINE = range(4)


class Data:
    """What the case declares of an input or output."""

    def __init__(self, index: int, wire: Wire) -> None:
        self.index = index
        self.name = wire.read_text()
        self.mesh_name = wire.read_text()  # Empty for the program's only mesh.
        self.components = wire.read_dimensions()
        flags = wire.read_integer()
        self.needs_start_value = bool(flags & 1)
        self.needs_connectivity = bool(flags & 2)
        self.needs_gradient = bool(flags & 4)
        self.vertices = 0
        self._all = np.arange(0)

    def is_on(self, mesh: Mesh) -> bool:
        return self.mesh_name == mesh.name or not (self.mesh_name or mesh.is_partners)

    def shaped(self, values: Reals) -> Reals:
        """Values as pyprecice returns them."""
        return values.reshape((-1, self.components) if self.components > 1 and values.size else -1)

    def rows(self, call: str, values: ArrayLike, count: int) -> Reals:
        """Values that a program gave for so many vertices, in the shape (count, components)."""
        array = np.asarray(values, "<f8")
        transposed = self.components > 1 and array.ndim > 1 and array.size > 0 and array.shape[-1] != self.components
        if array.size != count * self.components or transposed:
            shape = (count,) if self.components == 1 else (count, self.components)
            kind = "a scalar (no vector = true)" if self.components == 1 else "a vector"
            raise Error(f"{call} got values of the wrong size for '{self.name}': the shape is {array.shape},"
                        f" but {count} vertices of {kind} need {shape}")
        return array.reshape(count, self.components)

    def resize(self, vertices: int) -> None:
        self.vertices = vertices
        self._all = np.arange(vertices, dtype=np.int32)

    def _select(self, mesh: Mesh, vertex_ids: ArrayLike) -> NDArray[np.intp] | None:
        """The checked ids, or None if they are all vertices in order."""
        ids = np.asarray(vertex_ids)
        if ids.shape == self._all.shape and ids.dtype.kind == "i" and (ids == self._all).all():
            return None
        return mesh.checked(ids)


class Input(Data):
    """A waveform over the present window."""

    def __init__(self, index: int, wire: Wire) -> None:
        super().__init__(index, wire)
        self._offsets: list[float] = []
        self._parts: dict[int, list[Reals]] = {}
        self._used = 0
        self._degree = 0
        self._knots: Sequence[float] = ()

    def clear(self) -> None:
        """Forgets the values on a mesh that is reset."""
        self._parts.clear()

    def receive_times(self, wire: Wire, window: WindowTime) -> None:
        self._offsets = [time - window.start for time in wire.read_floats(wire.read_integer())]
        if not self._offsets:
            raise malformed("an input has no sample")
        if not window.open_ended:
            self._offsets[-1] = window.size

    def receive_part(self, wire: Wire) -> None:
        part = wire.read_integer()
        if part > _SPLINE:
            raise malformed("it has an unknown part of a waveform")
        if part == _SPLINE:
            self._degree = wire.read_integer()
            self._knots = wire.read_floats(wire.read_integer())
            if len(self._knots) < 2 * self._degree + 2:
                raise malformed("a spline has too few knots")
        self._parts[part] = wire.read_vectors(self.vertices * self.components)

    def end_iteration(self) -> int:
        """Forgets all but the last sample, and returns the parts that were read, a bit for each."""
        used, self._used = self._used, 0
        self._parts = {part: vectors for part, vectors in self._parts.items() if part == _LAST}
        return used

    def read(self, mesh: Mesh, vertex_ids: ArrayLike, offset: float | None, window: WindowTime,
             fetch: Callable[[Input, int], None]) -> Reals:
        """The values so long after the window's start, or for None after the run. fetch gets a missing part."""
        ids = self._select(mesh, vertex_ids)
        shape = (-1,) if self.components == 1 else (-1, self.components)

        def part(number: int) -> list[Reals]:
            self._used |= 1 << number
            if number not in self._parts:
                fetch(self, number)
            return self._parts.get(number, [])

        def pick(vectors: list[Reals], index: int) -> Reals:
            if index >= len(vectors) or vectors[index].size != self.vertices * self.components:
                raise malformed("a waveform lacks values")
            vector = vectors[index]
            return vector.reshape(shape) if ids is None else vector.reshape(shape)[ids]

        if offset is None or self._offsets[-1] >= UNBOUNDED:
            if _LAST not in self._parts:
                raise Error(f"there is no value of '{self.name}' to read, since no window was left to run")
            return pick(part(_LAST), 0).copy()
        k = bisect_left(self._offsets, offset - window.sample_tolerance, 0, len(self._offsets) - 1)
        if self._offsets[k] > offset + window.sample_tolerance:
            coefficients = part(_SPLINE)
            first, weights = self._basis(window.start + offset)
            values = weights[0] * pick(coefficients, first)
            for j in range(1, len(weights)):
                values += weights[j] * pick(coefficients, first + j)
            return values
        if 0 < k < len(self._offsets) - 1:
            return pick(part(_INNER), k - 1).copy()
        return pick(part(_LAST if k else _FIRST), 0).copy()

    def _basis(self, time: float) -> tuple[int, list[float]]:
        """The B-splines that are not zero at a time, by the Cox-de Boor recurrence, and the index of the first."""
        knots, degree = self._knots, self._degree
        piece = bisect_left(knots, time, degree + 1, len(knots) - degree - 1) - 1
        basis = [1.0]
        for p in range(1, degree + 1):
            carry = 0.0
            for j, lower in enumerate(basis):
                left, right = knots[piece + j + 1 - p], knots[piece + j + 1]
                if right == left:
                    raise malformed("a spline has a piece of no length")
                share = (time - left) / (right - left)
                basis[j] = carry + (1 - share) * lower
                carry = share * lower
            basis.append(carry)
        return piece - degree, basis


class Output(Data):
    """The sample that the present step writes. As in preCICE, what a step leaves out is zero."""

    def __init__(self, index: int, wire: Wire) -> None:
        super().__init__(index, wire)
        self.values: Reals = np.zeros(0, "<f8")
        self.shared = False  # Whether the values lie in shared memory.
        self.in_transfer = False  # Whether Waveloom has yet to take them from there.
        self.written = False
        self._missing: NDArray[np.bool_] | None = None
        self._gradient: Reals | None = None  # A row for each vertex.

    def clear(self) -> None:
        """Leaves it without vertices, on a mesh that is reset."""
        super().resize(0)
        self.values = np.zeros(0, "<f8")
        self.shared = self.written = False
        self._missing = self._gradient = None

    def resize(self, vertices: int) -> None:
        """Makes room for vertices that the mesh has gained."""
        added = vertices - self.vertices
        if added > 0:
            super().resize(vertices)
            self.values = np.concatenate([self.values, np.zeros(added * self.components)]).astype("<f8")
            self._missing = None
            if self._gradient is not None:
                self._gradient = np.pad(self._gradient, ((0, added), (0, 0)))

    def write(self, mesh: Mesh, vertex_ids: ArrayLike, values: ArrayLike) -> None:
        ids = self._select(mesh, vertex_ids)
        rows = self.rows("write_data", values, self.vertices if ids is None else ids.size)
        sample = self.values.reshape(-1, self.components)
        if ids is None:
            sample[:] = rows
            self._missing = None
        else:
            if not self.written:
                sample[:] = 0
                self._missing = np.ones(self.vertices, bool)
            sample[ids] = rows
            if self._missing is not None:
                self._missing[ids] = False
        self.written = True

    def end_step(self) -> int:
        """Returns the number of vertices that the step left out."""
        self.written = False
        return 0 if self._missing is None else int(np.count_nonzero(self._missing))

    def write_gradient(self, mesh: Mesh, vertex_ids: ArrayLike, gradients: ArrayLike) -> None:
        ids, width = mesh.checked(vertex_ids), self.components * mesh.dimensions
        array = np.asarray(gradients, "<f8")
        if array.size != ids.size * width:
            raise Error(f"write_gradient_data got values of the wrong size for '{self.name}': the shape is"
                        f" {array.shape}, but {ids.size} vertices need {(ids.size, width)}")
        if self._gradient is None:
            self._gradient = np.zeros((self.vertices, width), "<f8")
        self._gradient[ids] = array.reshape(-1, width)

    def take_gradient(self) -> bytes:
        """What the step has written of the gradient; empty for nothing."""
        gradient, self._gradient = self._gradient, None
        return b"" if gradient is None else gradient.tobytes()
