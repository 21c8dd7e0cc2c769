"""One side of a bowed sheet under load: NAME SEED RANK RANKS. The seed shuffles the vertices among the ranks."""

import sys

import numpy as np
import waveloom

name, seed, rank, ranks = sys.argv[1], *map(int, sys.argv[2:])
side, reads, writes = (12, "lift", "force") if name == "fluid" else (7, "force", "lift")
x, y = (axis.ravel() for axis in np.meshgrid(*[np.linspace(0, 1, side)] * 2))
order = np.random.default_rng(seed).permutation(x.size) if seed else np.arange(x.size)
x, y = x[order[rank::ranks]], y[order[rank::ranks]]

participant = waveloom.Participant(name, "", rank, ranks)
ids = participant.set_mesh_vertices("sheet", np.column_stack([x, y, 0.02 * x * (1 - x)]))
if participant.requires_initial_data():
    participant.write_data("sheet", writes, ids, 0 * x)
participant.initialize()
time = 0.0
while participant.is_coupling_ongoing():
    participant.requires_writing_checkpoint()
    dt = participant.get_max_time_step_size()
    given = participant.read_data("sheet", reads, ids, dt)
    output = ((time + dt) * (1 + x * y) - 1.5 * given) / side**2 if name == "fluid" else given * side**2
    participant.write_data("sheet", writes, ids, output)
    participant.advance(dt)
    if not participant.requires_reading_checkpoint():
        time += dt
participant.finalize()
