/*
 * Named in LD_AUDIT, this makes glibc's loader take LIBRARY wherever preCICE's library is asked for: see rtld-audit(7).
 * LD_LIBRARY_PATH would lose to a program's RPATH, and LD_PRELOAD would put our library, and the system's libstdc++,
 * into every process. It calls no C library, since the loader would have to load a second copy of that.
 */
#include <stdint.h>

static int starts_with(const char *text, const char *start) {
  while (*start && *text == *start) text++, start++;
  return *start == '\0';
}

unsigned la_version(unsigned version) { return version; }

const char *la_objsearch(const char *name, uintptr_t *cookie, unsigned flag) {
  (void)cookie, (void)flag;
  const char *file = name;
  for (const char *next = name; *next; next++) {
    if (*next == '/') file = next + 1;
  }
  return starts_with(file, "libprecice.so.3") ? LIBRARY : name;
}
