/* An input or output of the program, as the case declares it, with its values in the current window. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* The parts of a waveform, which Waveloom sends as they are needed. */
typedef enum { FIRST, INNER, LAST, SPLINE, PARTS } Part;

/* Vectors that lie in `storage` or in shared memory. */
typedef struct {
  size_t count, size;
  const double **rows;
  double *storage;
} Vectors;

/* An input over the present window. */
typedef struct {
  size_t samples;
  double *offsets; /* The samples' times since the window's start. */
  Vectors parts[PARTS];
  unsigned present, used; /* A bit for each part. */
  size_t degree, knot_count;
  double *knots, *basis;
} Waveform;

/* What the present step writes of an output. As in preCICE, what it leaves out is zero. */
typedef struct {
  double *values;
  int shared;      /* Whether the values lie in shared memory. */
  int in_transfer; /* Whether Waveloom has yet to take them from there. */
  int written;
  size_t missing;         /* The vertices that have no value yet, */
  unsigned char *is_done; /* and, while there are any, a flag for each vertex. */
  double *gradient;       /* For `gradient_values` numbers, which are none unless the step has written some. */
  size_t gradient_values, axes;
} Sample;

enum { NEEDS_START_VALUE = 1, NEEDS_CONNECTIVITY = 2, NEEDS_GRADIENT = 4 };

/* An input, which has a waveform, or an output, which has a sample. */
typedef struct {
  char *name;
  char *mesh_name; /* Empty for the program's only mesh. */
  uint32_t index, flags;
  size_t components, vertices;
  Waveform waveform;
  Sample sample;
} Data;

/* Fills in a declaration from the WELCOME message. */
void wl_data_receive_declaration(Data *data);
