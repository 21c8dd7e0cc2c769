/* The calls of preciceC.h that reach a partner's mesh: directly, or through a just-in-time mapping. */
#include <math.h>
#include <precice/preciceC.h>
#include <string.h>

#include "error.h"
#include "rollback.h"
#include "session.h"
#include "wire.h"

static Mesh *partners(const char *call, const char *name) {
  Mesh *mesh = wl_mesh_find(&wl.meshes, name);
  if (!mesh || !(mesh->flags & PARTNERS)) {
    wl_fail("%s needs access to the mesh '%s'; name it in the solver's option access, or set api-access=\"true\" in"
            " its receive-mesh", call, name);
  }
  return mesh;
}

void precicec_setMeshAccessRegion(const char *meshName, const double *boundingBox) {
  wl_expect("setMeshAccessRegion", DEFINING);
  Mesh *mesh = partners("setMeshAccessRegion", meshName);
  if (mesh->has_region) wl_fail("setMeshAccessRegion was called twice for the mesh '%s'", meshName);
  for (size_t axis = 0; axis < mesh->dimensions; axis++) {
    if (!(boundingBox[2 * axis] <= boundingBox[2 * axis + 1])) {
      wl_fail("the access region of '%s' is empty; give it as x_min, x_max, y_min, y_max and so on", meshName);
    }
  }
  size_t bytes = 2 * mesh->dimensions * sizeof(double);
  memcpy(mesh->region, boundingBox, bytes);
  mesh->has_region = 1;
  wl_begin(REGION, wl_text_bytes(meshName) + bytes);
  wl_put_text(meshName);
  wl_put(boundingBox, bytes);
}

void precicec_getMeshVertexIDsAndCoordinates(const char *meshName, int size, int *ids, double *coordinates) {
  const Mesh *mesh = partners("getMeshVertexIDsAndCoordinates", meshName);
  wl_expect_region("getMeshVertexIDsAndCoordinates", mesh);
  if ((size_t)size != mesh->vertices) {
    wl_fail("getMeshVertexIDsAndCoordinates has room for %d vertices of '%s', and getMeshVertexSize gives %zu", size,
            meshName, mesh->vertices);
  }
  for (int i = 0; i < size; i++) ids[i] = i;
  if (size > 0) memcpy(coordinates, mesh->coordinates.bytes, mesh->coordinates.length);
}

/* Checks a call that maps, and returns the bytes of its coordinates. */
static size_t check_points(const char *call, const char *name, unsigned mapping, int size, const double *coordinates) {
  const Mesh *mesh = partners(call, name);
  wl_expect_region(call, mesh);
  if (!(mesh->flags & mapping)) {
    wl_fail("%s was called for the mesh '%s', which has no matching just-in-time mapping; add one to the solver's %s",
            call, name, mapping == MAPS_READS ? "read-mappings" : "write-mappings");
  }
  if (size < 0) wl_fail("%s for the mesh '%s' has the negative size %d", call, name, size);
  if (size > 0 && mesh->vertices == 0) wl_fail("%s found no vertex of '%s' in this rank's access region", call, name);
  for (size_t i = 0; i < (size_t)size * mesh->dimensions; i++) {
    const double *bounds = mesh->region + 2 * (i % mesh->dimensions), x = coordinates[i];
    if (!isfinite(x) || (mesh->has_region && (x < bounds[0] || x > bounds[1]))) {
      wl_fail("%s got the coordinate %.15g for point %zu, which is outside the access region of '%s'", call, x,
              i / mesh->dimensions, name);
    }
  }
  return (size_t)size * mesh->dimensions * sizeof(double);
}

void precicec_writeAndMapData(const char *meshName, const char *dataName, int size, const double *coordinates,
                              const double *values) {
  wl_expect("writeAndMapData", STEPPING);
  wl_checkpoint_if_due();
  const Data *output = wl_find_data(wl.outputs, wl.end, meshName, dataName, "write");
  size_t point_bytes = check_points("writeAndMapData", meshName, MAPS_WRITES, size, coordinates);
  size_t value_bytes = (size_t)size * output->components * sizeof *values;
  if (size == 0 || wl_is_unused(output)) return;
  wl_begin(MAP_WRITE, 2 * sizeof(uint32_t) + point_bytes + value_bytes);
  wl_put_integer(output->index);
  wl_put_integer((uint32_t)size);
  wl_put(coordinates, point_bytes);
  wl_put(values, value_bytes);
}

void precicec_mapAndReadData(const char *meshName, const char *dataName, int size, const double *coordinates,
                             double relativeReadTime, double *values) {
  wl_expect("mapAndReadData", STEPPING | ENDED);
  wl_checkpoint_if_due();
  const Data *input = wl_find_data(wl.data, wl.outputs, meshName, dataName, "read");
  size_t point_bytes = check_points("mapAndReadData", meshName, MAPS_READS, size, coordinates);
  size_t value_bytes = (size_t)size * input->components * sizeof *values;
  double offset = wl_time_offset(&wl.window, relativeReadTime);
  if (size == 0) return;
  if (wl_is_unused(input)) {
    memset(values, 0, value_bytes);
    return;
  }
  wl_begin(MAP_READ, 2 * sizeof(uint32_t) + sizeof offset + point_bytes);
  wl_put_integer(input->index);
  wl_put_real(wl.window.start + offset);
  wl_put_integer((uint32_t)size);
  wl_put(coordinates, point_bytes);
  wl_await(VALUES);
  wl_get(values, value_bytes);
}
