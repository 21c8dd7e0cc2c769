#include "session.h"

#include <precice/Version.h>
#include <stdio.h>
#include <stdlib.h>

#include "error.h"
#include "input.h"
#include "launcher.h"
#include "output.h"
#include "shared_memory.h"
#include "wire.h"

Session wl;

static const char *describe(Phase phase) {
  switch (phase) {
  case DEFINING: return "before initialize";
  case STEPPING: return "after initialize";
  case SAVING: return "before saveState, which requiresSavingState asks for after this advance";
  case ENDED: return "after the coupling had ended; check isCouplingOngoing";
  default: return "before the participant was created, or after finalize";
  }
}

void wl_expect(const char *call, unsigned phases) {
  if (!(wl.phase & phases)) wl_fail("%s was called %s", call, describe(wl.phase));
}

/* Reads the declarations of the inputs or of the outputs, adds them to those there are, and returns the new total. */
static size_t receive_declarations(size_t before) {
  uint32_t count = wl_get_integer();
  wl.data = wl_resize(wl.data, before + count, sizeof(Data));
  wl.outputs = wl.end = wl.data + before;
  for (uint32_t index = 0; index < count; index++) {
    Data *data = wl.end++;
    *data = (Data){.index = index};
    wl_data_receive_declaration(data);
  }
  return before + count;
}

void wl_open(const char *name, int rank, int size) {
  if (wl.phase != CLOSED) wl_fail("a participant exists already; a process can create only one");
  if (rank < 0 || rank >= size) wl_fail("there is no rank %d of %d; a serial program is rank 0 of 1", rank, size);
  wl_set_cleanup(wl_close);
  char *secret = wl_connect();
  wl_begin(HELLO, 8 + 3 * sizeof(uint32_t) + wl_text_bytes(secret) + wl_text_bytes(name));
  wl_put("WAVELOOM", 8);
  wl_put_integer(PROTOCOL_VERSION);
  wl_put_text(secret);
  wl_put_text(name);
  wl_put_integer((uint32_t)rank);
  wl_put_integer((uint32_t)size);
  free(secret);

  uint64_t length;
  if (wl_receive(&length) != WELCOME) wl_fail("Waveloom refused the connection: %s", wl_get_text());
  wl_get_integer(); /* The version, which Waveloom has checked. */
  wl.dimensions = wl_get_integer();
  wl.shares_memory = wl_shared_open(wl_get_text());
  receive_declarations(receive_declarations(0));
  wl.phase = DEFINING;

  if (rank == 0) {
    fprintf(stderr, "waveloom: '%s' is coupled by Waveloom " WAVELOOM_VERSION " in place of preCICE, through %s\n", name,
            wl_library_file());
  }
  /* Lines that wait in a buffer are lost in a crash, which is when the log is read. */
  fflush(stdout);
  setvbuf(stdout, NULL, _IOLBF, BUFSIZ);
}

static void begin_window(void) {
  wl.phase = STEPPING;
  size_t flags = wl_get_integer();
  wl.repeated = (flags & 1) != 0;
  wl.repeatable = (flags & 2) == 0;
  wl.window = (WindowTime){.start = wl_get_real()};
  wl.window.size = wl_get_real();
  for (Data *input = wl.data; input < wl.outputs; input++) wl_input_receive_times(input, &wl.window);
  for (Data *output = wl.outputs; output < wl.end; output++) wl_output_share(output, wl_get_integer());
}

static Data *receive_index(Data *first, Data *end) {
  uint32_t index = wl_get_integer();
  if (index >= (size_t)(end - first)) wl_fail("Waveloom named data that it never declared");
  return first + index;
}

/* Handles one message from Waveloom, and returns its kind. */
static Message handle_message(void) {
  uint64_t length;
  Message kind = wl_receive(&length);
  switch (kind) {
  case PART: wl_input_receive_part(receive_index(wl.data, wl.outputs)); break;
  case WINDOW: begin_window(); break;
  case TAKEN: receive_index(wl.outputs, wl.end)->sample.in_transfer = 0; break;
  case LOAD:
    wl.saved_state = wl_resize(wl.saved_state, length, 1);
    wl.saved_bytes = length;
    wl_get(wl.saved_state, length);
    break;
  case SAVE: wl.phase = SAVING; break;
  case FINISH:
    wl.phase = ENDED;
    wl.window.elapsed = wl.window.size;
    break;
  default: wl_fail("Waveloom sent a message of the unknown kind %u", (unsigned)kind);
  }
  return kind;
}

void wl_await_command(void) {
  wl.repeated = 0;
  Message kind;
  do {
    kind = handle_message();
  } while (kind != WINDOW && kind != SAVE && kind != FINISH);
}

void wl_fetch(Data *input, Part part) {
  if (wl_input_request(input, part)) return;
  while (handle_message() != PART) {
  }
}

void wl_reclaim(const Data *output) {
  while (output->sample.in_transfer) handle_message();
}

void wl_close(const char *error) {
  wl_disconnect(wl.phase == ENDED ? "" : error);
  wl_shared_close();
  for (Data *data = wl.data; data != wl.end; data++) {
    wl_input_free(data);
    wl_output_free(data);
    free(data->name);
    free(data->mesh_name);
  }
  wl_mesh_free_all(&wl.meshes);
  free(wl.data);
  free(wl.saved_state);
  wl = (Session){0};
}
