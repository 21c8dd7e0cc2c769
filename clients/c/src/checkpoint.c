/*
 * The program's first process stays to the end, reaps the others, and exits as the program does. Any other checkpoint
 * exits once its worker is accepted, so there are at most three processes.
 */
#define _DEFAULT_SOURCE
#include "checkpoint.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include "error.h"
#include "file_positions.h"

enum { ACCEPT = 'A', REJECT = 'R', HANDLED = 3, THREAD_POLLS = 200, THREAD_POLL_MICROSECONDS = 1000 };

static pid_t first;
/* In shared memory: the process that has the accepted state, and whose exit is the program's. */
static volatile pid_t *holder;
static int to_checkpoint = -1;

static int count_threads(void) {
  int count = 0;
  DIR *tasks = opendir("/proc/self/task");
  for (struct dirent *task; tasks && (task = readdir(tasks));) count += task->d_name[0] != '.';
  if (tasks) closedir(tasks);
  return count;
}

static int await_exit(pid_t child) {
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  return status;
}

/* A copy has only the thread that forked. Libraries that know this, such as OpenBLAS, end theirs at any fork. */
static void expect_one_thread(void) {
  if (count_threads() <= 1) return;
  pid_t trial = fork();
  if (trial == 0) _exit(0);
  if (trial > 0) await_exit(trial);
  for (int poll = 0; count_threads() > 1; poll++) {
    if (poll == THREAD_POLLS) {
      wl_fail("rollback by fork needs a program with one thread, but this has %d; set OMP_NUM_THREADS=1 and use no MPI,"
              " or write checkpoints", count_threads());
    }
    usleep(THREAD_POLL_MICROSECONDS);
  }
}

void wl_checkpoint_prepare(void) {
  expect_one_thread();
  fflush(NULL);
  if (holder) return;
#ifdef __linux__
  prctl(PR_SET_CHILD_SUBREAPER, 1L, 0L, 0L, 0L);
#else
  wl_fail("rollback by fork needs Linux; write checkpoints");
#endif
  void *shared = mmap(NULL, sizeof *holder, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (shared == MAP_FAILED) wl_fail("cannot map memory for rollback: %s", strerror(errno));
  holder = shared;
  *holder = first = getpid();
}

/* Exits as a child did. A signal becomes 128 plus its number, as in a shell. */
static _Noreturn void exit_as(int status, void (*at_end)(int status)) {
  int code = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
  if (getpid() == first) at_end(code);
  _exit(code);
}

static _Noreturn void retire(void (*at_end)(int status)) {
  if (getpid() != first) _exit(0);
  for (;;) {
    int status;
    pid_t ended = wait(&status);
    if (ended == *holder) exit_as(status, at_end);
    if (ended < 0 && errno != EINTR) _exit(1);
  }
}

static int is_fault(int status) {
  int signal = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
  return signal == SIGFPE || signal == SIGSEGV || signal == SIGBUS || signal == SIGILL || signal == SIGABRT;
}

static size_t read_some(int pipe, char *bytes, size_t capacity) {
  ssize_t count;
  while ((count = read(pipe, bytes, capacity)) < 0 && errno == EINTR) {
  }
  return count > 0 ? (size_t)count : 0;
}

static void write_all(const char *bytes, size_t length) {
  while (length > 0) {
    ssize_t count = write(to_checkpoint, bytes, length);
    if (count < 0 && errno == EINTR) continue;
    if (count < 0) _exit(1); /* The checkpoint has been killed. */
    bytes += count;
    length -= (size_t)count;
  }
}

/* The program's own handlers are the worker's. They must not run on the checkpoint's old state, or take a status. */
static void swap_handlers(struct sigaction handlers[HANDLED]) {
  static const int signals[HANDLED] = {SIGINT, SIGTERM, SIGCHLD};
  for (int k = 0; k < HANDLED; k++) {
    struct sigaction next = handlers[k];
    sigaction(signals[k], &next, &handlers[k]);
  }
}

ForkResult wl_checkpoint_fork(Buffer *message, void (*let_go)(void), void (*at_end)(int status)) {
  Buffer files = wl_file_positions_save();
  struct sigaction handlers[HANDLED] = {0};
  for (int k = 0; k < HANDLED; k++) handlers[k].sa_handler = SIG_DFL;
  swap_handlers(handlers);
  int ends[2];
  pid_t worker = pipe(ends) == 0 ? fork() : -1;
  if (worker < 0) wl_fail("cannot fork a checkpoint: %s", strerror(errno));
  close(ends[worker == 0 ? 0 : 1]);
  if (worker == 0) {
    to_checkpoint = ends[1];
    fcntl(to_checkpoint, F_SETFD, FD_CLOEXEC);
    swap_handlers(handlers);
    wl_release(&files);
    return WORKER;
  }
  char outcome = 0, chunk[4096];
  read_some(ends[0], &outcome, 1);
  if (outcome == ACCEPT) {
    let_go();
    retire(at_end);
  }
  for (size_t count; (count = read_some(ends[0], chunk, sizeof chunk)) > 0;) wl_append(message, chunk, count);
  close(ends[0]);
  int status = await_exit(worker);
  if (outcome == REJECT ? status != 0 : !is_fault(status)) {
    let_go();
    exit_as(status, at_end);
  }
  swap_handlers(handlers);
  wl_file_positions_restore(&files);
  if (outcome == REJECT) return REJECTED;
  const char *fault = strsignal(WTERMSIG(status));
  wl_append(message, fault, strlen(fault) + 1);
  return CRASHED;
}

int wl_checkpoint_is_held(void) { return to_checkpoint >= 0; }

void wl_checkpoint_accept(void) {
  *holder = getpid();
  write_all((char[]){ACCEPT}, 1);
  close(to_checkpoint);
  to_checkpoint = -1;
}

void wl_checkpoint_reject(const Buffer *message) {
  fflush(stdout);
  write_all((char[]){REJECT}, 1);
  write_all(message->bytes, message->length);
  _exit(0);
}
