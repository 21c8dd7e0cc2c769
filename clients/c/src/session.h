/* The state of this process's coupling, and the handling of Waveloom's messages. */
#pragma once

#include "data.h"
#include "mesh.h"
#include "window_time.h"

/* Where a program is. Bits, so that a call can name all the phases that it belongs in. */
typedef enum { CLOSED = 0, DEFINING = 1, STEPPING = 2, SAVING = 4, ENDED = 8, OPEN = 15 } Phase;

typedef struct {
  Phase phase;
  size_t dimensions;
  MeshList meshes;
  Data *data, *outputs, *end; /* The inputs, then the outputs. */
  WindowTime window;
  int repeated; /* Whether the window is being repeated. */
  int repeatable;
  int shares_memory, restartable;
  char *saved_state;
  size_t saved_bytes;
  int first_step; /* Of an iteration. */
  int window_complete, checkpoint_written, checkpoint_read;
} Session;

extern Session wl;

/* Fails unless the program is in one of the phases. */
void wl_expect(const char *call, unsigned phases);
void wl_open(const char *name, int rank, int size);
/* Disconnects and frees everything. An error, or "" for none, is sent unless the coupling has ended. */
void wl_close(const char *error);
/* Waits for the message that says how to go on: WINDOW, SAVE or FINISH. */
void wl_await_command(void);
/* Makes sure that a part of an input's waveform is here. */
void wl_fetch(Data *input, Part part);
/* Waits until an output's shared memory may be written again. */
void wl_reclaim(const Data *output);
