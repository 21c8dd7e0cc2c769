"""A program with no checkpoints: legacy.c in Python. It also draws random numbers, which must repeat."""
import os
import random
import signal
import struct
import sys
import threading

import numpy as np
import waveloom

size, fault = int(sys.argv[1]), sys.argv[2]
t = 0.0
if fault == "thread":
    threading.Thread(target=threading.Event().wait, daemon=True).start()
participant = waveloom.Participant("second")
ids = participant.set_mesh_vertices("line", np.arange(size).reshape(-1, 1))
participant.write_data("line", "x", ids, np.ones(size))
participant.enable_rollback()
participant.enable_restart()
participant.initialize()
if participant.requires_loading_state():
    t, = struct.unpack("d", participant.load_state())
letters, steps = open("letters.txt", "rb", buffering=0), open("steps.txt", "w")
random.seed(1)
twin = random.Random(1)

while participant.is_coupling_ongoing():
    dt = min(0.05, participant.get_max_time_step_size())
    t += dt
    y = participant.read_data("line", "y", ids, dt)
    if fault == "crash" and t > 0.07 and y[0] != 1 and not os.path.exists("crashed"):
        open("crashed", "w").close()
        os.kill(os.getpid(), signal.SIGFPE)
    if fault == "exit" and t > 0.17:
        sys.exit(7)
    assert random.random() == twin.random()
    x = 3 * (1 + t) - 2 * y
    print(letters.read(1).decode(), f"{x[-1]:.2f}", file=steps, flush=True)
    participant.write_data("line", "x", ids, x)
    participant.advance(dt)
    if participant.requires_saving_state():
        participant.save_state(struct.pack("d", t))
    if participant.is_time_window_complete():
        print(f"window {t:.1f}")
participant.report_metric("pid", os.getpid())
