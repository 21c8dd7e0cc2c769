/* The calls of preciceC.h that define meshes. */
#include <precice/preciceC.h>

#include "error.h"
#include "session.h"

static void expect_definition(const char *call, const char *name, int size) {
  wl_expect(call, DEFINING);
  if (size < 0) wl_fail("%s for the mesh '%s' has the negative size %d", call, name, size);
}

static void add_cells(const char *call, const char *name, Cell kind, int size, const int *ids) {
  expect_definition(call, name, size);
  wl_mesh_add_cells(&wl.meshes, name, kind, size, ids);
}

int precicec_getMeshDimensions(const char *meshName) {
  (void)meshName;
  wl_expect("getMeshDimensions", OPEN);
  return (int)wl.dimensions;
}

int precicec_requiresMeshConnectivityFor(const char *meshName) {
  wl_expect("requiresMeshConnectivityFor", OPEN);
  for (const Data *data = wl.data; data < wl.end; data++) {
    if ((data->flags & NEEDS_CONNECTIVITY) && wl_data_is_on_mesh(data, meshName)) return 1;
  }
  return 0;
}

int precicec_getMeshVertexSize(const char *meshName) {
  wl_expect("getMeshVertexSize", OPEN);
  const Mesh *mesh = wl_mesh_find(&wl.meshes, meshName);
  return mesh ? (int)mesh->vertices : 0;
}

void precicec_setMeshVertices(const char *meshName, int size, const double *coordinates, int *ids) {
  expect_definition("setMeshVertices", meshName, size);
  Mesh *mesh = wl_mesh_find_or_add(&wl.meshes, meshName);
  wl_append(&mesh->coordinates, coordinates, (size_t)size * wl.dimensions * sizeof *coordinates);
  for (int i = 0; i < size; i++) ids[i] = (int)mesh->vertices++;
}

int precicec_setMeshVertex(const char *meshName, const double *coordinates) {
  wl_expect("setMeshVertex", DEFINING);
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
