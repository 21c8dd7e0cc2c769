/* Heap memory: checked allocation, and a growing byte buffer. */
#pragma once

#include <stddef.h>

/* Like realloc for `count` items, and never null. */
void *wl_resize(void *memory, size_t count, size_t item_bytes);

/* Bytes that grow at their end. All zeros is an empty one. */
typedef struct {
  char *bytes;
  size_t length, capacity;
} Buffer;

void wl_append(Buffer *buffer, const void *bytes, size_t length);
void wl_release(Buffer *buffer);
