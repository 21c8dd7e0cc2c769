/* Opens the socket to Waveloom, which is a Unix domain socket or TCP. */
#pragma once

/* Returns a socket to an address, or -1 with errno set. The caller frees the address's `secret`. */
int wl_open_socket(const char *address, char **secret);
