#define _GNU_SOURCE
#include "launcher.h"

#include <dlfcn.h>
#include <errno.h>
#include <limits.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "error.h"

extern char **environ;

const char *wl_library_file(void) {
  static const char anchor = 0;
  Dl_info info;
  return dladdr(&anchor, &info) && info.dli_fname ? info.dli_fname : "libprecice.so.3";
}

/* The launcher's path, or its bare name, which the shell looks for on the PATH. */
static const char *launcher(void) {
  static char path[PATH_MAX + 32];
  char library[PATH_MAX];
  if (!realpath(wl_library_file(), library)) return "waveloom";
  *strrchr(library, '/') = '\0';
  const char *places[] = {"waveloom", "../bin/waveloom"};
  for (size_t i = 0; i < sizeof places / sizeof *places; i++) {
    struct stat file;
    snprintf(path, sizeof path, "%s/%s", library, places[i]);
    if (stat(path, &file) == 0 && S_ISREG(file.st_mode)) return path;
  }
  return "waveloom";
}

/* The loader's hooks are meant for the program, and may break Java. */
#define PRELUDE                                                                                                \
  "unset LD_PRELOAD LD_AUDIT; command -v \"$0\" >/dev/null || "                                                \
  "{ echo 'error: there is no launcher named waveloom beside the library, nor on the PATH' >&2; exit 2; }; "

void wl_check_configuration(const char *configuration) {
  const char *words[] = {"sh", "-c", PRELUDE "exec \"$0\" check \"$1\"", launcher(), configuration, NULL};
  pid_t child;
  int status = 0, cause = posix_spawn(&child, "/bin/sh", NULL, NULL, (char *const *)words, environ);
  if (cause != 0) wl_fail("cannot launch Waveloom: %s", strerror(cause));
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  if (status != 0) wl_fail("'waveloom check' refused the configuration %s, and its output says why", configuration);
}

int wl_launch(const char *configuration, const char *participant, const char *exchange_directory, int lifeline, int log,
              int lock, pid_t *child) {
  const char *script = PRELUDE "export WAVELOOM_LAUNCHED_BY=\"$2\" WAVELOOM_EXCHANGE_DIRECTORY=\"$3\"; set -f; "
                               "case $WAVELOOM_FLAGS in *--out*) set -- \"$1\" ;; "
                               "*) set -- \"$1\" --out \"$3/waveloom-results\" ;; esac; "
                               "exec \"$0\" run \"$@\" --attach $WAVELOOM_FLAGS";
  const char *words[] = {"sh", "-c", script, launcher(), configuration, participant, exchange_directory, NULL};
  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  posix_spawn_file_actions_adddup2(&files, lifeline, 0);
  posix_spawn_file_actions_adddup2(&files, log, 1);
  posix_spawn_file_actions_adddup2(&files, log, 2);
  posix_spawn_file_actions_adddup2(&files, lock, 3);
#if defined(__GLIBC__) && (__GLIBC__ > 2 || __GLIBC_MINOR__ >= 34)
  posix_spawn_file_actions_addclosefrom_np(&files, 4);
#endif
  posix_spawnattr_t attributes;
  sigset_t none;
  sigemptyset(&none);
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setsigmask(&attributes, &none);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);
  int cause = posix_spawn(child, "/bin/sh", &files, &attributes, (char *const *)words, environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&files);
  return cause;
}
