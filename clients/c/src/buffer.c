#include "buffer.h"

#include <stdlib.h>
#include <string.h>

#include "error.h"

void *wl_resize(void *memory, size_t count, size_t item_bytes) {
  void *resized = realloc(memory, count ? count * item_bytes : 1);
  if (!resized) wl_fail("out of memory for %zu bytes", count * item_bytes);
  return resized;
}

void wl_append(Buffer *buffer, const void *bytes, size_t length) {
  if (length == 0) return;
  if (buffer->length + length > buffer->capacity) {
    size_t capacity = 2 * buffer->length + length;
    buffer->bytes = wl_resize(buffer->bytes, capacity, 1);
    buffer->capacity = capacity;
  }
  memcpy(buffer->bytes + buffer->length, bytes, length);
  buffer->length += length;
}

void wl_release(Buffer *buffer) {
  free(buffer->bytes);
  *buffer = (Buffer){0};
}
