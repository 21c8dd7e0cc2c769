/*
 * A program with no checkpoints, which writes x = 3 (1 + t) - 2 y. Each step reads a letter from a file, and adds a line
 * to another. Its arguments are the number of vertices, and what goes wrong. legacy.py is the same in Python.
 */
#define _DEFAULT_SOURCE
#include <fcntl.h>
#include <precice/preciceC.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static void *idle(void *unused) {
  pause();
  return unused;
}

int main(int count, char **arguments) {
  if (count != 3) return 2;
  int size = atoi(arguments[1]), *ids = calloc((size_t)size, sizeof *ids);
  const char *fault = arguments[2];
  double t = 0, *x = calloc((size_t)size, sizeof *x);
  pthread_t thread;
  if (strcmp(fault, "thread") == 0) pthread_create(&thread, NULL, idle, NULL);
  precicec_createParticipant("second", "ignored.xml", 0, 1);
  for (int i = 0; i < size; i++) {
    ids[i] = precicec_setMeshVertex("line", (double[]){i});
    x[i] = 1;
  }
  precicec_writeData("line", "x", size, ids, x);
  waveloomc_enableRollback();
  waveloomc_enableRestart();
  precicec_initialize();
  if (waveloomc_requiresLoadingState()) waveloomc_loadState(&t, sizeof t);
  int letters = open("letters.txt", O_RDONLY);
  FILE *steps = fopen("steps.txt", "w");

  while (precicec_isCouplingOngoing()) {
    double dt = precicec_getMaxTimeStepSize() < 0.05 ? precicec_getMaxTimeStepSize() : 0.05;
    t += dt;
    precicec_readData("line", "y", size, ids, dt, x);
    if (strcmp(fault, "crash") == 0 && t > 0.07 && x[0] != 1 && open("crashed", O_CREAT | O_EXCL, 0600) >= 0) {
      raise(SIGFPE);
    }
    if (strcmp(fault, "exit") == 0 && t > 0.17) return 7;
    for (int i = 0; i < size; i++) x[i] = 3 * (1 + t) - 2 * x[i];
    char letter = '?';
    if (read(letters, &letter, 1) < 0) return 2;
    fprintf(steps, "%c %.2f\n", letter, x[size - 1]);
    fflush(steps);
    precicec_writeData("line", "x", size, ids, x);
    precicec_advance(dt);
    if (waveloomc_requiresSavingState()) waveloomc_saveState(&t, sizeof t);
    if (precicec_isTimeWindowComplete()) printf("window %.1f\n", t);
  }
  waveloomc_reportMetric("pid", getpid());
  precicec_finalize();
  return 0;
}
