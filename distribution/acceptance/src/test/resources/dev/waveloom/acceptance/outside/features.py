"""The solver 'second', which reads y and writes x in the way that it is told:  features.py MODE RANK RANKS"""

import sys

import numpy as np
import precice

mode, rank, ranks = sys.argv[1], int(sys.argv[2]), int(sys.argv[3])
participant = precice.Participant("second", "", rank, ranks)
mesh = "line" if mode in ("direct", "mapped") else "own"
points: np.ndarray
points = np.array([[0.9], [2.2], [1.1]] if mode == "mapped" else [[0.25], [2.75]]) + 10 * rank * (mesh == "own")
if mode == "direct":
    participant.set_mesh_access_region(mesh, [2 * rank, 2 + rank])
elif mesh == "own":
    ids = participant.set_mesh_vertices(mesh, points)
participant.initialize()
if mode == "direct":
    ids, points = participant.get_mesh_vertex_ids_and_coordinates(mesh)

windows = 0
while participant.is_coupling_ongoing() and not (mode == "leave" and windows == 2):
    dt = min(participant.get_max_time_step_size(), 0.07 * (windows + 1) if mode == "choose" else 1)
    if mode == "mapped":
        participant.write_and_map_data(mesh, "x", points, participant.map_and_read_data(mesh, "y", points, dt))
    else:
        y = participant.read_data(mesh, "y", ids, dt)
        if mode == "remesh" and windows > 0 and rank == 0:
            participant.reset_mesh(mesh)
            points = np.linspace(0, 3, 30001 if windows < 3 else 4).reshape(-1, 1)
            ids = participant.set_mesh_vertices(mesh, points)
        if mode == "unused":
            participant.write_data(mesh, "spare", ids, y)
            y = y + 1 + participant.read_data(mesh, "spare", ids, dt)
        participant.write_data(mesh, "x", ids, 3 * points if mode in ("remesh", "gradient") else y)
        if participant.requires_gradient_data_for(mesh, "x"):
            participant.write_gradient_data(mesh, "x", ids, [3, 3])
    if mode == "stop" and windows == 1:
        participant.request_stop("it is steady")
    participant.advance(dt)
    windows += participant.is_time_window_complete()

participant.report_metric("windows", windows)
last = participant.map_and_read_data(mesh, "y", points, 0) if mode == "mapped" else participant.read_data(
    mesh, "y", ids, 0)
participant.report_metric("last", last[1])
participant.finalize()
