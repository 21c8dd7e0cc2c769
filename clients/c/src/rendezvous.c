#define _GNU_SOURCE
#include "rendezvous.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "configuration.h"
#include "error.h"
#include "launcher.h"

/* Waits are counted in pauses of 10 ms. */
enum { PAUSE_NANOSECONDS = 10000000, PATIENT_PAUSES = 1000, MAX_ERROR_BYTES = 1500 };

static struct {
  char *participant, *configuration, *text, *address;
  char exchange[PATH_MAX];
  int attempts, refusals;
  pid_t child;     /* The Waveloom that this process launched, or 0. */
  int lifeline;    /* The writing end of its standard input. */
  int log;         /* The output of a launched Waveloom, which holds a lock on it for as long as it lives. */
  long relayed;    /* The bytes of the log whose warnings have been shown. */
  int error_shown;
} run = {.lifeline = -1, .log = -1};

static void pause_briefly(void) { nanosleep(&(struct timespec){.tv_nsec = PAUSE_NANOSECONDS}, NULL); }

/* A path in the private folder, which lasts until the next call. */
static const char *place(const char *name, const char *suffix) {
  static char path[2 * PATH_MAX];
  snprintf(path, sizeof path, "%s/waveloom-run/%s%s", run.exchange, name, suffix);
  return path;
}

/* Keeps a descriptor clear of those that the child is given. */
static int raised(int file) {
  int copy = fcntl(file, F_DUPFD_CLOEXEC, 10);
  close(file);
  return copy;
}

static int create(const char *name) {
  int file = open(place(name, ""), O_RDWR | O_CREAT | O_CLOEXEC, 0600);
  if (file < 0) wl_fail("cannot write %s: %s", place(name, ""), strerror(errno));
  return raised(file);
}

static void release(int *file) {
  if (*file >= 0) close(*file);
  *file = -1;
}

static int has_ended(void) {
  int ended = flock(run.log, LOCK_SH | LOCK_NB) == 0 || errno != EWOULDBLOCK;
  if (ended && run.child) waitpid(run.child, NULL, 0);
  return ended;
}

static void make_folders(char *path) {
  for (char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
    *slash = '\0';
    mkdir(path, 0777);
    *slash = '/';
  }
  mkdir(path, 0777);
}

void wl_rendezvous_begin(const char *participant, const char *configuration) {
  wl_rendezvous_leave();
  release(&run.log);
  free(run.participant), free(run.configuration), free(run.text);
  run.participant = strdup(participant);
  run.configuration = realpath(configuration, NULL);
  run.text = wl_read_file(configuration);
  run.attempts = run.refusals = run.error_shown = 0;
  run.relayed = run.child = 0;
  if (!run.text || !run.configuration) {
    wl_fail("WAVELOOM_ADDRESS is not set, and there is no configuration '%s' to launch Waveloom with:"
            " let 'waveloom run' start this program, or give it the configuration's path", configuration);
  }
  if (!wl_has_participant(run.text, participant)) wl_fail("%s has no participant '%s'", configuration, participant);
  char *directory = wl_exchange_directory(configuration, run.text);
  make_folders(directory);
  if (!realpath(directory, run.exchange)) wl_fail("cannot use the exchange directory %s: %s", directory, strerror(errno));
  free(directory);
  char folder[PATH_MAX + 16];
  snprintf(folder, sizeof folder, "%s/waveloom-run", run.exchange);
  struct stat status;
  if (mkdir(folder, 0700) != 0 && errno != EEXIST) wl_fail("cannot create %s: %s", folder, strerror(errno));
  if (lstat(folder, &status) != 0 || !S_ISDIR(status.st_mode) || status.st_uid != geteuid()) {
    wl_fail("%s is not a folder of this user; remove it, or choose another exchange-directory", folder);
  }
  if (status.st_mode & 077) chmod(folder, 0700);
}

/* Removes what a dead run has left. A program that still waits for that run keeps its log open. */
static void clear_folder(void) {
  DIR *folder = opendir(place("", ""));
  for (struct dirent *entry; folder && (entry = readdir(folder));) {
    const char *name = entry->d_name;
    if (strcmp(name, "lock") != 0 && strcmp(name, "owner") != 0) unlinkat(dirfd(folder), name, 0);
  }
  if (folder) closedir(folder);
}

/* Whether a Waveloom serves the directory, such as one that the user has started. */
static int is_served(void) {
  int owner = create("owner"), served = lockf(owner, F_TEST, 0) != 0 && (errno == EACCES || errno == EAGAIN);
  close(owner);
  return served;
}

/* Launches Waveloom unless another is alive. It inherits the lock, which so ends with it, however it ends. */
static void launch_if_first(void) {
  if (is_served()) return;
  int lock = create("lock"), lifeline[2];
  if (flock(lock, LOCK_EX | LOCK_NB) != 0) {
    int cause = errno;
    close(lock);
    if (cause == EWOULDBLOCK || cause == EINTR) return;
    wl_fail("cannot lock %s (%s); start 'waveloom run %s --attach' before the programs", place("lock", ""),
            strerror(cause), run.configuration);
  }
  clear_folder();
  int copy = create("configuration"), log = create("log");
  int cause = write(copy, run.text, strlen(run.text)) < 0 || flock(log, LOCK_EX) != 0 || pipe(lifeline) != 0 ? errno : 0;
  if (cause == 0) {
    run.log = create("log");
    run.lifeline = raised(lifeline[1]);
    lifeline[0] = raised(lifeline[0]);
    cause = wl_launch(run.configuration, run.participant, run.exchange, lifeline[0], log, lock, &run.child);
    close(lifeline[0]);
  }
  close(copy), close(log), close(lock);
  if (cause != 0) wl_fail("cannot launch Waveloom in %s: %s", run.exchange, strerror(cause));
  fprintf(stderr, "waveloom: launched Waveloom, whose output goes to %s\n", place("log", ""));
  run.refusals = 0;
}

/* The log from its error on; or if it has none, null or else its end. */
static const char *logged_error(int or_end) {
  static char *text;
  free(text);
  text = wl_read_from(run.log, 0);
  size_t length = strlen(text);
  while (length > 0 && text[length - 1] == '\n') text[--length] = '\0';
  const char *error = strncmp(text, "error: ", 7) == 0 ? text : strstr(text, "\nerror: ");
  if (error) return strchr(error, ' ') + 1;
  return or_end ? text + (length > MAX_ERROR_BYTES ? length - MAX_ERROR_BYTES : 0) : NULL;
}

const char *wl_rendezvous_next_address(void) {
  for (;;) {
    if (run.attempts++ > 0) {
      if (!run.child) launch_if_first();
      if (run.child && has_ended()) {
        run.error_shown = 1;
        wl_fail("Waveloom has failed: %s", logged_error(1));
      }
      if (run.attempts == PATIENT_PAUSES && !run.child) {
        fprintf(stderr, "waveloom: waiting for the Waveloom that uses %s\n", place("", ""));
      }
      pause_briefly();
    }
    free(run.address);
    run.address = wl_read_file(place(run.participant, ".address"));
    if (run.address) break;
  }
  if (++run.refusals > PATIENT_PAUSES) {
    wl_fail("nobody answers at the address in %s; if Waveloom runs on another machine, name a network in the m2n",
            place(run.participant, ".address"));
  }
  run.address[strcspn(run.address, "\n")] = '\0';
  return run.address;
}

/* Nobody may ever open the log, so the program that launched Waveloom shows its warnings. */
static void relay_warnings(void) {
  char *text = wl_read_from(run.log, run.relayed), *line = text;
  for (char *end; (end = strchr(line, '\n')); line = end + 1) {
    if (strncmp(line, "warning: ", 9) == 0) fprintf(stderr, "waveloom: %.*s\n", (int)(end - line), line);
  }
  run.relayed += line - text;
  free(text);
}

int wl_rendezvous_join(void) {
  if (run.child) {
    relay_warnings();
    return 1;
  }
  run.log = open(place("log", ""), O_RDWR | O_CLOEXEC);
  if (run.log < 0 || has_ended()) {
    release(&run.log); /* The user has started this Waveloom, and sees its output. */
    return 1;
  }
  char *text = wl_read_file(place("configuration", ""));
  int same = !text || strcmp(text, run.text) == 0;
  free(text);
  return same;
}

void wl_rendezvous_leave(void) { release(&run.lifeline); }

static int ends_within(long pauses) {
  while (!has_ended()) {
    if (pauses-- == 0) return 0;
    pause_briefly();
  }
  return 1;
}

const char *wl_rendezvous_error(void) {
  if (run.log < 0) return NULL;
  ends_within(PATIENT_PAUSES);
  run.error_shown = 1;
  return logged_error(0);
}

void wl_rendezvous_await_end(int ended_well) {
  wl_rendezvous_leave();
  if (run.log < 0 || !(ended_well || run.child)) return;
  fflush(NULL);
  ends_within(ended_well ? LONG_MAX : PATIENT_PAUSES);
  if (run.child) relay_warnings();
  const char *error = ended_well && !run.error_shown ? logged_error(0) : NULL;
  if (error) fprintf(stderr, "waveloom: error: %s\n", error);
}
