#include "output.h"

#include <stdlib.h>
#include <string.h>

#include "buffer.h"
#include "shared_memory.h"

static size_t bytes_of(const Data *output, size_t vertices) { return vertices * output->components * sizeof(double); }

void wl_output_resize(Data *output, size_t vertices) {
  Sample *sample = &output->sample;
  if (vertices <= output->vertices) return;
  sample->values = wl_resize(sample->values, bytes_of(output, vertices), 1);
  sample->is_done = wl_resize(sample->is_done, vertices, 1);
  if (sample->written) {
    memset(sample->values + output->vertices * output->components, 0, bytes_of(output, vertices - output->vertices));
    sample->missing = 0; /* Gaps in a start value are not counted. */
  }
  output->vertices = vertices;
}

void wl_output_share(Data *output, uint32_t slot) {
  Sample *sample = &output->sample;
  if (slot == 0) return;
  double *shared = wl_shared_slot(slot, output->vertices * output->components);
  if (!sample->shared) free(sample->values);
  sample->values = shared;
  sample->shared = 1;
}

void wl_output_write(Data *output, size_t size, const int *ids, int consecutive, const double *values) {
  Sample *sample = &output->sample;
  if (output->vertices == 0) return;
  if (consecutive && size == output->vertices) {
    memcpy(sample->values, values, bytes_of(output, size));
    sample->missing = 0;
    sample->written = 1;
    return;
  }
  if (!sample->written) {
    memset(sample->values, 0, bytes_of(output, output->vertices));
    memset(sample->is_done, 0, output->vertices);
    sample->missing = output->vertices;
    sample->written = 1;
  }
  for (size_t i = 0; i < size; i++) {
    size_t vertex = (size_t)ids[i];
    memcpy(sample->values + vertex * output->components, values + i * output->components, bytes_of(output, 1));
    if (sample->missing > 0 && !sample->is_done[vertex]) {
      sample->is_done[vertex] = 1;
      sample->missing--;
    }
  }
}

/* Makes the gradient hold all vertices, with zeros for those that are new. */
static void extend_gradient(Data *output, size_t axes) {
  Sample *sample = &output->sample;
  size_t count = output->vertices * output->components * axes;
  if (count <= sample->gradient_values) return;
  sample->gradient = wl_resize(sample->gradient, count, sizeof(double));
  memset(sample->gradient + sample->gradient_values, 0, (count - sample->gradient_values) * sizeof(double));
  sample->gradient_values = count;
  sample->axes = axes;
}

void wl_output_write_gradient(Data *output, size_t axes, size_t size, const int *ids, const double *gradients) {
  size_t width = output->components * axes;
  extend_gradient(output, axes);
  for (size_t i = 0; i < size; i++) {
    memcpy(output->sample.gradient + (size_t)ids[i] * width, gradients + i * width, width * sizeof *gradients);
  }
}

static void send_gradient(Data *output) {
  Sample *sample = &output->sample;
  if (sample->gradient_values == 0) return;
  extend_gradient(output, sample->axes);
  wl_begin(GRADIENT, sizeof(uint32_t) + sample->gradient_values * sizeof(double));
  wl_put_integer(output->index);
  wl_put(sample->gradient, sample->gradient_values * sizeof(double));
  sample->gradient_values = 0;
}

void wl_output_send(Data *output, Message kind) {
  Sample *sample = &output->sample;
  send_gradient(output);
  if (!sample->written) return;
  size_t bytes = sample->shared ? 0 : bytes_of(output, output->vertices);
  wl_begin(kind, (kind == SAMPLE ? 2 : 1) * sizeof(uint32_t) + bytes);
  wl_put_integer(output->index);
  if (kind == SAMPLE) wl_put_integer((uint32_t)sample->missing);
  wl_put(sample->values, bytes);
  sample->written = 0;
  sample->in_transfer = sample->shared;
}

void wl_output_free(Data *output) {
  if (!output->sample.shared) free(output->sample.values);
  free(output->sample.is_done);
  free(output->sample.gradient);
  output->sample = (Sample){0};
  output->vertices = 0;
}
