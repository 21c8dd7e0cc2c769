/* For each line of its input, takes part in one run in a process of its own, and prints how that ended. */
#include <precice/preciceC.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { REFUSED = 42 };

static void refuse(const char *message) {
  printf("refused: %.*s\n", (int)strcspn(message, "\r\n"), message);
  fflush(stdout);
  _exit(REFUSED);
}

static void take_part(void) {
  double points[6] = {0, 0, 1, 0, 0, 0}, values[6] = {0};
  int ids[2];
  waveloomc_setErrorHandler(refuse);
  precicec_createParticipant("solver", "", 0, 1);
  waveloomc_enableRestart();
  precicec_setMeshVertices("own", 2, points, ids);
  precicec_initialize();
  if (waveloomc_requiresLoadingState() && waveloomc_getStateSize() <= sizeof values) {
    waveloomc_loadState(values, waveloomc_getStateSize());
  }
  while (precicec_isCouplingOngoing()) {
    precicec_requiresWritingCheckpoint();
    double step = precicec_getMaxTimeStepSize();
    for (int k = 0; k <= 4; k++) precicec_readData("own", "x", 2, ids, k * (step / 4), values);
    precicec_mapAndReadData("theirs", "z", 1, points, step, values);
    precicec_writeData("own", "y", 2, ids, values);
    precicec_advance(step);
    if (waveloomc_requiresSavingState()) waveloomc_saveState("s", 1);
    precicec_requiresReadingCheckpoint();
  }
  precicec_readData("own", "x", 2, ids, 0, values);
  precicec_finalize();
}

int main(void) {
  for (char line[8]; fgets(line, sizeof line, stdin); fflush(stdout)) {
    if (fork() == 0) {
      take_part();
      _exit(EXIT_SUCCESS);
    }
    int status;
    wait(&status);
    if (status == 0) {
      puts("ended");
    } else if (!WIFEXITED(status) || WEXITSTATUS(status) != REFUSED) {
      printf("crashed with the status %d\n", status);
    }
  }
  return 0;
}
