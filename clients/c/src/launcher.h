/* Finds Waveloom's launcher beside this library, and runs it. */
#pragma once

#include <sys/types.h>

/* The file that holds this library. */
const char *wl_library_file(void);
/* Runs `waveloom check`, and fails if that does. */
void wl_check_configuration(const char *configuration);
/*
 * Starts `waveloom run --attach` for a participant, with its output going to `log`. It keeps `lock` open for as long
 * as it lives, and learns of this process's end from `lifeline`, the reading end of a pipe. Returns 0 or an errno.
 */
int wl_launch(const char *configuration, const char *participant, const char *exchange_directory, int lifeline, int log,
              int lock, pid_t *child);
