/*
 * Waveloom's client for C, with the names and meaning of preCICE 3's. A process is one rank of one participant, and
 * makes its calls from one thread at a time. A call that fails prints why and exits with status 1.
 *
 * Coordinates and vector values are interleaved by vertex. `size` counts vertices or cells, not numbers.
 */
#pragma once

#include <precice/Version.h>
#include <precice/export.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

/*
 * Connects under the name of the solver's table in the case. Only a program that is started by hand uses the file, to
 * find or launch Waveloom. The communicator is ignored.
 */
void precicec_createParticipant(const char *participantName, const char *configFileName, int rank, int size);
void precicec_createParticipant_withCommunicator(const char *participantName, const char *configFileName, int rank,
                                                 int size, void *communicator);

/* Sends the meshes and start values, and waits for the first window. */
void precicec_initialize(void);
/* Ends a step. The step that ends a window waits here for the other solvers. */
void precicec_advance(double computedTimeStepSize);
/* Closes the connection. After the last window a program may leave this out; before, all programs must call it. */
void precicec_finalize(void);

/* Whether to write start values, which is done before initialize. */
int precicec_requiresInitialData(void);
/* Whether a window begins that may be repeated, so that the program must keep a copy of its state. */
int precicec_requiresWritingCheckpoint(void);
/* Whether the window is to be repeated, so that the program must go back to that copy. */
int precicec_requiresReadingCheckpoint(void);

int precicec_isCouplingOngoing(void);
/* Whether the last advance completed an accepted window. */
int precicec_isTimeWindowComplete(void);
/* The time that is left of the window. */
double precicec_getMaxTimeStepSize(void);
int precicec_getMeshDimensions(const char *meshName);
/* The number of values per vertex. */
int precicec_getDataDimensions(const char *meshName, const char *dataName);

/* Whether a mapping would use the mesh's edges and triangles. */
int precicec_requiresMeshConnectivityFor(const char *meshName);
int precicec_getMeshVertexSize(const char *meshName);
int precicec_setMeshVertex(const char *meshName, const double *coordinates);
void precicec_setMeshVertices(const char *meshName, int size, const double *coordinates, int *ids);
void precicec_setMeshEdge(const char *meshName, int first, int second);
void precicec_setMeshEdges(const char *meshName, int size, const int *ids);
void precicec_setMeshTriangle(const char *meshName, int first, int second, int third);
void precicec_setMeshTriangles(const char *meshName, int size, const int *ids);
void precicec_setMeshQuad(const char *meshName, int first, int second, int third, int fourth);
void precicec_setMeshQuads(const char *meshName, int size, const int *ids);
void precicec_setMeshTetrahedron(const char *meshName, int first, int second, int third, int fourth);
void precicec_setMeshTetrahedra(const char *meshName, int size, const int *ids);

/* Sets values for the end of the present step. */
void precicec_writeData(const char *meshName, const char *dataName, int size, const int *ids, const double *values);
/* Gets the values at a time that counts from the start of the present step, up to the window's end. */
void precicec_readData(const char *meshName, const char *dataName, int size, const int *ids, double relativeReadTime,
                       double *values);

/* Whether a mapping would use the data's gradient. */
int precicec_requiresGradientDataFor(const char *meshName, const char *dataName);
/* Sets, for each vertex and each component, the derivatives along the axes. Does nothing unless they are required. */
void precicec_writeGradientData(const char *meshName, const char *dataName, int size, const int *ids,
                                const double *gradients);

/* These two measure nothing. */
void precicec_startProfilingSection(const char *sectionName);
void precicec_stopLastProfilingSection(void);
/* The API's version and then Waveloom's, separated by a semicolon. */
const char *precicec_getVersionInformation(void);

/* Empties a mesh as a window begins, after the step's reads. The program sets it anew, writes, and ends the window. */
void precicec_resetMesh(const char *meshName);

/* Limits, before initialize, what this rank sees of a partner's mesh: x_min, x_max, y_min, y_max and so on. */
void precicec_setMeshAccessRegion(const char *meshName, const double *boundingBox);
/* Gets, after initialize, this rank's vertices of a partner's mesh. Where ranks write to the same, the values add up. */
void precicec_getMeshVertexIDsAndCoordinates(const char *meshName, int size, int *ids, double *coordinates);
/* Adds values at any points to a partner's mesh, keeping their sum. */
void precicec_writeAndMapData(const char *meshName, const char *dataName, int size, const double *coordinates,
                              const double *values);
/* Interpolates from a partner's mesh to any points. A call is a round trip, so give it all points at once. */
void precicec_mapAndReadData(const char *meshName, const char *dataName, int size, const double *coordinates,
                             double relativeReadTime, double *values);

/* Waveloom's additions. */

/* Puts a number into the run's summary. The last value for a name stands. */
void waveloomc_reportMetric(const char *name, double value);
/* Called in place of advance, gives up this iteration. requiresReadingCheckpoint is then true. */
void waveloomc_rejectInput(const char *reason);
/* Ends the run, with success, if the present iteration is accepted. */
void waveloomc_requestStop(const char *reason);

/* Before initialize: has a window repeated by fork, so that a program with one thread needs no checkpoints. */
void waveloomc_enableRollback(void);

/* Promises, before initialize, that the program saves and loads its state when that is required. */
void waveloomc_enableRestart(void);
/* Whether, after initialize, the run is a resumed one. */
int waveloomc_requiresLoadingState(void);
/* The number of bytes that there are to load. */
size_t waveloomc_getStateSize(void);
/* Gets what this rank saved after the window from which the run goes on. `bytes` must be all of it. */
void waveloomc_loadState(void *state, size_t bytes);
/* Whether the last advance ended a window after which the run saves itself. */
int waveloomc_requiresSavingState(void);
/* Hands over all that the program needs to go on from here, its time included. */
void waveloomc_saveState(const void *state, size_t bytes);

/* For bindings to other languages: a handler that is given each error, and may throw. If it returns, the call exits. */
void waveloomc_setErrorHandler(void (*handler)(const char *message));
/* For bindings too: closes the connection, and ends the run with a message if the coupling is not over. */
void waveloomc_abandon(const char *message);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif
