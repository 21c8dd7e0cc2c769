/* The little that a program started by hand must know of a configuration before Waveloom runs. */
#pragma once

/* What an open file holds from an offset on, as a string that the caller frees. */
char *wl_read_from(int file, long offset);
/* Likewise a whole file, or null if it cannot be opened. */
char *wl_read_file(const char *path);
/* Whether the text, of preCICE's XML or of a case, names a participant. */
int wl_has_participant(const char *text, const char *name);
/* The first m2n's exchange directory, or for a case its own folder. The caller frees it. */
char *wl_exchange_directory(const char *path, const char *text);
