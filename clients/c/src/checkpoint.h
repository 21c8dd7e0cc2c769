/* Keeps a stopped copy of the process as a checkpoint, by fork. It knows nothing of the coupling. */
#pragma once

#include "buffer.h"

typedef enum {
  WORKER,   /* This process is the new child, which goes on with the program. */
  REJECTED, /* This process is the checkpoint, and its child has given up. */
  CRASHED   /* Likewise, but the child has died of a fault of its own. */
} ForkResult;

/* Fails unless a copy of this process can go on as it would. */
void wl_checkpoint_prepare(void);
/*
 * Forks a worker, and waits for it. `message` gets what it gave to wl_checkpoint_reject, or the name of its fault.
 * If it is accepted or exits, the call does not return. `let_go` then closes what the checkpoint shares with it; and in
 * the program's first process `at_end` runs last, with the program's exit status.
 */
ForkResult wl_checkpoint_fork(Buffer *message, void (*let_go)(void), void (*at_end)(int status));
/* Whether this process is a worker whose checkpoint is waiting. */
int wl_checkpoint_is_held(void);
/* Ends the checkpoint, and makes this process the program. */
void wl_checkpoint_accept(void);
/* Ends this process, and wakes the checkpoint. */
_Noreturn void wl_checkpoint_reject(const Buffer *message);
