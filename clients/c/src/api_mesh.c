/* The calls of preciceC.h that define meshes. */
#include <precice/preciceC.h>

#include "error.h"
#include "output.h"
#include "session.h"

static Mesh *to_define(const char *call, const char *name, int size) {
  const Mesh *known = wl_mesh_find(&wl.meshes, name);
  wl_expect(call, known && known->is_reset ? STEPPING : DEFINING);
  if (size < 0) wl_fail("%s for the mesh '%s' has the negative size %d", call, name, size);
  Mesh *mesh = wl_mesh_find_or_add(&wl.meshes, name);
  if (mesh->flags & PARTNERS) wl_fail("%s was called for the mesh '%s', which is a partner's", call, name);
  mesh->is_defined = 1;
  return mesh;
}

static void add_cells(const char *call, const char *name, Cell kind, int size, const int *ids) {
  to_define(call, name, size);
  if (!wl.precice_checks || precicec_requiresMeshConnectivityFor(name)) {
    wl_mesh_add_cells(&wl.meshes, name, kind, size, ids);
  }
}

int precicec_getMeshDimensions(const char *meshName) {
  wl_expect("getMeshDimensions", OPEN);
  const Mesh *mesh = wl_mesh_find(&wl.meshes, meshName);
  return (int)(mesh ? mesh->dimensions : wl.meshes.dimensions);
}

int precicec_requiresMeshConnectivityFor(const char *meshName) {
  wl_expect("requiresMeshConnectivityFor", OPEN);
  for (const Data *data = wl.data; data < wl.end; data++) {
    if ((data->flags & NEEDS_CONNECTIVITY) && wl_is_on_mesh(data, meshName)) return 1;
  }
  const Mesh *mesh = wl_mesh_find(&wl.meshes, meshName);
  return mesh && (mesh->flags & USES_CELLS);
}

int precicec_getMeshVertexSize(const char *meshName) {
  wl_expect("getMeshVertexSize", OPEN);
  const Mesh *mesh = wl_mesh_find(&wl.meshes, meshName);
  if (mesh && (mesh->flags & PARTNERS)) wl_expect_region("getMeshVertexSize", mesh);
  return mesh ? (int)mesh->vertices : 0;
}

void precicec_resetMesh(const char *meshName) {
  wl_expect("resetMesh", STEPPING);
  if (wl.forks) wl_fail("resetMesh cannot be used with enableRollback; write checkpoints");
  if (!wl.first_step || wl.repeated || (wl.precice_checks && !wl.window_complete)) {
    wl_fail("resetMesh may be called only right after a window is complete; check isTimeWindowComplete");
  }
  Mesh *mesh = wl_mesh_find(&wl.meshes, meshName);
  if (!mesh || (mesh->flags & PARTNERS)) wl_fail("resetMesh found no mesh '%s' of the program's own", meshName);
  wl_mesh_clear(mesh);
  mesh->is_reset = mesh->is_defined = 1;
  for (Data *data = wl.data; data < wl.end; data++) {
    if (!wl_is_on_mesh(data, meshName)) continue;
    wl_reclaim(data);
    wl_output_free(data);
    data->waveform.present = 0;
  }
}

void precicec_setMeshVertices(const char *meshName, int size, const double *coordinates, int *ids) {
  Mesh *mesh = to_define("setMeshVertices", meshName, size);
  wl_append(&mesh->coordinates, coordinates, (size_t)size * mesh->dimensions * sizeof *coordinates);
  for (int i = 0; i < size; i++) ids[i] = (int)mesh->vertices++;
}

int precicec_setMeshVertex(const char *meshName, const double *coordinates) {
  to_define("setMeshVertex", meshName, 1);
  int id;
  precicec_setMeshVertices(meshName, 1, coordinates, &id);
  return id;
}

void precicec_setMeshEdge(const char *meshName, int first, int second) {
  add_cells("setMeshEdge", meshName, EDGES, 1, (int[]){first, second});
}

void precicec_setMeshEdges(const char *meshName, int size, const int *ids) {
  add_cells("setMeshEdges", meshName, EDGES, size, ids);
}

void precicec_setMeshTriangle(const char *meshName, int first, int second, int third) {
  add_cells("setMeshTriangle", meshName, TRIANGLES, 1, (int[]){first, second, third});
}

void precicec_setMeshTriangles(const char *meshName, int size, const int *ids) {
  add_cells("setMeshTriangles", meshName, TRIANGLES, size, ids);
}

void precicec_setMeshQuad(const char *meshName, int first, int second, int third, int fourth) {
  add_cells("setMeshQuad", meshName, QUADS, 1, (int[]){first, second, third, fourth});
}

void precicec_setMeshQuads(const char *meshName, int size, const int *ids) {
  add_cells("setMeshQuads", meshName, QUADS, size, ids);
}

void precicec_setMeshTetrahedron(const char *meshName, int first, int second, int third, int fourth) {
  add_cells("setMeshTetrahedron", meshName, TETRAHEDRA, 1, (int[]){first, second, third, fourth});
}

void precicec_setMeshTetrahedra(const char *meshName, int size, const int *ids) {
  add_cells("setMeshTetrahedra", meshName, TETRAHEDRA, size, ids);
}
