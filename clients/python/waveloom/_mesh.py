"""This rank's part of a mesh, or the vertices in its region of a partner's."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from . import _wire
from ._errors import Error, malformed

if TYPE_CHECKING:
    from numpy.typing import ArrayLike, NDArray

# The kinds of cell, in the order of the protocol, with their corners.
CORNERS = {"edges": 2, "triangles": 3, "quads": 4, "tetrahedra": 4}


class Mesh:
    def __init__(self, name: str, dimensions: int, flags: int = 0) -> None:
        self.name = name
        self.dimensions = dimensions
        self.uses_cells, self.is_partners, self.maps_reads, self.maps_writes = (bool(flags >> i & 1) for i in range(4))
        self.size = 0
        self.is_defined = False  # Whether this rank has added something.
        self.is_reset = False  # Whether it is being defined anew in this step.
        self.region: _wire.Reals | None = None
        self._coordinates = bytearray()
        self._cells = {kind: bytearray() for kind in CORNERS}

    def reset(self) -> None:
        self._drop_geometry()
        self.size = 0
        self.is_reset = self.is_defined = True

    def set_region(self, bounding_box: ArrayLike) -> bytes:
        bounds = np.array(bounding_box, "<f8").ravel()
        if self.region is not None:
            raise Error(f"set_mesh_access_region was called twice for the mesh '{self.name}'")
        if bounds.size != 2 * self.dimensions or not (bounds[0::2] <= bounds[1::2]).all():
            raise Error(f"the access region of '{self.name}' needs {2 * self.dimensions} bounds, in the order x_min,"
                        " x_max, y_min, y_max and so on")
        self.region = bounds
        return bounds.tobytes()

    def receive_region(self, wire: _wire.Wire) -> None:
        if not self.is_partners:
            raise malformed("it gives the vertices of a mesh that is no partner's")
        self.size = wire.read_integer()
        self._coordinates = bytearray(wire.read(8 * self.size * self.dimensions))

    def positions(self) -> _wire.Reals:
        return np.frombuffer(self._coordinates, "<f8").reshape(-1, self.dimensions).copy()

    def checked_points(self, call: str, coordinates: ArrayLike) -> _wire.Reals:
        """Points in this rank's region, in the shape (n, dimensions)."""
        points = self._rows("points", coordinates)
        if points.size and not self.size:
            raise Error(f"{call} found no vertex of '{self.name}' in this rank's access region")
        inside = np.isfinite(points)
        if self.region is not None:
            inside &= (points >= self.region[0::2]) & (points <= self.region[1::2])
        if not inside.all():
            raise Error(f"{call} got the point {points[~inside.all(axis=1)][0].tolist()}, which is outside the access"
                        f" region of '{self.name}'")
        return points

    def add_vertices(self, positions: ArrayLike) -> NDArray[np.int32]:
        array = self._rows("vertices", positions)
        first = self.size
        self._coordinates += array.tobytes()
        self.size += len(array)
        return np.arange(first, self.size, dtype=np.int32)

    def add_cells(self, kind: str, vertices: ArrayLike) -> None:
        array = np.asarray(vertices)
        if array.size and (array.ndim != 2 or array.shape[1] != CORNERS[kind]):
            raise Error(f"the {kind} of mesh '{self.name}' need the shape (n, {CORNERS[kind]}), not {array.shape}")
        self._cells[kind] += self.checked(array).astype("<u4").tobytes()

    def checked(self, vertex_ids: ArrayLike) -> NDArray[np.intp]:
        """Vertex ids as a flat array, all of them this mesh's."""
        given = np.asarray(vertex_ids).ravel()
        ids = given.astype(np.intp)
        if given.dtype.kind not in "iu" and (given.dtype.kind == "b" or (ids != given).any()):
            raise Error(f"the vertex ids for mesh '{self.name}' are not integers")
        # Seen as unsigned, a negative id is a huge one.
        if ids.size and ids.view(np.uintp).max() >= self.size:
            wrong = ids[(ids < 0) | (ids >= self.size)][0]
            raise Error(f"mesh '{self.name}' has {self.size} vertices, and none with the id {wrong}")
        return ids

    def send(self, wire: _wire.Wire) -> None:
        """Sends the mesh, and keeps only its size."""
        fields = [_wire.text(self.name), _wire.integers(self.size), bytes(self._coordinates)]
        for kind, cells in self._cells.items():
            fields += [_wire.integers(len(cells) // (4 * CORNERS[kind])), bytes(cells)]
        wire.send(_wire.Message.MESH, *fields)
        self._drop_geometry()
        self.is_reset = False

    def _drop_geometry(self) -> None:
        for array in (self._coordinates, *self._cells.values()):
            array.clear()

    def _rows(self, what: str, positions: ArrayLike) -> _wire.Reals:
        array = np.asarray(positions, "<f8")
        if array.size and (array.ndim != 2 or array.shape[1] != self.dimensions):
            raise Error(f"the {what} of mesh '{self.name}' need the shape (n, {self.dimensions}), not {array.shape};"
                        f" the solver's table in the case has dimensions = {self.dimensions}")
        return array.reshape(-1, self.dimensions)
