"""This rank's part of a mesh."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from . import _wire
from ._errors import Error

if TYPE_CHECKING:
    from numpy.typing import ArrayLike, NDArray

# The kinds of cell, in the order of the protocol, with their corners.
CORNERS = {"edges": 2, "triangles": 3, "quads": 4, "tetrahedra": 4}


class Mesh:
    def __init__(self, name: str, dimensions: int) -> None:
        self.name = name
        self.size = 0
        self._dimensions = dimensions
        self._coordinates = bytearray()
        self._cells = {kind: bytearray() for kind in CORNERS}

    def add_vertices(self, positions: ArrayLike) -> NDArray[np.int32]:
        array = np.asarray(positions, "<f8")
        if array.size and (array.ndim != 2 or array.shape[1] != self._dimensions):
            raise Error(f"the vertices of mesh '{self.name}' need the shape (n, {self._dimensions}), not {array.shape};"
                        f" the solver's table in the case has dimensions = {self._dimensions}")
        first = self.size
        self._coordinates += array.tobytes()
        self.size += array.size // self._dimensions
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
        self._coordinates.clear()
        self._cells.clear()
