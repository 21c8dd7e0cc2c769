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
/* Sets the derivatives along so many axes of each component. */
void wl_output_write_gradient(Data *output, size_t axes, size_t size, const int *ids, const double *gradients);
/* Sends what has been written, if anything: a GRADIENT, and a START or a SAMPLE. */
void wl_output_send(Data *output, Message kind);
/* Leaves it without vertices. */
void wl_output_free(Data *output);
