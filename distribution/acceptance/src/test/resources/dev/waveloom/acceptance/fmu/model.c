/* A model for FMI 3.0, by both interfaces, whose variables model.xml describes. Each part has an exact solution:
 *   a ball h that bounces, and a stiff state s' = -1e6 (s - cos t) - sin t;
 *   an integral q' = u[0], and y = gain u;
 *   ticks, which counts time events, and next = count + 1 where enabled.
 * The parameter fault makes it misbehave from t = 0.25 on. */
#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#pragma GCC diagnostic ignored "-Wunused-parameter"

enum { OK, WARNING, DISCARD, ERROR };
enum { H, V, S, Q, GAIN, PERIOD, U, Y = U + 3, REALS = Y + 3 };
enum { FAULT, COUNT, NEXT, TICKS, INTEGERS };
enum { NONE, CRASH, HANG, FORGET, ASSERT, TERMINATE, CHATTER, REMEMBER };

typedef void Logger(void *environment, int status, const char *category, const char *message);
typedef struct {
  double time, real[REALS];
  int32_t integer[INTEGERS];
  bool enabled, seen;
} State;
typedef struct {
  State is;
  Logger *log;
} Model;

static void *create(Logger *log) {
  Model *m = calloc(1, sizeof *m);
  *m = (Model){.is.real = {[H] = 1, [S] = 1, [GAIN] = 2, [PERIOD] = 1e9}, .log = log};
  return m;
}

static int misbehave(Model *m) {
  int fault = m->is.time < 0.25 ? NONE : m->is.integer[FAULT];
  if (fault == CRASH) fputs("out of range\n", stderr);
  if (fault == CRASH) *(volatile int *)(intptr_t)m->is.enabled = 1;
  while (fault == HANG) pause();
  if (fault == ASSERT) m->log(NULL, ERROR, "asserts", "the pressure is negative");
  return fault == ASSERT ? ERROR : OK;
}

void *fmi3InstantiateModelExchange(char *name, char *token, char *resources, bool visible, bool on, void *env, Logger *log) {
  puts("printed by the model");
  fflush(stdout);
  return create(log);
}

void *fmi3InstantiateCoSimulation(char *name, char *token, char *resources, bool visible, bool on, bool events, bool early,
                                  void *required, size_t count, void *env, Logger *log, void *update) {
  return create(log);
}

void fmi3FreeInstance(Model *m) { free(m); }
int fmi3EnterInitializationMode(Model *m, bool defined, double tolerance, double start, bool stops, double stop) {
  m->is.time = start;
  return OK;
}

/* As a delay may, it keeps the first input that it sees. */
static int evaluate(Model *m) {
  if (m->is.integer[FAULT] == REMEMBER && !m->is.seen) m->is.real[Q] = m->is.real[U];
  m->is.seen = true;
  return OK;
}

int fmi3ExitInitializationMode(Model *m) { return evaluate(m); }
int fmi3EnterEventMode(Model *m) { return OK; }
int fmi3EnterContinuousTimeMode(Model *m) { return OK; }
int fmi3Terminate(Model *m) { return OK; }

static size_t length(uint32_t reference) { return reference >= U ? 3 : 1; }

int fmi3GetFloat64(Model *m, uint32_t *references, size_t n, double *values, size_t count) {
  evaluate(m);
  for (int i = 0; i < 3; i++) m->is.real[Y + i] = m->is.real[GAIN] * m->is.real[U + i];
  for (size_t k = 0; k < n; values += length(references[k++])) {
    memcpy(values, m->is.real + references[k], length(references[k]) * sizeof *values);
  }
  return OK;
}

int fmi3SetFloat64(Model *m, uint32_t *references, size_t n, double *values, size_t count) {
  for (size_t k = 0; k < n; values += length(references[k++])) {
    memcpy(m->is.real + references[k], values, length(references[k]) * sizeof *values);
  }
  return OK;
}

int fmi3GetInt32(Model *m, uint32_t *references, size_t n, int32_t *values, size_t count) {
  m->is.integer[NEXT] = m->is.enabled ? m->is.integer[COUNT] + 1 : 0;
  for (size_t k = 0; k < n; k++) values[k] = m->is.integer[references[k] - 20];
  return OK;
}

int fmi3SetInt32(Model *m, uint32_t *references, size_t n, int32_t *values, size_t count) {
  for (size_t k = 0; k < n; k++) m->is.integer[references[k] - 20] = values[k];
  return OK;
}

int fmi3SetBoolean(Model *m, uint32_t *references, size_t n, bool *values, size_t count) {
  m->is.enabled = *values;
  return OK;
}

int fmi3SetTime(Model *m, double time) {
  m->is.time = time;
  return OK;
}

int fmi3GetNumberOfContinuousStates(Model *m, size_t *n) { return *n = 4, OK; }
int fmi3GetNumberOfEventIndicators(Model *m, size_t *n) { return *n = 1, OK; }
int fmi3SetContinuousStates(Model *m, double *x, size_t n) { return memcpy(m->is.real, x, n * sizeof *x), OK; }
int fmi3GetContinuousStates(Model *m, double *x, size_t n) { return memcpy(x, m->is.real, n * sizeof *x), OK; }
int fmi3GetEventIndicators(Model *m, double *z, size_t n) { return *z = m->is.real[H], OK; }

int fmi3GetNominalsOfContinuousStates(Model *m, double *x, size_t n) {
  while (n > 0) x[--n] = 1;
  return OK;
}

int fmi3GetContinuousStateDerivatives(Model *m, double *f, size_t n) {
  f[H] = m->is.real[V];
  f[V] = -10;
  f[S] = -1e6 * (m->is.real[S] - cos(m->is.time)) - sin(m->is.time);
  f[Q] = m->is.real[U];
  return misbehave(m);
}

int fmi3UpdateDiscreteStates(Model *m, bool *again, bool *terminate, bool *nominals, bool *values, bool *timed, double *next) {
  State *is = &m->is;
  if (is->real[H] <= 0 && is->real[V] < 0) {
    is->real[H] = 1e-300;
    is->real[V] *= is->integer[FAULT] == CHATTER ? 0 : -0.5;
    *terminate = is->integer[FAULT] == TERMINATE;
  }
  if (is->time >= (is->integer[TICKS] + 1) * is->real[PERIOD]) is->integer[TICKS]++;
  *timed = true;
  *next = (is->integer[TICKS] + 1) * is->real[PERIOD];
  return OK;
}

int fmi3DoStep(Model *m, double time, double step, bool final, bool *event, bool *terminate, bool *early, double *reached) {
  m->is.real[Q] += step * m->is.real[U];
  m->is.time = time + step;
  return misbehave(m);
}

int fmi3GetFMUState(Model *m, State **state) { return *(*state = malloc(sizeof **state)) = m->is, OK; }
int fmi3FreeFMUState(Model *m, State **state) { return free(*state), OK; }
int fmi3SerializedFMUStateSize(Model *m, State *state, size_t *size) { return *size = sizeof *state, OK; }
int fmi3SerializeFMUState(Model *m, State *state, void *bytes, size_t size) { return memcpy(bytes, state, size), OK; }
int fmi3DeserializeFMUState(Model *m, void *bytes, size_t size, State **state) {
  return *state = memcpy(malloc(size), bytes, size), OK;
}

int fmi3SetFMUState(Model *m, State *state) {
  double q = m->is.real[Q];
  m->is = *state;
  if (m->is.integer[FAULT] == FORGET) m->is.real[Q] = q;
  return OK;
}
