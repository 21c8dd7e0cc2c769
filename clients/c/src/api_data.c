/* The calls of preciceC.h that read and write data at vertices. */
#include <precice/preciceC.h>
#include <string.h>

#include "error.h"
#include "input.h"
#include "output.h"
#include "rollback.h"
#include "session.h"

int precicec_getDataDimensions(const char *meshName, const char *dataName) {
  wl_expect("getDataDimensions", OPEN);
  return (int)wl_find_data(wl.data, wl.end, meshName, dataName, "read or write")->components;
}

int precicec_requiresInitialData(void) {
  wl_expect("requiresInitialData", OPEN);
  wl.start_values_asked = 1;
  return wl_needs_start_values();
}

static int is_reset(const char *mesh_name) {
  const Mesh *mesh = wl_mesh_find(&wl.meshes, mesh_name);
  return mesh && mesh->is_reset;
}

/* An output with room for the vertices that its mesh has so far, or null for data that no field carries. */
static Data *to_write(const char *mesh_name, const char *data_name) {
  Data *output = wl_find_data(wl.outputs, wl.end, mesh_name, data_name, "write");
  if (wl_is_unused(output)) return NULL;
  const Mesh *mesh = wl_mesh_find(&wl.meshes, mesh_name);
  if (mesh && (wl.phase == DEFINING || mesh->is_reset)) wl_output_resize(output, mesh->vertices);
  return output;
}

/* Data whose mesh the case does not name matches any name, so its size is checked too. */
static int check_ids(const Data *data, const char *mesh_name, int size, const int *ids) {
  int consecutive = wl_mesh_check_ids(&wl.meshes, mesh_name, size, ids);
  if (data && size > 0 && wl_mesh_find(&wl.meshes, mesh_name)->vertices != data->vertices) {
    wl_fail("the data '%s' is not on the mesh '%s'", data->name, mesh_name);
  }
  return consecutive;
}

void precicec_writeData(const char *meshName, const char *dataName, int size, const int *ids, const double *values) {
  wl_expect("writeData", DEFINING | STEPPING);
  wl_checkpoint_if_due();
  Data *output = to_write(meshName, dataName);
  int consecutive = check_ids(output, meshName, size, ids);
  if (!output) return;
  wl_reclaim(output);
  wl_output_write(output, (size_t)size, ids, consecutive, values);
}

void precicec_readData(const char *meshName, const char *dataName, int size, const int *ids, double relativeReadTime,
                       double *values) {
  wl_expect("readData", STEPPING | ENDED);
  wl_checkpoint_if_due();
  Data *input = wl_find_data(wl.data, wl.outputs, meshName, dataName, "read");
  if (is_reset(meshName)) wl_fail("readData was called after resetMesh for '%s'; read before that call", meshName);
  int consecutive = check_ids(wl_is_unused(input) ? NULL : input, meshName, size, ids);
  double offset = wl_time_offset(&wl.window, relativeReadTime);
  if (size == 0) return;
  if (wl_is_unused(input)) {
    memset(values, 0, (size_t)size * input->components * sizeof *values);
    return;
  }
  ReadPosition position = wl.phase == ENDED ? wl_input_locate_last(input) : wl_input_locate(input, &wl.window, offset);
  wl_fetch(input, position.part);
  wl_input_read(input, position, (size_t)size, ids, consecutive, values);
}

int precicec_requiresGradientDataFor(const char *meshName, const char *dataName) {
  wl_expect("requiresGradientDataFor", OPEN);
  for (const Data *output = wl.outputs; output < wl.end; output++) {
    if (strcmp(output->name, dataName) == 0 && wl_is_on_mesh(output, meshName)) {
      return (output->flags & NEEDS_GRADIENT) != 0;
    }
  }
  return 0;
}

void precicec_writeGradientData(const char *meshName, const char *dataName, int size, const int *ids,
                                const double *gradients) {
  wl_expect("writeGradientData", DEFINING | STEPPING);
  wl_checkpoint_if_due();
  Data *output = to_write(meshName, dataName);
  check_ids(output, meshName, size, ids);
  if (output && (output->flags & NEEDS_GRADIENT)) {
    wl_output_write_gradient(output, (size_t)precicec_getMeshDimensions(meshName), (size_t)size, ids, gradients);
  }
}
