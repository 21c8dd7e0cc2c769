/* An input's waveform, which is evaluated here so that a read costs no round trip. */
#pragma once

#include "data.h"
#include "window_time.h"

/* Where the value at some time comes from: one vector of a part, or the spline. */
typedef struct {
  Part part;
  size_t row;  /* For a sample. */
  double time; /* For the spline. */
} ReadPosition;

void wl_input_receive_times(Data *input, const WindowTime *window);
void wl_input_receive_part(Data *input);
/* Finds the source of the value at `offset` after the window's start. */
ReadPosition wl_input_locate(const Data *input, const WindowTime *window, double offset);
/* The source of the value after the last window. */
ReadPosition wl_input_locate_last(const Data *input);
/* Marks a part as used, and returns whether it is here. If it is not, a request for it has been queued. */
int wl_input_request(Data *input, Part part);
/* Reads from a part that is here. */
void wl_input_read(Data *input, ReadPosition position, size_t size, const int *ids, int consecutive, double *values);
/* Forgets all but the last sample, and returns the parts that were read. */
unsigned wl_input_end_iteration(Data *input);
void wl_input_free(Data *input);
