"""A rod that relaxes towards its partner, on any number of MPI ranks. It is slow while there is a file called slow."""

import os
import socket
import sys
import time

import numpy as np
import waveloom
from mpi4py import MPI

name, reads, writes = sys.argv[1:]
world = MPI.COMM_WORLD
location = os.environ["WAVELOOM_ADDRESS"].partition("@")[2]
sys.stdout.write(f"rank {world.rank} of {world.size} on {socket.gethostname()} to {location} as {os.getpid()}\n")

x = np.array_split(np.linspace(0, 1, 12), world.size)[world.rank]
u = np.cos(len(name) * x)
participant = waveloom.Participant(name, "", world.rank, world.size)
participant.enable_restart()
ids = participant.set_mesh_vertices("rod", x[:, np.newaxis])
if participant.requires_initial_data():
    participant.write_data("rod", writes, ids, u)
participant.initialize()
if participant.requires_loading_state():
    u = np.frombuffer(participant.load_state())

while participant.is_coupling_ongoing():
    if participant.requires_writing_checkpoint():
        checkpoint = u
    time.sleep(0.1 * os.path.exists("slow"))
    dt = participant.get_max_time_step_size()
    peak = world.allreduce(u.max(), op=MPI.MAX)
    u = u + dt * (np.sin(3 * participant.read_data("rod", reads, ids, dt) + x) - peak * u)
    participant.write_data("rod", writes, ids, u)
    participant.advance(dt)
    if participant.requires_reading_checkpoint():
        u = checkpoint
    if participant.requires_saving_state():
        participant.save_state(u.tobytes())
participant.finalize()
