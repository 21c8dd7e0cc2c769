#include "mesh.h"

#include <stdlib.h>
#include <string.h>

#include "error.h"
#include "wire.h"

static const int CORNERS[CELL_KINDS] = {2, 3, 4, 4};

Mesh *wl_mesh_find(const MeshList *meshes, const char *name) {
  for (size_t i = 0; i < meshes->count; i++) {
    if (strcmp(meshes->items[i].name, name) == 0) return &meshes->items[i];
  }
  return NULL;
}

Mesh *wl_mesh_find_or_add(MeshList *meshes, const char *name) {
  Mesh *mesh = wl_mesh_find(meshes, name);
  if (mesh) return mesh;
  meshes->items = wl_resize(meshes->items, meshes->count + 1, sizeof(Mesh));
  meshes->items[meshes->count] =
      (Mesh){.name = strcpy(wl_resize(NULL, strlen(name) + 1, 1), name), .dimensions = meshes->dimensions};
  return &meshes->items[meshes->count++];
}

static Mesh *receive_name(MeshList *meshes) {
  char *name = wl_get_text();
  Mesh *mesh = wl_mesh_find_or_add(meshes, name);
  free(name);
  return mesh;
}

void wl_mesh_receive_declarations(MeshList *meshes) {
  for (uint32_t left = wl_get_integer(); left > 0; left--) {
    Mesh *mesh = receive_name(meshes);
    mesh->dimensions = wl_get_dimensions();
    mesh->flags = wl_get_integer();
  }
}

Mesh *wl_mesh_receive_region(MeshList *meshes) {
  Mesh *mesh = receive_name(meshes);
  if (!(mesh->flags & PARTNERS)) wl_fail_malformed("it gives the vertices of a mesh that is no partner's");
  mesh->vertices = wl_get_count(mesh->dimensions * sizeof(double));
  size_t bytes = mesh->vertices * mesh->dimensions * sizeof(double);
  mesh->coordinates = (Buffer){wl_resize(mesh->coordinates.bytes, bytes, 1), bytes, bytes};
  wl_get(mesh->coordinates.bytes, bytes);
  return mesh;
}

int wl_mesh_check_ids(const MeshList *meshes, const char *mesh_name, int size, const int *ids) {
  if (size < 0) wl_fail("a call for the mesh '%s' has the negative size %d", mesh_name, size);
  if (size == 0) return 0;
  const Mesh *mesh = wl_mesh_find(meshes, mesh_name);
  if (!mesh) wl_fail("the program has set no vertices of a mesh '%s'", mesh_name);
  /* Without a branch, so that the compiler vectorises the usual case. */
  unsigned first = (unsigned)ids[0], differences = 0;
  for (int i = 0; i < size; i++) differences |= (unsigned)ids[i] ^ (first + (unsigned)i);
  if (differences == 0 && first + (size_t)size <= mesh->vertices) return 1;
  for (int i = 0; i < size; i++) {
    if ((unsigned)ids[i] >= mesh->vertices) {
      wl_fail("mesh '%s' has %zu vertices, and none with the id %d", mesh_name, mesh->vertices, ids[i]);
    }
  }
  return 0;
}

void wl_mesh_add_cells(MeshList *meshes, const char *name, Cell kind, int size, const int *ids) {
  Mesh *mesh = wl_mesh_find_or_add(meshes, name);
  wl_mesh_check_ids(meshes, name, size * CORNERS[kind], ids);
  wl_append(&mesh->cells[kind], ids, (size_t)size * CORNERS[kind] * sizeof *ids);
}

static void drop_geometry(Mesh *mesh) {
  wl_release(&mesh->coordinates);
  for (Cell kind = 0; kind < CELL_KINDS; kind++) wl_release(&mesh->cells[kind]);
}

void wl_mesh_clear(Mesh *mesh) {
  drop_geometry(mesh);
  mesh->vertices = 0;
}

void wl_mesh_send(Mesh *mesh) {
  size_t length = wl_text_bytes(mesh->name) + sizeof(uint32_t) + mesh->coordinates.length;
  for (Cell kind = 0; kind < CELL_KINDS; kind++) length += sizeof(uint32_t) + mesh->cells[kind].length;
  wl_begin(MESH, length);
  wl_put_text(mesh->name);
  wl_put_integer((uint32_t)mesh->vertices);
  wl_put(mesh->coordinates.bytes, mesh->coordinates.length);
  for (Cell kind = 0; kind < CELL_KINDS; kind++) {
    wl_put_integer((uint32_t)(mesh->cells[kind].length / (CORNERS[kind] * sizeof(int))));
    wl_put(mesh->cells[kind].bytes, mesh->cells[kind].length);
  }
  drop_geometry(mesh);
}

void wl_mesh_free_all(MeshList *meshes) {
  for (size_t i = 0; i < meshes->count; i++) {
    drop_geometry(&meshes->items[i]);
    free(meshes->items[i].name);
  }
  free(meshes->items);
  *meshes = (MeshList){0};
}
