#include "input.h"

#include <stdlib.h>
#include <string.h>

#include "buffer.h"
#include "error.h"
#include "shared_memory.h"
#include "wire.h"

/* Values summed at a time, so that the partial sums stay in the fastest cache. */
enum { CHUNK = 1024 };

static double *receive_reals(double *memory, size_t count) {
  wl_expect_room(count, sizeof *memory);
  memory = wl_resize(memory, count, sizeof *memory);
  wl_get(memory, count * sizeof *memory);
  return memory;
}

void wl_input_receive_times(Data *input, const WindowTime *window) {
  Waveform *waveform = &input->waveform;
  waveform->samples = wl_get_count(sizeof(double));
  if (waveform->samples == 0) wl_fail_malformed("an input has no sample");
  waveform->offsets = receive_reals(waveform->offsets, waveform->samples);
  for (size_t k = 0; k < waveform->samples; k++) waveform->offsets[k] -= window->start;
  if (!window->open_ended) waveform->offsets[waveform->samples - 1] = window->size;
}

static void receive_vectors(Vectors *vectors, size_t size) {
  /* A vector in shared memory takes only the number of its slot. */
  size_t count = wl_get_count(size ? sizeof(uint32_t) : 0);
  int shared = wl_get_integer() != 0;
  vectors->count = count;
  vectors->size = size;
  vectors->rows = wl_resize(vectors->rows, count, sizeof *vectors->rows);
  if (!shared) vectors->storage = receive_reals(vectors->storage, count * size);
  for (size_t k = 0; k < count; k++) {
    vectors->rows[k] = shared ? wl_shared_slot(wl_get_integer(), size) : vectors->storage + k * size;
  }
}

void wl_input_receive_part(Data *input) {
  Waveform *waveform = &input->waveform;
  uint32_t part = wl_get_integer();
  if (part >= PARTS) wl_fail_malformed("it has an unknown part of a waveform");
  if (part == SPLINE) {
    waveform->degree = wl_get_integer();
    waveform->knot_count = wl_get_integer();
    waveform->knots = receive_reals(waveform->knots, waveform->knot_count);
    if (waveform->knot_count < 2 * waveform->degree + 2) wl_fail_malformed("a spline has too few knots");
    waveform->basis = wl_resize(waveform->basis, waveform->degree + 1, sizeof(double));
  }
  receive_vectors(&waveform->parts[part], input->vertices * input->components);
  waveform->present |= 1u << part;
}

unsigned wl_input_end_iteration(Data *input) {
  unsigned used = input->waveform.used;
  input->waveform.used = 0;
  input->waveform.present &= 1u << LAST;
  return used;
}

int wl_input_request(Data *input, Part part) {
  Waveform *waveform = &input->waveform;
  waveform->used |= 1u << part;
  if (waveform->present & 1u << part) return 1;
  wl_begin(NEED, 2 * sizeof(uint32_t));
  wl_put_integer(input->index);
  wl_put_integer(part);
  return 0;
}

/* The least index from `low` on whose value is at least `time`, or `high` if none before it is. */
static size_t bisect(const double *values, size_t low, size_t high, double time) {
  while (low < high) {
    size_t middle = low + (high - low) / 2;
    if (values[middle] < time) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low;
}

/* Sets the B-splines that are not zero at a time, by the Cox-de Boor recurrence, and returns the index of the first. */
static size_t set_basis(Waveform *waveform, double time) {
  const double *knots = waveform->knots;
  double *basis = waveform->basis;
  size_t degree = waveform->degree;
  size_t piece = bisect(knots, degree + 1, waveform->knot_count - degree - 1, time) - 1;
  basis[0] = 1;
  for (size_t p = 1; p <= degree; p++) {
    double carry = 0;
    for (size_t j = 0; j < p; j++) {
      double left = knots[piece + j + 1 - p], right = knots[piece + j + 1];
      double share = (time - left) / (right - left), lower = basis[j];
      basis[j] = carry + (1 - share) * lower;
      carry = share * lower;
    }
    basis[p] = carry;
  }
  return piece - degree;
}

/* values[i] = the sum over j of weights[j] rows[j][from + i]. */
static void combine(const double *const *rows, const double *weights, size_t terms, size_t from, size_t count,
                    double *restrict values) {
  for (size_t begin = 0; begin < count; begin += CHUNK) {
    size_t end = begin + CHUNK < count ? begin + CHUNK : count;
    for (size_t i = begin; i < end; i++) values[i] = weights[0] * rows[0][from + i];
    for (size_t j = 1; j < terms; j++) {
      for (size_t i = begin; i < end; i++) values[i] += weights[j] * rows[j][from + i];
    }
  }
}

ReadPosition wl_input_locate_last(const Data *input) {
  if (!(input->waveform.present & 1u << LAST)) {
    wl_fail("there is no value of '%s' to read, since no window was left to run", input->name);
  }
  return (ReadPosition){.part = LAST};
}

ReadPosition wl_input_locate(const Data *input, const WindowTime *window, double offset) {
  const Waveform *waveform = &input->waveform;
  if (waveform->offsets[waveform->samples - 1] >= UNBOUNDED) return wl_input_locate_last(input);
  double tolerance = wl_time_sample_tolerance(window);
  size_t last = waveform->samples - 1, k = bisect(waveform->offsets, 0, last, offset - tolerance);
  if (waveform->offsets[k] > offset + tolerance) return (ReadPosition){.part = SPLINE, .time = window->start + offset};
  if (k > 0 && k < last) return (ReadPosition){.part = INNER, .row = k - 1};
  return (ReadPosition){.part = k ? LAST : FIRST};
}

void wl_input_read(Data *input, ReadPosition position, size_t size, const int *ids, int consecutive, double *values) {
  Waveform *waveform = &input->waveform;
  const Vectors *vectors = &waveform->parts[position.part];
  size_t needed = position.part == SPLINE ? waveform->knot_count - waveform->degree - 1 : position.row + 1;
  if (!(waveform->present & 1u << position.part) || vectors->count < needed ||
      vectors->size != input->vertices * input->components) {
    wl_fail_malformed("a waveform lacks values");
  }
  const double *const *rows = vectors->rows;
  /* Consecutive vertices are one run of values, and others a run each. */
  size_t runs = consecutive ? 1 : size, length = (consecutive ? size : 1) * input->components;
  if (position.part != SPLINE) {
    for (size_t i = 0; i < runs; i++) {
      memcpy(values + i * length, rows[position.row] + (size_t)ids[i] * input->components, length * sizeof *values);
    }
    return;
  }
  rows += set_basis(waveform, position.time);
  for (size_t i = 0; i < runs; i++) {
    combine(rows, waveform->basis, waveform->degree + 1, (size_t)ids[i] * input->components, length,
            values + i * length);
  }
}

void wl_input_free(Data *input) {
  Waveform *waveform = &input->waveform;
  for (Part part = 0; part < PARTS; part++) {
    free(waveform->parts[part].rows);
    free(waveform->parts[part].storage);
  }
  free(waveform->offsets);
  free(waveform->knots);
  free(waveform->basis);
}
