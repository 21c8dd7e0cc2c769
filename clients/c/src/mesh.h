/* The meshes that this rank defines. */
#pragma once

#include "buffer.h"

typedef enum { EDGES, TRIANGLES, QUADS, TETRAHEDRA, CELL_KINDS } Cell;

/* This rank's part of a mesh. */
typedef struct {
  char *name;
  size_t vertices;
  Buffer coordinates, cells[CELL_KINDS];
} Mesh;

typedef struct {
  Mesh *items;
  size_t count;
} MeshList;

/* A mesh to which this rank has added something, or null. */
Mesh *wl_mesh_find(const MeshList *meshes, const char *name);
Mesh *wl_mesh_find_or_add(MeshList *meshes, const char *name);
/* Checks vertex ids, and returns whether they are consecutive. */
int wl_mesh_check_ids(const MeshList *meshes, const char *mesh_name, int size, const int *ids);
void wl_mesh_add_cells(MeshList *meshes, const char *name, Cell kind, int size, const int *ids);
/* Sends a mesh, and keeps only its name and size. */
void wl_mesh_send(Mesh *mesh);
void wl_mesh_free_all(MeshList *meshes);
