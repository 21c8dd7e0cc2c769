#include "error.h"

#include <precice/preciceC.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

static void (*error_handler)(const char *);
static void (*cleanup)(const char *);

void waveloomc_setErrorHandler(void (*handler)(const char *message)) { error_handler = handler; }

void wl_set_cleanup(void (*function)(const char *message)) { cleanup = function; }

void wl_fail(const char *format, ...) {
  char message[2048];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(message, sizeof message, format, arguments);
  va_end(arguments);
  if (error_handler) error_handler(message);
  fprintf(stderr, "waveloom: %s\n", message);
  if (cleanup) cleanup(message);
  exit(EXIT_FAILURE);
}
