/* Reports an error and ends the call. */
#pragma once

/* Passes a message to the program's error handler, or else prints it, runs the cleanup and exits. */
_Noreturn void wl_fail(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Sets what wl_fail calls before it exits. The session uses this to send the message to Waveloom. */
void wl_set_cleanup(void (*function)(const char *message));
