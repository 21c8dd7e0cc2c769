/* Opens the socket to Waveloom, which is a Unix domain socket or TCP. */
#pragma once

/* Connects to the address in the environment, and returns the socket. The caller frees the address's `secret`. */
int wl_open_socket(char **secret);
