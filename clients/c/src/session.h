/* The state of this process's coupling, and the handling of Waveloom's messages. */
#pragma once

#include "data.h"
#include "mesh.h"
#include "window_time.h"
#include "wire.h"

/* Where a program is. Bits, so that a call can name all the phases that it belongs in. */
typedef enum { CLOSED = 0, DEFINING = 1, STEPPING = 2, SAVING = 4, ENDED = 8, OPEN = 15 } Phase;

typedef struct {
  Phase phase;
  int ranks;
  int precice_checks; /* Whether to refuse and ignore the calls that preCICE does. */
  MeshList meshes;
  Data *data, *outputs, *end; /* The inputs, then the outputs, */
  Data *unused_end;           /* and from `end` the data that no field carries. */
  WindowTime window;
  int repeated; /* Whether the window is being repeated. */
  int repeatable;
  int forks, checkpoint_due; /* Whether rollback is by fork, and this window has yet to fork. */
  int shares_memory, restartable;
  char *saved_state;
  size_t saved_bytes;
  int first_step; /* Of an iteration. */
  int window_complete, checkpoint_written, checkpoint_read, start_values_asked, profiling_sections;
} Session;

extern Session wl;

/* Fails unless the program is in one of the phases. */
void wl_expect(const char *call, unsigned phases);
/* Fails unless this rank knows its vertices of a partner's mesh. */
void wl_expect_region(const char *call, const Mesh *mesh);
void wl_open(const char *name, const char *configuration, int rank, int size);
/* Disconnects and frees everything. An error, or "" for none, is sent unless the coupling has ended. */
void wl_close(const char *error);
/* In the process that was started by hand, waits for its Waveloom, once the program has exited with a status. */
void wl_await_waveloom(int status);
/* Waits for the message that says how to go on: WINDOW, SAVE or FINISH. */
void wl_await_command(void);
/* Waits for a message of one kind. The fields of VALUES are left to the caller. */
void wl_await(Message kind);
/* Makes sure that a part of an input's waveform is here. */
void wl_fetch(Data *input, Part part);
/* Waits until an output's shared memory may be written again. */
void wl_reclaim(const Data *output);

int wl_is_on_mesh(const Data *data, const char *mesh_name);
int wl_is_unused(const Data *data);
/* Finds data in a range, or else among the unused. The verb is for the message if there is none. */
Data *wl_find_data(Data *first, Data *end, const char *mesh_name, const char *name, const char *verb);
int wl_needs_start_values(void);
