/* features.py, in C. */
#include <precice/preciceC.h>
#include <stdlib.h>
#include <string.h>

#define MODE(name) (strcmp(arguments[1], name) == 0)

static double points[30001], values[30001];
static int ids[30001];

int main(int count, char **arguments) {
  if (count != 4) return 2;
  int rank = atoi(arguments[2]), own = !MODE("direct") && !MODE("mapped"), size = MODE("mapped") ? 3 : 2, windows = 0;
  const char *mesh = own ? "own" : "line";
  memcpy(points, own ? (double[]){0.25 + 10 * rank, 2.75 + 10 * rank, 0} : (double[]){0.9, 2.2, 1.1}, 3 * sizeof *points);
  precicec_createParticipant("second", "", rank, atoi(arguments[3]));
  if (MODE("direct")) precicec_setMeshAccessRegion(mesh, (double[]){2 * rank, 2 + rank});
  if (own) precicec_setMeshVertices(mesh, size, points, ids);
  precicec_initialize();
  if (MODE("direct")) precicec_getMeshVertexIDsAndCoordinates(mesh, size = precicec_getMeshVertexSize(mesh), ids, points);

  while (precicec_isCouplingOngoing() && !(MODE("leave") && windows == 2)) {
    double dt = precicec_getMaxTimeStepSize(), spare[2];
    if (MODE("choose") && dt > 0.07 * (windows + 1)) dt = 0.07 * (windows + 1);
    if (MODE("mapped")) {
      precicec_mapAndReadData(mesh, "y", size, points, dt, values);
      precicec_writeAndMapData(mesh, "x", size, points, values);
    } else {
      precicec_readData(mesh, "y", size, ids, dt, values);
      if (MODE("remesh") && windows > 0 && rank == 0) {
        precicec_resetMesh(mesh);
        size = windows < 3 ? 30001 : 4;
        for (int i = 0; i < size; i++) points[i] = 3.0 * i / (size - 1);
        precicec_setMeshVertices(mesh, size, points, ids);
      }
      if (MODE("unused")) {
        precicec_writeData(mesh, "spare", size, ids, values);
        precicec_readData(mesh, "spare", size, ids, dt, spare);
        for (int i = 0; i < size; i++) values[i] += 1 + spare[i];
      }
      for (int i = 0; i < size && (MODE("remesh") || MODE("gradient")); i++) values[i] = 3 * points[i];
      precicec_writeData(mesh, "x", size, ids, values);
      if (precicec_requiresGradientDataFor(mesh, "x")) precicec_writeGradientData(mesh, "x", 2, ids, (double[]){3, 3});
    }
    if (MODE("stop") && windows == 1) waveloomc_requestStop("it is steady");
    precicec_advance(dt);
    windows += precicec_isTimeWindowComplete();
  }
  waveloomc_reportMetric("windows", windows);
  if (MODE("mapped")) {
    precicec_mapAndReadData(mesh, "y", size, points, 0, values);
  } else {
    precicec_readData(mesh, "y", size, ids, 0, values);
  }
  waveloomc_reportMetric("last", values[1]);
  precicec_finalize();
  return 0;
}
