/* The calls of preciceC.h that start, advance and end a program's time loop. */
#include <precice/preciceC.h>
#include <string.h>
#include <unistd.h>

#include "error.h"
#include "input.h"
#include "output.h"
#include "rollback.h"
#include "session.h"
#include "wire.h"

enum { RESTARTS = 1, SHARES_MEMORY = 2 };

void precicec_createParticipant(const char *participantName, const char *configFileName, int rank, int size) {
  wl_open(participantName, configFileName ? configFileName : "", rank, size);
}

void precicec_createParticipant_withCommunicator(const char *participantName, const char *configFileName, int rank,
                                                 int size, void *communicator) {
  precicec_createParticipant(participantName, configFileName, rank, size);
  if (wl.precice_checks && !communicator) {
    const char *message = "the communicator is null; use the constructor that takes none";
    wl_close(message);
    wl_fail("%s", message);
  }
}

static void expect_no_section(const char *call) {
  if (wl.precice_checks && wl.profiling_sections > 0) wl_fail("%s was called before stopLastProfilingSection", call);
}

/* Sends the meshes that are new, and gives their data as many vertices. */
static void send_meshes(void) {
  for (Mesh *mesh = wl.meshes.items; mesh != wl.meshes.items + wl.meshes.count; mesh++) {
    if (!(wl.phase == DEFINING ? mesh->is_defined : mesh->is_reset)) continue;
    wl_mesh_send(mesh);
    mesh->is_reset = 0;
    for (Data *data = wl.data; data < wl.end; data++) {
      if (!wl_is_on_mesh(data, mesh->name)) continue;
      if (data >= wl.outputs) {
        wl_output_resize(data, mesh->vertices);
      } else {
        data->vertices = mesh->vertices;
      }
    }
  }
}

void precicec_initialize(void) {
  wl_expect("initialize", DEFINING);
  expect_no_section("initialize");
  if (wl.precice_checks && wl_needs_start_values() && !wl.start_values_asked) {
    wl_fail("initialize was called without asking requiresInitialData(), and the case wants start values");
  }
  send_meshes();
  for (Data *output = wl.outputs; output < wl.end; output++) wl_output_send(output, START);
  char directory[4096];
  if (!getcwd(directory, sizeof directory)) directory[0] = '\0';
  wl_begin(READY, sizeof(uint32_t) + wl_text_bytes(directory));
  wl_put_integer((wl.restartable ? RESTARTS : 0) | (wl.shares_memory ? SHARES_MEMORY : 0));
  wl_put_text(directory);
  wl_await_command();
  wl.first_step = 1;
}

static void expect_step(const char *call) {
  wl_expect(call, STEPPING);
  wl_checkpoint_if_due();
  if (wl.saved_state) wl_fail("%s was called before loadState, in a run that resumes", call);
  if (wl.repeated && !wl.checkpoint_read) {
    wl_fail("%s was called in a repeated window without asking requiresReadingCheckpoint()", call);
  }
}

static void begin_iteration(void) {
  wl_await_verdict();
  wl.first_step = 1;
  wl.checkpoint_read = 0;
  wl.window_complete = !wl.repeated;
  if (!wl.repeated) {
    wl.checkpoint_written = 0;
  } else if (!wl.checkpoint_written) {
    wl_fail("the window must be repeated, but the program did not ask requiresWritingCheckpoint() at its start;"
            " implicit coupling needs checkpoints");
  }
}

void precicec_advance(double computedTimeStepSize) {
  expect_step("advance");
  expect_no_section("advance");
  int reaches_end = wl_time_ends_window(&wl.window, computedTimeStepSize), open_ended = wl.window.open_ended;
  int last = reaches_end || open_ended, in_transfer = 0;
  for (size_t i = 0; i < wl.meshes.count; i++) {
    if (wl.meshes.items[i].is_reset && !last) wl_fail("the step after resetMesh must end its window");
  }
  send_meshes();
  for (Data *output = wl.outputs; output < wl.end; output++) {
    wl_output_send(output, SAMPLE);
    in_transfer |= output->sample.in_transfer;
  }
  if (last) {
    wl_begin(DONE, (size_t)(wl.outputs - wl.data) * sizeof(uint32_t) + (open_ended ? sizeof(double) : 0));
    for (Data *input = wl.data; input < wl.outputs; input++) wl_put_integer(wl_input_end_iteration(input));
    if (open_ended) wl_put_real(reaches_end ? wl.window.size : computedTimeStepSize);
    begin_iteration();
    return;
  }
  wl.first_step = wl.window_complete = 0;
  wl_time_advance(&wl.window, computedTimeStepSize);
  wl_begin(STEP, sizeof(double));
  wl_put_real(wl.window.elapsed);
  if (in_transfer) wl_flush();
  wl_flush_if_due();
}

void waveloomc_rejectInput(const char *reason) {
  expect_step("rejectInput");
  for (Data *input = wl.data; input < wl.outputs; input++) wl_input_end_iteration(input);
  send_meshes();
  for (Data *output = wl.outputs; output < wl.end; output++) {
    output->sample.written = 0;
    output->sample.gradient_values = 0;
  }
  wl_begin(REJECT, wl_text_bytes(reason));
  wl_put_text(reason);
  begin_iteration();
}

void waveloomc_requestStop(const char *reason) {
  wl_expect("requestStop", STEPPING);
  wl_checkpoint_if_due();
  wl_begin(STOP, wl_text_bytes(reason));
  wl_put_text(reason);
}

void precicec_finalize(void) { wl_close(""); }

void waveloomc_abandon(const char *message) { wl_close(message); }

int precicec_requiresWritingCheckpoint(void) {
  wl_expect("requiresWritingCheckpoint", STEPPING | ENDED);
  int required = wl.phase == STEPPING && wl.first_step && wl.repeatable && !wl.repeated;
  wl.checkpoint_written |= required;
  return required;
}

int precicec_requiresReadingCheckpoint(void) {
  wl_expect("requiresReadingCheckpoint", STEPPING | SAVING | ENDED);
  wl.checkpoint_read = 1;
  return wl.first_step && wl.repeated;
}

int precicec_isCouplingOngoing(void) {
  wl_expect("isCouplingOngoing", STEPPING | ENDED);
  return wl.phase == STEPPING;
}

int precicec_isTimeWindowComplete(void) {
  wl_expect("isTimeWindowComplete", STEPPING | SAVING | ENDED);
  return wl.window_complete;
}

double precicec_getMaxTimeStepSize(void) {
  wl_expect("getMaxTimeStepSize", STEPPING | ENDED);
  wl_checkpoint_if_due();
  return wl_time_remaining(&wl.window);
}

void waveloomc_reportMetric(const char *name, double value) {
  wl_expect("reportMetric", OPEN);
  wl_begin(METRIC, wl_text_bytes(name) + sizeof value);
  wl_put_text(name);
  wl_put_real(value);
  if (wl.phase == ENDED) wl_flush();
}

void precicec_startProfilingSection(const char *sectionName) {
  if (wl.precice_checks && strchr(sectionName, '/')) wl_fail("a profiling section's name may not hold a slash");
  wl.profiling_sections++;
}

void precicec_stopLastProfilingSection(void) {
  if (wl.precice_checks && wl.profiling_sections == 0) wl_fail("there is no profiling section to stop");
  wl.profiling_sections--;
}

const char *precicec_getVersionInformation(void) { return PRECICE_VERSION ";Waveloom " WAVELOOM_VERSION; }
