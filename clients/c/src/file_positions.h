/* The offsets and lengths of the program's open files, which a forked child shares with its parent. */
#pragma once

#include "buffer.h"

Buffer wl_file_positions_save(void);
/* Goes back to the saved offsets, cuts off what was appended since, and releases the buffer. */
void wl_file_positions_restore(Buffer *saved);
