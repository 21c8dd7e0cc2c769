/* A solver that commits the fault that its argument names. */
#include <math.h>
#include <precice/preciceC.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define FAULT(name) (strcmp(arguments[count - 1], name) == 0)

int main(int count, char **arguments) {
  int ids[2];
  double values[2];
  precicec_createParticipant("second", "ignored.xml", 0, 1);
  puts("the last words");
  precicec_setMeshVertices("line", 2, (double[]){0, 1}, ids);
  if (FAULT("early")) precicec_advance(0.1);
  precicec_initialize();
  while (precicec_isCouplingOngoing()) {
    if (!FAULT("checkpoint")) precicec_requiresWritingCheckpoint();
    if (FAULT("reset")) precicec_resetMesh("line"), precicec_advance(0.01);
    if (FAULT("abort")) abort();
    ids[1] += FAULT("id");
    precicec_readData("line", FAULT("name") ? "z" : "y", 2, ids, FAULT("late") ? 0.2 : 0.1, values);
    values[1] = FAULT("nan") ? NAN : 1 - values[1] / 2;
    precicec_writeData("line", "x", 2, ids, values);
    precicec_advance(FAULT("long") ? 0.2 : 0.1);
    precicec_requiresReadingCheckpoint();
  }
  return 0;
}
