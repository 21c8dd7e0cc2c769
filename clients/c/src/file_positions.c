#define _DEFAULT_SOURCE
#include "file_positions.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "error.h"

typedef struct {
  int descriptor;
  off_t offset, length;
} Position;

static int is_same_file(int descriptor, const struct stat *file) {
  struct stat other;
  return fstat(descriptor, &other) == 0 && other.st_dev == file->st_dev && other.st_ino == file->st_ino;
}

/* The program's log keeps every iteration, and a Waveloom that the program has launched is still writing its own. */
static int is_log(DIR *descriptors, const char *name, const struct stat *file) {
  char path[4096] = "";
  return is_same_file(STDOUT_FILENO, file) || is_same_file(STDERR_FILENO, file) ||
         (readlinkat(dirfd(descriptors), name, path, sizeof path - 1) > 0 && strstr(path, "/waveloom-run/"));
}

Buffer wl_file_positions_save(void) {
  Buffer saved = {0};
  DIR *descriptors = opendir("/proc/self/fd");
  if (!descriptors) wl_fail("rollback by fork needs /proc: %s", strerror(errno));
  for (struct dirent *entry; (entry = readdir(descriptors));) {
    int descriptor = atoi(entry->d_name);
    struct stat file;
    if (entry->d_name[0] == '.' || fstat(descriptor, &file) != 0 || !S_ISREG(file.st_mode)) continue;
    if (is_log(descriptors, entry->d_name, &file)) continue;
    Position position = {descriptor, lseek(descriptor, 0, SEEK_CUR), file.st_size};
    wl_append(&saved, &position, sizeof position);
  }
  closedir(descriptors);
  return saved;
}

void wl_file_positions_restore(Buffer *saved) {
  for (size_t at = 0; at < saved->length; at += sizeof(Position)) {
    Position position;
    memcpy(&position, saved->bytes + at, sizeof position);
    struct stat file;
    int writes = (fcntl(position.descriptor, F_GETFL) & O_ACCMODE) != O_RDONLY;
    if (writes && fstat(position.descriptor, &file) == 0 && file.st_size > position.length &&
        ftruncate(position.descriptor, position.length) != 0) {
      wl_fail("cannot cut a file back to its length at the checkpoint: %s", strerror(errno));
    }
    lseek(position.descriptor, position.offset, SEEK_SET);
  }
  wl_release(saved);
}
