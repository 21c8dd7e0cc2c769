#include "session.h"

#include <errno.h>
#include <math.h>
#include <precice/Version.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "error.h"
#include "input.h"
#include "launcher.h"
#include "output.h"
#include "rendezvous.h"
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

void wl_expect_region(const char *call, const Mesh *mesh) {
  wl_expect(call, STEPPING | SAVING | ENDED);
  if (wl.ranks > 1 && !mesh->has_region) {
    wl_fail("%s needs setMeshAccessRegion for the mesh '%s', since the program has several ranks", call, mesh->name);
  }
}

int wl_is_on_mesh(const Data *data, const char *mesh_name) {
  if (data->mesh_name[0]) return strcmp(data->mesh_name, mesh_name) == 0;
  const Mesh *mesh = wl_mesh_find(&wl.meshes, mesh_name);
  return !mesh || !(mesh->flags & PARTNERS);
}

int wl_is_unused(const Data *data) { return data >= wl.end; }

static Data *find_among(Data *first, Data *end, const char *mesh_name, const char *name) {
  for (Data *data = first; data < end; data++) {
    if (strcmp(data->name, name) == 0 && wl_is_on_mesh(data, mesh_name)) return data;
  }
  return NULL;
}

Data *wl_find_data(Data *first, Data *end, const char *mesh_name, const char *name, const char *verb) {
  Data *found = find_among(first, end, mesh_name, name);
  if (found || (found = find_among(wl.end, wl.unused_end, mesh_name, name))) return found;
  char known[1024] = "none";
  size_t length = 0;
  for (Data *data = first; data < end && length < sizeof known; data++) {
    length += (size_t)snprintf(known + length, sizeof known - length, "%s'%s%s%s'", data == first ? "" : ", ",
                               data->name, data->mesh_name[0] ? "' on '" : "", data->mesh_name);
  }
  wl_fail("the case has no data '%s' on the mesh '%s' for this solver to %s; it has %s", name, mesh_name, verb, known);
}

int wl_needs_start_values(void) {
  for (const Data *output = wl.outputs; output < wl.end; output++) {
    if (output->flags & NEEDS_START_VALUE) return 1;
  }
  return 0;
}

/* Reads a list of declarations, adds them to those there are, and returns the new total. */
static size_t receive_declarations(size_t before) {
  size_t count = wl_get_count(4 * sizeof(uint32_t));
  wl.data = wl_resize(wl.data, before + count, sizeof(Data));
  wl.unused_end = wl.data + before;
  for (uint32_t index = 0; index < count; index++) {
    Data *data = wl.unused_end++;
    *data = (Data){.index = index};
    wl_data_receive_declaration(data);
  }
  return before + count;
}

/* Connects and sends HELLO. Returns whether Waveloom answers. */
static int greet(const char *address, const char *name, int rank, int size) {
  char *secret = wl_connect(address);
  if (!secret) return 0;
  wl_begin(HELLO, 8 + 3 * sizeof(uint32_t) + wl_text_bytes(secret) + wl_text_bytes(name));
  wl_put("WAVELOOM", 8);
  wl_put_integer(PROTOCOL_VERSION);
  wl_put_text(secret);
  wl_put_text(name);
  wl_put_integer((uint32_t)rank);
  wl_put_integer((uint32_t)size);
  free(secret);
  if (wl_is_answered()) return 1;
  wl_hang_up();
  errno = ECONNRESET;
  return 0;
}

/* The process that was started by hand, which its forked children are not, and how its last participant ended. */
static pid_t started_by_hand;
static int ended_well;

/* A job must not end before its Waveloom has written the results. */
static void await_waveloom(void) {
  if (getpid() != started_by_hand) return;
  if (wl.phase != CLOSED) ended_well = wl.phase == ENDED;
  wl_hang_up();
  wl_rendezvous_await_end(ended_well);
}

void wl_await_waveloom(int status) {
  wl.phase = CLOSED;
  ended_well = status == 0;
  await_waveloom();
}

static void find_waveloom(const char *name, const char *configuration, int rank, int size) {
  const char *address = getenv("WAVELOOM_ADDRESS");
  if (address && *address) {
    if (greet(address, name, rank, size)) return;
    const char *at = strchr(address, '@');
    wl_fail("cannot reach Waveloom at %s: %s", at ? at + 1 : "WAVELOOM_ADDRESS", strerror(errno));
  }
  if (!started_by_hand) atexit(await_waveloom);
  started_by_hand = getpid();
  ended_well = 0;
  wl_rendezvous_begin(name, configuration);
  while (!greet(wl_rendezvous_next_address(), name, rank, size)) {
  }
  if (!wl_rendezvous_join()) {
    wl_close("its configuration differs from that of the program which launched Waveloom");
    wl_fail("%s differs from the configuration of the program that launched Waveloom", configuration);
  }
}

void wl_open(const char *name, const char *configuration, int rank, int size) {
  if (wl.phase != CLOSED) wl_fail("a participant exists already; a process can create only one");
  if (rank < 0 || rank >= size) wl_fail("there is no rank %d of %d; a serial program is rank 0 of 1", rank, size);
  wl_set_cleanup(wl_close);
  find_waveloom(name, configuration, rank, size);
  uint64_t length;
  if (wl_receive(&length) != WELCOME) {
    char *reason = wl_get_text();
    wl_hang_up();
    wl_fail("Waveloom refused the connection: %s", reason);
  }
  wl_get_integer(); /* The version, which Waveloom has checked. */
  wl.ranks = size;
  wl.meshes.dimensions = wl_get_dimensions();
  wl.shares_memory = wl_shared_open(wl_get_text());
  size_t inputs = receive_declarations(0), carried = receive_declarations(inputs);
  receive_declarations(carried);
  wl.outputs = wl.data + inputs;
  wl.end = wl.data + carried;
  wl_mesh_receive_declarations(&wl.meshes);
  wl.precice_checks = wl_get_integer() & 1;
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
  wl.repeatable = (flags & 2) == 0 && !wl.forks;
  wl.checkpoint_due = (flags & 2) == 0 && wl.forks;
  wl.window = (WindowTime){.start = wl_get_real(), .open_ended = (flags & 4) != 0};
  wl.window.size = wl_get_real();
  if (!isfinite(wl.window.start) || !(wl.window.size > 0)) wl_fail_malformed("the window has no start or no size");
  for (Data *input = wl.data; input < wl.outputs; input++) wl_input_receive_times(input, &wl.window);
  for (Data *output = wl.outputs; output < wl.end; output++) wl_output_share(output, wl_get_integer());
}

static Data *receive_index(Data *first, Data *end) {
  uint32_t index = wl_get_integer();
  if (index >= (size_t)(end - first)) wl_fail_malformed("it names data that was never declared");
  return first + index;
}

static void receive_region(void) {
  if (wl.phase != DEFINING) wl_fail_malformed("a partner's mesh comes before the first window");
  const Mesh *mesh = wl_mesh_receive_region(&wl.meshes);
  for (Data *data = wl.data; data < wl.end; data++) {
    if (!wl_is_on_mesh(data, mesh->name)) continue;
    if (data >= wl.outputs) wl_output_resize(data, mesh->vertices);
    data->vertices = mesh->vertices;
  }
}

/* Handles one message from Waveloom, and returns its kind. */
static Message handle_message(void) {
  uint64_t length;
  Message kind = wl_receive(&length);
  switch (kind) {
  case PART: wl_input_receive_part(receive_index(wl.data, wl.outputs)); break;
  case ACCESS: receive_region(); break;
  case VALUES: break;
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
    if (wl.window.open_ended) wl.window = (WindowTime){0};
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

void wl_await(Message kind) {
  while (handle_message() != kind) {
  }
}

void wl_fetch(Data *input, Part part) {
  if (!wl_input_request(input, part)) wl_await(PART);
}

void wl_reclaim(const Data *output) {
  while (output->sample.in_transfer) handle_message();
}

void wl_close(const char *error) {
  wl_disconnect(wl.phase == ENDED ? "" : error);
  if (wl.phase != CLOSED) ended_well = wl.phase == ENDED || (wl.phase == STEPPING && !*error);
  wl_rendezvous_leave();
  wl_shared_close();
  for (Data *data = wl.data; data != wl.unused_end; data++) {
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
