#define _DEFAULT_SOURCE
#include "wire.h"

#include <errno.h>
#include <string.h>
#include <sys/socket.h>
#include <time.h>
#include <unistd.h>

#include "buffer.h"
#include "connection.h"
#include "error.h"
#include "rendezvous.h"

#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "The protocol is little-endian, and this client sends numbers as they lie in memory."
#endif
#ifndef MSG_NOSIGNAL
#define MSG_NOSIGNAL 0
#endif

enum { BUFFER_BYTES = 1 << 16, MAX_MESSAGE_BYTES = 1 << 30, MAX_TEXT_BYTES = 4096, MAX_EMPTY_ITEMS = 1 << 24 };
/* Twice the values that a field may have in a window. */
static const uint64_t MAX_RECEIVED_BYTES = (uint64_t)1 << 35;

/* Steps are sent in batches, but often enough to show that the program is alive. */
static const double BATCH_SECONDS = 0.01;

static int connection = -1;
static char unsent[BUFFER_BYTES], unread[BUFFER_BYTES];
static size_t unsent_end, unread_begin, unread_end;
static uint64_t body_left; /* Of the message that is being received. */
static double last_flush;

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static _Noreturn void fail_disconnected(void) {
  const char *error = wl_rendezvous_error();
  if (error) wl_fail("Waveloom has failed: %s", error);
  wl_fail("lost the connection to Waveloom: the run has failed or was stopped, and its output says why");
}

char *wl_connect(const char *address) {
  char *secret = NULL;
  connection = wl_open_socket(address, &secret);
  return secret;
}

static int send_all(const char *bytes, size_t length) {
  while (length > 0) {
    ssize_t sent = send(connection, bytes, length, MSG_NOSIGNAL);
    if (sent < 0 && errno == EINTR) continue;
    if (sent < 0) return 0;
    bytes += sent;
    length -= (size_t)sent;
  }
  return 1;
}

int wl_is_answered(void) {
  int sent = send_all(unsent, unsent_end);
  unsent_end = 0;
  ssize_t count = 0;
  while (sent && (count = recv(connection, unread, 1, MSG_PEEK)) < 0 && errno == EINTR) {
  }
  return count > 0;
}

void wl_hang_up(void) {
  if (connection >= 0) close(connection);
  connection = -1;
  unsent_end = unread_begin = unread_end = 0;
  body_left = 0;
}

void wl_disconnect(const char *error) {
  if (connection < 0) return;
  send_all(unsent, unsent_end);
  unsent_end = 0;
  wl_begin(BYE, wl_text_bytes(error));
  wl_put_text(error);
  send_all(unsent, unsent_end);
  wl_hang_up();
}

void wl_flush(void) {
  size_t length = unsent_end;
  unsent_end = 0;
  if (!send_all(unsent, length)) fail_disconnected();
  last_flush = now();
}

void wl_flush_if_due(void) {
  if (now() - last_flush > BATCH_SECONDS) wl_flush();
}

/* Waveloom waits for the rest of a message that it has begun to read, so no message is left half sent. */
static size_t message_left;
static int message_split;

void wl_begin(Message kind, size_t length) {
  if (length > MAX_MESSAGE_BYTES) {
    wl_fail("a message of %zu bytes exceeds the maximum of %d", length, MAX_MESSAGE_BYTES);
  }
  uint64_t body = length;
  message_left = sizeof(uint32_t) + sizeof body + length;
  message_split = 0;
  wl_put_integer(kind);
  wl_put(&body, sizeof body);
}

void wl_put(const void *bytes, size_t length) {
  if (length == 0) return;
  if (unsent_end + length > sizeof unsent) {
    wl_flush();
    message_split = 1;
  }
  if (length > sizeof unsent) {
    if (!send_all(bytes, length)) fail_disconnected();
  } else {
    memcpy(unsent + unsent_end, bytes, length);
    unsent_end += length;
  }
  message_left -= length;
  if (message_left == 0 && message_split) wl_flush();
}

void wl_put_integer(uint32_t value) { wl_put(&value, sizeof value); }

void wl_put_real(double value) { wl_put(&value, sizeof value); }

size_t wl_text_bytes(const char *text) {
  size_t length = strlen(text);
  return sizeof(uint32_t) + (length < MAX_TEXT_BYTES ? length : MAX_TEXT_BYTES);
}

void wl_put_text(const char *text) {
  size_t length = wl_text_bytes(text) - sizeof(uint32_t);
  wl_put_integer((uint32_t)length);
  wl_put(text, length);
}

static size_t receive_some(char *bytes, size_t capacity) {
  for (;;) {
    ssize_t count = recv(connection, bytes, capacity, 0);
    if (count > 0) return (size_t)count;
    if (count == 0 || errno != EINTR) fail_disconnected();
  }
}

static Buffer *recording;
static const char *replayed;
static size_t replayed_left;

void wl_record(Buffer *record) { recording = record; }

void wl_replay(const Buffer *record) {
  replayed = record->bytes;
  replayed_left = record->length;
}

static void get_from_socket(void *bytes, size_t length) {
  for (char *next = bytes; length > 0;) {
    size_t count = unread_end - unread_begin;
    if (count > 0) {
      count = count < length ? count : length;
      memcpy(next, unread + unread_begin, count);
      unread_begin += count;
    } else if (length >= sizeof unread) {
      count = receive_some(next, length);
    } else {
      unread_end = receive_some(unread, sizeof unread);
      unread_begin = 0;
    }
    next += count;
    length -= count;
  }
}

void wl_fail_malformed(const char *why) { wl_fail("Waveloom sent a malformed message: %s", why); }

void wl_get(void *bytes, size_t length) {
  if (length == 0) return;
  if (length > body_left) wl_fail_malformed("it is too short");
  body_left -= length;
  if (replayed_left >= length) { /* A record has whole messages. */
    memcpy(bytes, replayed, length);
    replayed += length;
    replayed_left -= length;
    return;
  }
  get_from_socket(bytes, length);
  if (recording) wl_append(recording, bytes, length);
}

Message wl_receive(uint64_t *length) {
  if (unsent_end > 0) wl_flush();
  if (body_left > 0) wl_fail_malformed("it is too long");
  body_left = sizeof(uint32_t) + sizeof *length;
  Message kind = (Message)wl_get_integer();
  wl_get(length, sizeof *length);
  if (*length > (kind == PART || kind == ACCESS || kind == VALUES ? MAX_RECEIVED_BYTES : MAX_MESSAGE_BYTES)) {
    wl_fail_malformed("its length is above the limit");
  }
  body_left = *length;
  return kind;
}

uint32_t wl_get_integer(void) {
  uint32_t value;
  wl_get(&value, sizeof value);
  return value;
}

double wl_get_real(void) {
  double value;
  wl_get(&value, sizeof value);
  return value;
}

void wl_expect_room(size_t count, size_t item_bytes) {
  if (count > (item_bytes ? body_left / item_bytes : MAX_EMPTY_ITEMS)) wl_fail_malformed("it is too short");
}

size_t wl_get_count(size_t item_bytes) {
  size_t count = wl_get_integer();
  wl_expect_room(count, item_bytes);
  return count;
}

size_t wl_get_dimensions(void) {
  size_t count = wl_get_integer();
  if (count < 1 || count > 3) wl_fail_malformed("dimensions and components number 1 to 3");
  return count;
}

char *wl_get_text(void) {
  size_t length = wl_get_count(1);
  char *text = wl_resize(NULL, length + 1, 1);
  wl_get(text, length);
  text[length] = '\0';
  return text;
}
