"""For each line of its input, takes part in one run, and prints how that ended. It does what reader.c does."""

import sys
import traceback

import waveloom


def take_part() -> None:
    participant = waveloom.Participant("solver")
    try:
        participant.enable_restart()
        ids = participant.set_mesh_vertices("own", [[0, 0], [1, 0]])
        participant.initialize()
        if participant.requires_loading_state():
            participant.load_state()
        while participant.is_coupling_ongoing():
            participant.requires_writing_checkpoint()
            step = participant.get_max_time_step_size()
            for k in range(5):
                participant.read_data("own", "x", ids, k * (step / 4))
            participant.map_and_read_data("theirs", "z", [[0, 0]], step)
            participant.write_data("own", "y", ids, [1, 2])
            participant.advance(step)
            if participant.requires_saving_state():
                participant.save_state(b"s")
            participant.requires_reading_checkpoint()
        participant.read_data("own", "x", ids, 0)
    finally:
        participant.finalize()


for _ in sys.stdin:
    try:
        take_part()
        print("ended", flush=True)
    except waveloom.Error as error:
        print("refused:", ascii(str(error)), flush=True)
    except Exception:
        print("crashed:", ascii(traceback.format_exc()), flush=True)
