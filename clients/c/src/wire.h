/* Sends and receives messages, framed as docs/protocol.md describes. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "buffer.h"

enum { PROTOCOL_VERSION = 2 };

typedef enum {
  HELLO = 1, MESH, START, READY, NEED, SAMPLE, STEP, DONE, REJECT, METRIC, STATE, BYE,
  STOP, REGION, GRADIENT, MAP_READ, MAP_WRITE,
  WELCOME = 101, REFUSED, LOAD, PART, WINDOW, TAKEN, SAVE, FINISH, ACCESS, VALUES
} Message;

/* Connects, and returns the secret in the address, which the caller frees; or null, with errno set. */
char *wl_connect(const char *address);
/* Flushes, and returns whether an answer comes. Never fails. */
int wl_is_answered(void);
/* Closes the socket without a word. */
void wl_hang_up(void);
/* Sends BYE if it can, with an error or with "" for none, and closes the socket. Never fails. */
void wl_disconnect(const char *error);

/* Begins a message with so many bytes after its header. It goes out with the next flush, if not before. */
void wl_begin(Message kind, size_t length);
void wl_put(const void *bytes, size_t length);
void wl_put_integer(uint32_t value);
void wl_put_real(double value);
void wl_put_text(const char *text);
/* The bytes that wl_put_text writes. */
size_t wl_text_bytes(const char *text);
void wl_flush(void);
void wl_flush_if_due(void);

/* Fails, and says what is wrong with the present message. */
_Noreturn void wl_fail_malformed(const char *why);

/* Flushes, waits for a message, and returns its kind. The one before must have been got whole, and no get passes its end. */
Message wl_receive(uint64_t *length);
void wl_get(void *bytes, size_t length);
uint32_t wl_get_integer(void);
double wl_get_real(void);
/* Fails unless the rest of the message has room for so many items. */
void wl_expect_room(size_t count, size_t item_bytes);
/* The number of items that follow, for which there must be room. */
size_t wl_get_count(size_t item_bytes);
/* A number of dimensions or components. */
size_t wl_get_dimensions(void);
/* A text, which the caller frees. */
char *wl_get_text(void);

/* From now on adds all that is got to a buffer; or, for null, no longer. */
void wl_record(Buffer *record);
/* Has the bytes that another process recorded come before any from the socket. The buffer must last until they are got. */
void wl_replay(const Buffer *record);
