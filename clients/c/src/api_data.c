/* The calls of preciceC.h that read and write data. */
#include <precice/preciceC.h>
#include <stdio.h>
#include <string.h>

#include "error.h"
#include "input.h"
#include "output.h"
#include "session.h"

static Data *find(Data *first, Data *end, const char *mesh_name, const char *name, const char *verb) {
  for (Data *data = first; data < end; data++) {
    if (strcmp(data->name, name) == 0 && wl_data_is_on_mesh(data, mesh_name)) return data;
  }
  char known[1024] = "none";
  size_t length = 0;
  for (Data *data = first; data < end && length < sizeof known; data++) {
    length += (size_t)snprintf(known + length, sizeof known - length, "%s'%s%s%s'", data == first ? "" : ", ",
                               data->name, data->mesh_name[0] ? "' on '" : "", data->mesh_name);
  }
  wl_fail("the case has no data '%s' on the mesh '%s' for this solver to %s; it has %s", name, mesh_name, verb, known);
}

int precicec_getDataDimensions(const char *meshName, const char *dataName) {
  wl_expect("getDataDimensions", OPEN);
  return (int)find(wl.data, wl.end, meshName, dataName, "read or write")->components;
}

int precicec_requiresInitialData(void) {
  wl_expect("requiresInitialData", OPEN);
  for (const Data *output = wl.outputs; output < wl.end; output++) {
    if (output->flags & NEEDS_START_VALUE) return 1;
  }
  return 0;
}

void precicec_writeData(const char *meshName, const char *dataName, int size, const int *ids, const double *values) {
  wl_expect("writeData", DEFINING | STEPPING);
  Data *output = find(wl.outputs, wl.end, meshName, dataName, "write");
  int consecutive = wl_mesh_check_ids(&wl.meshes, meshName, size, ids);
  if (wl.phase == DEFINING) wl_output_resize(output, (size_t)precicec_getMeshVertexSize(meshName));
  wl_reclaim(output);
  wl_output_write(output, (size_t)size, ids, consecutive, values);
}

void precicec_readData(const char *meshName, const char *dataName, int size, const int *ids, double relativeReadTime,
                       double *values) {
  wl_expect("readData", STEPPING | ENDED);
  Data *input = find(wl.data, wl.outputs, meshName, dataName, "read");
  int consecutive = wl_mesh_check_ids(&wl.meshes, meshName, size, ids);
  double offset = wl_time_offset(&wl.window, relativeReadTime);
  if (size == 0) return;
  ReadPosition position = wl_input_locate(input, &wl.window, offset);
  wl_fetch(input, position.part);
  wl_input_read(input, position, (size_t)size, ids, consecutive, values);
}

/* What follows keeps preCICE's signatures, and has no use for their arguments. */
#pragma GCC diagnostic ignored "-Wunused-parameter"

static _Noreturn void unsupported(const char *call, const char *remedy) {
  wl_fail("Waveloom does not support %s; %s", call, remedy);
}

static const char OWN_MESH[] = "give the program a mesh of its own, and the field a mapping in the case";

int precicec_requiresGradientDataFor(const char *meshName, const char *dataName) { return 0; }

void precicec_writeGradientData(const char *meshName, const char *dataName, int size, const int *ids,
                                const double *gradients) {
  unsupported("writeGradientData", "call it only if requiresGradientDataFor is true");
}

void precicec_resetMesh(const char *meshName) { unsupported("resetMesh", "a mesh stays as it was at initialize"); }

void precicec_setMeshAccessRegion(const char *meshName, const double *boundingBox) {
  unsupported("setMeshAccessRegion", OWN_MESH);
}

void precicec_getMeshVertexIDsAndCoordinates(const char *meshName, int size, int *ids, double *coordinates) {
  unsupported("getMeshVertexIDsAndCoordinates", OWN_MESH);
}

void precicec_writeAndMapData(const char *meshName, const char *dataName, int size, const double *coordinates,
                              const double *values) {
  unsupported("writeAndMapData", OWN_MESH);
}

void precicec_mapAndReadData(const char *meshName, const char *dataName, int size, const double *coordinates,
                             double relativeReadTime, double *values) {
  unsupported("mapAndReadData", OWN_MESH);
}
