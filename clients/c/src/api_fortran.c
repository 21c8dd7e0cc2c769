/*
 * The routines that Fortran calls, with or without the module. Arguments come by reference, and the lengths of the
 * strings by value after them.
 */
#include <precice/preciceC.h>
#include <string.h>

typedef struct {
  char text[4096];
} Text;

/* A Fortran string without its padding. */
static Text trim(const char *string, int length) {
  Text trimmed;
  size_t end = 0;
  while ((int)end < length && end < sizeof trimmed.text - 1 && string[end] != '\0') end++;
  while (end > 0 && string[end - 1] == ' ') end--;
  memcpy(trimmed.text, string, end);
  trimmed.text[end] = '\0';
  return trimmed;
}

/* The arguments `mesh` and `data` as C strings, which last until the statement ends. */
#define MESH trim(mesh, mesh_length).text
#define DATA trim(data, data_length).text

#pragma GCC diagnostic ignored "-Wunused-parameter"
#pragma GCC visibility push(default)

void precicef_create_(const char *name, const char *config, const int *rank, const int *size, int name_length,
                      int config_length) {
  precicec_createParticipant(trim(name, name_length).text, trim(config, config_length).text, *rank, *size);
}

void precicef_create_with_communicator_(const char *name, const char *config, const int *rank, const int *size,
                                        const int *communicator, int name_length, int config_length) {
  precicef_create_(name, config, rank, size, name_length, config_length);
}

void precicef_initialize_(void) { precicec_initialize(); }
void precicef_advance_(const double *step) { precicec_advance(*step); }
void precicef_finalize_(void) { precicec_finalize(); }
void precicef_requires_initial_data_(int *answer) { *answer = precicec_requiresInitialData(); }
void precicef_requires_writing_checkpoint_(int *answer) { *answer = precicec_requiresWritingCheckpoint(); }
void precicef_requires_reading_checkpoint_(int *answer) { *answer = precicec_requiresReadingCheckpoint(); }
void precicef_is_coupling_ongoing_(int *answer) { *answer = precicec_isCouplingOngoing(); }
void precicef_is_time_window_complete_(int *answer) { *answer = precicec_isTimeWindowComplete(); }
void precicef_get_max_time_step_size_(double *step) { *step = precicec_getMaxTimeStepSize(); }

void precicef_get_mesh_dimensions_(const char *mesh, int *answer, int mesh_length) {
  *answer = precicec_getMeshDimensions(MESH);
}

void precicef_get_data_dimensions_(const char *mesh, const char *data, int *answer, int mesh_length, int data_length) {
  *answer = precicec_getDataDimensions(MESH, DATA);
}

void precicef_requires_mesh_connectivity_for_(const char *mesh, int *answer, int mesh_length) {
  *answer = precicec_requiresMeshConnectivityFor(MESH);
}

void precicef_get_mesh_vertex_size_(const char *mesh, int *answer, int mesh_length) {
  *answer = precicec_getMeshVertexSize(MESH);
}

void precicef_set_vertex_(const char *mesh, const double *coordinates, int *id, int mesh_length) {
  *id = precicec_setMeshVertex(MESH, coordinates);
}

void precicef_set_vertices_(const char *mesh, const int *size, const double *coordinates, int *ids, int mesh_length) {
  precicec_setMeshVertices(MESH, *size, coordinates, ids);
}

void precicef_set_edge_(const char *mesh, const int *a, const int *b, int mesh_length) {
  precicec_setMeshEdge(MESH, *a, *b);
}

void precicef_set_triangle_(const char *mesh, const int *a, const int *b, const int *c, int mesh_length) {
  precicec_setMeshTriangle(MESH, *a, *b, *c);
}

void precicef_set_quad_(const char *mesh, const int *a, const int *b, const int *c, const int *d, int mesh_length) {
  precicec_setMeshQuad(MESH, *a, *b, *c, *d);
}

void precicef_set_tetrahedron_(const char *mesh, const int *a, const int *b, const int *c, const int *d,
                               int mesh_length) {
  precicec_setMeshTetrahedron(MESH, *a, *b, *c, *d);
}

/* preCICE's library spells this one without the underscore, and so do copies of its module. */
void precicef_set_tetrahedron(const char *mesh, const int *a, const int *b, const int *c, const int *d,
                              int mesh_length) {
  precicef_set_tetrahedron_(mesh, a, b, c, d, mesh_length);
}

/* The same six under their newer names. */

void precicef_set_mesh_vertex_(const char *mesh, const double *coordinates, int *id, int mesh_length) {
  precicef_set_vertex_(mesh, coordinates, id, mesh_length);
}

void precicef_set_mesh_vertices_(const char *mesh, const int *size, const double *coordinates, int *ids,
                                 int mesh_length) {
  precicef_set_vertices_(mesh, size, coordinates, ids, mesh_length);
}

void precicef_set_mesh_edge_(const char *mesh, const int *a, const int *b, int mesh_length) {
  precicef_set_edge_(mesh, a, b, mesh_length);
}

void precicef_set_mesh_triangle_(const char *mesh, const int *a, const int *b, const int *c, int mesh_length) {
  precicef_set_triangle_(mesh, a, b, c, mesh_length);
}

void precicef_set_mesh_quad_(const char *mesh, const int *a, const int *b, const int *c, const int *d,
                             int mesh_length) {
  precicef_set_quad_(mesh, a, b, c, d, mesh_length);
}

void precicef_set_mesh_tetrahedron_(const char *mesh, const int *a, const int *b, const int *c, const int *d,
                                    int mesh_length) {
  precicef_set_tetrahedron_(mesh, a, b, c, d, mesh_length);
}

void precicef_set_mesh_edges_(const char *mesh, const int *size, const int *ids, int mesh_length) {
  precicec_setMeshEdges(MESH, *size, ids);
}

void precicef_set_mesh_triangles_(const char *mesh, const int *size, const int *ids, int mesh_length) {
  precicec_setMeshTriangles(MESH, *size, ids);
}

void precicef_set_mesh_quads_(const char *mesh, const int *size, const int *ids, int mesh_length) {
  precicec_setMeshQuads(MESH, *size, ids);
}

void precicef_set_mesh_tetrahedra_(const char *mesh, const int *size, const int *ids, int mesh_length) {
  precicec_setMeshTetrahedra(MESH, *size, ids);
}

void precicef_write_data_(const char *mesh, const char *data, const int *size, const int *ids, const double *values,
                          int mesh_length, int data_length) {
  precicec_writeData(MESH, DATA, *size, ids, values);
}

void precicef_read_data_(const char *mesh, const char *data, const int *size, const int *ids, const double *time,
                         double *values, int mesh_length, int data_length) {
  precicec_readData(MESH, DATA, *size, ids, *time, values);
}

void precicef_requires_gradient_data_for_(const char *mesh, const char *data, int *answer, int mesh_length,
                                          int data_length) {
  *answer = precicec_requiresGradientDataFor(MESH, DATA);
}

void precicef_start_profiling_section_(const char *name, int name_length) {}
void precicef_stop_last_profiling_section_(void) {}

void precicef_get_version_information_(char *text, int length) {
  const char *version = precicec_getVersionInformation();
  for (int i = 0; i < length; i++) text[i] = *version ? *version++ : ' ';
}

void precicef_reset_mesh_(const char *mesh, int mesh_length) { precicec_resetMesh(MESH); }

void precicef_set_mesh_access_region_(const char *mesh, const double *bounds, int mesh_length) {
  precicec_setMeshAccessRegion(MESH, bounds);
}

void precicef_get_mesh_vertex_ids_and_coordinates_(const char *mesh, const int *size, int *ids, double *coordinates,
                                                   int mesh_length) {
  precicec_getMeshVertexIDsAndCoordinates(MESH, *size, ids, coordinates);
}

void precicef_write_and_map_data_(const char *mesh, const char *data, const int *size, const double *coordinates,
                                  const double *values, int mesh_length, int data_length) {
  precicec_writeAndMapData(MESH, DATA, *size, coordinates, values);
}

void precicef_map_and_read_data_(const char *mesh, const char *data, const int *size, const double *coordinates,
                                 const double *time, double *values, int mesh_length, int data_length) {
  precicec_mapAndReadData(MESH, DATA, *size, coordinates, *time, values);
}

void precicef_write_gradient_data_(const char *mesh, const char *data, const int *size, const int *ids,
                                   const double *gradients, int mesh_length, int data_length) {
  precicec_writeGradientData(MESH, DATA, *size, ids, gradients);
}

/* Waveloom's additions. A state is an array of double precision numbers. */

void waveloomf_report_metric_(const char *name, const double *value, int name_length) {
  waveloomc_reportMetric(trim(name, name_length).text, *value);
}

void waveloomf_reject_input_(const char *reason, int reason_length) {
  waveloomc_rejectInput(trim(reason, reason_length).text);
}

void waveloomf_request_stop_(const char *reason, int reason_length) {
  waveloomc_requestStop(trim(reason, reason_length).text);
}

void waveloomf_enable_rollback_(void) { waveloomc_enableRollback(); }
void waveloomf_enable_restart_(void) { waveloomc_enableRestart(); }
void waveloomf_requires_loading_state_(int *answer) { *answer = waveloomc_requiresLoadingState(); }
void waveloomf_get_state_size_(int *size) { *size = (int)(waveloomc_getStateSize() / sizeof(double)); }
void waveloomf_load_state_(const int *size, double *state) { waveloomc_loadState(state, (size_t)*size * sizeof *state); }
void waveloomf_requires_saving_state_(int *answer) { *answer = waveloomc_requiresSavingState(); }

void waveloomf_save_state_(const int *size, const double *state) {
  waveloomc_saveState(state, (size_t)*size * sizeof *state);
}

#pragma GCC visibility pop
