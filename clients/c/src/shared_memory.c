#define _DEFAULT_SOURCE
#include "shared_memory.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "buffer.h"
#include "error.h"

typedef struct {
  double *values;
  size_t bytes;
} Slot;

enum { MAX_SLOTS = 1 << 16 };

static char *shared_folder;
static Slot *slots;
static size_t slot_count;

int wl_shared_open(char *folder) {
  shared_folder = folder;
  return access(folder, R_OK | W_OK | X_OK) == 0;
}

double *wl_shared_slot(uint32_t number, size_t values) {
  if (number > MAX_SLOTS) wl_fail("Waveloom named the slot %u of its shared memory, past the limit", (unsigned)number);
  if (number >= slot_count) {
    slots = wl_resize(slots, (size_t)number + 1, sizeof *slots);
    while (slot_count <= number) slots[slot_count++] = (Slot){0};
  }
  if (!slots[number].values) {
    char path[256];
    snprintf(path, sizeof path, "%s/%u", shared_folder, (unsigned)number);
    int file = open(path, O_RDWR | O_CLOEXEC);
    size_t bytes = file < 0 ? 0 : (size_t)lseek(file, 0, SEEK_END);
    void *mapped = file < 0 ? MAP_FAILED : mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    int cause = errno;
    if (file >= 0) close(file);
    if (mapped == MAP_FAILED) wl_fail("cannot map the memory that Waveloom shares, %s: %s", path, strerror(cause));
    slots[number] = (Slot){mapped, bytes};
  }
  if (slots[number].bytes != values * sizeof(double)) wl_fail("Waveloom shares a vector of the wrong size");
  return slots[number].values;
}

void wl_shared_close(void) {
  for (size_t i = 0; i < slot_count; i++) {
    if (slots[i].values) munmap(slots[i].values, slots[i].bytes);
  }
  free(slots);
  free(shared_folder);
  slots = NULL;
  shared_folder = NULL;
  slot_count = 0;
}
