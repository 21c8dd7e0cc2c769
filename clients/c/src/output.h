/* An output's sample, which a step may write in several calls. */
#pragma once

#include "data.h"
#include "wire.h"

/* Makes room for vertices that the mesh has gained. */
void wl_output_resize(Data *output, size_t vertices);
/* Moves the sample into a slot of shared memory; 0 is none. */
void wl_output_share(Data *output, uint32_t slot);
/* Sets values of a sample that Waveloom is not reading. */
void wl_output_write(Data *output, size_t size, const int *ids, int consecutive, const double *values);
/* Sends what has been written, if anything, as a START or a SAMPLE. */
void wl_output_send(Data *output, Message kind);
void wl_output_free(Data *output);
