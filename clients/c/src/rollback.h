/* Repeats a window for a program that has no checkpoints of its own. */
#pragma once

/* Takes the checkpoint, in the window's first call that depends on the iteration. It returns once in each iteration. */
void wl_checkpoint_if_due(void);
/* Waits for the message that follows an iteration. A worker does not return if that says to repeat the window. */
void wl_await_verdict(void);
