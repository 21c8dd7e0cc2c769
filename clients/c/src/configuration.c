#define _DEFAULT_SOURCE
#include "configuration.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "buffer.h"

#define SPACE " \t\r\n"

char *wl_read_from(int file, long offset) {
  Buffer text = {0};
  char chunk[4096];
  for (ssize_t count; (count = pread(file, chunk, sizeof chunk, offset + (off_t)text.length)) > 0;) {
    wl_append(&text, chunk, (size_t)count);
  }
  wl_append(&text, "", 1);
  return text.bytes;
}

char *wl_read_file(const char *path) {
  int file = open(path, O_RDONLY | O_CLOEXEC);
  if (file < 0) return NULL;
  char *text = wl_read_from(file, 0);
  close(file);
  return text;
}

static int is_xml(const char *text) { return text[strspn(text, SPACE "\xef\xbb\xbf")] == '<'; }

/* The next tag that begins with `start`, outside comments, or null. */
static const char *next_tag(const char *text, const char *start) {
  while (text && (text = strchr(text, '<'))) {
    if (strncmp(text, start, strlen(start)) == 0) return text;
    text = strncmp(text, "<!--", 4) == 0 ? strstr(text, "-->") : text + 1;
  }
  return NULL;
}

/* The value of a tag's attribute, which the caller frees, or null. */
static char *attribute(const char *tag, const char *name) {
  for (const char *next = tag + strcspn(tag, SPACE ">");;) {
    next += strspn(next, SPACE);
    size_t length = strcspn(next, SPACE "=>");
    const char *quote = next + strcspn(next, "\"'>");
    const char *end = *quote == '"' || *quote == '\'' ? strchr(quote + 1, *quote) : NULL;
    if (!end) return NULL;
    if (length == strlen(name) && strncmp(next, name, length) == 0) return strndup(quote + 1, (size_t)(end - quote - 1));
    next = end + 1;
  }
}

int wl_has_participant(const char *text, const char *name) {
  if (!is_xml(text)) return *name && strstr(text, name);
  int found = 0;
  for (const char *tag = next_tag(text, "<participant"); tag && !found; tag = next_tag(tag + 1, "<participant")) {
    char *other = attribute(tag, "name");
    found = other && strcmp(other, name) == 0;
    free(other);
  }
  return found;
}

char *wl_exchange_directory(const char *path, const char *text) {
  if (!is_xml(text)) {
    const char *slash = strrchr(path, '/');
    return slash ? strndup(path, (size_t)(slash - path + 1)) : strdup(".");
  }
  const char *tag = next_tag(text, "<m2n:");
  char *directory = tag ? attribute(tag, "exchange-directory") : NULL;
  if (directory && *directory) return directory;
  free(directory);
  return strdup(".");
}
