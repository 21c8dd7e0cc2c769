/* The files that both sides map, so that large vectors need not pass through the socket. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* Takes ownership of the folder's name, and returns whether this process can use the folder. */
int wl_shared_open(char *folder);
/* The vector in a slot, which is mapped on first use. */
double *wl_shared_slot(uint32_t number, size_t values);
void wl_shared_close(void);
