#include "rollback.h"

#include <precice/preciceC.h>
#include <stdio.h>

#include "checkpoint.h"
#include "error.h"
#include "input.h"
#include "session.h"
#include "wire.h"

void waveloomc_enableRollback(void) {
  wl_expect("enableRollback", DEFINING);
  if (wl.ranks > 1) wl_fail("rollback by fork needs a program with one rank; write checkpoints");
  wl.forks = 1;
}

static void reject_for_crash(const char *fault) {
  char reason[256];
  snprintf(reason, sizeof reason, "the program crashed: %s", fault);
  wl_begin(REJECT, wl_text_bytes(reason));
  wl_put_text(reason);
}

void wl_checkpoint_if_due(void) {
  if (!wl.checkpoint_due || wl.phase != STEPPING) return;
  wl_checkpoint_prepare();
  wl_flush();
  Buffer message = {0};
  for (ForkResult result; (result = wl_checkpoint_fork(&message, wl_hang_up, wl_await_waveloom)) != WORKER;) {
    for (Data *input = wl.data; input < wl.outputs; input++) wl_input_end_iteration(input);
    if (result == CRASHED) {
      reject_for_crash(message.bytes);
    } else {
      wl_replay(&message);
    }
    wl_await_command();
    wl_release(&message);
  }
  wl.checkpoint_due = wl.repeated = 0; /* To the program, each iteration is the first. */
}

void wl_await_verdict(void) {
  if (!wl_checkpoint_is_held()) {
    wl_await_command();
    return;
  }
  /* The messages that begin the next iteration are the checkpoint's, if the window is repeated. */
  Buffer received = {0};
  wl_record(&received);
  wl_await_command();
  wl_record(NULL);
  if (wl.repeated) wl_checkpoint_reject(&received);
  wl_release(&received);
  wl_checkpoint_accept();
}
