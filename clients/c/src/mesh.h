/* The meshes that this rank defines, and those of partners that it has access to. */
#pragma once

#include "buffer.h"

typedef enum { EDGES, TRIANGLES, QUADS, TETRAHEDRA, CELL_KINDS } Cell;

enum { USES_CELLS = 1, PARTNERS = 2, MAPS_READS = 4, MAPS_WRITES = 8 };

/* This rank's part of a mesh, or the vertices in its region of a partner's. */
typedef struct {
  char *name;
  unsigned flags;
  size_t dimensions, vertices;
  Buffer coordinates, cells[CELL_KINDS];
  int is_defined; /* Whether this rank has added something. */
  int is_reset;   /* Whether it is being defined anew in this step. */
  int has_region;
  double region[6];
} Mesh;

typedef struct {
  Mesh *items;
  size_t count;
  size_t dimensions; /* Of a mesh that the case does not name. */
} MeshList;

/* Reads the declarations in the WELCOME message. */
void wl_mesh_receive_declarations(MeshList *meshes);
/* Reads an ACCESS message. */
Mesh *wl_mesh_receive_region(MeshList *meshes);
/* A mesh that the case names or to which this rank has added something, or null. */
Mesh *wl_mesh_find(const MeshList *meshes, const char *name);
Mesh *wl_mesh_find_or_add(MeshList *meshes, const char *name);
/* Checks vertex ids, and returns whether they are consecutive. */
int wl_mesh_check_ids(const MeshList *meshes, const char *mesh_name, int size, const int *ids);
void wl_mesh_add_cells(MeshList *meshes, const char *name, Cell kind, int size, const int *ids);
void wl_mesh_clear(Mesh *mesh);
/* Sends a mesh, and keeps only its name and size. */
void wl_mesh_send(Mesh *mesh);
void wl_mesh_free_all(MeshList *meshes);
