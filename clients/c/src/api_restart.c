/* The calls of preciceC.h that save and load a program's state. */
#include <precice/preciceC.h>
#include <stdlib.h>
#include <string.h>

#include "error.h"
#include "session.h"
#include "wire.h"

void waveloomc_enableRestart(void) {
  wl_expect("enableRestart", DEFINING);
  wl.restartable = 1;
}

int waveloomc_requiresLoadingState(void) {
  wl_expect("requiresLoadingState", STEPPING | ENDED);
  return wl.saved_state != NULL;
}

size_t waveloomc_getStateSize(void) { return wl.saved_state ? wl.saved_bytes : 0; }

void waveloomc_loadState(void *state, size_t bytes) {
  if (!wl.saved_state) wl_fail("loadState was called although requiresLoadingState is false");
  if (bytes != wl.saved_bytes) wl_fail("loadState asks for %zu bytes, but %zu were saved", bytes, wl.saved_bytes);
  if (bytes > 0) memcpy(state, wl.saved_state, bytes);
  free(wl.saved_state);
  wl.saved_state = NULL;
}

int waveloomc_requiresSavingState(void) { return wl.phase == SAVING; }

void waveloomc_saveState(const void *state, size_t bytes) {
  if (wl.phase != SAVING) wl_fail("saveState was called although requiresSavingState is false");
  wl_begin(STATE, bytes);
  wl_put(state, bytes);
  wl_await_command();
}
